import { Injectable, type ExecutionContext } from '@nestjs/common';
import { AuthGuard } from '@nestjs/passport';
import type { FastifyRequest } from 'fastify';
import { sha256, unauthenticated } from '#core';
import { Clock, RateLimiter, Refusal, rulesOf, type Caller } from '#platform';
import { bearerOf, signedIn } from './callers.js';
import { CredentialsRepository, type Credentials } from './credentials.repository.js';
import { ExternalTokens } from './external-tokens.js';
import { permissionRefusal } from './permission-refusal.js';
import { RateLimitService } from './rate-limit.service.js';
import { isSessionToken, type SessionClaims } from './session-tokens.js';
import { tenantOfTokenSecret } from './token-secret.js';

/** Passport puts a session's claims in `user`. */
type SessionRequest = FastifyRequest & { user?: SessionClaims };

const NO_CREDENTIALS = unauthenticated(
  'unauthenticated',
  'Send a valid token as "Authorization: Bearer <token>".',
);

function callerOf(credentials: Credentials, requestId: string): Caller {
  const { token } = credentials;
  return token ? bearerOf(token, credentials, requestId) : signedIn(credentials, requestId);
}

/** Runs before every route. It reads the member each time, so disabling and revoking work at once. */
@Injectable()
export class AccessGuard extends AuthGuard('jwt') {
  constructor(
    private readonly credentials: CredentialsRepository,
    private readonly externalTokens: ExternalTokens,
    private readonly limits: RateLimitService,
    private readonly limiter: RateLimiter,
    private readonly clock: Clock,
  ) {
    super();
  }

  override async canActivate(context: ExecutionContext): Promise<boolean> {
    const permission = rulesOf(context.getHandler())?.permission;
    if (permission === undefined || permission === 'open') return permission === 'open';

    const http = context.switchToHttp();
    const request = http.getRequest<SessionRequest>();
    const credentials = await this.lookUp(context, request);
    if (!credentials) throw new Refusal(NO_CREDENTIALS);
    const { tenantId, member, token, requestsPerMinute } = credentials;
    request.claimant = { tenantId, memberId: member.id, tokenId: token?.id };
    if (this.hasEnded(credentials, request.user)) throw new Refusal(NO_CREDENTIALS);

    const caller = callerOf(credentials, request.id);
    request.caller = caller;
    await this.limiter.admit(
      token?.id ?? member.id,
      this.limits.inForce(requestsPerMinute),
      http.getResponse(),
    );
    const refusal = permissionRefusal(caller, permission);
    if (refusal) throw new Refusal(refusal);
    return true;
  }

  /** Who the request's credentials stand for now. A long-lived answer asks this, and it counts against no limit. */
  async recheck(context: ExecutionContext): Promise<Caller | undefined> {
    const request = context.switchToHttp().getRequest<SessionRequest>();
    const credentials = await this.lookUp(context, request);
    return credentials && !this.hasEnded(credentials, request.user)
      ? callerOf(credentials, request.id)
      : undefined;
  }

  /** Passport's own refusal would bypass the error format. */
  override handleRequest<Claims>(_error: unknown, claims: Claims | false): Claims {
    if (!claims) throw new Refusal(NO_CREDENTIALS);
    return claims;
  }

  private async lookUp(context: ExecutionContext, request: SessionRequest): Promise<Credentials | undefined> {
    const secret = request.headers.authorization?.replace(/^Bearer +/i, '') ?? '';
    const tenantId = tenantOfTokenSecret(secret);
    if (tenantId) return this.credentials.find(tenantId, { secretHash: sha256(secret) });
    if (isSessionToken(secret)) {
      await super.canActivate(context);
      return request.user && this.credentials.find(request.user.tenantId, { memberId: request.user.sub });
    }
    const holder = await this.externalTokens.holderOf(secret);
    return holder && this.credentials.find(holder.tenantId, { memberId: holder.memberId });
  }

  private hasEnded({ member, token, sessionVersion }: Credentials, session?: SessionClaims): boolean {
    if (member.disabled) return true;
    if (token) return token.revoked || (token.expiresAtMs ?? Infinity) <= this.clock.now().getTime();
    return session !== undefined && session.sessionVersion !== sessionVersion;
  }
}
