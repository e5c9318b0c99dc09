import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { err, ok } from 'neverthrow';
import { notFound, unauthenticated } from '#core';
import { Database, systemCaller, type AsyncResult, type Caller, type Permission, type Tx } from '#platform';
import { signedIn } from './callers.js';
import { MembersRepository, type Account, type Member } from './members.repository.js';
import { NOT_A_PERSON, PasswordCheck } from './password-check.js';
import { hashPassword } from './passwords.js';
import type { Scope } from './scope.js';
import { SessionTokens, type Session } from './session-tokens.js';
import type { Login, PasswordChange } from './sessions.dto.js';
import { TenantsRepository, type Tenant } from './tenants.repository.js';
import { TotpService } from './totp.service.js';

const MAX_TENANTS_TRIED = 5;
const WRONG_LOGIN = unauthenticated('wrong_credentials', 'The email or the password is wrong.');

export interface Identity {
  readonly tenant: Tenant;
  readonly member: Member;
  /** What these credentials may do, which for a token can be less than the member may. */
  readonly permissions: Permission[];
  readonly portfolioIds: Scope;
  readonly hasPassword: boolean;
  readonly totpEnabled: boolean;
}

@Injectable()
export class SessionsService {
  constructor(
    private readonly members: MembersRepository,
    private readonly tenants: TenantsRepository,
    private readonly passwords: PasswordCheck,
    private readonly totp: TotpService,
    private readonly sessionTokens: SessionTokens,
    private readonly database: Database,
  ) {}

  async logIn({ email, password, tenantId, code }: Login, request: FastifyRequest): AsyncResult<Session> {
    const accounts = await this.accountsOf(email, tenantId);
    let refusal = WRONG_LOGIN;
    // An unknown email is checked against no hash, which costs the same time and the same attempt.
    for (const account of accounts.length > 0 ? accounts : [undefined]) {
      const passwordHash = account?.passwordHash ?? null;
      const attempt = { email, password, passwordHash, address: request.ip };
      const checked = await this.passwords.check(attempt, refusal);
      if (checked.isErr()) refusal = checked.error;
      if (!account) continue;
      request.claimant = { tenantId: account.tenantId, memberId: account.member.id };
      if (checked.isErr() || account.member.disabled) continue;
      const secondFactor = await this.totp.checkLogin(signedIn(account, request.id), code);
      return secondFactor.isErr() ? err(secondFactor.error) : this.begin(account, request.id);
    }
    return err(refusal);
  }

  async identify(tx: Tx): AsyncResult<Identity> {
    const tenant = await this.tenants.current(tx);
    const account = await this.members.findAccount(tx, { id: tx.who.id });
    if (!tenant || !account) return err(notFound('member'));
    const { permissions, portfolioIds } = tx.caller;
    return ok({
      tenant,
      member: account.member,
      permissions: [...permissions],
      portfolioIds,
      hasPassword: account.passwordHash !== null,
      totpEnabled: await this.totp.isOn(tx, tx.who.id),
    });
  }

  async logOut(tx: Tx): AsyncResult<Member> {
    if (tx.who.kind !== 'person') return err(NOT_A_PERSON);
    tx.record({ action: 'member.logged_out', subjectId: tx.who.id });
    return ok((await this.members.endSessions(tx, tx.who.id)).member);
  }

  /** Ends every session, and answers with a new one. */
  async changePassword(caller: Caller, change: PasswordChange, address: string): AsyncResult<Session> {
    const confirmed = await this.passwords.confirm(caller, change.currentPassword, address);
    if (confirmed.isErr()) return err(confirmed.error);
    const member = confirmed.value;

    const newHash = await hashPassword(change.newPassword);
    return this.database.write(caller, async (tx) => {
      tx.record({ action: 'member.password_changed', subjectId: member.id });
      return ok(await this.sessionTokens.issue(await this.members.endSessions(tx, member.id, newHash)));
    });
  }

  private begin(account: Account, requestId: string): AsyncResult<Session> {
    return this.database.write(signedIn(account, requestId), async (tx) =>
      ok(await this.sessionTokens.logIn(tx, account)),
    );
  }

  private async accountsOf(email: string, onlyTenantId?: string): Promise<Account[]> {
    const tenantIds = (await this.members.tenantsOfLogin(email)).filter((id) => id === (onlyTenantId ?? id));
    const accounts: Account[] = [];
    for (const tenantId of tenantIds.slice(0, MAX_TENANTS_TRIED)) {
      const account = await this.database.read(systemCaller(tenantId), (tx) =>
        this.members.findAccount(tx, { email }),
      );
      if (account) accounts.push(account);
    }
    return accounts;
  }
}
