import * as accounting from '../index.js';
import { bank, byRole, fundBooks as books, must, refusal } from '../testing/books.js';

const { closeDay, isClosed, newEquity, tradeBond, tradeEquity } = accounting;
const act = (event, holding, input) => must(event(books, { holding, bank }, input));
const shares = (order, priceUnit = 'USD') =>
  act(tradeEquity, must(newEquity({ instrument: 'ACME', priceUnit })), { side: 'buy', ...order }).holding;

function close(holding, day, market = {}) {
  const fund = {
    netAssets: accounting.netAssetsOf(holding).toFixed(),
    unitsInIssue: '100',
    holdings: [holding],
    banks: [],
    fees: [],
  };
  const closed = closeDay(books, fund, day, { quotes: [], rates: [], ...market });
  return {
    ...closed,
    holding: closed.holdings[0],
    posted: byRole(closed.journals.flatMap(({ lines }) => lines)),
    codes: closed.findings.map(({ code }) => code),
  };
}
const quoted = (date, price, more = {}) => ({ quotes: [{ instrument: 'ACME', date, price, ...more }] });
const dollars = (base, date, rate) => ({ rates: [{ base, quote: 'USD', date, rate }] });

describe('equities', () => {
  it('takes cost from the cash paid', () => {
    const order = { side: 'buy', quantity: '10.01', price: '3.382', cash: '33.85' };
    const held = [1, 2].reduce((holding) => act(tradeEquity, holding, order).holding, shares(order));
    const sale = act(tradeEquity, held, { side: 'sell', quantity: '30.03', price: '4.00' });
    expect(sale.realisedGain).toBe('18.57');
    expect(isClosed(sale.holding)).toBe(true);
  });

  it('reads pence as pence', () => {
    const held = shares({ quantity: '100', price: '200', fxRate: '1.25' }, 'GBp');
    expect(held.cost).toBe('250.00');
    const rates = dollars('GBP', '2026-01-05', '1.25');
    expect(close(held, '2026-01-05', { ...quoted('2026-01-05', '250'), ...rates }).netAssets).toBe('312.50');
    expect(
      close(held, '2026-01-05', { ...quoted('2026-01-05', '2.5', { unit: 'GBP' }), ...rates }).netAssets,
    ).toBe('312.50');
    expect(close(held, '2026-01-05', quoted('2026-01-05', '250'))).toMatchObject({
      netAssets: '250.00',
      codes: ['missing_fx_rate'],
    });
  });

  it.each([
    ['no quote', {}],
    ['a quote of zero', quoted('2026-01-05', '0')],
    ["tomorrow's quote", quoted('2026-01-06', '60')],
    ['a quote in another currency', quoted('2026-01-05', '60', { unit: 'EUR' })],
  ])('stays at cost with an exception, given %s', (_, market) => {
    expect(close(shares({ quantity: '10', price: '50' }), '2026-01-05', market)).toMatchObject({
      netAssets: '500.00',
      marks: [{ basis: 'carried' }],
      codes: ['missing_price'],
    });
  });

  it('uses a stale price and says so', () => {
    const closed = close(shares({ quantity: '10', price: '50' }), '2026-01-13', quoted('2026-01-05', '55'));
    expect(closed).toMatchObject({ netAssets: '550.00', codes: ['stale_price'] });
  });

  it('does not value split shares at the price from before the split', () => {
    const split = must(
      accounting.splitEquity(shares({ quantity: '10', price: '50' }), {
        date: '2026-01-06',
        newShares: '2',
        oldShares: '1',
      }),
    );
    expect(close(split, '2026-01-06', quoted('2026-01-05', '50'))).toMatchObject({
      netAssets: '500.00',
      codes: ['missing_price'],
    });
    expect(close(split, '2026-01-06', quoted('2026-01-06', '26')).netAssets).toBe('520.00');
  });

  it('turns the unrealised gain on what is sold into a realised one', () => {
    const { holding } = close(
      shares({ quantity: '10', price: '50' }),
      '2026-01-05',
      quoted('2026-01-05', '60'),
    );
    expect(
      byRole(act(tradeEquity, holding, { side: 'sell', quantity: '4', price: '61', fees: '1' }).lines),
    ).toEqual({
      bank: 243,
      equities: -200,
      realisedGains: -43,
      unrealisedGains: 40,
      revaluation: -40,
    });
    const short = tradeEquity(books, { holding, bank }, { side: 'sell', quantity: '11', price: '1' });
    expect(refusal(short).code).toBe('insufficient_holding');
  });

  it('owes a dividend from its ex-date, and receives it after tax', () => {
    const declared = must(
      accounting.declareDividend(books, shares({ quantity: '100', price: '5' }), { perShare: '0.2' }),
    );
    expect(byRole(declared.lines)).toEqual({ dividendsReceivable: 20, dividendIncome: -20 });
    expect(byRole(act(accounting.receiveDividend, declared.holding, { tax: '3' }).lines)).toEqual({
      bank: 17,
      withholdingTax: 3,
      dividendsReceivable: -20,
    });
  });
});

