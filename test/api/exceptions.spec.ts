import {
  advance,
  CYCLE,
  draftCycle,
  emptyFund,
  fundWithRows,
  rowsCsv,
  settled,
  upload,
} from '../support/cycles.js';
import { exceptionOf, exceptionsOf, factsheetCycle } from '../support/oversight.js';
import { activePolicy } from '../support/policies.js';
import { newMember, newTenant, runRoutine, sqlAsApplication } from '../support/tenant.js';

let tenant;
beforeEach(async () => {
  tenant = await newTenant();
});

const stale = (asset, value = 1000) => [asset, 'NAV', '2023-06-30', value];
const NO_PROXY = { valuationDate: '2024-05-31' };

const decide = ({ id }, status, more = {}) =>
  tenant.reviewer.patch(`/v1/exceptions/${id}`, { status, note: 'Looked into it', ...more });

async function rerun(cycle) {
  await tenant.preparer.post(`/v1/cycles/${cycle.id}/run`);
  return settled(tenant.preparer, cycle);
}

async function disputedCycle() {
  const fund = await emptyFund(tenant);
  for (const [origin, value] of [
    ['administrator', 1_000_000],
    ['manager', 1_200_000],
  ]) {
    await upload(tenant.preparer, fund, `${origin}.csv`, rowsCsv(['Alder', 'NAV', '2024-03-31', value]), {
      origin,
    });
  }
  return draftCycle(tenant, fund);
}

it('raises nothing for clean rows, and only shows a departure from policy', async () => {
  const fund = await fundWithRows(tenant);
  expect(await exceptionsOf(tenant, await draftCycle(tenant, fund))).toEqual([]);

  const settings = { ...CYCLE.settings, method: 'hierarchy', unitsShares: 100 };
  const cycle = await draftCycle(tenant, fund, { ...CYCLE, settings });
  expect(cycle.departures).toEqual([
    { setting: 'defaultBenchmark', policy: null, used: 'Index' },
    { setting: 'method', policy: 'pooled', used: 'hierarchy' },
  ]);
  expect(await exceptionsOf(tenant, cycle)).toMatchObject([
    {
      code: 'policy_departure',
      blocking: false,
      summary: 'Method is hierarchy, where the policy says pooled.',
    },
  ]);
  expect((await advance(tenant, cycle, 'published')).state).toBe('published');
});

it('writes the amounts of the engine and the snapshot for people to read', async () => {
  expect((await exceptionOf(tenant, await disputedCycle(), 'sources_disagree')).summary).toContain(
    'administrator.csv says 1,000,000 and manager.csv says 1,200,000',
  );
  const rows = rowsCsv(
    ['Alder', 'NAV', '2024-03-31', 1000],
    ['Alder', 'Distribution', '2024-04-15', 2_436_599.18],
  );
  const cycle = await draftCycle(tenant, await fundWithRows(tenant, rows), NO_PROXY);
  expect((await exceptionOf(tenant, cycle, 'engine_finding')).summary).toContain('-2,435,599.18 USD');
});

it('names settings and their values in words', async () => {
  const settings = { ...CYCLE.settings, selectionByInvestment: { Alder: 'Index' }, betaBounds: [0, 2] };
  const cycle = await draftCycle(tenant, await fundWithRows(tenant), { ...CYCLE, settings });
  expect((await exceptionOf(tenant, cycle, 'policy_departure')).items.map(({ message }) => message)).toEqual([
    'Beta bounds is 0, 2, where the policy says 0, 3.',
    'Selection by investment is Alder: Index, where the policy says none.',
  ]);
});

it("asks for a check of a fee whose decimal mark is not its document's", async () => {
  const terms = { 'Management fee': '1,45 %', 'Performance fee': '17.5%', 'Ongoing charges': '1.62%' };
  const cycle = await factsheetCycle(tenant, await emptyFund(tenant), '2024-05-31', terms);
  expect((await exceptionOf(tenant, cycle, 'needs_verification')).summary).toBe(
    'Management fee was read as 1.45%, with doubt.',
  );
});

