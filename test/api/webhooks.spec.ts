import { Webhook } from 'standardwebhooks';
import { eventually } from '../support/client.js';
import { emptyFund, fundWithRows, publishedCycle } from '../support/cycles.js';
import { Receiver } from '../support/receiver.js';
import { newMember, newTenant, runRoutine, sqlAsApplication } from '../support/tenant.js';

let tenant, receiver;
beforeEach(async () => {
  [tenant, receiver] = [await newTenant(), await new Receiver().start()];
});
afterEach(async () => {
  // The port may go to another test's receiver, which must not get this one's retries.
  await sql('UPDATE webhook_endpoints SET enabled = false');
  await receiver.stop();
});

const sql = (text) => sqlAsApplication(tenant.tenantId, text);
const subscribe = (terms = {}, client = tenant.admin) =>
  client.post('/v1/webhooks', { url: receiver.url, eventTypes: ['fund.*'], publishedOnly: false, ...terms });
const addFund = (name = 'Fund', portfolioId = tenant.portfolio.id) =>
  tenant.admin.post('/v1/funds', { portfolioId, name, currency: 'USD' });
const deliveriesOf = ({ id }) => tenant.admin.all(`/v1/webhooks/${id}/deliveries?sort=createdAt:asc`);
const verify = (secret, { body, headers }) => new Webhook(secret).verify(body, headers);
const refuseAll = () => (receiver.answer = (response) => response.writeHead(503).end());

const latestOf = (endpoint, isReady) =>
  eventually(async () => {
    const delivery = (await deliveriesOf(endpoint)).at(-1);
    if (!isReady(delivery)) throw new Error(`Not yet: ${JSON.stringify(delivery)}`);
    return delivery;
  });

async function skipToNextAttempt() {
  await sql(`UPDATE webhook_deliveries SET next_attempt_at = now() - interval '1 s' WHERE status = 'pending';
             UPDATE jobs SET run_at = now() - interval '1 s'`);
}

it('signs the event that the feed shows, and logs its delivery', async () => {
  const endpoint = await subscribe({ url: `${receiver.url}/hooks?key=private` });
  const request = { portfolioId: tenant.portfolio.id, name: 'Fonds Zürich 基金', currency: 'CHF' };
  const { body: fund, headers } = await tenant.admin.send('POST', '/v1/funds', request);
  const [sent] = await receiver.received(1);

  const event = verify(endpoint.secret, sent);
  expect(event).toMatchObject({
    id: sent.headers['webhook-id'],
    type: 'fund.created',
    timestamp: fund.createdAt,
    actor: { id: tenant.admin.id },
    requestId: headers.get('x-request-id'),
    data: fund,
  });
  expect(sent.path).toBe('/hooks?key=private');
  expect(await tenant.admin.all('/v1/events?types=fund.*')).toEqual([event]);
  expect(await latestOf(endpoint, ({ status }) => status === 'delivered')).toMatchObject({
    eventId: event.id,
    attempts: [{ responseStatus: 204, error: null }],
  });

  const trail = JSON.stringify(await tenant.auditor.all('/v1/audit?action=webhook.'));
  const shown = JSON.stringify([
    (await sql('SELECT * FROM webhook_endpoints')).rows,
    await tenant.admin.get('/v1/webhooks'),
  ]);
  expect(trail + shown).not.toContain(endpoint.secret.slice('whsec_'.length));
  expect([trail.includes(receiver.url), trail.includes('private')]).toEqual([true, false]);
});

it('sends only the chosen types, and by default only what is published', async () => {
  const approvals = await subscribe({ eventTypes: ['cycle.approved'] });
  const published = await subscribe({ eventTypes: ['cycle.*', 'fund.*'], publishedOnly: undefined });
  const disabled = await subscribe({ eventTypes: ['*'], enabled: false });
  await publishedCycle(tenant, await fundWithRows(tenant));
  const typesOf = async (endpoint) => (await deliveriesOf(endpoint)).map(({ eventType }) => eventType);
  expect(await Promise.all([approvals, published, disabled].map(typesOf))).toEqual([
    ['cycle.approved'],
    ['cycle.published'],
    [],
  ]);
  expect(await receiver.received(2)).toHaveLength(2);
});

