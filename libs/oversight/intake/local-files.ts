import { constants } from 'node:fs';
import { open, realpath } from 'node:fs/promises';
import path from 'node:path';
import { err, ok } from 'neverthrow';
import { describeSize, ruleBroken, tooLarge } from '#core';
import type { AsyncResult } from '#platform';

const NOT_ALLOWED = ruleBroken(
  'source_not_allowed',
  "The path is not inside the operator's TIEOUT_SOURCE_DIRS.",
);
const unreadable = (file: string) => ruleBroken('source_failed', `${file} is not a file that can be read.`);

const isInside = (file: string, folder: string) => file.startsWith(path.join(folder, path.sep));
const resolved = (file: string) => realpath(file).catch(() => undefined);

/** Reads a file only if it is inside one of the folders, both as it is named and where its links lead. */
export async function readLocalFile(
  file: string,
  folders: readonly string[],
  maxBytes: number,
): AsyncResult<Buffer> {
  const named = path.normalize(file);
  const folder = folders.find((each) => isInside(named, each));
  // Nothing outside is looked at, so a refusal does not tell whether it exists.
  if (folder === undefined) return err(NOT_ALLOWED);
  const [realFile, realFolder] = await Promise.all([resolved(named), resolved(folder)]);
  if (!realFile || !realFolder || !isInside(realFile, realFolder)) return err(unreadable(named));

  // Opening a named pipe would otherwise wait for a writer.
  const flags = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK;
  const handle = await open(realFile, flags).catch(() => undefined);
  if (!handle) return err(unreadable(named));
  try {
    const stats = await handle.stat();
    if (!stats.isFile()) return err(unreadable(named));
    if (stats.size > maxBytes)
      return err(tooLarge('file_too_large', `${named} is over ${describeSize(maxBytes)}.`));
    return ok(await handle.readFile());
  } finally {
    await handle.close();
  }
}
