import {
  contractPosition,
  parseContract,
  parsePriceMatrix,
  recordContractEvent,
  revenueSchedule,
  validateContract,
} from '../index.js';
import { must, refusal } from '../testing/books.js';
import { basis, basisOf, contractOf, goods, service, subscription } from '../testing/contracts.js';

const on = (contract, day, book = basis) => contractPosition(contract, book, day);
const allocated = (contract, book) =>
  on(contract, '2026-12-31', book).obligations.map((each) => each.allocated);
const monthly = (contract, book = basis) =>
  revenueSchedule(contract, book).map(({ revenue }) => Number(revenue));
const outcomes = (...pairs) => pairs.map(([amount, probabilityPercent]) => ({ amount, probabilityPercent }));

describe('allocation', () => {
  it('shares 100 over standalone prices of 50, 25 and 75', () => {
    const contract = contractOf({
      fixedPrice: '100',
      obligations: [goods('A', '50'), goods('B', '25'), goods('C', '75')],
    });
    expect(allocated(contract)).toEqual(['33.33', '16.67', '50.00']);
  });

  it('takes prices from the matrix in force at inception', () => {
    const rows = [
      { product: 'Seat', currency: 'USD', price: '10', validTo: '2025-12-31' },
      { product: 'Seat', currency: 'USD', price: '20', validFrom: '2026-01-01' },
    ];
    const input = {
      ...subscription,
      obligations: [{ ...goods('A'), product: 'Seat', quantity: 5 }, goods('B', '200')],
    };
    expect(allocated(must(parseContract(input, { ...basis, matrix: must(parsePriceMatrix(rows)) })))).toEqual(
      ['400.00', '800.00'],
    );
    expect(refusal(parseContract(input, basis)).code).toBe('standalone_price_missing');
    expect(refusal(parsePriceMatrix([...rows, { ...rows[1], validFrom: '2027-01-01' }])).code).toBe(
      'prices_overlap',
    );
  });

  it('drops shipping under the ASC 606 election alone', () => {
    const contract = contractOf({
      obligations: [goods('A', '1100'), { ...goods('Freight', '100'), shipping: true }],
    });
    expect(allocated(contract, basisOf('ASC606', { shippingAsFulfilment: true }))).toEqual(['1200.00']);
    expect(allocated(contract, basisOf('IFRS15', { shippingAsFulfilment: true }))).toEqual([
      '1100.00',
      '100.00',
    ]);
  });
});

it('recognises evenly by months or by days', () => {
  expect(monthly(contractOf({}))).toEqual(Array(12).fill(100));
  expect(
    monthly(contractOf({ fixedPrice: '365' }), basisOf('IFRS15', { straightLineBasis: 'days' })).slice(0, 3),
  ).toEqual([31, 28, 31]);
});

it('moves from a contract liability to a contract asset', () => {
  const contract = contractOf(
    {
      obligations: [goods('A', '600'), service('S', '600')],
      billings: [{ date: '2026-01-01', amount: '300' }],
    },
    { type: 'satisfaction', date: '2026-02-10', obligationId: 'A' },
  );
  expect(on(contract, '2026-01-31')).toMatchObject({ contractLiability: '250.00', contractAsset: '0.00' });
  expect(on(contract, '2026-02-28')).toMatchObject({ contractLiability: '0.00', contractAsset: '400.00' });
});

