import { constants, inflateSync } from 'node:zlib';
import { READ_LIMITS } from '../limits.js';

const DICTIONARY_BYTES = 1024;
const LAYERS = 4;

/** Infinite past the limit. A stream may be packed more than once. */
function inflatedSize(stream: Buffer, layers = LAYERS): number {
  if (layers === 0) return 0;
  try {
    const options = { maxOutputLength: READ_LIMITS.unpackedBytes, finishFlush: constants.Z_SYNC_FLUSH };
    const inflated = inflateSync(stream, options);
    return Math.max(inflated.length, inflatedSize(inflated, layers - 1));
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE' ? Infinity : 0;
  }
}

/**
 * PDF.js unpacks streams with no limit, into buffers that no heap limit covers. Pictures do not count, since reading
 * the text leaves them packed. Encrypted streams, and those packed in another way, are left to the limit on memory.
 */
export function unpacksPastLimit(pdf: Buffer): boolean {
  let unpacked = 0;
  for (let at = pdf.indexOf('stream'); at >= 0 && unpacked <= READ_LIMITS.unpackedBytes;) {
    const end = pdf.indexOf('endstream', at);
    if (end < 0) break;
    const before = pdf.toString('latin1', Math.max(0, at - DICTIONARY_BYTES), at);
    const isPicture = /\/Subtype\s*\/Image/.test(before.slice(before.lastIndexOf(' obj') + 1));
    if (!isPicture) unpacked += inflatedSize(pdf.subarray(pdf.indexOf('\n', at) + 1, end));
    at = pdf.indexOf('stream', end + 'endstream'.length);
  }
  return unpacked > READ_LIMITS.unpackedBytes;
}