it("keeps to the endpoint's portfolios, whoever makes the change", async () => {
  const elsewhere = await tenant.admin.post('/v1/portfolios', { name: 'Elsewhere' });
  const scopedAdmin = await newMember(tenant, ['ADMIN'], [elsewhere.id]);
  const [scoped, whole] = [await subscribe({}, scopedAdmin), await subscribe()];
  await addFund('Main');
  const theirs = await scopedAdmin.post('/v1/funds', {
    portfolioId: elsewhere.id,
    name: 'Theirs',
    currency: 'USD',
  });
  await emptyFund(await newTenant());

  expect((await deliveriesOf(scoped)).map(({ fundId }) => fundId)).toEqual([theirs.id]);
  const everything = await deliveriesOf(whole);
  expect(everything).toHaveLength(2);
  expect((await scopedAdmin.all('/v1/webhooks')).map(({ id }) => id)).toEqual([scoped.id]);
  expect(await scopedAdmin.refusal('PATCH', `/v1/webhooks/${scoped.id}`, { portfolioIds: null })).toBe(
    '403 scope_too_wide',
  );
  expect(await scopedAdmin.refusal('POST', `/v1/webhook-deliveries/${everything[1].id}/replay`)).toBe(
    '404 not_found',
  );

  await tenant.admin.patch(`/v1/webhooks/${whole.id}`, { portfolioIds: [elsewhere.id] });
  await tenant.admin.post(`/v1/webhook-deliveries/${everything[0].id}/replay`);
  expect(await latestOf(whole, ({ status }) => status !== 'pending')).toMatchObject({
    status: 'cancelled',
    attempts: [],
  });
});

it('makes five attempts over 24 hours, and one more for a replay', async () => {
  refuseAll();
  const endpoint = await subscribe();
  await addFund();
  const waits = [];
  for (let made = 1; made < 5; made++) {
    const { attempts, nextAttemptAt } = await latestOf(endpoint, ({ attempts }) => attempts.length === made);
    waits.push((Date.parse(nextAttemptAt) - Date.parse(attempts.at(-1).at)) / 1000);
    await skipToNextAttempt();
  }
  const stretches = [5, 295, 6900, 79_200].map((scheduled, at) => waits[at] / scheduled);
  expect(stretches.filter((stretch) => stretch < 1 || stretch > 1.1)).toEqual([]);
  expect(new Set(stretches).size).toBeGreaterThan(1);
  const failed = await latestOf(endpoint, ({ status }) => status === 'failed');
  expect(failed.attempts.map(({ responseStatus }) => responseStatus)).toEqual([503, 503, 503, 503, 503]);

  receiver.answer = (response) => response.end('thanks');
  await tenant.admin.post(`/v1/webhook-deliveries/${failed.id}/replay`);
  expect((await latestOf(endpoint, ({ status }) => status === 'delivered')).replayOf).toBe(failed.id);
  expect(receiver.requests.map((sent) => verify(endpoint.secret, sent).id)).toEqual(
    Array(6).fill(failed.eventId),
  );

  await sql(`UPDATE webhook_deliveries SET created_at = now() - interval '91 days' WHERE status = 'failed'`);
  await runRoutine('forget-webhook-deliveries');
  expect((await deliveriesOf(endpoint)).map(({ status }) => status)).toEqual(['delivered']);
});

it('disables an endpoint that answers 410, and keeps its delivery', async () => {
  receiver.answer = (response) => response.writeHead(410).end();
  const endpoint = await subscribe();
  await addFund();
  const { status } = await latestOf(endpoint, ({ attempts }) => attempts.length > 0);
  expect([status, (await tenant.admin.get(`/v1/webhooks/${endpoint.id}`)).enabled]).toEqual([
    'pending',
    false,
  ]);
  expect(await tenant.auditor.all('/v1/audit?action=webhook.disabled')).toMatchObject([
    { subjectId: endpoint.id },
  ]);
});