it("values euros on Saturday at Friday's rate, and shows Friday's date", () => {
  const euros = must(accounting.newCurrencyPosition(books, { currency: 'EUR' }));
  const { holding } = act(accounting.tradeCurrency, euros, { side: 'buy', quantity: '1000', fxRate: '1.05' });
  expect(close(holding, '2026-01-03', dollars('EUR', '2026-01-02', '1.10')).marks).toEqual([
    { instrument: 'EUR', value: '1100.00', basis: 'market', fx: { rate: '1.1', date: '2026-01-02' } },
  ]);
  const noRate = accounting.tradeCurrency(books, { holding, bank }, { side: 'sell', quantity: '1' });
  expect(refusal(noRate).code).toBe('fx_rate_missing');
});

describe('bonds', () => {
  const terms = {
    issueDate: '2024-06-30',
    maturityDate: '2026-06-30',
    couponRatePercent: '4.25',
    couponsPerYear: 2,
    dayCount: 'ACT/ACT-ICMA',
  };
  const bond = (currency = 'USD') => must(accounting.newBond({ instrument: 'ACME', currency, terms }));
  const order = { side: 'buy', date: '2024-08-29', face: '1000000', price: '98' };

  it('follows the month-end coupon rule', () => {
    expect(byRole(act(tradeBond, bond(), order).lines)).toEqual({
      bank: -986929.35,
      bonds: 980000,
      bondInterestReceivable: 6929.35,
    });
  });

  it('earns its coupons and discount over its life, and leaves nothing behind', () => {
    const bought = act(tradeBond, bond(), order);
    expect(refusal(accounting.receiveCoupon(books, { ...bought, bank }, { date: '2024-12-30' })).code).toBe(
      'nothing_due',
    );
    expect(refusal(accounting.redeemBond(books, { ...bought, bank }, { date: '2026-06-29' })).code).toBe(
      'bond_not_matured',
    );
    const day = close(bought.holding, '2025-01-02', quoted('2025-01-02', '99'));
    // The coupon of 31 December is still owed, with two of the next period's 181 days.
    expect(day).toMatchObject({
      netAssets: (990000 + 21250 + (21250 * 2) / 181).toFixed(2),
      codes: ['coupon_due'],
    });
    expect(day.posted.bondAmortisation).toBeCloseTo((-20000 * 126) / 670, 2);

    const coupon = act(accounting.receiveCoupon, day.holding, { date: '2025-01-02' });
    expect(coupon.cash).toBe('21250.00');
    const end = act(accounting.redeemBond, coupon.holding, { date: '2026-07-01' });
    expect(byRole([bought, ...day.journals, coupon, end].flatMap(({ lines }) => lines))).toEqual({
      bank: 98070.65,
      bondInterestIncome: -78070.65,
      bondAmortisation: -20000,
    });
    expect(isClosed(end.holding)).toBe(true);
  });

  it('does not write an unpaid bond up to face while the market still quotes it', () => {
    const { holding } = act(tradeBond, bond(), { ...order, date: '2025-12-31' });
    const valueOn = (day, market) => close(holding, day, market).marks[0].value;
    expect(valueOn('2026-07-02', quoted('2026-07-02', '30'))).toBe('300000.00');
    expect(valueOn('2026-07-02', quoted('2026-06-29', '99.9'))).toBe('1000000.00');
    expect(valueOn('2026-07-02', quoted('2026-06-29', '89.9'))).toBe('899000.00');
    const defaulted = close(holding, '2026-07-01', quoted('2026-07-01', '30')).holding;
    expect(close(defaulted, '2026-07-02', quoted('2026-07-02', '0'))).toMatchObject({
      marks: [{ value: '300000.00' }],
      codes: expect.arrayContaining(['missing_price']),
    });
    expect(['2026-06-30', '2026-07-01'].map((day) => close(holding, day).findings)).toMatchObject([
      [{ code: 'maturity_due', severity: 'info' }],
      [{ code: 'maturity_overdue', severity: 'warning' }],
    ]);
  });

  it.each([
    ['40', 400000, 600000],
    ['0', undefined, 1000000],
  ])('takes a final repayment of %s for 100, and realises the rest as a loss', (price, cash, loss) => {
    const { holding } = act(tradeBond, bond(), { ...order, date: '2025-12-31' });
    const end = act(accounting.redeemBond, holding, { date: '2026-07-02', price, interest: '0' });
    const { bank, realisedGains } = byRole(end.lines);
    expect([bank, realisedGains, isClosed(end.holding)]).toEqual([cash, loss, true]);
  });

  it('sells at amortised cost', () => {
    // 335 of 670 days have run, so half of the discount is earned.
    const sale = act(tradeBond, act(tradeBond, bond(), order).holding, {
      side: 'sell',
      date: '2025-07-30',
      face: '400000',
      price: '100',
    });
    expect(sale).toMatchObject({
      realisedGain: '4000.00',
      accruedInterest: ((8500 * 30) / 184).toFixed(2),
      holding: { cost: '594000.00' },
    });
  });

  it('realises the exchange gain on a foreign bond at maturity', () => {
    const { holding } = act(tradeBond, bond('EUR'), { ...order, date: '2025-12-31', fxRate: '1.1' });
    expect(act(accounting.redeemBond, holding, { date: '2026-06-30', fxRate: '1.2' })).toMatchObject({
      cash: '1225500.00',
      realisedGain: '100000.00',
    });
  });

  it.each([
    ['above_purchase_limit', { maxPurchase: '979999.99' }],
    ['below_purchase_minimum', { minPurchase: '980000.01' }],
    ['above_concentration_limit', { concentration: { maxPercent: '10', netAssets: '9000000' } }],
  ])('refuses with %s', (code, limits) => {
    expect(refusal(tradeBond(books, { holding: bond(), bank, limits }, order)).code).toBe(code);
  });

  it('refuses a first coupon that is off the schedule', () => {
    const odd = accounting.newBond({
      instrument: 'X',
      currency: 'USD',
      terms: { ...terms, firstCouponDate: '2025-01-15' },
    });
    expect(refusal(odd).code).toBe('first_coupon_off_schedule');
  });
});

