import { createPublicKey, verify } from 'node:crypto';
import { err, fromThrowable, ok, type Result } from 'neverthrow';
import { z } from 'zod';
import { sha256 } from '#core';
import {
  fingerprintOf,
  MANIFEST,
  PACK_FORMAT,
  PACK_FORMAT_VERSION,
  PATHS,
  type PackManifest,
} from '../../../libs/oversight/evidence-packs/pack-format.subprocess.js';
import { failed, judged, type Finding, type Problem } from './verdict.js';

type Files = ReadonlyMap<string, Buffer>;

const LATER_FORMAT = z.object({
  format: z.literal(PACK_FORMAT),
  formatVersion: z.int().gt(PACK_FORMAT_VERSION),
});

const parseJson = fromThrowable((bytes: Buffer): unknown => JSON.parse(bytes.toString()));

const isSigned = fromThrowable((manifest: Buffer, signature: Buffer, { key }: PackManifest) => {
  const publicKey = createPublicKey(key.publicKey);
  const isNamedKey =
    publicKey.asymmetricKeyType === 'ed25519' && fingerprintOf(key.publicKey) === key.fingerprint;
  return isNamedKey && verify(null, manifest, publicKey, signature);
});

/** The manifest, if the key that it names signed it. */
export function signedManifest(files: Files): Result<PackManifest, Finding> {
  const [bytes, signature] = [files.get(PATHS.manifest), files.get(PATHS.signature)];
  if (!bytes) return err(failed(PATHS.manifest, 'It is missing, so this is not an evidence pack.'));
  if (!signature) return err(failed(PATHS.signature, 'It is missing.'));
  const json = parseJson(bytes).unwrapOr(undefined);
  const later = LATER_FORMAT.safeParse(json).data?.formatVersion;
  if (later) {
    const advice = `this release reads up to ${PACK_FORMAT_VERSION}. Use a later release of Tieout.`;
    return err(failed(PATHS.manifest, `It says that the pack has format ${later}; ${advice}`));
  }
  const manifest = MANIFEST.safeParse(json).data;
  if (!manifest) return err(failed(PATHS.manifest, 'It has been changed, and is no longer a manifest.'));
  if (isSigned(bytes, signature, manifest).unwrapOr(false)) return ok(manifest);
  return err(
    failed(PATHS.manifest, `It does not match ${PATHS.signature}; one of the two has been changed.`),
  );
}

export function checkKey({ key }: PackManifest, required: string | undefined): Finding {
  if (required === undefined) {
    return {
      status: 'skipped',
      message: 'Any key was accepted. Require one with --fingerprint',
      problems: [],
    };
  }
  return judged('It has the required fingerprint', [
    key.fingerprint !== required && {
      file: PATHS.signature,
      message: `The key that signed has fingerprint ${key.fingerprint}, not ${required}.`,
    },
  ]);
}

export function checkFiles(files: Files, manifest: PackManifest): Finding {
  const problems = manifest.files.flatMap(({ path: file, sha256: hash }): Problem[] => {
    const bytes = files.get(file);
    if (!bytes) return [{ file, message: 'It is missing.' }];
    return sha256(bytes) === hash ? [] : [{ file, message: 'It has been changed.' }];
  });
  const listed = new Set([PATHS.manifest, PATHS.signature, ...manifest.files.map(({ path }) => path)]);
  for (const file of files.keys()) {
    if (!listed.has(file))
      problems.push({ file, message: 'It has been added: the manifest does not list it.' });
  }
  return judged(`${manifest.files.length} files match the manifest`, problems);
}
