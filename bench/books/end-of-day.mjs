// Two funds of 1,000 holdings, one new and one with a history, close their days in turn.
import { setTimeout as sleep } from 'node:timers/promises';
import { businessDaysBetween } from '#accounting';
import { median, timed } from '../measure.mjs';

const HOLDINGS = 1000;
const TIMED_DAYS = 15;
const DAYS = businessDaysBetween({ weekend: [6, 7], holidays: [] }, '2015-01-04', '2024-12-31');
const BOND = {
  issueDate: '2014-03-15',
  maturityDate: '2034-03-15',
  couponRatePercent: '4',
  couponsPerYear: 2,
  dayCount: 'ACT/ACT-ICMA',
};
const NAMES = Array.from({ length: HOLDINGS }, (_, index) => `S${index}`);

async function launch({ call, newFund }, startDate) {
  const fund = await newFund({
    startDate,
    bankAccounts: [{ name: 'Bank', ratePercent: '1' }],
    fees: ['management', 'trustee', 'custodian', 'regulatory'].map((kind) => ({ kind, ratePercent: '0.25' })),
    investors: [{ name: 'Founder', amount: '500000000' }],
  });
  for (const [index, instrument] of NAMES.entries()) {
    const terms = index % 10 < 3 ? { kind: 'bond', bond: BOND } : { kind: 'equity' };
    const { id } = await call(`${fund.path}/holdings`, { instrument, ...terms });
    await call(`/v1/holdings/${id}/trades`, { type: 'buy', quantity: '1000', price: '100' });
  }
  return fund;
}

function uploadPrices({ call }, fund, days) {
  const rows = days.flatMap((day) => {
    const phase = DAYS.indexOf(day);
    return NAMES.map((name, index) => `${name},${day},${(100 + 5 * Math.sin(index + phase / 9)).toFixed(2)}`);
  });
  const form = new FormData();
  form.set('file', new Blob([['Ticker,Date,Close', ...rows].join('\n')]), 'prices.csv');
  return call(`${fund.path}/prices`, form);
}

/** From the request to the NAV, through the queue. */
async function close({ call }, fund, date, pollMs) {
  await call(`${fund.path}/end-of-day`, { date });
  for (;;) {
    await sleep(pollMs);
    const { task } = await call(`${fund.path}/end-of-day`);
    if (task.error) throw new Error(JSON.stringify(task.error));
    if (!task.finishedAt || task.input.date !== date) continue;
    const { holdings, unpriced } = task.steps[2].output;
    if (holdings !== HOLDINGS || unpriced > 0) throw new Error(`${holdings} holdings, ${unpriced} unpriced`);
    return;
  }
}

export async function measureEndOfDay(server, historyDays) {
  const old = await launch(server, DAYS[0]);
  for (let done = 0; done < historyDays; done += 50) {
    const days = DAYS.slice(done, Math.min(done + 50, historyDays));
    await uploadPrices(server, old, days);
    await close(server, old, days.at(-1), 500);
  }
  const young = await launch(server, DAYS[historyDays]);

  const times = new Map([young, old].map((fund) => [fund, []]));
  for (const day of DAYS.slice(historyDays, historyDays + TIMED_DAYS)) {
    for (const [fund, taken] of times) {
      await uploadPrices(server, fund, [day]);
      taken.push((await timed(() => close(server, fund, day, 25))).ms);
    }
  }
  const [first, later] = [...times.values()].map(median);
  console.log(`End of day, ${HOLDINGS} holdings, median of ${TIMED_DAYS}`);
  console.log(`  new fund: ${first.toFixed(0)} ms`);
  console.log(`  after ${historyDays} closes: ${later.toFixed(0)} ms (${(later / first).toFixed(2)} times)`);
}
