import {
  advance,
  draftCycle,
  emptyFund,
  fundWithRows,
  publishedCycle,
  rowsCsv,
  settled,
  upload,
} from '../support/cycles.js';
import { factsheetCycle } from '../support/oversight.js';
import { activePolicy, proposePolicy } from '../support/policies.js';
import { newTenant } from '../support/tenant.js';

let tenant;
beforeEach(async () => {
  tenant = await newTenant();
});

it('brings a fee rise between two factsheets to a consumer only once it is published', async () => {
  const { preparer, reviewer, approver, consumer } = tenant;
  const fund = await emptyFund(tenant);
  const april = await advance(tenant, await factsheetCycle(tenant, fund, '2024-04-30'), 'published');
  expect(april.tally).toMatchObject({ deltas: 0, alerts: 0 });

  const may = await factsheetCycle(tenant, fund, '2024-05-31', { 'Management fee': '0.85%' });
  const [{ id }] = await reviewer.all('/v1/alerts');
  await reviewer.patch(`/v1/alerts/${id}`, { status: 'acknowledged', note: 'Between ourselves' });
  await preparer.post(`/v1/cycles/${may.id}/run`);
  await advance(tenant, await settled(preparer, may), 'approved');
  expect(await reviewer.all('/v1/alerts')).toMatchObject([{ id, status: 'acknowledged' }]);
  for (const query of ['', '?current=false', `?cycleId=${may.id}`]) {
    expect(await consumer.all(`/v1/alerts${query}`)).toEqual([]);
  }
  expect(await consumer.refusal('GET', `/v1/alerts/${id}`)).toBe('404 not_found');
  expect(await consumer.refusal('GET', `/v1/cycles/${may.id}/alerts`)).toBe('404 not_found');

  await approver.post(`/v1/cycles/${may.id}/publish`);
  const alerts = await consumer.all(`/v1/alerts?portfolioId=${tenant.portfolio.id}&severity=high`);
  expect(alerts).toMatchObject([
    {
      type: 'fee_rise',
      summary: 'Management fee rose from 0.70% to 0.85%.',
      evidence: [
        { file: 'factsheet-2024-05-31.csv', text: '0.85%' },
        { file: 'factsheet-2024-04-30.csv', text: '0.70%' },
      ],
    },
  ]);
  expect(JSON.stringify(alerts)).not.toContain('Between ourselves');
  expect(await reviewer.get(`/v1/deltas/${alerts[0].deltaIds[0]}`)).toMatchObject({
    field: 'managementFee',
    change: '0.15',
    materiality: { score: 100, material: true },
  });
});

it('follows changes over a quarter, cycle by cycle and from end to end', async () => {
  const fund = await emptyFund(tenant);
  for (const [date, fee, auditor] of [
    ['2024-03-31', '1.00%', 'Gray'],
    ['2024-04-30', '1.02%', 'Lowe'],
    ['2024-05-31', '1.04%', 'Gray'],
  ]) {
    const cycle = await factsheetCycle(tenant, fund, date, { 'Management fee': fee, Auditor: auditor });
    await advance(tenant, cycle, 'published');
  }
  await factsheetCycle(tenant, fund, '2024-06-30', { 'Management fee': '2%' });

  for (const sort of ['score:desc', 'subject:asc', 'valuationDate:desc']) {
    const path = `/v1/deltas?fundId=${fund.id}&sort=${sort}`;
    const { data } = await tenant.auditor.get(path);
    const { nextCursor } = await tenant.auditor.get(`${path}&limit=1`);
    expect((await tenant.auditor.get(`${path}&cursor=${nextCursor}`)).data).toEqual(data.slice(1));
  }
  const found = await tenant.auditor.all(`/v1/deltas?fundId=${fund.id}&search=MANAGEMENT`);
  expect(new Set(found.map(({ subject }) => subject))).toEqual(new Set(['Management fee']));
  const fees = await tenant.auditor.all(`/v1/deltas?fundId=${fund.id}&category=fees&sort=valuationDate:asc`);
  expect(fees.map(({ newValue, materiality }) => [newValue, materiality.streak])).toEqual([
    ['1.02', 1],
    ['1.04', 2],
  ]);
  const datesOf = async (filter) =>
    (await tenant.auditor.all(`/v1/deltas?fundId=${fund.id}&category=fees&${filter}`)).map(
      ({ valuationDate }) => valuationDate,
    );
  expect(await datesOf('from=2024-05-01')).toEqual(['2024-05-31']);
  expect(await datesOf(`to=2024-05-01&portfolioId=${tenant.portfolio.id}`)).toEqual(['2024-04-30']);
  const other = await tenant.admin.post('/v1/portfolios', { name: 'Other' });
  expect(await datesOf(`portfolioId=${other.id}`)).toEqual([]);
  expect(await tenant.auditor.get(`/v1/funds/${fund.id}/deltas?from=2024-03-31&to=2024-06-30`)).toMatchObject(
    {
      to: { valuationDate: '2024-05-31' },
      data: [{ summary: 'Management fee rose from 1.00% to 1.04%.' }],
    },
  );
});

