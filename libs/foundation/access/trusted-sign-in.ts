import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { unauthenticated } from '#core';
import { Database, systemCaller, type AsyncResult, type Tx } from '#platform';
import { signedIn } from './callers.js';
import type { TokenHolder } from './external-tokens.js';
import { MembersRepository, type Member } from './members.repository.js';
import { SessionTokens, type Session } from './session-tokens.js';
import { TokensRepository } from './tokens.repository.js';

export interface Standing {
  readonly member: Member;
  /** Changes when their sessions are ended. */
  readonly sessionVersion: number;
  /** They have a password, or have had an API token: somebody already holds this account. */
  readonly hasCredentials: boolean;
}

/** For modules that have proved who someone is by other means than their password. */
@Injectable()
export class TrustedSignIn {
  constructor(
    private readonly members: MembersRepository,
    private readonly tokens: TokensRepository,
    private readonly sessionTokens: SessionTokens,
    private readonly database: Database,
  ) {}

  async standingOf(tx: Tx, where: { id: string } | { email: string }): Promise<Standing | undefined> {
    const account = await this.members.findAccount(tx, where);
    if (!account) return undefined;
    const { member, sessionVersion, passwordHash } = account;
    const hasCredentials = passwordHash !== null || (await this.tokens.wasEverIssuedTo(tx, member.id));
    return { member, sessionVersion, hasCredentials };
  }

  /** `details` tell the audit trail how the member was identified. */
  async begin(
    { tenantId, memberId: id }: TokenHolder,
    requestId: string,
    details: object,
  ): AsyncResult<Session> {
    const account = await this.database.read(systemCaller(tenantId), (tx) =>
      this.members.findAccount(tx, { id }),
    );
    if (!account || account.member.disabled)
      return err(unauthenticated('member_disabled', 'This member is disabled.'));
    return this.database.write(signedIn(account, requestId), async (tx) =>
      ok(await this.sessionTokens.logIn(tx, account, details)),
    );
  }
}