it.each([
  ['EUR', { sumOfValues: '300', currency: 'EUR' }],
  ['JPY', { sumOfValues: null, currency: null }],
])('sums a table of holdings only within one currency: EUR and %s', async (currency, sum) => {
  const fund = await emptyFund(tenant);
  const table = `Holdings as of 2024-03-31\nName,Currency,Fair value\nAlder,EUR,100\nBirch,${currency},200`;
  await upload(tenant.preparer, fund, 'holdings.csv', table);
  const { id } = await draftCycle(tenant, fund);
  expect((await tenant.auditor.get(`/v1/cycles/${id}/snapshot`)).listings).toMatchObject([sum]);
});

it('gathers 250 stale NAVs into one exception, the largest first', async () => {
  const rows = Array.from({ length: 250 }, (_, index) => stale(`Fund ${index}`, 1000 + index));
  const cycle = await draftCycle(tenant, await fundWithRows(tenant, rowsCsv(...rows)), NO_PROXY);
  const exceptions = await exceptionsOf(tenant, cycle);
  expect(exceptions.map(({ code }) => code).sort()).toEqual(['no_proxy', 'stale_value']);

  const { items, ...exception } = exceptions.find(({ code }) => code === 'stale_value');
  expect(exception).toMatchObject({ itemCount: 250, share: 1, owner: { id: tenant.preparer.id } });
  expect(items).toHaveLength(200);
  expect(items[0]).toMatchObject({
    subject: 'Fund 249',
    evidence: [{ location: { line: 251 }, text: '1249' }],
  });
});

it('stops approval and publication while a blocking exception is open or escalated', async () => {
  const cycle = await advance(tenant, await disputedCycle(), 'review');
  const [exception] = await exceptionsOf(tenant, cycle);
  expect(exception).toMatchObject({ code: 'sources_disagree', category: 'consistency', blocking: true });
  expect(exception.evidence.map(({ text }) => text)).toEqual(['1000000', '1200000']);

  const path = `/v1/cycles/${cycle.id}`;
  const approve = () =>
    tenant.reviewer.refusal('POST', `${path}/approve`, { contentHash: cycle.contentHash });
  expect(await approve()).toBe('409 blocking_exceptions');
  expect(await tenant.reviewer.get(path)).toMatchObject({
    tally: { blockingExceptions: 1 },
    actions: { approve: { allowed: false, reason: expect.stringContaining('Sources disagree') } },
  });
  await decide(exception, 'escalated');
  expect(await approve()).toBe('409 blocking_exceptions');

  expect((await decide(exception, 'resolved')).decision).toMatchObject({
    status: 'resolved',
    note: 'Looked into it',
    by: { id: tenant.reviewer.id },
  });
  await tenant.reviewer.post(`${path}/approve`, { contentHash: cycle.contentHash });
  await decide(exception, 'open');
  expect(await tenant.approver.refusal('POST', `${path}/publish`)).toBe('409 blocking_exceptions');
});

it('lets the ruleset say what blocks and what is not raised', async () => {
  const rules = { stale_value: { blocking: true, severity: 'critical' }, no_proxy: { enabled: false } };
  await activePolicy(tenant, 'validation', { rules, requiredFields: ['auditor'] });
  const cycle = await draftCycle(tenant, await fundWithRows(tenant, rowsCsv(stale('Alder'))), NO_PROXY);
  expect(await exceptionsOf(tenant, cycle)).toMatchObject([
    { code: 'stale_value', severity: 'critical', blocking: true },
    { code: 'required_field_missing', severity: 'high', blocking: true },
  ]);
});

it('keeps a decision through a new run until the facts change', async () => {
  const fund = await fundWithRows(tenant, rowsCsv(stale('Alder')));
  const cycle = await draftCycle(tenant, fund, NO_PROXY);
  const { id } = await decide(await exceptionOf(tenant, cycle, 'stale_value'), 'resolved');

  expect((await rerun(cycle)).contentHash).toBe(cycle.contentHash);
  expect(await exceptionOf(tenant, cycle, 'stale_value')).toMatchObject({ id, status: 'resolved' });

  await upload(tenant.preparer, fund, 'more.csv', rowsCsv(stale('Birch')));
  await rerun(cycle);
  expect(await tenant.reviewer.all('/v1/exceptions?code=stale_value')).toMatchObject([
    { status: 'open', itemCount: 2 },
  ]);
  expect(await tenant.reviewer.refusal('PATCH', `/v1/exceptions/${id}`, { note: 'x' })).toBe(
    '409 not_current',
  );
});

