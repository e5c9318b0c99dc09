import { findRate } from '../exchange-rates.js';
import {
  balanceSheet,
  booksOf,
  buildChart,
  businessDaysBetween,
  checkJournal,
  firstOpenDate,
  incomeStatement,
  reverseLines,
  trialBalance,
} from '../index.js';
import { fundChart, must, refusal } from '../testing/books.js';

const lines = (...pairs) => pairs.map(([account, amount]) => ({ account, amount }));

describe('chart of accounts', () => {
  it("lets an entity's own account take a role", () => {
    const chart = must(
      buildChart('fund', [{ code: 'CAP', name: 'Shares', type: 'equity', role: 'unitCapital' }]),
    );
    expect(booksOf(chart, 'USD', 'half-up').accounts.unitCapital).toBe('CAP');
    expect(chart.map(({ code }) => code)).not.toContain('3000');
  });

  it.each([
    ['duplicate_account', { code: '3000', name: 'Mine', type: 'asset' }],
    ['wrong_account_type', { code: 'CAP', name: 'Shares', type: 'asset', role: 'unitCapital' }],
    ['invalid_request', { code: 'a b', name: 'Mine', type: 'asset' }],
  ])('refuses with %s', (code, account) => {
    expect(refusal(buildChart('fund', [account])).code).toBe(code);
  });
});

describe('a drafted journal', () => {
  it('is normalised, and its reversal swaps the sides', () => {
    const checked = must(checkJournal(fundChart, 'USD', lines(['5900', '12.5'], ['1000', '-12.50'])));
    expect(checked).toEqual(lines(['5900', '12.50'], ['1000', '-12.50']));
    expect(reverseLines(checked, 'USD')).toEqual(lines(['5900', '-12.50'], ['1000', '12.50']));
  });

  it.each([
    [lines(['5900', '10'], ['1000', '-9.99']), 'Debits are 10.00 but credits are 9.99'],
    [lines(['5900', '10.001'], ['1000', '-10.001']), 'USD has 2 decimal places'],
    [lines(['9999', '10'], ['1000', '-10']), 'no account 9999'],
    [lines(['5900', '1e3'], ['1000', '-0.0.66962']), 'lines.1.amount'],
    [lines(['5900', '0'], ['1000', '0']), 'Must not be zero'],
    [[], 'at least two lines'],
  ])('is refused when wrong: %#', (draft, message) => {
    expect(refusal(checkJournal(fundChart, 'USD', draft)).message).toContain(message);
  });
});

it('draws the statements from account totals', () => {
  const totals = lines(
    ['1000', '1150'],
    ['3000', '-1000'],
    ['3100', '-100'],
    ['4000', '-50'],
    ['5000', '8'],
    ['2100', '-8'],
  );
  expect(trialBalance(fundChart, 'USD', totals)).toMatchObject({
    debits: '1158.00',
    credits: '1158.00',
    balanced: true,
  });
  expect(trialBalance(fundChart, 'USD', totals.slice(1)).balanced).toBe(false);
  expect(incomeStatement(fundChart, 'USD', totals).profit).toBe('42.00');
  expect(balanceSheet(fundChart, 'USD', totals)).toMatchObject({
    liabilities: { total: '8.00' },
    equity: { total: '1100.00' },
    accumulatedProfit: '42.00',
    netAssets: '1142.00',
  });
});

it('dates the reversal of a journal in locked March in April', () => {
  expect(firstOpenDate('2026-03-15', '2026-03')).toBe('2026-04-01');
  expect(firstOpenDate('2026-11-15', '2026-12')).toBe('2027-01-01');
  expect(firstOpenDate('2026-04-15', '2026-03')).toBe('2026-04-15');
});

it("follows the fund's own weekend and holidays", () => {
  const calendar = { weekend: [5, 6], holidays: ['2026-01-05'] };
  expect(businessDaysBetween(calendar, '2026-01-01', '2026-01-06')).toEqual(['2026-01-04', '2026-01-06']);
});

it('inverts and crosses exchange rates, and never looks ahead', () => {
  const rates = [
    { date: '2026-01-02', base: 'EUR', quote: 'USD', rate: '1.25' },
    { date: '2026-01-01', base: 'EUR', quote: 'GBP', rate: '0.8' },
  ];
  expect(findRate(rates, 'USD', 'EUR', '2026-01-03').rate.toFixed()).toBe('0.8');
  const cross = findRate(rates, 'GBP', 'USD', '2026-01-03');
  expect([cross.rate.toFixed(), cross.date]).toEqual(['1.5625', '2026-01-01']);
  expect(findRate(rates, 'EUR', 'USD', '2026-01-01')).toBeUndefined();
});
