import { read, utils } from '@e965/xlsx';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { unzipSync } from 'fflate';
import { SaxesParser } from 'saxes';
import { printCell } from './cells.js';
import { table, type ReportDocument } from './document.js';
import { render } from './documents.subprocess.js';

const columns = [
  { heading: 'Name', of: (row) => row[0], total: 'Total' },
  { heading: 'Value', type: 'number', of: (row) => row[1], total: '-1000.50' },
  { heading: 'Date', type: 'date', of: (row) => row[2] },
  { heading: 'Share', type: 'percent', of: (row) => row[3] },
] as const;

const documentOf = (rows, more = {}): ReportDocument => ({
  title: 'Holdings',
  issuedAt: '2026-01-05T00:00:00Z',
  stamp: [{ label: 'Approved', value: '2026-01-05T18:00:00Z', type: 'instant' }],
  sections: [{ heading: 'Assets', blocks: [table(rows, columns)] }],
  ...more,
});
const bytesOf = async (document, format) => Buffer.from((await render(document, format))._unsafeUnwrap());
const ROW = ['=1+1', '-1000.50', '2026-01-05', 0.125];

test.each([
  ['-1234567.50', { type: 'number' }, '−1,234,567.50'],
  ['12345678901234567890.12', { type: 'number' }, '12,345,678,901,234,567,890.12'],
  ['-0.004', { type: 'number', places: 2 }, '0.00'],
  [1e-7, { type: 'number', places: 8 }, '0.00000010'],
  [0.0125, { type: 'percent' }, '1.25%'],
  ['2026-01-05', { type: 'date' }, '5 Jan 2026'],
  ['2026-01-05T23:30:00-08:00', { type: 'instant' }, '6 Jan 2026 07:30 UTC'],
  [null, { type: 'number' }, '–'],
] as const)('%p as %j prints as %p', (cell, format, printed) => {
  expect(printCell(cell, format)).toBe(printed);
});

describe('a workbook', () => {
  test('holds numbers and dates, and keeps a formula as text', async () => {
    const { Sheets } = read(await bytesOf(documentOf([ROW]), 'xlsx'));
    expect(Sheets.Assets).toMatchObject({
      A2: { t: 's', v: '=1+1' },
      B2: { t: 'n', v: -1000.5, w: '-1,000.50' },
      C2: { t: 'n', v: 46027, w: '2026-01-05' },
      D2: { t: 'n', v: 0.125, w: '12.50%' },
      A4: { v: 'Total' },
    });
    expect(Sheets.Assets.A2.f).toBeUndefined();
    expect(Sheets.Summary.B3).toMatchObject({ t: 'n', v: 46027.75 });
  });

  test('marks every sheet of a draft, and gives each a legal name of its own', async () => {
    const section = {
      heading: "Q1/Q2: [Müller's] figures, before any restatement",
      blocks: [table([ROW], columns)],
    };
    const book = read(await bytesOf(documentOf([], { mark: 'DRAFT', sections: [section, section] }), 'xlsx'));
    expect(book.SheetNames).toEqual([
      'Summary',
      'Q1 Q2 Müller s figures, before',
      'Q1 Q2 Müller s figures, befor 2',
    ]);
    expect(book.SheetNames.map((name) => book.Sheets[name].A1.v)).toEqual(['DRAFT', 'DRAFT', 'DRAFT']);
  });

  test('is well-formed XML whatever the text', async () => {
    const texts = fc.sample(fc.string({ unit: 'binary', minLength: 1 }), { seed: 5, numRuns: 200 });
    const rows = [...texts, '\0\u0007<&"\uD800\uFFFF'].map((text) => [text]);
    const files = Object.values(unzipSync(await bytesOf(documentOf(rows), 'xlsx')));
    expect(files).toHaveLength(7);
    for (const file of files) new SaxesParser().write(Buffer.from(file).toString()).close();
  });

  test('gives text back as it was', async () => {
    const texts = ['東京 & <Co> "A"', '007', ' padded ', 'two\nlines'];
    const { Sheets } = read(await bytesOf(documentOf(texts.map((text) => [text])), 'xlsx'));
    expect(utils.sheet_to_json(Sheets.Assets).map((row) => row.Name)).toEqual([...texts, 'Total']);
  });
});

test('CSV disarms formulas and leaves negative numbers alone', async () => {
  const rows = [ROW, [' @SUM(A1), "x"', '=2', null, null]];
  expect(parse(await bytesOf(documentOf(rows), 'csv'), { bom: true })).toEqual([
    ['Name', 'Value', 'Date', 'Share'],
    ["'=1+1", '-1000.50', '2026-01-05', '0.125'],
    ['\' @SUM(A1), "x"', "'=2", '', ''],
  ]);
});

test('a document past the limit is refused before it is drawn', async () => {
  const result = await render(documentOf(Array(50_001).fill(ROW)), 'pdf');
  expect(result._unsafeUnwrapErr().code).toBe('document_too_large');
});