it.each([
  [503, () => '600', 600],
  [429, () => new Date(Date.now() + 900_000).toUTCString(), 900],
  [429, () => '999999999999', 3600],
])('sends nothing for as long as a %i asks, up to an hour', async (status, retryAfter, seconds) => {
  receiver.answer = (response) => response.writeHead(status, { 'retry-after': retryAfter() }).end();
  const endpoint = await subscribe();
  await addFund();
  const { attempts, nextAttemptAt } = await latestOf(endpoint, ({ attempts }) => attempts.length > 0);
  expect((Date.parse(nextAttemptAt) - Date.parse(attempts[0].at)) / 60_000).toBeCloseTo(seconds / 60, 0);

  // An endpoint that was made later hears of the next event, while this one still rests.
  const other = await new Receiver().start();
  await subscribe({ url: other.url });
  await addFund('Second');
  await other.received(1).finally(() => other.stop());
  expect(receiver.requests).toHaveLength(1);
});

it('follows no redirect', async () => {
  receiver.answer = (response) => response.writeHead(307, { location: `${receiver.url}/elsewhere` }).end();
  const endpoint = await subscribe();
  await addFund();
  const { status, attempts } = await latestOf(endpoint, ({ attempts }) => attempts.length > 0);
  expect([status, attempts[0].responseStatus]).toEqual(['pending', 307]);
  expect(receiver.requests.map(({ path }) => path)).not.toContain('/elsewhere');
});

it('signs with both secrets while a rotation overlaps', async () => {
  const { id, secret: first } = await subscribe();
  const { secret: second } = await tenant.admin.post(`/v1/webhooks/${id}/rotate-secret`);
  await tenant.admin.post(`/v1/webhooks/${id}/test`);
  const [during] = await receiver.received(1);
  expect([first, second].map((secret) => verify(secret, during).type)).toEqual([
    'webhook.tested',
    'webhook.tested',
  ]);

  const { secret: third } = await tenant.admin.post(`/v1/webhooks/${id}/rotate-secret`, { overlapHours: 0 });
  await addFund();
  const [, after] = await receiver.received(2);
  expect(verify(third, after).type).toBe('fund.created');
  for (const secret of [first, second]) expect(() => verify(secret, after)).toThrow('No matching signature');
});

it('sends a burst one at a time, in order', async () => {
  let [open, mostOpen] = [0, 0];
  receiver.answer = (response) => {
    mostOpen = Math.max(mostOpen, ++open);
    setTimeout(() => response.end(void open--), 20);
  };
  await subscribe();
  await Promise.all(Array.from({ length: 30 }, (_, index) => addFund(`Fund ${index}`)));
  const sent = (await receiver.received(30)).map(({ body }) => JSON.parse(body));
  expect(sent).toEqual(await tenant.admin.all('/v1/events?types=fund.*'));
  expect(mostOpen).toBe(1);
});

it('holds what is pending while an endpoint is disabled', async () => {
  refuseAll();
  const endpoint = await subscribe();
  await addFund();
  await latestOf(endpoint, ({ attempts }) => attempts.length > 0);
  await tenant.admin.patch(`/v1/webhooks/${endpoint.id}`, { enabled: false });
  receiver.answer = (response) => response.end();
  await skipToNextAttempt();
  await eventually(async () => expect((await sql('SELECT FROM jobs')).rowCount).toBe(0));
  expect((await deliveriesOf(endpoint))[0].status).toBe('pending');
  expect(await tenant.admin.refusal('POST', `/v1/webhooks/${endpoint.id}/test`)).toBe('409 webhook_disabled');

  await tenant.admin.patch(`/v1/webhooks/${endpoint.id}`, { enabled: true });
  await latestOf(endpoint, ({ status }) => status === 'delivered');
  await tenant.admin.delete(`/v1/webhooks/${endpoint.id}`);
  expect(await tenant.admin.all('/v1/webhooks')).toEqual([]);
});

it('refuses bad terms, and a twenty-first endpoint', async () => {
  const attempt = (terms) =>
    tenant.admin.refusal('POST', '/v1/webhooks', { url: receiver.url, eventTypes: ['*'], ...terms });
  expect(await attempt({ url: 'not a url' })).toBe('400 invalid_url');
  expect(await attempt({ url: receiver.url.replace('//', '//user:password@') })).toBe('400 invalid_url');
  for (const eventTypes of [[], ['cycle'], ['*.approved']])
    expect(await attempt({ eventTypes })).toBe('400 invalid_request');
  const answers = await Promise.all(Array.from({ length: 21 }, () => attempt({})));
  expect(answers.filter((answer) => !answer.startsWith('201'))).toEqual(['409 too_many_webhooks']);
});
