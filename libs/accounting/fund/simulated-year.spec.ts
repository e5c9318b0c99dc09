import { daysBetween } from '#core';
import * as accounting from '../index.js';
import { cents, fundBooks as books, fundChart, must, seeded } from '../testing/books.js';
import { SimpleFund } from '../testing/simple-fund.js';

const START = '2025-12-31';
const NAMES = ['A', 'B', 'C'];

/** The real calculations, with a ledger in cents and state that passes through JSON as it does in a database. */
class Fund {
  ledger = new Map();
  investors = new Map();
  holdings = new Map();
  unitsInIssue = '0';
  interest = { ratePercent: '1', dayCount: 'ACT/365', ...accounting.startAccrual(START) };
  fees = must(
    accounting.parseFeeSchedule([
      { kind: 'management', ratePercent: '1.5' },
      { kind: 'custodian', ratePercent: '0.1' },
    ]),
  ).map((terms) => ({ ...terms, ...accounting.startAccrual(START) }));

  get bank() {
    return { account: '1000', balance: ((this.ledger.get('1000') ?? 0) / 100).toFixed(2) };
  }

  get totals() {
    return [...this.ledger].map(([account, total]) => ({ account, amount: (total / 100).toFixed(2) }));
  }

  get netAssets() {
    return accounting.balanceSheet(fundChart, 'USD', this.totals).netAssets;
  }

  post({ lines }) {
    expect(lines.reduce((total, { amount }) => total + cents(amount), 0)).toBe(0);
    for (const { account, amount } of lines)
      this.ledger.set(account, (this.ledger.get(account) ?? 0) + cents(amount));
  }

  keep(holding) {
    this.holdings.set(holding.instrument, JSON.parse(JSON.stringify(holding)));
  }

  record(result) {
    this.post(must(result));
    this.keep(must(result).holding);
  }

  trade(event, instrument, input) {
    this.record(event(books, { holding: this.holdings.get(instrument), bank: this.bank }, input));
  }

  deal(investor, units, price) {
    const state = {
      holding: this.investors.get(investor) ?? { units: '0', cost: '0' },
      unitsInIssue: this.unitsInIssue,
      bank: this.bank,
    };
    const deal = must(
      (units > 0 ? accounting.purchaseUnits : accounting.redeemUnits)(books, state, {
        units: Math.abs(units),
        price,
      }),
    );
    this.post(deal);
    this.investors.set(investor, deal.holding);
    this.unitsInIssue = deal.unitsInIssue;
  }

  close(date, market) {
    const { netAssets, unitsInIssue, fees } = this;
    const state = {
      netAssets,
      unitsInIssue,
      fees,
      holdings: [...this.holdings.values()],
      banks: [{ ...this.interest, ...this.bank }],
    };
    const closed = accounting.closeDay(books, state, date, market);
    closed.journals.forEach((journal) => this.post(journal));
    closed.holdings.forEach((holding) => this.keep(holding));
    [this.interest, this.fees] = [closed.banks[0], closed.fees];
    return closed;
  }
}

function launch() {
  const [fund, model] = [new Fund(), new SimpleFund()];
  for (const each of [fund, model]) each.deal('founder', 200_000, 10);
  for (const instrument of NAMES) fund.keep(must(accounting.newEquity({ instrument, priceUnit: 'USD' })));
  fund.keep(must(accounting.newCurrencyPosition(books, { currency: 'EUR' })));
  const terms = {
    issueDate: '2025-07-01',
    maturityDate: '2030-07-01',
    couponRatePercent: '5',
    couponsPerYear: 1,
    dayCount: 'ACT/365',
  };
  fund.keep(must(accounting.newBond({ instrument: 'BOND', currency: 'USD', terms })));
  const deposit = {
    instrument: 'D',
    principal: '50000',
    ratePercent: '4',
    startDate: START,
    maturityDate: '2027-06-30',
  };
  const asset = { instrument: 'F', cost: '7300', inServiceDate: START, usefulLifeMonths: 24 };
  for (const holding of [accounting.newDeposit(books, deposit), accounting.newFixedAsset(books, asset)])
    fund.record(accounting.payCost(books, { holding: must(holding), bank: fund.bank }));
  model.pay(57_300);
  return [fund, model];
}

