import { checkFiles, checkKey, signedManifest } from './check-manifest.js';
import { checkApproval, checkAudit, checkContentHash, checkSources } from './check-records.js';
import { checkWorkings } from './check-workings.js';
import { Pack, UnreadableFile } from './pack.js';
import { readArchive } from './read-archive.js';
import { rebuildSnapshot, revalue } from './reproduce.js';
import { failed, judged, messageOf, type Check, type Finding, type Verdict } from './verdict.js';

export interface Verifier {
  /** The release of Tieout that is checking. */
  readonly release: string;
  /** The key that must have signed, in lower-case hexadecimal. */
  readonly fingerprint?: string;
}

const CONTENT_CHECKS: Record<string, (pack: Pack, release: string) => Finding> = {
  sources: checkSources,
  contentHash: checkContentHash,
  approval: checkApproval,
  audit: checkAudit,
  snapshot: rebuildSnapshot,
  workings: checkWorkings,
  valuation: revalue,
};

/** Anyone can sign anything with a key of their own, so a signed file may still have any shape. */
function attempt(check: () => Finding): Finding {
  try {
    return check();
  } catch (error) {
    if (error instanceof UnreadableFile) return failed(error.file, error.message);
    return failed(null, `Its files are not as Tieout writes them: ${messageOf(error)}`);
  }
}

function outcomeOf(checks: readonly Check[]): Verdict['outcome'] {
  const some = (status: Check['status']) => checks.some((check) => check.status === status);
  return some('failed') ? 'failed' : some('inconclusive') ? 'inconclusive' : 'verified';
}

export async function verifyPack(bytes: Buffer, { release, fingerprint }: Verifier): Promise<Verdict> {
  const { files, finding } = await readArchive(bytes);
  const checks: Check[] = [{ name: 'archive', ...finding }];
  const signed = files && signedManifest(files);
  if (signed?.isErr()) checks.push({ name: 'signature', ...signed.error });
  if (!files || !signed?.isOk()) return { outcome: 'failed', fingerprint: null, cycle: null, checks };

  const manifest = signed.value;
  checks.push(
    { name: 'signature', ...judged('The manifest is signed with Ed25519') },
    { name: 'key', ...checkKey(manifest, fingerprint) },
    { name: 'files', ...checkFiles(files, manifest) },
  );
  if (outcomeOf(checks) === 'verified') {
    const pack = new Pack(manifest, files);
    for (const [name, check] of Object.entries(CONTENT_CHECKS)) {
      checks.push({ name, ...attempt(() => check(pack, release)) });
    }
  }
  return { outcome: outcomeOf(checks), fingerprint: manifest.key.fingerprint, cycle: manifest.cycle, checks };
}
