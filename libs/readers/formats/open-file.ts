import { err, ok, type Result } from 'neverthrow';
import { invalid, type DomainError, type Finding } from '#core';
import { lineTooLong, READ_LIMITS, tooMany, tooManyBytes } from '../limits.js';
import type { ReadOptions } from '../options.js';
import type { Page } from '../pdf/page.js';
import type { FileFormat } from '../reading.js';
import { decodeText } from './decode-text.js';
import { delimitedGrid } from './delimited.js';
import type { Grid } from './grid.js';
import { openJson, unwrapped, type JsonFile } from './json.js';
import type { XmlElement } from './xml-element.js';

/** A file taken apart as far as its format goes, before anything is known of its meaning. */
export interface OpenFile {
  readonly format: FileFormat;
  readonly grids: readonly Grid[];
  readonly findings: readonly Finding[];
  /** Of delimited text. */
  readonly text?: string;
  readonly json?: JsonFile;
  readonly xml?: XmlElement;
  /** Of a PDF, which has no grids until a vocabulary shows where its tables are. */
  readonly pages?: readonly Page[];
}

function binaryFormat(buffer: Buffer): 'xlsx' | 'xls' | 'pdf' | undefined {
  const signature = buffer.toString('hex', 0, 4);
  if (signature === '504b0304') return 'xlsx';
  if (signature === 'd0cf11e0') return 'xls';
  return /(^|\n)\W*%PDF-\d/.test(buffer.toString('latin1', 0, 1024)) ? 'pdf' : undefined;
}

/** Counted before anything is made of them, and no further than the limit. */
function measureLines(text: string): { count: number; firstTooLong?: number } {
  const ending = text.includes('\n') ? '\n' : '\r';
  let count = 0;
  let firstTooLong: number | undefined;
  for (let start = 0; start < text.length && count <= READ_LIMITS.rows; count++) {
    const next = text.indexOf(ending, start) + 1 || text.length + 1;
    if (next - start > READ_LIMITS.lineLength + 1) firstTooLong ??= count + 1;
    start = next;
  }
  return { count, firstTooLong };
}

export async function openFile(
  bytes: Uint8Array,
  options: ReadOptions,
): Promise<Result<OpenFile, DomainError>> {
  const { fileName } = options;
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const tooLarge = (limit: number) => err(tooManyBytes('file_too_large', fileName, limit));
  const fitsAsDocument = buffer.length <= READ_LIMITS.documentBytes;

  const format = binaryFormat(buffer);
  if (format && !fitsAsDocument) return tooLarge(READ_LIMITS.documentBytes);
  if (format === 'pdf') {
    const { openPdf } = await import('../pdf/open-pdf.js');
    return (await openPdf(buffer, fileName)).map((pdf) => ({ format, grids: [], ...pdf }));
  }
  if (format) {
    const { workbookGrids } = await import('./workbook.js');
    return workbookGrids(buffer, format, options).map((grids) => ({ format, grids, findings: [] }));
  }

  if (buffer.length > READ_LIMITS.delimitedBytes) return tooLarge(READ_LIMITS.delimitedBytes);
  const decoded = await decodeText(buffer, options);
  if (decoded.isErr()) return err(decoded.error);
  const { text, findings } = decoded.value;
  const start = unwrapped(text.trimStart().slice(0, 2000)).trimStart();
  if (text.trim() === '') return err(invalid('empty_file', `${fileName} is empty.`));
  const lines = measureLines(text);
  if (lines.count > READ_LIMITS.rows) return err(tooMany('rows'));
  if (!/^(\{|\[\s*[[\]{"\d]|<[?!a-z])/i.test(start)) {
    if (lines.firstTooLong !== undefined) return err(lineTooLong(lines.firstTooLong));
    return ok({ format: 'csv', grids: [delimitedGrid(text)], findings, text });
  }

  if (!fitsAsDocument) return tooLarge(READ_LIMITS.documentBytes);
  if (start.startsWith('<')) {
    const { openXml } = await import('./xml.js');
    return openXml(text, fileName).map((xml) => ({ format: 'xml', grids: [], findings, xml }));
  }
  return openJson(unwrapped(text), fileName).map((json) => ({
    format: 'json',
    grids: json.grids,
    findings,
    json,
  }));
}
