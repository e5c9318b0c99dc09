import { readFxRates, readLabelledValues, readPassage, readPriceSeries, readTable } from './index.js';
import { codes, fieldValues, read, refusal, text, unwrap, workbook } from './testing/files.js';

const options = { fileName: 'file' };

describe('prices', () => {
  const prices = async (...lines) =>
    unwrap(await readPriceSeries(text(...lines), options)).prices.map(
      ({ date, price }) => `${date} ${price}`,
    );

  it('prefers the adjusted close, and sorts by date', async () => {
    expect(await prices('Date,Close,Adj Close', '2026-01-06,11,10.5', '2026-01-05,10,9.5')).toEqual([
      '2026-01-05 9.5',
      '2026-01-06 10.5',
    ]);
  });

  it('reads a column named after its series, leaving out days with no price', async () => {
    expect(await prices('DATE,IDX500', '2026-01-01,.', '2026-01-02,', '2026-01-05,7')).toEqual([
      '2026-01-05 7',
    ]);
  });

  it('reads headings with the ticker and the date on rows of their own', async () => {
    expect(await prices('Price,Close,High', 'Ticker,XYZ,XYZ', 'Date,,', '2026-01-05,7.5,8')).toEqual([
      '2026-01-05 7.5',
    ]);
  });

  it('leaves out a footer as wide as the table', async () => {
    expect(
      await prices('date,price', '2026-01-05,7', '', 'Source,Custodian', 'Downloaded,2026-02-01', 'Rows,1'),
    ).toEqual(['2026-01-05 7']);
  });

  it('refuses a price of zero and two prices for a day', async () => {
    const { errors } = await refusal(
      text('date,price', '2026-01-02,0', '2026-01-05,7', '2026-01-05,7.0', '2026-01-05,8'),
    );
    expect(errors.map(({ line, code }) => [line, code])).toEqual([
      [2, 'not_positive'],
      [5, 'conflicting_values'],
    ]);
  });
});

describe('exchange rates', () => {
  it.each([
    ['Date,USD,JPY,', '2026-01-02,1.10,N/A,'],
    ['Date, USD, ', '2 January 2026, 1.10, '],
    ['date,base,quote,rate', '2026-01-02,eur,usd,1.10'],
    ['date,pair,rate', '2026-01-02,EUR/USD,1.10'],
    ['date;EURUSD', '2026-01-02;1,10'],
  ])('%s', async (...lines) => {
    expect(unwrap(await readFxRates(text(...lines), options)).rates).toMatchObject([
      { date: '2026-01-02', base: 'EUR', quote: 'USD', rate: '1.10' },
    ]);
  });
});

describe('holdings', () => {
  it('reads a download with its preamble, and keeps a company called Total', async () => {
    const reading = await read(
      text(
        'Synthetic Equity ETF',
        'Holdings as of,"Mar 31, 2025"',
        '',
        'Name,Identifier,Shares,Market Value (€),Weight',
        'TOTAL SE,FR0000120271,10,600.00,60%',
        'Elm AG,-,5,400.00,40%',
        'Total,,,"1,000.00",100%',
      ),
    );
    expect(reading).toMatchObject({ kind: 'holdings', asOf: '2025-03-31', currency: 'EUR' });
    expect(reading.holdings).toMatchObject([
      {
        name: 'TOTAL SE',
        identifiers: { isin: 'FR0000120271' },
        value: '600.00',
        quantity: '10',
        weight: '60',
        confidence: 'sure',
      },
      { name: 'Elm AG', identifiers: {}, columnEvidence: { quantity: { location: { line: 6, column: 3 } } } },
    ]);
    expect(fieldValues(reading)).toEqual({ name: 'Synthetic Equity ETF', holdingsTotal: '1000.00' });
  });

  it('doubts a value column that only resembles one, until it is mapped', async () => {
    const bytes = text('Name,Custodian value', 'Elm,5', 'Fir,6');
    expect((await read(bytes)).holdings[0].confidence).toBe('needs_verification');
    expect((await read(bytes, { columnMapping: { value: 'Custodian value' } })).holdings[0].confidence).toBe(
      'sure',
    );
  });

  it('doubts a holding whose currency it cannot read', async () => {
    const { holdings } = await read(text('Name,Currency,Market value', 'Elm,EUR,5', 'Fir,Yuan?,6', 'Oak,,7'));
    expect(holdings.map(({ confidence }) => confidence)).toEqual(['sure', 'needs_verification', 'sure']);
  });

  it.each(['n/a', ''])('keeps a first holding whose value is "%s", but not a row of units', async (value) => {
    const namesAfter = async (row) =>
      (await read(text('Name,Currency,Market value', row, 'Fir,EUR,6', 'Oak,EUR,7'))).holdings.map(
        ({ name }) => name,
      );
    expect(await namesAfter(`Elm,EUR,${value}`)).toEqual(['Elm', 'Fir', 'Oak']);
    expect(await namesAfter('Issuer,ISO,EUR')).toEqual(['Fir', 'Oak']);
  });

  it('does not count a holding once for each date', async () => {
    const reading = await read(
      text(
        'Date,Name,Value',
        '2025-03-31,Elm,5',
        '2025-03-31,Fir,6',
        '2025-06-30,Elm,7',
        '2025-06-30,Gorse,8',
      ),
    );
    expect([reading.asOf, reading.holdings.map(({ value }) => value)]).toEqual(['2025-06-30', ['7', '8']]);
    expect(codes(reading)).toContain('several_dates');
  });

  it('does not scale an amount that a sheet only displays in thousands', async () => {
    const sheet = [
      ['$ in thousands'],
      ['Name', 'Fair value'],
      ['Elm', { t: 'n', v: 1250400, z: '#,##0,' }],
      ['Fir', { t: 'n', v: 75, z: '#,##0' }],
    ];
    expect((await read(workbook({ sheet }))).holdings.map(({ value }) => value)).toEqual([
      '1250400',
      '75000',
    ]);
  });

  it('names holdings by their tickers when it must', async () => {
    expect(
      (await read(text('Ticker,Market Value', 'ELM,5', 'FIR,6'))).holdings.map(({ name }) => name),
    ).toEqual(['ELM', 'FIR']);
  });

  it('leaves out a subtotal that only repeats the name of its section', async () => {
    const { holdings } = await read(
      text('Fund,NAV', 'Buyout', 'Elm,5', 'Fir,6', 'Buyout,11', 'Venture', 'Gorse,2', 'Venture,2'),
    );
    expect(holdings.map(({ name }) => name)).toEqual(['Elm', 'Fir', 'Gorse']);
  });

  it.each([
    ['EUR', '300', []],
    ['EUR', '101', ['total_does_not_tie']],
    ['JPY', '101', ['total_not_checked']],
    ['JPY', '300', ['total_not_checked']],
  ])('checks a total only within one currency: EUR and %s, stated as %s', async (currency, total, found) => {
    const table = text('Name,Currency,Fair value', 'Elm,EUR,100', `Fir,${currency},200`, `Total,,${total}`);
    expect(codes(await read(table)).filter((code) => code.startsWith('total_'))).toEqual(found);
  });

  it('shows the start of a table it does not know', async () => {
    const reading = await read(text('Titel,Betrag', 'Elm,5'));
    expect([reading.kind, reading.table, codes(reading)]).toEqual([
      'unknown',
      { headings: ['Titel', 'Betrag'], rows: [['Elm', '5']] },
      ['not_recognised'],
    ]);
    expect(reading.findings[0].message).toMatch(
      /with `options.columnMapping`, add its labels with `options.labels`/,
    );
  });
});

