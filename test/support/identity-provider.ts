import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { SignJWT } from 'jose';
import Provider from 'oidc-provider';

export const API_AUDIENCE = 'https://tieout.example/api';

/** `oidc-provider` on loopback. Whoever is named in `user` logs in without being asked anything. */
export async function startIdentityProvider(redirectUri, configuration = {}) {
  // No idle limit, so that it never closes a connection just as a test reuses it.
  const server = createServer({ keepAliveTimeout: 0 }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const issuer = `http://127.0.0.1:${server.address().port}`;
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const client = { clientId: 'tieout', clientSecret: `secret ${randomUUID()}` };

  // It warns that its storage is in memory.
  const warnings = jest.spyOn(console, 'warn').mockImplementation();
  const provider = new Provider(issuer, {
    clients: [
      { client_id: client.clientId, client_secret: client.clientSecret, redirect_uris: [redirectUri] },
    ],
    jwks: { keys: [{ ...privateKey.export({ format: 'jwk' }), kid: 'one' }] },
    cookies: { keys: [randomUUID()] },
    claims: { email: ['email', 'email_verified'] },
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    features: { devInteractions: { enabled: false } },
    findAccount: (_context, accountId) => ({
      accountId,
      claims: (use) => ({ ...handle.user, ...handle.user[use] }),
    }),
    ...configuration,
  });
  warnings.mockRestore();
  const serve = provider.callback();
  server.on('request', async (request, response) => {
    if (!request.url.startsWith('/interaction/')) return serve(request, response);
    if (!handle.user) return provider.interactionFinished(request, response, { error: 'access_denied' });
    const accountId = handle.user.sub;
    const grant = new provider.Grant({ accountId, clientId: client.clientId });
    grant.addOIDCScope('openid email');
    const consent = { grantId: await grant.save() };
    return provider.interactionFinished(request, response, {
      login: { accountId, ts: handle.user.loggedInAt },
      consent,
    });
  });

  const handle = {
    user: undefined,
    settings: { issuer, ...client },

    /** A JWT access token (RFC 9068) as the provider itself makes them. */
    async accessToken(accountId, audience = API_AUDIENCE) {
      const resourceServer = new provider.ResourceServer(audience, {
        audience,
        scope: '',
        accessTokenFormat: 'jwt',
      });
      return new provider.AccessToken({
        accountId,
        client: await provider.Client.find(client.clientId),
        resourceServer,
      }).save();
    },

    /** For tokens that the provider would not make. */
    sign: (claims, key = privateKey) =>
      new SignJWT({ iss: issuer, aud: API_AUDIENCE, exp: Math.floor(Date.now() / 1000) + 600, ...claims })
        .setProtectedHeader({ alg: 'RS256', kid: 'one' })
        .sign(key),

    /** Follows redirects as a browser would, and answers the web app's address that they end at. */
    async visit(user, authorizationUrl) {
      handle.user = user;
      const cookies = new Map();
      let url = new URL(authorizationUrl);
      while (!url.hash) {
        const headers = { cookie: [...cookies.values()].join('; ') };
        const response = await fetch(url, { redirect: 'manual', headers });
        const page = await response.text();
        if (!response.headers.has('location')) throw new Error(`${url} answered ${response.status}: ${page}`);
        for (const cookie of response.headers.getSetCookie())
          cookies.set(cookie.split('=')[0], cookie.split(';')[0]);
        url = new URL(response.headers.get('location'), url);
      }
      return url;
    },

    stop() {
      server.close().closeAllConnections();
    },
  };
  return handle;
}
