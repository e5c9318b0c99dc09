import { Injectable } from '@nestjs/common';
import { createRemoteJWKSet, customFetch as keysFetch, type JWTVerifyGetKey } from 'jose';
import { err, ok } from 'neverthrow';
import * as oidc from 'openid-client';
import { ruleBroken } from '#core';
import { Outbound } from '#foundation/outbound';
import { Clock, Refusal, type AsyncResult } from '#platform';

const LIMITS = { timeoutMs: 10_000, maxBytes: 512 * 1024 };
const REMEMBER_MS = 10 * 60_000;
const REMEMBER_FAILURE_MS = 5000;

export interface Issuer {
  readonly metadata: oidc.ServerMetadata;
  readonly keys: JWTVerifyGetKey;
}

interface FetchOptions {
  readonly method: string;
  readonly headers: Headers | Record<string, string>;
  readonly body?: unknown;
}

/** The innermost reason, since the client library wraps whatever stopped it. */
export function reasonOf(error: unknown): string {
  if (error instanceof oidc.AuthorizationResponseError || error instanceof oidc.ResponseBodyError) {
    return `It answered "${error.error.slice(0, 100)}".`;
  }
  if (!(error instanceof Error)) return 'It gave no reason.';
  return error.cause instanceof Error && !(error.cause instanceof SyntaxError)
    ? reasonOf(error.cause)
    : error.message;
}

/** What issuers publish about themselves. All that is sent to one goes through the outbound guard. */
@Injectable()
export class Issuers {
  private readonly known = new Map<string, { issuer: AsyncResult<Issuer>; untilMs: number }>();

  constructor(
    private readonly outbound: Outbound,
    private readonly clock: Clock,
  ) {}

  get(url: string): AsyncResult<Issuer> {
    const nowMs = this.clock.now().getTime();
    const remembered = this.known.get(url);
    if (remembered && remembered.untilMs > nowMs) return remembered.issuer;
    const entry = { issuer: this.discover(url), untilMs: nowMs + REMEMBER_MS };
    this.known.set(url, entry);
    return entry.issuer.then((issuer) => issuer.orTee(() => (entry.untilMs = nowMs + REMEMBER_FAILURE_MS)));
  }

  async discover(url: string): AsyncResult<Issuer> {
    const destination = this.outbound.checkDestination(url);
    if (destination.isErr()) return err(destination.error);
    try {
      // eslint-disable-next-line @typescript-eslint/no-deprecated -- the guard allows HTTP to listed addresses only
      const options = { [oidc.customFetch]: this.fetch, execute: [oidc.allowInsecureRequests] };
      const metadata = (
        await oidc.discovery(destination.value, 'discovery', {}, undefined, options)
      ).serverMetadata();
      const { issuer, jwks_uri, token_endpoint, authorization_endpoint = '' } = metadata;
      // The library skips this check for a `.well-known` URL, which would let one issuer pose as another.
      if (new URL(issuer).href !== destination.value.href) throw new Error('It names another issuer.');
      if (!jwks_uri || !token_endpoint || !URL.canParse(authorization_endpoint))
        throw new Error('It lacks a jwks_uri, a token_endpoint or an authorization_endpoint.');
      // The browser goes there, so the outbound guard never sees it.
      if (!['https:', destination.value.protocol].includes(new URL(authorization_endpoint).protocol))
        throw new Error('Its authorization_endpoint is not HTTPS.');
      return ok({ metadata, keys: createRemoteJWKSet(new URL(jwks_uri), { [keysFetch]: this.fetch }) });
    } catch (error) {
      return err(
        ruleBroken('issuer_unusable', `${url} cannot be used as an OpenID issuer: ${reasonOf(error)}`),
      );
    }
  }

  clientOf({ metadata }: Issuer, clientId: string, secret: string | undefined): oidc.Configuration {
    const methods = metadata.token_endpoint_auth_methods_supported;
    const withSecret =
      methods?.includes('client_secret_basic') === false ? oidc.ClientSecretPost : oidc.ClientSecretBasic;
    const client = new oidc.Configuration(
      metadata,
      clientId,
      {},
      secret === undefined ? oidc.None() : withSecret(secret),
    );
    client[oidc.customFetch] = this.fetch;
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- the guard allows HTTP to listed addresses only
    oidc.allowInsecureRequests(client);
    // Checks the ID token's signature, which the library otherwise leaves to TLS.
    oidc.enableNonRepudiationChecks(client);
    return client;
  }

  private readonly fetch = async (
    url: string,
    { method, headers, body }: FetchOptions,
  ): Promise<Response> => {
    const answer = await this.outbound.send(url, {
      ...LIMITS,
      method,
      headers: Object.fromEntries(new Headers(headers)),
      body: body instanceof URLSearchParams ? body.toString() : undefined,
    });
    if (answer.isErr()) throw new Refusal(answer.error);
    const { status, bytes } = answer.value;
    const contentType = answer.value.headers['content-type'] ?? '';
    return new Response(bytes.length > 0 ? bytes.toString() : null, {
      status,
      headers: { 'content-type': contentType },
    });
  };
}