it("leaves an old cycle's results and reports byte for byte the same under new policies", async () => {
  const fund = await fundWithRows(tenant);
  const settings = { defaultBenchmark: 'Index', method: 'hierarchy' };
  const cycle = await publishedCycle(tenant, fund, { valuationDate: '2024-05-31', settings });
  const reports = await tenant.auditor.all(`/v1/cycles/${cycle.id}/reports`);
  const parts = ['', '/valuation', '/snapshot', '/exceptions', '/deltas', '/alerts', '/reports'];
  const paths = [
    ...parts.map((part) => `/v1/cycles/${cycle.id}${part}`),
    ...reports.flatMap(({ id }) =>
      ['', '/download?format=pdf', '/download?format=xlsx'].map((part) => `/v1/reports/${id}${part}`),
    ),
  ];
  const everything = async () => {
    const responses = await Promise.all(paths.map((path) => tenant.auditor.send('GET', path)));
    expect(new Set(responses.map(({ status }) => status))).toEqual(new Set([200]));
    return responses.map(({ bytes }) => bytes.toString('base64'));
  };
  const before = await everything();

  await activePolicy(tenant, 'valuation', { defaultSensitivity: 1, method: 'hierarchy' });
  await activePolicy(tenant, 'source', { maxAgeDays: { values: 10 } });
  await activePolicy(tenant, 'validation', { requiredFields: ['auditor'] });
  await activePolicy(tenant, 'materiality', { materialScore: 1 });
  expect(await everything()).toEqual(before);

  const next = await draftCycle(tenant, fund, { valuationDate: '2024-06-01', settings });
  expect(next).toMatchObject({ headline: { nav: '1815000.00' }, tally: { blockingExceptions: 1 } });
});

it('previews what a draft policy would have changed in a past cycle, and changes nothing', async () => {
  const fund = await fundWithRows(tenant);
  const rumour = rowsCsv(['Cedar', 'NAV', '2024-03-31', 100_000]);
  await upload(tenant.preparer, fund, 'rumour.csv', rumour, { origin: 'vendor' });
  const cycle = await publishedCycle(tenant, fund);
  const preview = async (kind, content) => {
    const { id } = await proposePolicy(tenant, kind, content);
    return tenant.admin.get(`/v1/policies/${id}/preview?cycleId=${cycle.id}`);
  };

  // 1,600,000 × 1.21^beta
  expect(await preview('valuation', { defaultSensitivity: 1 })).toMatchObject({
    differences: [{ path: 'defaultSensitivity', from: 0.5, to: 1 }],
    overriddenSettings: ['defaultBenchmark'],
    nav: { before: { nav: '1760000.00' }, after: { nav: '1936000.00' } },
  });
  expect(await preview('source', { allowedOrigins: ['other'] })).toMatchObject({
    nav: { after: { nav: '1650000.00' } },
    exceptions: [{ key: 'origin_not_allowed', before: null }],
  });
  expect((await preview('validation', { requiredFields: ['isin'] })).exceptions).toMatchObject([
    { key: 'required_field_missing', before: null, after: { blocking: true } },
  ]);
  expect(await preview('materiality', {})).toMatchObject({
    differences: [],
    exceptions: [],
    alerts: [],
    deltas: [],
  });
  expect(await tenant.auditor.get(`/v1/cycles/${cycle.id}`)).toMatchObject({
    contentHash: cycle.contentHash,
    tally: { exceptions: 0 },
  });
});
