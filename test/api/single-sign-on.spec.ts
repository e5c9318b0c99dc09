import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { UnsecuredJWT } from 'jose';
import { Client } from '../support/client.js';
import { emptyFund, ROWS } from '../support/cycles.js';
import { API_AUDIENCE, startIdentityProvider } from '../support/identity-provider.js';
import { Receiver } from '../support/receiver.js';
import { newMember, newTenant, server, sqlAsApplication, stranger, withToken } from '../support/tenant.js';

let provider, otherProvider, tenant;

beforeAll(async () => {
  const redirectUri = `${server().url}/v1/auth/sso/callback`;
  [provider, otherProvider] = [
    await startIdentityProvider(redirectUri),
    await startIdentityProvider(redirectUri, { conformIdTokenClaims: false }),
  ];
});
afterAll(() => [provider, otherProvider].forEach((each) => each.stop()));
beforeEach(async () => {
  tenant = await newTenant();
  await tenant.owner.put('/v1/sso', { ...provider.settings, apiAudience: API_AUDIENCE });
});

const person = (email = `${randomUUID()}@sso.example`) => ({
  sub: randomUUID(),
  email,
  email_verified: true,
});
const bearer = (token) => new Client(server().url, token);
const start = () => stranger().post('/v1/auth/sso/start', { tenantId: tenant.tenantId });
const finish = (flow, { hash }) => stranger().send('POST', '/v1/auth/sso/finish', { flow, response: hash });

/** The id of the member that `user` is logged in as, or the code of the refusal. */
async function logIn(user, started = start(), at = provider) {
  const { flow, authorizationUrl } = await started;
  const { body } = await finish(flow, await at.visit(user, authorizationUrl));
  return body.code ?? (await bearer(body.accessToken).get('/v1/auth/me')).member.id;
}

async function invite(user = person(), to = tenant, roles = ['AUDITOR']) {
  const { id } = await to.admin.post('/v1/members', {
    email: user.email,
    name: 'Invited',
    roles,
  });
  return { user, id };
}

describe('choosing a provider', () => {
  it('is for an owner of every portfolio, with all their powers', async () => {
    const attempt = (client) => client.refusal('PUT', '/v1/sso', otherProvider.settings);
    expect(await attempt(tenant.admin)).toBe('403 owners_only');
    expect(await tenant.admin.refusal('DELETE', '/v1/sso')).toBe('403 owners_only');
    expect(await attempt(await withToken(tenant.owner, { roles: ['ADMIN'] }))).toBe('403 people_only');
    expect(await attempt(await newMember(tenant, ['OWNER'], [tenant.portfolio.id]))).toBe(
      '403 scope_too_narrow',
    );
    expect((await tenant.admin.get('/v1/sso')).provider.issuer).toBe(provider.settings.issuer);
    expect((await (await newTenant()).owner.get('/v1/sso')).provider).toBeNull();
  });

  it('never shows or stores the client secret, nor keeps it for another issuer', async () => {
    const { clientSecret, ...rest } = provider.settings;
    const { rows } = await sqlAsApplication(tenant.tenantId, 'SELECT * FROM identity_providers');
    const trail = await tenant.auditor.all('/v1/audit?action=sso.configured');
    expect(trail).toHaveLength(1);
    expect(JSON.stringify([rows, trail, await tenant.owner.get('/v1/sso')])).not.toContain(clientSecret);
    expect((await tenant.owner.put('/v1/sso', rest)).hasClientSecret).toBe(true);
    const moved = await tenant.owner.put('/v1/sso', { ...rest, issuer: otherProvider.settings.issuer });
    expect(moved.hasClientSecret).toBe(false);
  });

  it("refuses an API audience that is the client's, which ID tokens have", async () => {
    const settings = { ...provider.settings, apiAudience: provider.settings.clientId };
    expect(await tenant.owner.refusal('PUT', '/v1/sso', settings)).toBe('400 invalid_request');
  });

  it('refuses a provider that has no token endpoint', async () => {
    const host = await new Receiver().start();
    const metadata = { issuer: host.url, jwks_uri: host.url, authorization_endpoint: host.url };
    host.answer = (response) =>
      response.setHeader('content-type', 'application/json').end(JSON.stringify(metadata));
    const { body } = await tenant.owner.send('PUT', '/v1/sso', { issuer: host.url, clientId: 'tieout' });
    await host.stop();
    expect(body).toMatchObject({
      code: 'issuer_unusable',
      detail: expect.stringContaining('token_endpoint'),
    });
  });

  it('refuses what is no issuer, or poses as another', async () => {
    const impostor = await new Receiver().start();
    const attempt = (issuer) => tenant.owner.refusal('PUT', '/v1/sso', { issuer, clientId: 'tieout' });
    expect(await attempt(impostor.url)).toBe('422 issuer_unusable');
    const metadata = await (
      await fetch(`${provider.settings.issuer}/.well-known/openid-configuration`)
    ).text();
    impostor.answer = (response) =>
      response.writeHead(200, { 'content-type': 'application/json' }).end(metadata);
    expect(await attempt(impostor.url)).toBe('422 issuer_unusable');
    expect(await attempt(`${impostor.url}/.well-known/openid-configuration`)).toBe('422 issuer_unusable');
    await impostor.stop();
  });
});

