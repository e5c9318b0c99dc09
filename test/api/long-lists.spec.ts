import { addDays } from '#core';
import { form } from '../support/client.js';
import { advance, CYCLE, draftCycle, fundWithRows, publishedCycle } from '../support/cycles.js';
import { newTenant, sqlAsApplication } from '../support/tenant.js';

let tenant;
beforeEach(async () => (tenant = await newTenant()));

const cursorOf = (...position) => Buffer.from(JSON.stringify(position)).toString('base64url');

it('stops counting at 10,000, and says so', async () => {
  const uploadRates = (from, days) => {
    const lines = Array.from({ length: days }, (_, day) => `${addDays(from, day)},1.1,170,0.8,0.9`);
    return tenant.preparer.post(
      '/v1/fx-rates',
      form(`${from}.csv`, ['Date,USD,JPY,GBP,CHF', ...lines].join('\n')),
    );
  };
  await uploadRates('2015-01-01', 2500);
  expect(await tenant.auditor.get('/v1/fx-rates')).toMatchObject({
    totalCount: 10_000,
    totalCountIsExact: true,
  });

  await uploadRates('2014-12-31', 1);
  const first = await tenant.auditor.get('/v1/fx-rates');
  const second = await tenant.auditor.get(`/v1/fx-rates?cursor=${first.nextCursor}`);
  for (const page of [first, second])
    expect(page).toMatchObject({ totalCount: 10_000, totalCountIsExact: false });
});

it.each(['createdAt:asc', 'createdAt:desc', 'valuationDate:asc', 'valuationDate:desc'])(
  'pages reports by %s through rows that tie',
  async (sort) => {
    const fund = await fundWithRows(tenant);
    for (const valuationDate of ['2024-04-30', '2024-05-31'])
      await publishedCycle(tenant, fund, { ...CYCLE, valuationDate });
    const whole = await tenant.consumer.get(`/v1/reports?sort=${sort}`);
    const [field, direction] = sort.split(':');
    const keys = whole.data.map((report) => report[field] + report.id);
    expect(direction === 'asc' ? keys : keys.toReversed()).toEqual(keys.toSorted());

    const seen = [];
    for (let cursor = ''; cursor !== null;) {
      const page = await tenant.consumer.get(
        `/v1/reports?limit=2&sort=${sort}${cursor && `&cursor=${cursor}`}`,
      );
      expect(page.totalCount).toBe(6);
      seen.push(...page.data);
      cursor = page.nextCursor;
    }
    expect(seen).toEqual(whole.data);
  },
);

it.each(['/v1/reports', '/v1/portfolios'])(
  '%s refuses a cursor whose value is not of its column',
  async (path) => {
    const cursor = cursorOf('createdAt:desc', 'yesterday-ish', tenant.portfolio.id, 1);
    expect((await tenant.auditor.send('GET', `${path}?cursor=${cursor}`)).body).toMatchObject({
      status: 400,
      errors: [{ field: 'cursor' }],
    });
  },
);

it('keeps tenants apart when their requests share a connection and a look-up of credentials', async () => {
  const tenants = [tenant, await newTenant()];
  const cycles = await Promise.all(
    tenants.map(async (each) => publishedCycle(each, await fundWithRows(each))),
  );
  const turns = Array.from({ length: 100 }, (_, turn) => turn % 2);
  const pages = await Promise.all(turns.map((turn) => tenants[turn].consumer.get('/v1/reports')));
  expect(pages.map(({ data }) => data.map(({ cycleId }) => cycleId))).toEqual(
    turns.map((turn) => Array(3).fill(cycles[turn].id)),
  );
  const reads = await Promise.all(
    tenants.map(({ auditor, consumer }) => auditor.get(`/v1/access-log?memberId=${consumer.id}`)),
  );
  expect(reads.map(({ totalCount }) => totalCount)).toEqual([50, 50]);
});

it('values a fund that has more decisions than one statement can bind, and the last one holds', async () => {
  const fund = await fundWithRows(tenant);
  const claims = await tenant.reviewer.all(`/v1/artefacts/${fund.artefact.id}/claims`);
  const { id } = claims.find(({ value }) => value === '1000000');
  await tenant.owner.post(`/v1/claims/${id}/decisions`, {
    action: 'override',
    value: '2000000',
    note: 'Last',
  });
  await sqlAsApplication(
    tenant.tenantId,
    `INSERT INTO claim_decisions (id, fund_id, artefact_id, claim_id, action, value, note, changes_value, created_by, created_at)
     SELECT ('00000000-0000-7000-8000-' || lpad(n::text, 12, '0'))::uuid, fund_id, artefact_id, claim_id, action,
            '"7"', 'Earlier', changes_value, created_by, created_at
     FROM claim_decisions, generate_series(1, 33000) n`,
  );
  const cycle = await advance(tenant, await draftCycle(tenant, fund), 'published');
  // (2,000,000 + 500,000) × 1.21^0.5
  expect(cycle.headline.nav).toBe('2750000.00');
});
