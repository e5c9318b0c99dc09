import { createSecretKey, type KeyObject } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { PassportStrategy } from '@nestjs/passport';
import { SignJWT } from 'jose';
import { ExtractJwt, Strategy } from 'passport-jwt';
import { Clock, Config, type Tx } from '#platform';
import type { Account } from './members.repository.js';

const ISSUER = 'tieout';
const LIFETIME_SECONDS = 8 * 60 * 60;
const HEADER = { alg: 'HS256' };
const TOKEN_START = `${Buffer.from(JSON.stringify(HEADER)).toString('base64url')}.`;

/** By its look alone. An identity provider's tokens are never signed with a shared key. */
export const isSessionToken = (token: string) => token.startsWith(TOKEN_START);

/** A JWT says only who signed in. Roles and scope are read anew for every request. */
export interface SessionClaims {
  readonly sub: string;
  readonly tenantId: string;
  readonly sessionVersion: number;
}

export interface Session {
  readonly accessToken: string;
  readonly expiresAt: Date;
}

@Injectable()
export class SessionTokens extends PassportStrategy(Strategy) {
  private readonly key: KeyObject;

  constructor(
    config: Config,
    private readonly clock: Clock,
  ) {
    const key = createSecretKey(config.keyFor('sessions'));
    super({
      jwtFromRequest: ExtractJwt.fromAuthHeaderAsBearerToken(),
      // Given bytes, as its types ask, the verifier tries to parse them as a public key for every request.
      secretOrKey: key as unknown as Buffer,
      algorithms: ['HS256'],
      issuer: ISSUER,
    });
    this.key = key;
  }

  /** `details` tell the audit trail how the member was identified, if not by password. */
  logIn(tx: Tx, account: Account, details?: object): Promise<Session> {
    tx.record({ action: 'member.logged_in', subjectId: account.member.id, details });
    return this.issue(account);
  }

  async issue({ member, tenantId, sessionVersion }: Account): Promise<Session> {
    const now = this.clock.now();
    const expiresAt = new Date(now.getTime() + LIFETIME_SECONDS * 1000);
    const accessToken = await new SignJWT({
      sub: member.id,
      tenantId,
      sessionVersion,
    } satisfies SessionClaims)
      .setProtectedHeader(HEADER)
      .setIssuer(ISSUER)
      .setIssuedAt(now)
      .setExpirationTime(expiresAt)
      .sign(this.key);
    return { accessToken, expiresAt };
  }

  validate(claims: SessionClaims): SessionClaims {
    return claims;
  }
}
