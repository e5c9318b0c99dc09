import { Injectable } from '@nestjs/common';
import { decodeJwt, jwtVerify } from 'jose';
import { fromThrowable } from 'neverthrow';
import { z } from 'zod';
import { ExternalTokens, type TokenHolder } from '#foundation/access';
import { checkPlainData, Clock } from '#platform';
import { Issuers } from './issuers.js';
import { SsoRepository } from './sso.repository.js';

const ALGORITHMS = [
  'RS256',
  'RS384',
  'RS512',
  'PS256',
  'PS384',
  'PS512',
  'ES256',
  'ES384',
  'ES512',
  'EdDSA',
  'Ed25519',
];
export const CLOCK_TOLERANCE_SECONDS = 30;

const CLAIMS = z.object({
  iss: z.string(),
  sub: z.string(),
  aud: z.union([z.string(), z.array(z.string())]),
  exp: z.number(),
  // The ID tokens of a login always have one, and are not access tokens.
  nonce: z.never().optional(),
  // Bound to a key, whose possession a bearer token does not prove (RFC 9449, RFC 8705).
  cnf: z.never().optional(),
});
const claimsOf = fromThrowable((token: string) => CLAIMS.parse(decodeJwt(token)));

/** Accepts the JWTs of a tenant's issuer as bearer tokens. They say who calls; roles and scope are Tieout's own. */
@Injectable()
export class IssuerTokens {
  constructor(
    private readonly repository: SsoRepository,
    private readonly issuers: Issuers,
    private readonly clock: Clock,
    externalTokens: ExternalTokens,
  ) {
    externalTokens.accept((token) => this.holderOf(token));
  }

  private async holderOf(token: string): Promise<TokenHolder | undefined> {
    const claims = claimsOf(token).unwrapOr(undefined);
    if (!claims || checkPlainData(claims)) return undefined;
    // Looked up before any request is made, so that a stranger's token cannot choose where one goes.
    const holders = await this.repository.holdersOf(
      { issuer: claims.iss, subject: claims.sub },
      [claims.aud].flat(),
    );
    // A token that fits two tenants is meant for neither.
    if (holders.length !== 1) return undefined;
    const issuer = await this.issuers.get(claims.iss);
    if (issuer.isErr()) return undefined;
    const rules = {
      algorithms: ALGORITHMS,
      clockTolerance: CLOCK_TOLERANCE_SECONDS,
      currentDate: this.clock.now(),
    };
    return jwtVerify(token, issuer.value.keys, rules).then(
      () => holders[0],
      () => undefined,
    );
  }
}
