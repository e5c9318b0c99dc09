import { readFile, stat } from 'node:fs/promises';
import { err, ok, type Result } from 'neverthrow';
import { invalid, tooLarge, type DomainError } from '#core';
import { PACK_LIMITS } from '../../../libs/oversight/evidence-packs/pack-format.subprocess.js';
import { RELEASE } from '../../../libs/oversight/evidence-packs/release.subprocess.js';
import { messageOf, type Verdict } from './verdict.js';
import { verifyPack } from './verify-pack.js';

/** Files that do not compress make an archive a little larger than its contents. */
const MAX_ARCHIVE_BYTES = PACK_LIMITS.unpackedBytes * 1.05;

async function readPack(file: string): Promise<Result<Buffer, DomainError>> {
  try {
    const found = await stat(file);
    if (!found.isFile())
      return err(invalid('unreadable_file', `${file} is not a file. Give the ZIP itself.`));
    if (found.size > MAX_ARCHIVE_BYTES)
      return err(
        tooLarge(
          'file_too_large',
          `${file} is larger than any evidence pack, which is at most ${PACK_LIMITS.unpackedBytes / 2 ** 20} MiB.`,
        ),
      );
    return ok(await readFile(file));
  } catch (error) {
    return err(invalid('unreadable_file', `Cannot read ${file}: ${messageOf(error)}`));
  }
}

export async function verifyFile(file: string, required?: string): Promise<Result<Verdict, DomainError>> {
  const fingerprint = required?.toLowerCase().replace(/^sha256:|[\s:]/g, '');
  if (fingerprint !== undefined && !/^[\da-f]{64}$/.test(fingerprint)) {
    return err(invalid('invalid_fingerprint', '--fingerprint must be 64 hexadecimal digits.'));
  }
  return (await readPack(file)).asyncMap((bytes) => verifyPack(bytes, { release: RELEASE, fingerprint }));
}
