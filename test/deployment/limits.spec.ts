import { form } from '../support/client.js';
import { newFund } from '../support/books.js';
import { draftCycle, fundWithRows } from '../support/cycles.js';
import { stopEverything } from '../support/processes.js';
import { newTenant, sqlAsSuperuser, stranger } from '../support/tenant.js';
import { HEAP_MB, startCappedServer } from './limits/capped-server.js';
import { CASES } from './limits/cases.js';
import { times } from './limits/files.js';
import { valued } from './limits/sending.js';
import { documentedLimits, refusalOf } from './limits/table.js';

const LIMITS = documentedLimits();

let capped, tenant;
beforeAll(async () => {
  capped = await startCappedServer(HEAP_MB);
  tenant = await newTenant();
});
afterAll(async () => {
  await capped.stop();
  await stopEverything();
});

/** Every change has an audit entry, and every file a blob. */
async function written() {
  const count = (table) => `(SELECT count(*) FROM ${table}) AS ${table}`;
  return (await sqlAsSuperuser(`SELECT ${['audit_entries', 'blobs'].map(count)}`)).rows;
}

it('has a case for each row of docs/limits.md, and a row for each case', () => {
  expect(LIMITS.map(({ what }) => what).sort()).toEqual(Object.keys(CASES).sort());
});

it.each(LIMITS)('$what: past $stated, $refusal', async ({ what, limit, stated, refusal }) => {
  const goPast = await CASES[what](limit, tenant);
  const before = await written();
  const answer = await goPast();
  expect([refusalOf(answer), answer.body?.detail?.replace(/(?<=\d),(?=\d)/g, '')]).toEqual([
    refusal,
    expect.stringMatching(new RegExp(`\\b${stated}\\b`)),
  ]);
  expect(await written()).toEqual(before);
  expect((await stranger().send('GET', '/health/ready')).status).toBe(200);
});

it("does not parse a stranger's large body", async () => {
  expect(await stranger().refusal('POST', '/mcp', valued(10_000_000))).toBe('401 unauthenticated');
});

it('lists only the first fault of a very long list', async () => {
  const { body } = await tenant.auditor.send(
    'POST',
    '/api/workflow/run',
    `{"sourceRows":${valued(150_000)}}`,
  );
  expect(body.errors).toMatchObject([{ field: 'sourceRows[0].portfolio' }]);
});

it('outlives a file that is within every limit and still fills the heap, and then values a fund', async () => {
  // Each value's place in the file repeats the long key above it.
  const record = Object.fromEntries(times(900, (at) => [`a_rather_long_heading_${at}`, 1]));
  const file = JSON.stringify({ ['k'.repeat(2 ** 22)]: [record] });
  const { body } = await tenant.preparer.send(
    'POST',
    `/v1/funds/${(await newFund(tenant)).id}/artefacts`,
    form('a.json', file),
  );
  expect([body.code, body.detail]).toEqual(['memory_limit', `The work needed over ${HEAP_MB} MB of memory.`]);
  expect((await draftCycle(tenant, await fundWithRows(tenant))).headline.nav).toBe('1650000.00');
});