describe('readTable and readLabelledValues', () => {
  const columns = [
    { key: 'lessee', labels: ['tenant'], type: 'text', required: true },
    { key: 'start', labels: ['start date'], type: 'date', required: true },
    { key: 'payment', labels: ['rent'], type: 'money', required: true },
    { key: 'rate', labels: ['discount rate'], type: 'percent' },
  ];
  const start = { t: 'n', v: 45658, z: 'm/d/yy' };
  const rate = { t: 'n', v: 0.0525, z: '0.00%' };
  const valuesOf = (row) => Object.values(row).map(({ value }) => value);

  it('reads typed cells with their addresses', async () => {
    const bytes = workbook({
      Leases: [
        ['Tenant', 'Start date', 'Rent (£000)', 'Discount rate'],
        ['Elm', start, 0.1 + 0.2, rate],
      ],
    });
    const [row] = unwrap(await readTable(bytes, options, columns)).rows;
    expect(valuesOf(row)).toEqual(['Elm', '2025-01-01', '300', '5.25']);
    expect(row.payment).toMatchObject({
      currency: 'GBP',
      evidence: { location: { kind: 'cell', sheet: 'Leases', cell: 'C2' } },
    });
  });

  it('reads a term sheet', async () => {
    const bytes = workbook({
      Terms: [
        ['Lease terms'],
        ['Tenant', 'Elm', '', 'Start date', start],
        ['Rent: $1,200.50'],
        ['Discount rate', rate],
      ],
    });
    expect(valuesOf(unwrap(await readLabelledValues(bytes, options, columns)).values)).toEqual([
      'Elm',
      '2025-01-01',
      '1200.50',
      '5.25',
    ]);
  });

  it('names what is bad and what is missing in a term sheet together', async () => {
    const { errors } = (
      await readLabelledValues(text('Tenant,Elm', 'Rent,lots'), options, columns)
    )._unsafeUnwrapErr();
    expect(errors.map(({ field, code }) => [field, code])).toEqual([
      ['Rent', 'invalid_number'],
      ['start', 'missing_value'],
    ]);
  });
});

describe('readPassage', () => {
  const nport =
    '<edgarSubmission><formData><genInfo><repPdDate>2025-03-31</repPdDate></genInfo><invstOrSecs><invstOrSec><name>Elm</name><valUSD>7.50</valUSD></invstOrSec></invstOrSecs></formData></edgarSubmission>';

  it.each([
    ['line', text('Name,Market value', 'Elm,7.50', 'Fir,1')],
    [
      'cell',
      workbook({
        Book: [
          ['Name', 'Market value'],
          ['Elm', { t: 'n', v: 7.5, z: '0.00' }],
        ],
      }),
    ],
    ['path', text('{"holdings":[{"name":"Elm","marketValue":7.50}]}')],
    ['path', text(nport)],
  ])('finds the text of a %s, among its neighbours', async (kind, bytes) => {
    const passage = unwrap(
      await readPassage(bytes, options, (await read(bytes)).holdings[0].evidence.location),
    );
    const parts = (passage.lines ?? passage.rows ?? passage.nodes).flat();
    expect(passage).toMatchObject({ kind, text: '7.50' });
    expect(parts.filter(({ highlighted }) => highlighted)).toMatchObject([
      { text: expect.stringContaining('7.50') },
    ]);
    expect(JSON.stringify(parts)).toContain('Elm');
  });

  it.each([
    { kind: 'line', line: 3 },
    { kind: 'line', line: 1, column: 9 },
    { kind: 'page', page: 1 },
    { kind: 'path', path: '$' },
  ])('has nothing at %j', async (location) => {
    expect((await readPassage(text('a,b', '1,2'), options, location))._unsafeUnwrapErr().code).toBe(
      'no_such_location',
    );
  });
});