it('carries what is monitored into the next cycle, found again or not', async () => {
  const fund = await fundWithRows(tenant, rowsCsv(stale('Alder')));
  const may = await draftCycle(tenant, fund, { ...NO_PROXY, settings: { method: 'hierarchy' } });
  const watched = await decide(await exceptionOf(tenant, may, 'stale_value'), 'monitored');
  await decide(await exceptionOf(tenant, may, 'policy_departure'), 'monitored');
  await decide(await exceptionOf(tenant, may, 'no_proxy'), 'resolved');
  await advance(tenant, may, 'published');

  const june = await rerun(await draftCycle(tenant, fund, { valuationDate: '2024-06-30' }));
  const byCode = Object.fromEntries((await exceptionsOf(tenant, june)).map((each) => [each.code, each]));
  expect(byCode).toMatchObject({
    stale_value: { status: 'monitored', carriedFromId: watched.id, decision: watched.decision, found: true },
    policy_departure: { status: 'monitored', found: false },
    no_proxy: { status: 'open', carriedFromId: null },
  });

  await advance(tenant, june, 'published');
  const monitored = await tenant.reviewer.all('/v1/exceptions?status=monitored');
  expect(monitored.map(({ cycleId }) => cycleId)).toEqual([june.id, june.id]);
  expect(await exceptionsOf(tenant, may)).toHaveLength(3);
  for (const change of [`content = '{}'`, `history = '[]'`]) {
    await expect(sqlAsApplication(tenant.tenantId, `UPDATE follow_ups SET ${change}`)).rejects.toThrow(
      /cannot be changed/,
    );
  }
});

it('decides several at once, or none of them', async () => {
  const cycle = await draftCycle(tenant, await fundWithRows(tenant, rowsCsv(stale('Alder'))), NO_PROXY);
  const exceptionIds = (await exceptionsOf(tenant, cycle)).map(({ id }) => id);
  const refusal = (body) =>
    tenant.reviewer.refusal('POST', '/v1/exception-decisions', { exceptionIds, ...body });
  const elsewhere = await tenant.admin.post('/v1/portfolios', { name: 'Elsewhere' });
  const outsider = await newMember(tenant, ['REVIEWER'], [elsewhere.id]);
  const resolution = { status: 'resolved', note: 'Fine' };

  expect(await refusal({ ...resolution, exceptionIds: [...exceptionIds, cycle.id] })).toBe('404 not_found');
  for (const body of [
    {},
    { status: 'resolved' },
    { ownerId: outsider.id },
    { ownerId: tenant.consumer.id },
  ]) {
    expect(await refusal(body)).toBe('400 invalid_request');
  }
  expect(await tenant.reviewer.all('/v1/exceptions?status=open')).toHaveLength(2);

  await tenant.reviewer.post('/v1/exception-decisions', { exceptionIds, ...resolution });
  expect(await tenant.reviewer.all('/v1/exceptions?status=open')).toEqual([]);
  expect(await tenant.auditor.all('/v1/audit?action=exception.resolved')).toHaveLength(2);
});

it('escalates what is overdue, once', async () => {
  const cycle = await draftCycle(tenant, await fundWithRows(tenant, rowsCsv(stale('Alder'))), NO_PROXY);
  const [late, other] = await exceptionsOf(tenant, cycle);
  await tenant.reviewer.patch(`/v1/exceptions/${late.id}`, {
    ownerId: tenant.approver.id,
    dueDate: '2024-06-01',
  });
  const mine = `/v1/exceptions?ownerId=${tenant.approver.id}&overdue=true`;
  expect(await tenant.approver.all(mine)).toMatchObject([{ id: late.id, status: 'open', overdue: true }]);

  await runRoutine('escalate-overdue');
  await runRoutine('escalate-overdue');
  const [{ history }] = await tenant.approver.all(mine);
  expect(history.map(({ action, by }) => `${action} by ${by.name}`)).toEqual([
    'raised by Tieout',
    'assigned by REVIEWER',
    'escalated by Tieout',
  ]);
  expect(await tenant.approver.all('/v1/exceptions?overdue=false')).toMatchObject([
    { id: other.id, status: 'open' },
  ]);
});

