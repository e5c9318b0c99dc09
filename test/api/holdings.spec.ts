import { START, TestFund } from '../support/books.js';
import { form } from '../support/client.js';
import { fundWithRows, publishedCycle } from '../support/cycles.js';
import { balances, postedJournal, transfer } from '../support/ledger.js';
import { newTenant } from '../support/tenant.js';

let tenant;

beforeAll(async () => {
  tenant = await newTenant();
});

const trading = (holding, body) => tenant.preparer.refusal('POST', `/v1/holdings/${holding.id}/trades`, body);
const current = ({ id }) => tenant.auditor.get(`/v1/holdings/${id}`);
const uploadRates = (...rows) =>
  tenant.preparer.post('/v1/fx-rates', form('rates.csv', ['date,base,quote,rate', ...rows].join('\n')));

it("refuses an exchange rate on the fund's own currency, unless it is 1", async () => {
  const fund = await TestFund.funded(tenant);
  const holding = await fund.buy('ACME', '10', '50');
  const buy = { type: 'buy', quantity: '10', price: '50' };
  for (const trade of [buy, { ...buy, cash: '500' }, { type: 'dividend', perShare: '1' }])
    await expect(fund.trade(holding, { ...trade, fxRate: '1.25' })).rejects.toThrow('fxRate can only be 1');
  expect((await fund.trade(holding, { ...buy, fxRate: '1.00' })).cash).toBe('-500.00');
  await expect(fund.post('holdings', { kind: 'currency', instrument: 'USD' })).rejects.toThrow(
    'not_a_foreign_currency',
  );
});

describe('an equity', () => {
  it('takes no trade dated before its latest', async () => {
    const fund = await TestFund.funded(tenant, { startDate: '2024-01-06' });
    const holding = await fund.buy('ACME', '10', '50');
    const saturday = { type: 'sell', quantity: '10', price: '50', date: '2024-01-06' };
    expect(await trading(holding, saturday)).toBe('409 later_trade');
  });

  it('is still owed its second dividend after a partial receipt', async () => {
    const fund = await TestFund.funded(tenant);
    const holding = await fund.buy('ACME', '100', '10');
    for (const perShare of ['1', '5']) await fund.trade(holding, { type: 'dividend', perShare });
    const first = await fund.trade(holding, { type: 'dividend_receipt', amount: '100', partial: true });
    expect(await fund.lines(first)).toEqual({ 1000: '100.00', 1330: '-100.00' });
    expect((await fund.trade(holding, { type: 'dividend_receipt' })).cash).toBe('500.00');
    expect(await trading(holding, { type: 'dividend', perShare: '1', partial: true })).toBe(
      '400 invalid_request',
    );
  });

  it('costs the cash that was paid', async () => {
    const fund = await TestFund.funded(tenant);
    const holding = await fund.buy('ACME', '10.01', '3.382');
    const again = { type: 'buy', quantity: '10.01', price: '3.382' };
    await Promise.all([fund.trade(holding, again), fund.trade(holding, again)]);
    expect(await trading(holding, { type: 'sell', quantity: '31', price: '4' })).toBe(
      '422 insufficient_holding',
    );
    expect((await fund.trade(holding, { type: 'sell', quantity: '30.03', price: '4.00' })).realisedGain).toBe(
      '18.57',
    );
    expect(await current(holding)).toMatchObject({ open: false, cost: '0.00' });
  });

  it('pays dividends, splits, and refuses figures that a trade has no use for', async () => {
    const fund = await TestFund.funded(tenant);
    const holding = await fund.buy('ACME', '100', '50');
    await fund.trade(holding, { type: 'dividend', perShare: '0.25' });
    await fund.trade(holding, { type: 'split', newShares: '3', oldShares: '2' });
    expect(await current(holding)).toMatchObject({ quantity: '150', value: '5000.00', incomeDue: '25.00' });
    expect(await fund.lines(await fund.trade(holding, { type: 'dividend_receipt', tax: '5' }))).toEqual({
      1000: '20.00',
      1330: '-25.00',
      5100: '5.00',
    });
    expect(await trading(holding, { type: 'coupon' })).toBe('422 wrong_trade_type');
    expect(await trading(holding, { type: 'buy', quantity: '1' })).toBe('400 invalid_request');
    expect(await trading(holding, { type: 'buy', quantity: '1', price: '1', tax: '1' })).toBe(
      '400 invalid_request',
    );
  });

  it("is priced in pence, at Friday's rate on a Saturday", async () => {
    const fund = await TestFund.funded(tenant, {
      startDate: '2024-01-06',
      calendar: { weekend: [7], holidays: [] },
    });
    await uploadRates('2024-01-05,GBP,USD,1.25', '2024-01-08,GBP,USD,1.30');
    await fund.buy('LON', '100', '200', { currency: 'GBp' });
    await fund.price(['LON', '2024-01-06', '250']);
    const { marks } = await tenant.auditor.get(`/v1/navs/${(await fund.close()).id}/snapshot`);
    expect(marks).toMatchObject([{ value: '312.50', fx: { rate: '1.25', date: '2024-01-05' } }]);
  });

  it('needs a rate, rather than trading at 1', async () => {
    const fund = await TestFund.funded(tenant);
    const holding = await fund.post('holdings', { kind: 'equity', instrument: 'TYO', currency: 'JPY' });
    expect(await trading(holding, { type: 'buy', quantity: '1', price: '100' })).toBe('422 fx_rate_missing');
  });
});

