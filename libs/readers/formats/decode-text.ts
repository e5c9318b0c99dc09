import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { err, ok, type Result } from 'neverthrow';
import { invalid, type DomainError, type Finding } from '#core';
import type { ReadOptions } from '../options.js';

export interface DecodedText {
  readonly text: string;
  readonly findings: readonly Finding[];
}

const BYTE_ORDER_MARKS = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

function markedEncoding(buffer: Buffer): string | undefined {
  const start = buffer.toString('hex', 0, 4);
  return BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1];
}

/** Digits and separators in UTF-16 have a zero in every other byte. */
function unmarkedUtf16(buffer: Buffer): string | undefined {
  const sample = buffer.subarray(0, 2048);
  const zerosAt = (parity: number) => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zerosAt(1) > sample.length / 4) return 'utf-16le';
  return zerosAt(0) > sample.length / 4 ? 'utf-16be' : undefined;
}

function declaredEncoding(buffer: Buffer): string | undefined {
  const name = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/.exec(buffer.toString('latin1', 0, 200))?.[1];
  return name && !/^utf/i.test(name) && iconv.encodingExists(name) ? name : undefined;
}

/** Below this, out of 100, the detector is only saying that the bytes are possible in a code page. */
const MIN_CONFIDENCE = 30;
/** On a word or two, it is confident at random. */
const MIN_SAMPLE_BYTES = 24;

/** Detectors misjudge short Western text, so one is asked only when whole words lie outside ASCII. */
async function guessCodePage(buffer: Buffer): Promise<string | undefined> {
  const words = buffer.toString('latin1', 0, 1 << 20).match(/[\x80-\xff]{3}[\x80-\xff]+/g);
  if (!words) return 'windows-1252';
  const { analyse } = await import('chardet');
  const sample = Buffer.from([...new Set(words)].slice(0, 2000).join(' '), 'latin1');
  if (sample.length < MIN_SAMPLE_BYTES) return undefined;
  const [best, next] = analyse(sample).filter(
    ({ name }) => !/^utf/i.test(name) && iconv.encodingExists(name),
  );
  return best && best.confidence >= MIN_CONFIDENCE && best.confidence > (next?.confidence ?? 0)
    ? best.name
    : undefined;
}

function faultAt(text: string, at: number, message: string, file: string) {
  const line = text.slice(0, at).split('\n').length;
  return { errors: [{ file, line, location: { kind: 'line', line } as const, message }] };
}

function unknownCodePage(buffer: Buffer, file: string): DomainError {
  const text = buffer.toString('latin1');
  const message = `${file} is not UTF-8, and its code page cannot be told. Save it as UTF-8, or set \`options.encoding\`, such as windows-1251 or shift_jis.`;
  return invalid(
    'ambiguous_encoding',
    message,
    faultAt(text, text.search(/[\x80-\xff]/), 'The text in question starts here.', file),
  );
}

function notText(file: string): DomainError {
  return invalid('unsupported_format', `${file} is not CSV, a workbook, JSON, PDF or XML.`);
}

function damagedText(text: string, at: number, cause: string, file: string): DomainError {
  const advice = 'Save it again as UTF-8, or set `options.encoding`.';
  return invalid(
    'unreadable_text',
    `${file} is damaged or is not text. ${advice}`,
    faultAt(text, at, cause, file),
  );
}

export async function decodeText(
  buffer: Buffer,
  { encoding: chosen, fileName }: ReadOptions,
): Promise<Result<DecodedText, DomainError>> {
  const stated = markedEncoding(buffer) ?? chosen ?? unmarkedUtf16(buffer) ?? declaredEncoding(buffer);
  const validUtf8 = isUtf8(buffer);
  // Accented UTF-8 beside a bad byte is a damaged UTF-8 file, not one in a code page.
  const looksUtf8 = () => /[A-Za-z][\u00c0-\u017f][a-z]|[€’“”–]/.test(buffer.toString('utf8', 0, 1 << 20));
  const encoding = stated ?? (validUtf8 || looksUtf8() ? 'utf-8' : await guessCodePage(buffer));
  if (encoding === undefined)
    return err(buffer.includes(0) ? notText(fileName) : unknownCodePage(buffer, fileName));
  const decoded = encoding === 'utf-8' ? buffer.toString('utf8') : iconv.decode(buffer, encoding);
  // DOS programs end a file with Ctrl-Z.
  const text = (decoded.endsWith('\x1a') ? decoded.slice(0, -1) : decoded).replace(/^\ufeff+/, '');

  const nul = text.indexOf('\0');
  if (nul >= 0) return err(damagedText(text, nul, 'There is a NUL character here.', fileName));
  const undecoded = encoding === 'utf-8' && validUtf8 ? -1 : text.indexOf('\ufffd');
  if (undecoded >= 0) return err(damagedText(text, undecoded, `This is not valid ${encoding}.`, fileName));
  if (stated !== undefined || encoding === 'utf-8') return ok({ text, findings: [] });
  const message = `The file is not UTF-8, so it was read as ${encoding}. If names look wrong, set \`options.encoding\`.`;
  return ok({ text, findings: [{ code: 'encoding_assumed', severity: 'warning', message }] });
}
