import { crc32 } from 'node:zlib';
import { Unzip, UnzipInflate, zipSync } from 'fflate';
import { err, ok, type Result } from 'neverthrow';
import type { DomainError } from '#core';
import { READ_LIMITS, tooMany, unpackedTooLarge } from '../limits.js';

const STEP_BYTES = 16 * 1024;
const WORKBOOK_PART = /(\.(xml|rels|bin|vml)|mimetype)$/i;

/** The directory at the end of an archive lists each part's checksum. */
function listsChecksumOf(archive: Buffer, content: Buffer): boolean {
  const checksum = Buffer.alloc(4);
  checksum.writeUInt32LE(crc32(content));
  return archive.lastIndexOf(checksum) >= 0;
}

/**
 * The same archive without compression or pictures, or a refusal if it is past a limit. Throws if it is damaged.
 * The spreadsheet library checks neither sizes nor checksums, and the sizes that an archive declares may be false.
 */
export function unpackedCopy(archive: Buffer, fileName: string): Result<Uint8Array, DomainError> {
  const parts = new Map<string, Buffer>();
  let [unpacked, started, finished] = [0, 0, 0];
  const unzip = new Unzip((entry) => {
    const chunks: Uint8Array[] = [];
    started++;
    entry.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      unpacked += chunk.length;
      chunks.push(chunk);
      if (!isLast || unpacked > READ_LIMITS.unpackedBytes) return;
      finished++;
      if (!WORKBOOK_PART.test(entry.name)) return;
      const content = Buffer.concat(chunks.splice(0));
      if (!listsChecksumOf(archive, content)) throw new RangeError('A checksum is wrong.');
      parts.set(entry.name, content);
    };
    entry.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < archive.length; at += STEP_BYTES) {
    unzip.push(archive.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= archive.length);
    if (unpacked > READ_LIMITS.unpackedBytes) return err(unpackedTooLarge(fileName));
    if (started > READ_LIMITS.parts) return err(tooMany('parts'));
  }
  if (finished < started) throw new RangeError('The archive is cut short.');
  return ok(zipSync(Object.fromEntries(parts), { level: 0, mtime: '2000-01-02' }));
}
