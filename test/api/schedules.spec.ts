import { CYCLE, fundWithRows, publishedCycle, settled } from '../support/cycles.js';
import { newTenant, runRoutine } from '../support/tenant.js';

/** The last day of the month that is `months` from this one. */
function monthEnd(months) {
  const now = new Date();
  return new Date(Date.UTC(now.getUTCFullYear(), now.getUTCMonth() + months + 1, 0))
    .toISOString()
    .slice(0, 10);
}

let tenant, fund, path;
beforeEach(async () => {
  tenant = await newTenant();
  fund = await fundWithRows(tenant);
  path = `/v1/funds/${fund.id}/schedule`;
});

const cycles = () =>
  tenant.preparer.all(`/v1/funds/${fund.id}/cycles?sort=valuationDate:asc&from=2024-06-01`);

it('opens each period that is due once, with the settings last published', async () => {
  await publishedCycle(tenant, fund);
  const byHand = await tenant.preparer.post(`/v1/funds/${fund.id}/cycles`, { valuationDate: monthEnd(-2) });
  await tenant.admin.put(path, { frequency: 'monthly', lagDays: 1, nextValuationDate: monthEnd(-3) });
  await Promise.all([runRoutine('open-scheduled-cycles'), runRoutine('open-scheduled-cycles')]);

  const opened = await cycles();
  expect(opened).toMatchObject([
    { valuationDate: monthEnd(-3), settings: CYCLE.settings, createdBy: { kind: 'system' } },
    { id: byHand.id },
    { valuationDate: monthEnd(-1) },
  ]);
  expect(await settled(tenant.preparer, opened[0])).toMatchObject({ state: 'draft', runStatus: 'succeeded' });
  expect(await tenant.auditor.all('/v1/schedules')).toMatchObject([{ nextValuationDate: monthEnd(0) }]);

  const other = await tenant.admin.post('/v1/portfolios', { name: 'Other' });
  const listed = (list, portfolioId) => tenant.auditor.all(`/v1/${list}?portfolioId=${portfolioId}`);
  expect(await listed('schedules', fund.portfolioId)).toEqual([await tenant.auditor.get(path)]);
  expect(await listed('cycles', fund.portfolioId)).toHaveLength(opened.length + 1);
  expect([await listed('schedules', other.id), await listed('cycles', other.id)]).toEqual([[], []]);
});

it('opens nothing for a closed fund, or once the schedule is removed', async () => {
  const schedule = { frequency: 'monthly', lagDays: 1, nextValuationDate: monthEnd(-1) };
  await tenant.admin.put(path, schedule);
  await tenant.admin.delete(path);
  await runRoutine('open-scheduled-cycles');
  await tenant.admin.put(path, schedule);
  await tenant.admin.patch(`/v1/funds/${fund.id}`, { status: 'closed' });
  await runRoutine('open-scheduled-cycles');
  expect(await cycles()).toEqual([]);
});

it('keeps to the ends of calendar periods', async () => {
  const { nextValuationDate } = await tenant.admin.put(path, { frequency: 'quarterly' });
  expect(nextValuationDate).toMatch(/-(03-31|06-30|09-30|12-31)$/);
  for (const date of [monthEnd(0).replace(/\d\d$/, '15'), monthEnd(-14), '2199-12-31']) {
    const body = { frequency: 'monthly', nextValuationDate: date };
    expect(await tenant.admin.refusal('PUT', path, body)).toBe('400 invalid_request');
  }
});