it('accrues a deposit until it matures', () => {
  const terms = {
    instrument: 'D',
    principal: '36500',
    ratePercent: '5',
    startDate: '2026-01-01',
    maturityDate: '2026-04-01',
  };
  const day = close(act(accounting.payCost, must(accounting.newDeposit(books, terms))).holding, '2026-01-11');
  expect(day.posted).toEqual({ depositInterestReceivable: 50, depositInterestIncome: -50 });
  expect(close(day.holding, '2026-05-01')).toMatchObject({
    netAssets: '36950.00',
    codes: ['maturity_overdue'],
  });
  expect(
    byRole(act(accounting.closeDeposit, day.holding, { date: '2026-01-11', interest: '20' }).lines),
  ).toEqual({
    bank: 36520,
    deposits: -36500,
    depositInterestReceivable: -50,
    depositInterestIncome: 30,
  });
});

it('depreciates a fixed asset to its residual value', () => {
  const terms = {
    instrument: 'Server',
    cost: '4000',
    residualValue: '350',
    inServiceDate: '2026-01-01',
    usefulLifeMonths: 12,
  };
  const day = close(
    act(accounting.payCost, must(accounting.newFixedAsset(books, terms))).holding,
    '2026-01-11',
  );
  expect(day.posted).toEqual({ depreciation: 100, accumulatedDepreciation: -100 });
  expect(close(day.holding, '2030-01-01').netAssets).toBe('350.00');
  expect(
    act(accounting.sellFixedAsset, day.holding, { date: '2026-01-21', proceeds: '3000' }).realisedGain,
  ).toBe('-800.00');
});

it('marks a private asset to its valuation plus later flows, and keeps the link', () => {
  const flow = (holding, type, date, amount) =>
    act(accounting.recordPrivateFlow, holding, { type, date, amount });
  const first = flow(
    must(accounting.newPrivateAsset({ instrument: 'ACME', currency: 'USD' })),
    'contribution',
    '2026-01-05',
    '1000',
  );
  const second = flow(first.holding, 'contribution', '2026-04-10', '200');
  const day = close(second.holding, '2026-04-20', quoted('2026-03-31', '1500', { source: 'cycle-1' }));
  expect(day).toMatchObject({ netAssets: '1700.00', marks: [{ quote: { source: 'cycle-1' } }] });

  const paid = flow(day.holding, 'distribution', '2026-04-21', '1300');
  expect(paid.realisedGain).toBe('100.00');
  expect(close(paid.holding, '2026-04-21')).toMatchObject({ netAssets: '400.00', journals: [], codes: [] });
});