describe('variable consideration', () => {
  const withFee = (fee, ...events) =>
    contractOf({ variableConsideration: [{ id: 'fee', ...fee }] }, ...events);

  it('keeps a performance fee out until it crystallises', () => {
    const contract = withFee(
      { marketDependent: true, outcomes: outcomes(['5000', 90], ['0', 10]) },
      { type: 'resolution', date: '2026-12-31', variableId: 'fee', amount: '4200' },
    );
    expect(on(contract, '2026-11-30').variableConsideration).toMatchObject([
      { estimate: '4500.00', included: '0.00' },
    ]);
    expect(monthly(contract)).toEqual([...Array(11).fill(100), 4300]);
  });

  it.each([
    ['expected-value', outcomes(['1000', 50], ['400', 30], ['0', 20]), '620.00', '400.00'],
    ['most-likely', outcomes(['1000', 80], ['0', 20]), '1000.00', '1000.00'],
    ['most-likely', outcomes(['1000', 70], ['0', 30]), '1000.00', '0.00'],
    ['most-likely', outcomes(['1000', 30], ['1000.00', 30], ['0', 40]), '1000.00', '0.00'],
    ['expected-value', outcomes(['0', 60], ['-100', 40]), '-40.00', '-100.00'],
  ])('constrains the %s of %j', (method, possible, estimate, included) => {
    expect(on(withFee({ method, outcomes: possible }), '2026-01-31').variableConsideration).toMatchObject([
      { estimate, included },
    ]);
  });

  it('catches up when the estimate changes', () => {
    const contract = withFee(
      { outcomes: outcomes(['0', 100]) },
      { type: 'estimate', date: '2026-04-15', variableId: 'fee', outcomes: outcomes(['120', 100]) },
    );
    expect(monthly(contract).slice(2, 5)).toEqual([100, 140, 110]);
  });

  it('stays resolved when the resolution is dated before an estimate already made', () => {
    const contract = withFee(
      { marketDependent: true, outcomes: outcomes(['5000', 100]) },
      { type: 'estimate', date: '2026-12-31', variableId: 'fee', outcomes: outcomes(['4000', 100]) },
      { type: 'resolution', date: '2026-12-15', variableId: 'fee', amount: '4200' },
    );
    expect(monthly(contract)).toEqual([...Array(11).fill(100), 4300]);
  });

  it('gives a bonus to the one obligation it relates to', () => {
    const variableConsideration = [{ id: 'bonus', obligationId: 'B', outcomes: outcomes(['50', 100]) }];
    expect(
      allocated(contractOf({ obligations: [goods('A', '1'), goods('B', '1')], variableConsideration })),
    ).toEqual(['600.00', '650.00']);
  });
});

