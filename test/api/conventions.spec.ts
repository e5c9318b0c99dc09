import { form } from '../support/client.js';
import { newTenant, sqlAsSuperuser, stranger } from '../support/tenant.js';

let tenant;
beforeEach(async () => (tenant = await newTenant()));

describe('errors', () => {
  it('are problems that name every bad field and carry the request id', async () => {
    const { status, headers, body } = await tenant.admin.send('POST', '/v1/funds', {
      portfolioId: tenant.portfolio.id,
      currency: 'ABC',
      shareClasses: [{ name: 'A', isin: 'US0378331006' }],
      colour: 'red',
    });
    expect([status, headers.get('content-type')]).toEqual([
      400,
      expect.stringContaining('application/problem+json'),
    ]);
    expect(body).toMatchObject({
      status: 400,
      code: 'invalid_request',
      category: 'validation',
      requestId: headers.get('x-request-id'),
    });
    expect(body.errors.map(({ field }) => field).sort()).toEqual([
      'colour',
      'currency',
      'name',
      'shareClasses.0.isin',
    ]);
  });

  it.each([
    ['broken JSON', '{"name":', 400],
    ['a list', '[]', 400],
    ['null', 'null', 400],
    ['no body', '', 400],
    ['a NUL', '{"name":"a\\u0000"}', 400],
    ['half a surrogate pair', '{"name":"\\ud800"}', 400],
    ['an object for text', '{"name":{"toString":1}}', 400],
    ['only spaces', '{"name":"  "}', 400],
    ['deep nesting', `{"name":${'['.repeat(100_000)}${']'.repeat(100_000)}}`, 413],
    ['over a mebibyte', JSON.stringify({ name: 'x'.repeat(1_100_000) }), 413],
  ])('refuse %s', async (_, body, status) => {
    expect((await tenant.admin.send('POST', '/v1/portfolios', body)).body).toMatchObject({
      status,
      category: 'validation',
    });
  });

  it.each([
    ['/v1/funds/not-a-uuid', 404],
    ['/v1/nothing-here', 404],
    ['/v1/funds/%E0%A4%A', 400],
    ['/v1/funds?limit=201', 400],
    ['/v1/funds?limit=1&limit=2', 400],
    ['/v1/funds?sort=passwordHash:asc', 400],
    ['/v1/funds?search=%00', 400],
    ['/v1/funds?cursor=abc', 400],
    [
      `/v1/funds?cursor=${Buffer.from('["createdAt:desc","x","0190a000-0000-7000-8000-000000000000"]').toString('base64url')}`,
      400,
    ],
  ])('answer GET %s with %i', async (path, status) => {
    expect((await tenant.admin.send('GET', path)).body).toMatchObject({
      status,
      requestId: expect.any(String),
    });
  });

  it('refuse an upload that is missing, empty or too large', async () => {
    const send = (body) => tenant.preparer.refusal('POST', '/v1/benchmarks', body);
    expect(await send({ name: 'B' })).toBe('400 invalid_request');
    expect(await send(form('b.csv', '', { name: 'B' }))).toBe('400 invalid_request');
    expect(await send(form('b.csv', Buffer.alloc(50 * 1024 * 1024 + 1), { name: 'B' }))).toBe(
      '413 file_too_large',
    );
  });
});

describe('lists', () => {
  it.each(['createdAt:desc', 'name:asc'])(
    'page by %s with no gap or repeat while rows are added',
    async (sort) => {
      const add = (name) => tenant.admin.post('/v1/portfolios', { name });
      const original = [
        tenant.portfolio,
        ...(await Promise.all(['b', 'b', 'b', 'd', 'f', 'f'].map(add))),
      ].map(({ id }) => id);
      const seen = [];
      for (let cursor = ''; cursor !== null;) {
        const page = await tenant.admin.get(
          `/v1/portfolios?limit=2&sort=${sort}${cursor && `&cursor=${cursor}`}`,
        );
        expect(page).toMatchObject({ totalCount: 7, totalCountIsExact: true });
        seen.push(...page.data.map(({ id }) => id));
        await add('A');
        cursor = page.nextCursor;
      }
      expect(seen.sort()).toEqual(original.sort());
    },
  );

  it('filter funds, and find them by any identifier', async () => {
    const fund = (fields) =>
      tenant.admin.post('/v1/funds', { portfolioId: tenant.portfolio.id, currency: 'usd', ...fields });
    await fund({
      name: '100% Growth',
      tags: ['us'],
      shareClasses: [{ name: 'I', isin: 'US0378331005', code: 'grwix' }],
    });
    await fund({ name: 'Income', status: 'watch', isin: 'AU0000XVGZA3' });
    const names = async (query) => (await tenant.auditor.all(`/v1/funds?${query}`)).map(({ name }) => name);
    for (const query of [
      'identifier=us0378331005',
      'search=GRWIX',
      'search=%25',
      'tag=us',
      'status=active',
    ]) {
      expect(await names(query)).toEqual(['100% Growth']);
    }
    expect(await names('identifier=AU0000XVGZA3')).toEqual(['Income']);
  });
});

describe('an idempotency key', () => {
  const create = (client, name) =>
    client.send('POST', '/v1/portfolios', { name }, { 'idempotency-key': 'one' });

  it('replays the first answer, for its own caller and payload only', async () => {
    const [first, replay] = [await create(tenant.admin, 'A'), await create(tenant.admin, 'A')];
    expect([first.status, replay.status, replay.headers.get('x-idempotent-replayed')]).toEqual([
      201,
      200,
      'true',
    ]);
    expect(replay.body).toEqual(first.body);
    expect((await create(tenant.admin, 'B')).status).toBe(422);
    expect((await create(tenant.owner, 'A')).status).toBe(201);
  });

  it('is free again after a day', async () => {
    await create(tenant.admin, 'A');
    await sqlAsSuperuser(
      `UPDATE idempotency_records SET expires_at = expires_at - interval '24 hours 1 minute' WHERE tenant_id = $1`,
      [tenant.tenantId],
    );
    expect((await create(tenant.admin, 'B')).status).toBe(201);
  });
});

it('describes itself, and its health, to anyone', async () => {
  expect(await stranger().get('/openapi.json')).toMatchObject({
    openapi: '3.1.0',
    paths: { '/v1/cycles/{id}/approve': {} },
  });
  expect(String(await stranger().get('/docs'))).toContain('swagger-ui');
  expect([await stranger().get('/health/live'), await stranger().get('/health/ready')]).toEqual([
    { status: 'ok' },
    { status: 'ok' },
  ]);
});
