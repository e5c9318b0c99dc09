import { SETUP } from '../support/books.js';
import { form } from '../support/client.js';
import { CYCLE, rowsCsv, upload } from '../support/cycles.js';
import { FundModel, money } from './model.js';

const DAYS = ['2024-01-08', '2024-01-09', '2024-01-10'];

async function newFund({ maker, portfolio, funds }, name) {
  const { id } = await maker.post('/v1/funds', { portfolioId: portfolio.id, name, currency: 'USD' });
  const fund = new FundModel(id);
  funds.push(fund);
  return fund;
}

/** A cycle from upload to publication. */
export async function valuation({ tenant, name, random, completed }) {
  const { maker, checker } = tenant;
  const fund = await newFund(tenant, name);
  const value = random.between(1000, 9000) * 1000;
  await upload(maker, fund, 'rows.csv', rowsCsv(['Alder', 'NAV', '2024-03-31', value]));
  const { id, taskId } = await maker.post(`/v1/funds/${fund.id}/cycles`, CYCLE);
  fund.records.cycles.push(id);
  const { contentHash } = await completed(taskId);
  await maker.post(`/v1/cycles/${id}/submit`);
  await checker.post(`/v1/cycles/${id}/approve`, { contentHash });
  await checker.post(`/v1/cycles/${id}/publish`);
  fund.happened('cycle.run_succeeded', 'cycle.submitted', 'cycle.approved', 'cycle.published');
  // The benchmark carries it up by 10%.
  fund.published.push(money(value * 110));
}

/** Days of a subscription, a trade and a published NAV, and now and then a rebuild, which locks the fund. */
export async function dealing({ tenant, name, random, completed, isOver }) {
  const { maker, checker } = tenant;
  const fund = await newFund(tenant, name);
  const post = (path, body) => maker.post(`/v1/funds/${fund.id}/${path}`, body);
  await post('books', SETUP);
  const investor = await post('investors', { name: 'Ann' });
  const holding = await post('holdings', { kind: 'equity', instrument: 'ACME' });

  for (const date of DAYS) {
    const [units, shares] = [random.between(50, 99) * 100, random.between(100, 500)];
    const [paid, close] = [random.between(4800, 5200), random.between(4800, 5200)];
    const deal = await maker.post(`/v1/investors/${investor.id}/deals`, {
      side: 'purchase',
      units: `${units}`,
    });
    fund.records.deals.push(deal.id);
    fund.subscribe(units);
    const order = { type: 'buy', quantity: `${shares}`, price: money(paid) };
    fund.records.trades.push((await maker.post(`/v1/holdings/${holding.id}/trades`, order)).id);
    fund.buy(shares, paid);

    await post('prices', form('prices.csv', `Ticker,Date,Close\nACME,${date},${money(close)}`));
    const { navId } = await completed((await post('end-of-day')).taskId);
    fund.records.navs.push(navId);
    fund.close(close);
    const { contentHash } = await checker.get(`/v1/navs/${navId}`);
    await checker.post(`/v1/navs/${navId}/approve`, { contentHash });
    await checker.post(`/v1/navs/${navId}/publish`);
    fund.happened('deal.executed', 'trade.booked', 'close.completed', 'nav.approved', 'nav.published');
    if (isOver()) return;

    if (random.between(1, 3) === 1) {
      const { id, taskId } = await post('migrations', { mode: 'rebuild', changeTicket: date });
      fund.records.migrations.push(id);
      await completed(taskId);
      fund.happened('migration.started', 'migration.succeeded');
    }
  }
}