it.each([1, 2])('agrees with a separate simple model on every day of a year (seed %i)', (seed) => {
  const { between, pick } = seeded(seed);
  const [fund, model] = launch();
  const prices = { A: 40, B: 75, C: 120 };
  const order = (size) => ({ side: size > 0 ? 'buy' : 'sell', quantity: Math.abs(size) });
  const sized = (held, most) => (held >= most && between(0, 2) === 0 ? -between(1, most) : between(1, most));
  let nav = '10';

  for (const date of accounting.businessDaysBetween({ weekend: [6, 7], holidays: [] }, START, '2026-12-31')) {
    const day = daysBetween(START, date);
    for (const name of NAMES) prices[name] = (cents(prices[name]) + between(-40, 42)) / 100;
    const [euro, bondPrice] = [between(10_500, 11_500) / 10_000, between(9700, 10_300) / 100];

    if (date === '2026-07-01') {
      fund.trade(accounting.receiveCoupon, 'BOND', { date });
      model.pay(-model.bondFace * 0.05);
      fund.keep(
        must(accounting.splitEquity(fund.holdings.get('C'), { date, newShares: '2', oldShares: '1' })),
      );
      model.shares.set('C', model.shares.get('C') * 2);
      prices.C = Math.round(prices.C / 2);
    }

    const investor = pick(['founder', 'x', 'y']);
    const units = sized(model.units.get(investor) ?? 0, 900);
    for (const each of [fund, model]) each.deal(investor, units, Number(nav));

    const name = pick(NAMES);
    const quantity = sized(model.shares.get(name) ?? 0, 100);
    fund.trade(accounting.tradeEquity, name, { ...order(quantity), price: prices[name] });
    model.tradeShares(name, quantity, prices[name]);

    if (day % 3 === 0) {
      const euros = sized(model.euros, 2000);
      fund.trade(accounting.tradeCurrency, 'EUR', { ...order(euros), fxRate: euro });
      model.euros += euros;
      model.pay(euros * euro);
    }
    if (day % 5 === 0) {
      const face = sized(model.bondFace / 1000, 9) * 1000;
      fund.trade(accounting.tradeBond, 'BOND', {
        side: order(face).side,
        face: Math.abs(face),
        date,
        price: bondPrice,
      });
      model.bondFace += face;
      model.pay((face * bondPrice) / 100 + model.bondInterest(face, day));
    }

    const closed = fund.close(date, {
      quotes: Object.entries({ ...prices, BOND: bondPrice }).map(([instrument, price]) => ({
        instrument,
        date,
        price: String(price),
      })),
      rates: [{ date, base: 'EUR', quote: 'USD', rate: String(euro) }],
    });
    const expected = model.close(day, { prices, euro, bondPrice });
    nav = closed.navPerUnit;

    expect(closed.findings).toEqual([]);
    expect(closed.netAssets).toBe(fund.netAssets);
    expect(cents(fund.bank.balance)).toBe(cents(model.cash));
    // Seven figures are each rounded to the cent in the books and not in the model.
    expect(Math.abs(closed.netAssets - expected)).toBeLessThanOrEqual(0.035);
    expect(Math.abs(nav - expected / model.unitsInIssue)).toBeLessThan(0.000051);
    expect(Number(fund.unitsInIssue)).toBe(model.unitsInIssue);
  }

  const { findings } = accounting.reconcileMigration(books, fundChart, {
    balances: fund.totals,
    banks: [{ account: '1000', balance: model.cash.toFixed(2) }],
    investors: [...fund.investors].map(([name, { units }]) => ({ name, units })),
    holdings: [...fund.holdings.values()],
    stated: { unitsInIssue: fund.unitsInIssue, navPerUnit: nav },
  });
  expect(findings).toEqual([]);
});
