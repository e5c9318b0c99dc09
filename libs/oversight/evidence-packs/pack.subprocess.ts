import { sign } from 'node:crypto';
import { gunzipSync } from 'node:zlib';
import { err, ok, type Result } from 'neverthrow';
import { joinJsonPages, sha256, tooLarge, type DomainError, type JsonPages } from '#core';
import { steadyZip } from '../../foundation/documents/zip.subprocess.js';
import {
  ARCHIVE_SEAL_LENGTH,
  archiveSeal,
  PACK_LIMITS,
  PATHS,
  type ManifestFile,
  type PackManifest,
} from './pack-format.subprocess.js';

export type PackEntry = { readonly path: string; readonly artefactId?: string } & (
  | { readonly bytes: Uint8Array }
  | { readonly gzipped: Uint8Array }
  | { readonly pages: JsonPages }
  | { readonly text: string }
  | { readonly json: unknown }
);

export interface UnsignedPack {
  readonly heading: Omit<PackManifest, 'files'>;
  readonly entries: readonly PackEntry[];
}

export const PACK_TOO_LARGE = tooLarge(
  'evidence_pack_too_large',
  `An evidence pack holds at most ${PACK_LIMITS.files} files and ${PACK_LIMITS.unpackedBytes / 2 ** 20} MiB.`,
);

const jsonFile = (value: unknown) => Buffer.from(`${JSON.stringify(value, null, 1)}\n`);

function bytesOf(entry: PackEntry): Uint8Array {
  if ('bytes' in entry) return entry.bytes;
  if ('gzipped' in entry) return gunzipSync(entry.gzipped);
  if ('pages' in entry) return joinJsonPages(entry.pages);
  return 'text' in entry ? Buffer.from(entry.text) : jsonFile(entry.json);
}

function contentsOf({ heading, entries }: UnsignedPack) {
  const files: Record<string, Uint8Array> = {};
  const listed = entries.map((entry): ManifestFile => {
    const { path, artefactId } = entry;
    const bytes = (files[path] = bytesOf(entry));
    return { path, sha256: sha256(bytes), sizeBytes: bytes.length, ...(artefactId && { artefactId }) };
  });
  const manifest: PackManifest = { ...heading, files: listed };
  return { manifest, files };
}

export function describe(pack: UnsignedPack): Result<PackManifest, DomainError> {
  return ok(contentsOf(pack).manifest);
}

export function signAndZip(pack: UnsignedPack, privateKey: string): Result<Uint8Array, DomainError> {
  const { manifest, files } = contentsOf(pack);
  const signed = jsonFile(manifest);
  const all = { [PATHS.manifest]: signed, [PATHS.signature]: sign(null, signed, privateKey), ...files };
  const sizes = Object.values(all).map(({ length }) => length);
  if (
    sizes.length > PACK_LIMITS.files ||
    sizes.reduce((sum, size) => sum + size) > PACK_LIMITS.unpackedBytes
  ) {
    return err(PACK_TOO_LARGE);
  }
  const archive = Buffer.from(steadyZip(all));
  // A ZIP's last two bytes give the length of the comment that follows them.
  archive.writeUInt16LE(ARCHIVE_SEAL_LENGTH, archive.length - 2);
  return ok(Buffer.concat([archive, Buffer.from(archiveSeal(archive))]));
}