describe('modifications', () => {
  const change = (treatment, more) => ({ type: 'modification', date: '2026-07-01', treatment, ...more });

  it('blends and extends prospectively', () => {
    const contract = contractOf(
      {},
      change('prospective', { priceChange: '840', revise: [{ obligationId: 'S', endDate: '2027-12-31' }] }),
    );
    expect(monthly(contract)).toEqual([...Array(6).fill(100), ...Array(18).fill((600 + 840) / 18)]);
  });

  it('shares what is unearned over what remains and what is added', () => {
    const contract = contractOf(
      {},
      change('prospective', { priceChange: '120', add: [goods('G', '300', '2026-08-15')] }),
    );
    expect(allocated(contract)).toEqual(['1080.00', '240.00']);
  });

  it('leaves the first obligations alone in a separate contract', () => {
    expect(
      allocated(
        contractOf({}, change('separate-contract', { priceChange: '280', add: [goods('G', '300')] })),
      ),
    ).toEqual(['1200.00', '280.00']);
  });

  it('catches up a part-built asset', () => {
    const progress = (date, percentComplete) => ({
      type: 'progress',
      date,
      obligationId: 'B',
      percentComplete,
    });
    const building = {
      fixedPrice: '1000000',
      obligations: [{ id: 'B', standalonePrice: '1', recognition: { type: 'progress' } }],
    };
    const contract = contractOf(
      building,
      progress('2026-06-30', '60'),
      change('catch-up', { priceChange: '350000' }),
      progress('2026-07-01', '51.2'),
    );
    expect(monthly(contract).slice(5)).toEqual([600_000, 1_350_000 * 0.512 - 600_000]);
  });

  it('earns a cancellation fee at once', () => {
    const contract = contractOf(
      {},
      change('prospective', { priceChange: '-450', revise: [{ obligationId: 'S', cancelled: true }] }),
    );
    expect(monthly(contract)).toEqual([...Array(6).fill(100), 150, ...Array(5).fill(0)]);
  });

  describe('cancelling an obligation that has a bonus of 600', () => {
    const variableConsideration = [{ id: 'bonus', obligationId: 'S', outcomes: outcomes(['600', 100]) }];
    const cancel = (date, priceChange) =>
      change('prospective', { date, priceChange, revise: [{ obligationId: 'S', cancelled: true }] });
    const resolution = { type: 'resolution', date: '2026-09-01', variableId: 'bonus', amount: '50' };
    const earned = (...events) => on(contractOf({ variableConsideration }, ...events), '2026-12-31');

    it('earns only the delivered part of an estimate', () => {
      expect(earned(cancel('2026-02-01', '-1100'))).toMatchObject({
        recognised: '150.00',
        transactionPrice: '150.00',
        variableConsideration: [{ estimate: '600.00', included: '50.00' }],
      });
    });

    it('earns all of what is resolved, even if nothing was delivered', () => {
      expect(earned(cancel('2026-07-01', '-600'), resolution).recognised).toBe('650.00');
      expect(earned(cancel('2026-01-01', '-1200'), resolution).recognised).toBe('50.00');
    });
  });

  it('gives added shipping no part of the price under the ASC 606 election', () => {
    const contract = contractOf(
      {},
      change('prospective', { priceChange: '60', add: [{ ...goods('Freight', '60'), shipping: true }] }),
    );
    expect(allocated(contract, basisOf('ASC606', { shippingAsFulfilment: true }))).toEqual(['1260.00']);
    expect(allocated(contract)).toEqual(['1200.00', '60.00']);
  });

  it('refuses to cancel an obligation from before its recorded delivery', () => {
    const delivered = contractOf(
      { obligations: [goods('G', '1')] },
      { type: 'satisfaction', date: '2026-08-01', obligationId: 'G' },
    );
    const cancel = change('prospective', { revise: [{ obligationId: 'G', cancelled: true }] });
    expect(refusal(recordContractEvent(delivered, cancel, basis)).code).toBe('change_out_of_range');
  });

  it.each([
    ['mixed_modification', change('catch-up', { add: [goods('G', '1')] })],
    ['not_a_separate_contract', change('separate-contract', { priceChange: '1' })],
    ['negative_transaction_price', change('catch-up', { priceChange: '-1201' })],
    ['unknown_obligation', change('prospective', { revise: [{ obligationId: 'X' }] })],
    ['duplicate_id', change('prospective', { add: [goods('S', '1')] })],
    ['wrong_recognition_type', { type: 'satisfaction', date: '2026-02-01', obligationId: 'S' }],
    ['dated_before_inception', { type: 'billing', date: '2025-12-31', amount: '1' }],
  ])('refuses an event with %s', (code, event) => {
    expect(refusal(recordContractEvent(contractOf({}), event, basis))).toMatchObject({ kind: 'rule', code });
  });
});

it.each([
  ['significant_financing_not_supported', { features: ['significant-financing'] }],
  ['foreign_currency_not_supported', { currency: 'EUR' }],
  ['probabilities_incomplete', { variableConsideration: [{ id: 'v', outcomes: outcomes(['1', 60]) }] }],
  ['dates_out_of_order', { obligations: [service('S', '1', '2026-05-01', '2026-04-30')] }],
  ['contract_too_large', { obligations: [service('S', '1', '2026-01-01', '2126-01-01')] }],
])('names the rule %s', (code, terms) => {
  expect(refusal(parseContract({ ...subscription, ...terms }, basis))).toMatchObject({ kind: 'rule', code });
});

it('asks more of collection under ASC 606 than under IFRS 15', () => {
  const doubtful = { ...subscription, collectionProbabilityPercent: '60' };
  expect(validateContract(doubtful, basis)).toEqual({ valid: true, findings: [] });
  expect(validateContract(doubtful, basisOf('ASC606'))).toMatchObject({
    valid: false,
    findings: [{ code: 'collection_not_probable' }],
  });
});