describe('logging in', () => {
  it('links an invited member by their verified email, and then knows them by subject', async () => {
    const { user, id } = await invite();
    expect(await logIn({ ...user, email_verified: false })).toBe('sso_not_linked');
    expect(await logIn(user, stranger().post('/v1/auth/sso/start', { email: user.email }))).toBe(id);
    expect(await logIn({ ...user, email: 'renamed@sso.example' })).toBe(id);
    expect(await logIn(person(user.email))).toBe('sso_not_linked');
    expect(await logIn(person())).toBe('sso_not_linked');
    const [entry] = await tenant.auditor.all(`/v1/audit?action=member.logged_in&subjectId=${id}`);
    expect(entry.details).toEqual({ method: 'sso', issuer: provider.settings.issuer, subject: user.sub });

    await tenant.admin.patch(`/v1/members/${id}`, { disabled: true });
    expect(await logIn(user)).toBe('member_disabled');
  });

  it('returns to the web app with no query, and works once, for the tab that began it', async () => {
    const { user } = await invite();
    const { flow, authorizationUrl } = await start();
    const back = await provider.visit(user, authorizationUrl);
    expect([back.origin, back.pathname, back.search]).toEqual([server().url, '/login/sso', '']);
    expect((await finish((await start()).flow, back)).body.code).toBe('sso_failed');
    expect((await finish(flow.slice(0, -4), back)).body.code).toBe('sso_expired');
    expect((await finish(flow, back)).status).toBe(200);
    expect((await finish(flow, back)).body.code).toBe('sso_failed');
  });

  it('says when the provider refuses, or there is none', async () => {
    const { flow, authorizationUrl } = await start();
    const { body } = await finish(flow, await provider.visit(undefined, authorizationUrl));
    expect(body).toMatchObject({ status: 401, detail: expect.stringContaining('access_denied') });
    await tenant.owner.delete('/v1/sso');
    const attempt = (request) => stranger().refusal('POST', '/v1/auth/sso/start', request);
    expect(await attempt({ tenantId: tenant.tenantId })).toBe('409 sso_not_set_up');
    expect(await attempt({ email: 'nobody@sso.example' })).toBe('409 sso_not_set_up');
    expect(await attempt({})).toBe('400 invalid_request');
  });

  it('lets no provider claim an account that somebody holds', async () => {
    const withPassword = await newMember(tenant, ['APPROVER']);
    const withTokenOnly = (await tenant.approver.get('/v1/auth/me')).member;
    const linked = await invite();
    await logIn(linked.user);

    await tenant.owner.put('/v1/sso', otherProvider.settings);
    for (const user of [person(withPassword.email), person(withTokenOnly.email), linked.user]) {
      expect(await logIn(user, start(), otherProvider)).toBe('sso_not_linked');
    }
  });

  it('asks UserInfo whether an email is verified, when the ID token does not say', async () => {
    await tenant.owner.put('/v1/sso', otherProvider.settings);
    const { user, id } = await invite({ ...person(), id_token: { email_verified: undefined } });
    expect(await logIn(user, start(), otherProvider)).toBe(id);
  });

  it('links no identity that the provider logged in before it was asked to', async () => {
    const member = await newMember(tenant, ['APPROVER']);
    const user = { ...person(), loggedInAt: Math.floor(Date.now() / 1000) - 3600 };
    expect(await logIn(user, member.post('/v1/auth/sso/link'))).toBe('sso_failed');
  });

  it('links a member who asks, until they unlink or their password is reset', async () => {
    const [member, user] = [await newMember(tenant, ['APPROVER']), person()];
    const link = (client) => client.post('/v1/auth/sso/link');
    expect(await logIn(user, link(member))).toBe(member.id);
    expect([await logIn(user), (await member.get('/v1/sso')).linked]).toEqual([member.id, true]);
    expect(await logIn(user, link(tenant.admin))).toBe('identity_taken');
    await member.delete('/v1/auth/sso/link');
    expect(await logIn(user)).toBe('sso_not_linked');

    await logIn(user, link(member));
    const unfinished = await link(member);
    await tenant.admin.post(`/v1/members/${member.id}/reset-password`);
    expect([await logIn(user), await logIn(user, unfinished)]).toEqual(['sso_not_linked', 'sso_expired']);
  });

  it.each([{ kind: 'agent' }, { roles: ['CONSUMER'] }, { portfolioIds: [] }])(
    'does not let the token %j grow into a session',
    async (terms) => {
      const token = await withToken(tenant.approver, terms);
      expect(await token.refusal('POST', '/v1/auth/sso/link')).toBe('403 people_only');
    },
  );
});