it('tells a true-up from an opening balance, and alerts on the trigger', async () => {
  const rows = rowsCsv(
    ['Alder', 'NAV', '2024-03-31', 1_000_000],
    ['Birch', 'NAV', '2024-03-31', 600_000],
    ['Alder', 'NAV', '2024-04-30', 800_000, '2024-05-10'],
    ['Birch', 'Idiosyncratic', '2024-05-20', -60_000],
  );
  const cycle = await draftCycle(tenant, await fundWithRows(tenant, rows), NO_PROXY);
  const messagesOf = async (code) =>
    (await exceptionOf(tenant, cycle, code)).items.map(({ message }) => message);

  expect(await messagesOf('large_true_up')).toEqual([
    'Alder had a true-up of -200,000.00 USD, 20% of its value without it.',
  ]);
  expect(await messagesOf('large_idiosyncratic')).toEqual([
    'Birch had an adjustment of -60,000.00 USD, 10% of its value without it.',
  ]);
  // 200 / 1,400 and 60 / 1,340
  expect(await messagesOf('trigger_breach')).toEqual([
    'On 2024-05-10, adjustments moved P by -200,000.00 USD, 14.29% of its NAV.',
    'On 2024-05-20, adjustments moved P by -60,000.00 USD, 4.48% of its NAV.',
  ]);
  expect(await tenant.reviewer.all('/v1/alerts')).toMatchObject([
    { type: 'nav_trigger', severity: 'high', evidence: [{ text: '800000' }, { text: '-60000' }] },
  ]);
});

it('notices rows dated into a period that is already published', async () => {
  const fund = await fundWithRows(tenant);
  await advance(tenant, await draftCycle(tenant, fund, NO_PROXY), 'published');
  await upload(tenant.preparer, fund, 'late.csv', rowsCsv(['Alder', 'Contribution', '2024-04-15', 100_000]));
  const june = await draftCycle(tenant, fund, { valuationDate: '2024-06-30' });
  expect((await exceptionOf(tenant, june, 'published_nav_moved')).summary).toBe(
    "1,500,000.00 USD was published for 2024-05-31; this cycle's inputs give 1,600,000.00 USD for that day.",
  );
});

it('blocks on a statement that does not roll forward, until the figure is corrected', async () => {
  const fund = await emptyFund(tenant);
  const statement = [
    'Capital account statement',
    'Fund,Synthetic Partners II',
    'As of,2024-03-31',
    'Beginning balance,"1,000,000"',
    'Contributions,"200,000"',
    'Distributions,"(50,000)"',
    'Ending balance,"1,275,000"',
  ];
  await upload(tenant.preparer, fund, 'statement.csv', statement.join('\n'), { knownDate: '2024-05-01' });
  const cycle = await draftCycle(tenant, fund, NO_PROXY);
  const [exception] = await exceptionsOf(tenant, cycle);
  expect(exception).toMatchObject({ code: 'statement_does_not_roll_forward', blocking: true });

  const claims = await tenant.reviewer.all(`/v1/cycles/${cycle.id}/claims`);
  const { id } = claims.find(({ field }) => field === 'closingNav');
  await tenant.reviewer.post(`/v1/claims/${id}/decisions`, {
    action: 'override',
    value: '1150000',
    note: 'Confirmed',
  });
  expect((await settled(tenant.preparer, cycle)).tally.blockingExceptions).toBe(0);
  expect(await tenant.reviewer.get(`/v1/exceptions/${exception.id}`)).toMatchObject({ current: false });
});
