import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { READ_LIMITS, readDocument, readTable } from './index.js';
import { pdf, refusal, text, unwrap, workbook } from './testing/files.js';
import { survivesMutation } from './testing/mutations.js';

const HOLDINGS = [
  ['Synthetic Fund'],
  ['As of 31 March 2025'],
  ['Name', 'Commitment', 'Fair value ($m)'],
  ['Elm', '10.0', 7.5],
  ['Fir', '5.0', '(1.5)'],
  ['Total', '15.0', 6],
];
const csv = (rows) => text(...rows.map((cells) => cells.join(',')));

describe('mutated files', () => {
  // The spreadsheet library prints what it makes of damaged records.
  beforeAll(() => jest.spyOn(console, 'error').mockImplementation());
  afterAll(() => jest.restoreAllMocks());

  it.each(
    Object.entries({
      'source rows': text(
        'portfolio,type,investment,asset,dataType,effectiveDate,knownDate,value',
        'P,F,A,A,NAV,31/03/2024,2024-05-15,"1,250.50"',
        'P,F,A,A,Distribution,2024-04-02,2024-04-02,5',
      ),
      rates: text('Date,USD,JPY', '2026-01-02,1.10,160.5', '2026-01-05,1.12,N/A'),
      holdings: csv(HOLDINGS),
      statement: text(
        'Fund:,Elm Fund',
        'Opening NAV,$100.00',
        'Contributions,20',
        'Distributions,(5)',
        'Gains,-',
        'Closing NAV at 31 March 2025,115',
      ),
      notice: text(
        'Capital Call Notice',
        'Date,2 April 2025',
        'Amount due,€100.50',
        'Due date,16/04/2025',
        'Management fee,1.5%',
      ),
      JSON: text(
        '{"name":"Index","prices":[{"date":"2026-01-02","price":1.5},{"date":"2026-01-05","price":"1.6"}]}',
      ),
      XML: text(
        '<edgarSubmission><formData><genInfo><repPdDate>2025-03-31</repPdDate></genInfo><invstOrSecs><invstOrSec><name>Elm</name><valUSD>7.5</valUSD></invstOrSec></invstOrSecs></formData></edgarSubmission>',
      ),
    }),
  )('%s', (_, bytes) => survivesMutation(bytes, 120));

  it.each(['xlsx', 'biff8'])('%s', (bookType) =>
    survivesMutation(workbook({ Book: HOLDINGS }, { bookType }), 60),
  );

  it('the sheet inside a workbook', () => {
    const parts = unzipSync(workbook({ Book: HOLDINGS }));
    const sheet = 'xl/worksheets/sheet1.xml';
    return survivesMutation(parts[sheet], 60, (bytes) => zipSync({ ...parts, [sheet]: bytes }, { level: 0 }));
  });

  it('PDF', async () => {
    const draw = (put) =>
      HOLDINGS.forEach((cells, row) =>
        cells.forEach((cell, at) => put(String(cell), 40 + 120 * at, 40 + 20 * row)),
      );
    await survivesMutation(await pdf(draw, { compress: false }), 60);
  });
});

describe('limits', () => {
  it.each([
    ['nested_too_deeply', () => text('['.repeat(100_000))],
    ['nested_too_deeply', () => text('<a>'.repeat(100_000))],
    ['file_too_large', () => Buffer.alloc(READ_LIMITS.documentBytes + 1, '%PDF-1.7\n')],
    [
      'too_many_columns',
      () =>
        text(JSON.stringify([Object.fromEntries(Array.from({ length: 1001 }, (_, at) => [`k${at}`, 1]))])),
    ],
    ['too_many_columns', () => text('date,price', `2026-01-05,1${','.repeat(20_000)}`)],
    ['too_many_rows', () => text('date,price', '2026-01-05,1', '\n'.repeat(READ_LIMITS.rows))],
  ])('%s', async (code, make) => {
    expect(await refusal(make())).toMatchObject({ kind: 'too_large', code });
  });

  it('counts what an archive really unpacks to, whatever size it declares', async () => {
    const { deflateRawSync } = await import('node:zlib');
    const packed = deflateRawSync(Buffer.alloc(READ_LIMITS.unpackedBytes + 1), { level: 1 });
    const archive = Buffer.from(zipSync({ 'xl/workbook.xml': packed }, { level: 0 }));
    // Marks the stored entry as deflated, in its own header and in the directory.
    archive.writeUInt16LE(8, 8);
    archive.writeUInt16LE(8, archive.lastIndexOf('PK\x01\x02', undefined, 'latin1') + 10);
    expect((await refusal(archive)).code).toBe('unpacked_too_large');
  });

  it.each(
    [
      `Name,Value\nA${'*'.repeat(60)}b,1`,
      `{"a":"${'\\"'.repeat(500_000)}`,
      `Management fee,${'1'.repeat(READ_LIMITS.lineLength - 100)}`,
    ].map((content, at) => [at, content]),
  )('answers on repetitive text %i, on which a careless pattern would never finish', async (_, content) => {
    const answer = await readDocument(text(content), { fileName: 'f' });
    expect(
      answer.match(
        ({ kind }) => kind,
        ({ code }) => code,
      ),
    ).toMatch(/^(holdings|invalid_json|unknown)$/);
  });

  it('expands no XML entity', async () => {
    expect((await refusal(text('<!DOCTYPE a [<!ENTITY x "y">]><a>&x;</a>'))).code).toBe('invalid_xml');
  });
});

it('reads back amounts and dates as Intl writes them in many locales', async () => {
  const columns = [
    { key: 'day', labels: [], type: 'date' },
    { key: 'amount', labels: [], type: 'money' },
  ];
  const day = fc.date({ min: new Date('1970-01-01'), max: new Date('2060-01-01'), noInvalidDate: true });
  const rows = fc.array(fc.tuple(day, fc.integer({ min: -1e12, max: 1e12 })), { maxLength: 8 });
  const locale = fc.constantFrom(
    'en-US',
    'en-GB',
    'en-IN',
    'de-DE',
    'de-CH',
    'fr-FR',
    'es-ES',
    'sv-SE',
    'nl-NL',
  );
  const property = fc.asyncProperty(rows, locale, fc.boolean(), async (drawn, tag, asAccounts) => {
    const all = [...drawn, [new Date('2024-04-25'), 1]];
    const format = new Intl.NumberFormat(
      tag,
      asAccounts
        ? { style: 'currency', currency: 'EUR', currencySign: 'accounting' }
        : { minimumFractionDigits: 2 },
    );
    const lines = all.map(
      ([date, cents]) => `${date.toLocaleDateString(tag, { timeZone: 'UTC' })};${format.format(cents / 100)}`,
    );
    const table = unwrap(await readTable(text('day;amount', ...lines), { fileName: 'f' }, columns));
    expect(table.rows.map((row) => [row.day.value, row.amount.value])).toEqual(
      all.map(([date, cents]) => [date.toISOString().slice(0, 10), (cents / 100).toFixed(2)]),
    );
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
});