describe("the issuer's JWTs", () => {
  const statusOf = async (token) => (await bearer(await token).send('GET', '/v1/auth/me')).status;

  it('act as the linked member, with the roles that Tieout gives them', async () => {
    const { user, id } = await invite();
    const caller = bearer(await provider.accessToken(user.sub));
    expect(await statusOf(caller.token)).toBe(401);
    await logIn(user);
    expect(await caller.get('/v1/auth/me')).toMatchObject({
      member: { id },
      tenant: { id: tenant.tenantId },
    });
    expect(await caller.refusal('POST', '/v1/portfolios', { name: 'X' })).toBe('403 permission_denied');
    expect(await caller.refusal('DELETE', '/v1/auth/sso/link')).toBe('409 only_way_in');
    await tenant.admin.patch(`/v1/members/${id}`, { disabled: true });
    expect(await statusOf(caller.token)).toBe(401);
  });

  it('act as an agent through MCP', async () => {
    const { user, id } = await invite(person(), tenant, ['PREPARER', 'APPROVER']);
    await logIn(user);
    const caller = bearer(await provider.accessToken(user.sub));
    async function use(name, input) {
      const message = { jsonrpc: '2.0', id: 1, method: 'tools/call', params: { name, arguments: input } };
      const accept = 'application/json, text/event-stream';
      return (await caller.send('POST', '/mcp', message, { accept })).body.result.structuredContent;
    }
    const { id: fundId } = await emptyFund(tenant);
    await use('upload_document', { fundId, fileName: 'rows.csv', text: ROWS });
    expect(await caller.all(`/v1/funds/${fundId}/artefacts`)).toMatchObject([
      { uploadedBy: { id, kind: 'agent' } },
    ]);
    expect((await use('approve_cycle', {})).code).toBe('people_only');
  });

  it('are refused when expired, forged, or meant for something else', async () => {
    const { user } = await invite();
    const { sub } = user;
    await logIn(user);
    expect(await statusOf(provider.sign({ sub }))).toBe(200);
    const now = Math.floor(Date.now() / 1000);
    const { issuer } = provider.settings;
    const refused = [
      provider.accessToken(sub, 'https://other.example/api'),
      otherProvider.accessToken(sub),
      provider.sign({ sub, exp: now - 120 }),
      provider.sign({ sub, exp: undefined }),
      provider.sign({ sub, nonce: 'of-an-id-token' }),
      provider.sign({ sub, cnf: { jkt: 'thumbprint-of-a-key' } }),
      provider.sign({ sub: 'a\0b' }),
      provider.sign({ sub }, generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey),
      new UnsecuredJWT({ sub, iss: issuer, aud: API_AUDIENCE, exp: now + 600 }).encode(),
    ];
    expect(await Promise.all(refused.map(statusOf))).toEqual(refused.map(() => 401));

    await tenant.owner.put('/v1/sso', provider.settings);
    expect(await statusOf(provider.sign({ sub }))).toBe(401);
  });

  it('reach only the tenant whose audience they name', async () => {
    const { user } = await invite();
    await logIn(user);
    const other = await newTenant();
    await other.owner.put('/v1/sso', { ...provider.settings, apiAudience: 'urn:other' });
    await invite(user, other);
    await logIn(user, stranger().post('/v1/auth/sso/start', { tenantId: other.tenantId }));

    const tenantOf = async (aud) =>
      (await bearer(await provider.sign({ sub: user.sub, aud })).get('/v1/auth/me')).tenant.id;
    expect([await tenantOf(API_AUDIENCE), await tenantOf('urn:other')]).toEqual([
      tenant.tenantId,
      other.tenantId,
    ]);
    expect(await statusOf(provider.sign({ sub: user.sub, aud: [API_AUDIENCE, 'urn:other'] }))).toBe(401);
  });
});