it('cancels the latest trade while its day is open', async () => {
  const fund = await TestFund.funded(tenant);
  const holding = await fund.buy('ACME', '100', '50');
  const before = await balances(tenant.auditor, fund);
  const sale = await fund.trade(holding, { type: 'sell', quantity: '100', price: '60' });
  const cancel = ({ id }) => tenant.preparer.refusal('POST', `/v1/trades/${id}/cancel`, { reason: 'Typo' });
  expect(await cancel(holding.trade)).toBe('409 later_trade');
  expect(await cancel(sale)).toBe('200 undefined');
  expect(await cancel(sale)).toBe('409 wrong_state');
  expect(await balances(tenant.auditor, fund)).toEqual(before);
  expect(await current(holding)).toMatchObject({ open: true, quantity: '100', cost: '5000.00' });
  await fund.close();
  expect(await cancel(holding.trade)).toBe('409 day_closed');
});

describe('a bond', () => {
  const terms = {
    issueDate: '2024-06-30',
    maturityDate: '2029-06-30',
    couponRatePercent: '4.25',
    couponsPerYear: 2,
    dayCount: 'ACT/ACT-ICMA',
  };

  it('is bought with accrued interest by the month-end rule, within its limits', async () => {
    const investors = [{ name: 'Founder', amount: '4000000' }];
    const fund = await TestFund.setUp(tenant, {
      startDate: '2024-08-29',
      investors,
      bondLimits: { minPurchase: '1000', maxPercentOfNetAssets: '25' },
    });
    const holding = await fund.buy('T29', '1000000', '99', { kind: 'bond', bond: terms });
    expect(holding.trade).toMatchObject({ accruedInterest: '6929.35', cash: '-996929.35' });
    expect(await trading(holding, { type: 'buy', quantity: '500', price: '99' })).toBe(
      '422 below_purchase_minimum',
    );
    expect(await trading(holding, { type: 'buy', quantity: '11000', price: '99' })).toBe(
      '422 above_concentration_limit',
    );
  });

  it('repays its face and last coupon, as a deposit does its principal and interest', async () => {
    const fund = await TestFund.funded(tenant);
    const bond = { ...terms, issueDate: '2023-07-09', maturityDate: '2024-01-09' };
    const holding = await fund.buy('T24', '10000', '100', { kind: 'bond', bond });
    const deposit = await fund.post('holdings', {
      kind: 'deposit',
      instrument: 'D',
      deposit: { principal: '36500', ratePercent: '5', maturityDate: '2024-01-09' },
    });
    await fund.close();
    expect((await fund.trade(holding, { type: 'maturity' })).cash).toBe('10212.50');
    expect((await fund.trade(deposit, { type: 'maturity' })).cash).toBe('36505.00');
    expect(await fund.all('holdings?open=true')).toEqual([]);
  });

  it('in default, repays only the price that is given', async () => {
    const fund = await TestFund.funded(tenant);
    const bond = { ...terms, issueDate: '2023-07-09', maturityDate: '2024-01-09' };
    const holding = await fund.buy('T24', '10000', '100', { kind: 'bond', bond });
    await fund.close();
    expect(await fund.trade(holding, { type: 'maturity', price: '40', interest: '0' })).toMatchObject({
      cash: '4000.00',
      realisedGain: '-6000.00',
    });
  });
});

it('carries a private asset at its published value, with the link kept', async () => {
  const valued = await fundWithRows(tenant);
  const cycle = await publishedCycle(tenant, valued);
  const fund = await TestFund.funded(tenant, { startDate: '2024-06-03' });
  const birch = await fund.post('holdings', {
    kind: 'private',
    instrument: 'Birch',
    link: { fundId: valued.id },
  });
  await fund.trade(birch, { type: 'buy', amount: '500000' });
  await fund.trade(birch, { type: 'contribution', amount: '1000' });
  const nav = await fund.close();
  const { marks } = await tenant.auditor.get(`/v1/navs/${nav.id}/snapshot`);
  expect(marks).toMatchObject([{ value: '551000.00', quote: { source: cycle.id, date: '2024-05-31' } }]);
  expect(nav.netAssets).toBe('1050000.00');

  expect((await fund.trade(birch, { type: 'sell', amount: '560000' })).realisedGain).toBe('59000.00');
  expect((await fund.close()).netAssets).toBe('1059000.00');
  expect(await trading(birch, { type: 'contribution', amount: '1' })).toBe('422 holding_closed');
});

it('moves cash between banks, and keeps back what a later journal needs', async () => {
  const fund = await TestFund.funded(tenant);
  const savings = await tenant.admin.post(fund.at('bank-accounts'), { name: 'Savings' });
  await postedJournal(tenant, fund, transfer('2024-03-01', '400000.00', { debit: '5900', credit: '1000' }));
  const moving = (amount) =>
    tenant.preparer.refusal('POST', fund.at('bank-transfers'), { toBankAccountId: savings.id, amount });
  expect(await moving('600000.01')).toBe('422 insufficient_cash');
  expect(await moving('600000.00')).toBe('201 undefined');
  expect(await balances(tenant.auditor, fund, `date=${START}`)).toMatchObject({
    1000: '400000.00',
    1001: '600000.00',
  });
  expect(
    await tenant.preparer.refusal('POST', fund.at('journals'), transfer(START, '1', { credit: '1200' })),
  ).toBe('422 control_account');
});
