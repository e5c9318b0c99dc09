import { URI } from 'otpauth';
import { newMember, stranger, withToken } from '../../support/tenant.js';
import { copyRow, seed } from './seeding.js';
import { posting, sending } from './sending.js';

let addresses = 0;
/** What the proxy in front of the server would say of a new client. */
const newAddress = () => ({ 'x-forwarded-for': `127.0.1.${++addresses}` });

/** An empty bucket, measured in the future so that it does not refill before the request. */
const drain = (key) => seed(`INSERT INTO throttle.buckets VALUES ('${key}', 0, now() + interval '1 hour')`);

/** One wrong password is really sent, and then counted as `limit` of them. */
const guessed = (counter) => async (limit, tenant) => {
  const { email } = await newMember(tenant, ['AUDITOR']);
  const guess = sending(
    stranger(),
    'POST',
    '/v1/auth/login',
    { email, password: 'not the password' },
    newAddress(),
  );
  await seed('DELETE FROM throttle.counters');
  await guess();
  await seed(`UPDATE throttle.counters SET points = ${limit} WHERE key LIKE '${counter}:%'`);
  return guess;
};

export const RATES = {
  'Requests of a token or member in a minute': async (limit, { auditor }) => {
    const client = await withToken(auditor, {});
    await drain(`${client.tokenId}/${limit}`);
    return sending(client, 'GET', '/v1/funds');
  },
  'Single sign-on steps from an address in a minute': async (limit, { tenantId }) => {
    const address = newAddress();
    await drain(`sso:${address['x-forwarded-for']}/${limit}`);
    return sending(stranger(), 'POST', '/v1/auth/sso/start', { tenantId }, address);
  },
  "An account's wrong passwords from an address, in 15 minutes": guessed('login'),
  "An account's wrong passwords, in 15 minutes": guessed('login-account'),
  "An address's wrong passwords, in 15 minutes": guessed('login-address'),
  "A member's wrong TOTP codes, in 15 minutes": async (limit, tenant) => {
    const member = await newMember(tenant, ['AUDITOR']);
    const { uri } = await member.post('/v1/auth/totp', { currentPassword: member.password });
    await member.post('/v1/auth/totp/confirm', { code: URI.parse(uri).generate() });
    const guess = posting(member, '/v1/auth/totp/disable', { code: 'no such code' });
    for (let made = 0; made < limit; made++) await guess();
    return guess;
  },
  "A tenant's new or reset sandboxes in 24 hours": async (limit, { admin }) => {
    const { id } = await admin.post('/v1/sandbox');
    await copyRow('sandboxes', id, limit - 1, `'retired_at', now()`);
    return posting(admin, '/v1/sandbox/reset', {});
  },
};
