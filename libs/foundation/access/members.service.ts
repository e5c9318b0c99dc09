import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { conflict, forbidden, invalidField, type DomainError } from '#core';
import { found, type AsyncResult, type Tx } from '#platform';
import { actsInFull } from './callers.js';
import type { MemberChanges, NewMember } from './members.dto.js';
import { MembersRepository, type Member } from './members.repository.js';
import { hashPassword, randomPassword } from './passwords.js';
import { PortfoliosService } from './portfolios.service.js';
import { covers, wholeTenantRefusal } from './scope.js';
import { TokensRepository } from './tokens.repository.js';

const OWN_ACCOUNT = forbidden('own_account', 'Another admin must change your roles, scope or standing.');

@Injectable()
export class MembersService {
  constructor(
    private readonly members: MembersRepository,
    private readonly tokens: TokensRepository,
    private readonly portfolios: PortfoliosService,
  ) {}

  async get(tx: Tx, id: string): AsyncResult<Member> {
    return found((await this.members.findAccount(tx, { id }))?.member, 'member');
  }

  /** The caller's member, for steps that give all of their powers to another credential. */
  async self(tx: Tx): AsyncResult<Member> {
    const member = await this.get(tx, tx.who.id);
    if (member.isErr() || actsInFull(tx.caller, member.value)) return member;
    return err(forbidden('people_only', 'An agent, a service or a narrowed token cannot do this. Log in.'));
  }

  /** For what decides who can log in as whom. */
  async ownerRefusal(tx: Tx): Promise<DomainError | undefined> {
    const self = await this.self(tx);
    if (self.isErr()) return self.error;
    if (!self.value.roles.includes('OWNER')) return forbidden('owners_only', 'Only an owner can do this.');
    return wholeTenantRefusal(tx.caller.portfolioIds);
  }

  async create(tx: Tx, request: Readonly<NewMember>): AsyncResult<Member> {
    const { email, name, roles, password, portfolioIds = tx.caller.portfolioIds } = request;
    const profile = { name, roles, portfolioIds, disabled: false };
    const refusal = await this.checkAuthorityOver(tx, profile);
    if (refusal) return err(refusal);
    if (await this.members.findAccount(tx, { email })) {
      return err(conflict('email_taken', `${email} is already a member.`));
    }
    const member = await this.members.add(
      tx,
      email,
      profile,
      password === undefined ? null : await hashPassword(password),
    );
    tx.record({ action: 'member.created', subjectId: member.id, details: { email, ...profile } });
    return ok(member);
  }

  async update(tx: Tx, id: string, changes: MemberChanges): AsyncResult<Member> {
    // One at a time, so that two owners cannot each remove the other and leave none.
    await tx.lock('members');
    const before = await this.get(tx, id);
    if (before.isErr()) return before;
    const { name, ...powers } = changes;
    if (id === tx.who.id && Object.keys(powers).length > 0) return err(OWN_ACCOUNT);

    const after = { ...before.value, ...changes };
    const refusal =
      (await this.checkAuthorityOver(tx, before.value)) ?? (await this.checkAuthorityOver(tx, after));
    if (refusal) return err(refusal);
    tx.record({ action: 'member.updated', subjectId: id, details: { before: before.value, changes } });
    return ok(await this.members.update(tx, id, after));
  }

  /** A reset answers a lost or stolen account, so its sessions and personal tokens end with the old password. */
  async resetPassword(tx: Tx, id: string): AsyncResult<{ password: string }> {
    const member = await this.get(tx, id);
    if (member.isErr()) return err(member.error);
    const refusal = id === tx.who.id ? OWN_ACCOUNT : await this.checkAuthorityOver(tx, member.value);
    if (refusal) return err(refusal);

    const password = randomPassword();
    await this.members.endSessions(tx, id, await hashPassword(password));
    const revokedTokens = await this.tokens.revokeOwnTokensOf(tx, id);
    tx.record({ action: 'member.password_reset', subjectId: id, details: { revokedTokens } });
    return ok({ password });
  }

  /** Nobody hands out, or tampers with, more than they hold: only owners manage owners, and scope only narrows. */
  private async checkAuthorityOver(
    tx: Tx,
    { roles, portfolioIds }: Pick<Member, 'roles' | 'portfolioIds'>,
  ): Promise<DomainError | undefined> {
    if (roles.length === 0) return invalidField('roles', 'roles must name at least one role.');
    if (!covers(tx.caller.portfolioIds, portfolioIds)) {
      return forbidden(
        'scope_too_wide',
        'You can manage only members whose portfolios are all within your own.',
      );
    }
    if (roles.includes('OWNER') && tx.who.kind !== 'system') {
      const self = (await this.members.findAccount(tx, { id: tx.who.id }))?.member;
      if (!self?.roles.includes('OWNER') || self.disabled)
        return forbidden('owners_only', 'Only an owner manages owners.');
    }
    return this.portfolios.checkScope(tx, portfolioIds);
  }
}
