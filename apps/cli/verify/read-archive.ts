import { buffer } from 'node:stream/consumers';
import yauzl from 'yauzl';
import {
  ARCHIVE_SEAL_LENGTH,
  archiveSeal,
  PACK_LIMITS,
} from '../../../libs/oversight/evidence-packs/pack-format.subprocess.js';
import { failed, judged, messageOf, type Finding, type Problem } from './verdict.js';

export interface Archive {
  /** Absent when the archive cannot be read to its end. */
  readonly files?: ReadonlyMap<string, Buffer>;
  readonly finding: Finding;
}

/** Unpacks in memory. A file that turns out larger than it says is cut off, so declared sizes can be trusted. */
async function unpack(bytes: Buffer): Promise<Archive> {
  const zip = await yauzl.fromBufferPromise(bytes, { lazyEntries: true, strictFileNames: true });
  if (zip.entryCount > PACK_LIMITS.files) {
    return { finding: failed(null, `It has more than ${PACK_LIMITS.files} files.`) };
  }
  const files = new Map<string, Buffer>();
  const problems: Problem[] = [];
  let unpackedBytes = 0;
  for await (const entry of zip.eachEntry()) {
    const file = entry.fileName;
    if (file.endsWith('/') && entry.uncompressedSize === 0) continue;
    unpackedBytes += entry.uncompressedSize;
    if (unpackedBytes > PACK_LIMITS.unpackedBytes) {
      return {
        finding: failed(file, `It takes the pack past ${PACK_LIMITS.unpackedBytes / 2 ** 20} MiB unpacked.`),
      };
    }
    if (files.has(file)) problems.push({ file, message: 'It is in the archive twice.' });
    try {
      files.set(file, await buffer(await zip.openReadStreamPromise(entry)));
    } catch (error) {
      return { finding: failed(file, `It is damaged: ${messageOf(error)}.`) };
    }
  }
  if (zip.comment === '') return { files, finding: judged('Zipped again since it was issued', problems) };
  if (zip.comment !== archiveSeal(bytes.subarray(0, -ARCHIVE_SEAL_LENGTH))) {
    problems.push({ file: null, message: 'Its bytes have changed since it was issued.' });
  }
  return { files, finding: judged('Matches its checksum', problems) };
}

export function readArchive(bytes: Buffer): Promise<Archive> {
  return unpack(bytes).catch((error: unknown) => ({
    finding: failed(null, `It is not a sound ZIP file: ${messageOf(error)}`),
  }));
}
