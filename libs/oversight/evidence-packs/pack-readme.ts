export const PACK_README = `This is a Tieout evidence pack: what one valuation cycle was made from, and what it made.

To check it, with no server:

    tieout verify PACK.zip --fingerprint FINGERPRINT

Get the fingerprint from the fund itself, not from this pack: anyone can sign with a key of their own.
Without Tieout, unpack it, check the signature, and compare each file's SHA-256 with manifest.json:

    openssl pkey -pubin -in public-key.pem -outform DER | sha256sum
    openssl pkeyutl -verify -pubin -inkey public-key.pem -rawin -in manifest.json -sigfile manifest.sig

sources/        the uploaded documents, prices and exchange rates, byte for byte
claims/         each value read from them, with its place, and people's decisions about them
market/         the prices and rates as the engine used them
policies.json   the policy versions in force
run.json        everything the run pinned, a hash of each result, and the content hash over both
results/        the snapshot, the rows that were valued, the valuation and its workings, exceptions, deltas and alerts
reports/        the cycle memo and the calibration report
cycle.json      the cycle's state, preparers and milestones
approvals.json  who approved which content hash
audit.json      the audit entries about all of these
`;
