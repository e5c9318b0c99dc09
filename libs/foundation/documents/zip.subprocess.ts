import { zipSync } from 'fflate';

/** A ZIP whose bytes depend on its files alone. */
export function steadyZip(files: Record<string, Uint8Array>): Uint8Array {
  // ZIP stores local wall-clock time, so a local date gives the same bytes in every time zone.
  return zipSync(files, { mtime: new Date(2000, 0, 1, 12), level: 6 });
}
