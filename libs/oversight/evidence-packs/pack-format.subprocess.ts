// Format 1 of the evidence pack, shared by its writer and by `tieout verify`. Packs are kept for years:
// add files and keys freely, but give any other change a new version, and keep reading this one.
import { createPublicKey } from 'node:crypto';
import { z } from 'zod';
import { sha256 } from '#core';

export const PACK_FORMAT = 'tieout-evidence-pack';
export const PACK_FORMAT_VERSION = 1;

export const PACK_LIMITS = { unpackedBytes: 500 * 2 ** 20, files: 20_000 };

export const PATHS = {
  manifest: 'manifest.json',
  signature: 'manifest.sig',
  publicKey: 'public-key.pem',
  readme: 'README.txt',
  cycle: 'cycle.json',
  run: 'run.json',
  policies: 'policies.json',
  benchmarks: 'market/benchmarks.json',
  fxRates: 'market/fx-rates.json',
  claims: 'claims/claims.json',
  decisions: 'claims/decisions.json',
  matches: 'claims/matches.json',
  readerFindings: 'claims/reader-findings.json',
  snapshot: 'results/snapshot.json',
  sourceRows: 'results/source-rows.json',
  valuation: 'results/valuation.json',
  workings: 'results/workings.json',
  exceptions: 'results/exceptions.json',
  deltas: 'results/deltas.json',
  alerts: 'results/alerts.json',
  memo: 'reports/memo.json',
  memoPdf: 'reports/memo.pdf',
  calibration: 'reports/calibration.json',
  approvals: 'approvals.json',
  audit: 'audit.json',
} as const;

const hash = z.string().regex(/^[\da-f]{64}$/);
const file = z.object({
  path: z.string(),
  sha256: hash,
  sizeBytes: z.number(),
  artefactId: z.string().optional(),
});

export const MANIFEST = z.object({
  format: z.literal(PACK_FORMAT),
  formatVersion: z.literal(PACK_FORMAT_VERSION),
  /** The version of Tieout that made the pack. */
  release: z.string(),
  tenantId: z.string(),
  cycle: z.object({
    id: z.string(),
    fundId: z.string(),
    fundName: z.string(),
    valuationDate: z.string(),
    state: z.string(),
    contentHash: hash,
  }),
  key: z.object({ algorithm: z.literal('Ed25519'), publicKey: z.string(), fingerprint: hash }),
  /** Every file but the manifest and its signature. */
  files: z.array(file),
  /** Restricted sources that the person who took the pack could not open. */
  withheld: z.array(file),
});

export type PackManifest = z.infer<typeof MANIFEST>;
export type ManifestFile = z.infer<typeof file>;

/** SHA-256 of the key's DER form, as `openssl pkey -pubin -outform DER | sha256sum` gives it. */
export function fingerprintOf(publicKeyPem: string): string {
  return sha256(createPublicKey(publicKeyPem).export({ type: 'spki', format: 'der' }));
}

/**
 * The ZIP's comment, given every byte before it. The manifest covers the files; this notices damage to the
 * rest of the archive, such as its dates and padding.
 */
export const archiveSeal = (archive: Uint8Array): string => `sha256:${sha256(archive)}`;
export const ARCHIVE_SEAL_LENGTH = archiveSeal(new Uint8Array()).length;
