import { Injectable } from '@nestjs/common';
import { contentHash } from '#core';
import type { Tx } from '#platform';
import { MembersRepository, type Member } from './members.repository.js';
import { SessionTokens, type Session } from './session-tokens.js';
import { TenantsRepository, type Tenant } from './tenants.repository.js';
import { TokensRepository } from './tokens.repository.js';

/** What a sandbox takes from its tenant when it is made. */
export interface SandboxTerms {
  readonly tenant: Tenant;
  readonly requestsPerMinute: number | null;
}

/** A sandbox has portfolios of its own, so a member limited to some has only those `granted` there. */
function standInFor({ name, roles, disabled, portfolioIds }: Member, granted: readonly string[]) {
  return { name, roles, disabled, portfolioIds: portfolioIds && granted };
}

/** The tenant and member rows of a sandbox. A member's stand-in there has their email address. */
@Injectable()
export class SandboxAccess {
  constructor(
    private readonly tenants: TenantsRepository,
    private readonly members: MembersRepository,
    private readonly tokens: TokensRepository,
    private readonly sessionTokens: SessionTokens,
  ) {}

  async termsOf(tx: Tx): Promise<SandboxTerms> {
    return {
      tenant: await this.tenants.get(tx),
      requestsPerMinute: await this.tenants.requestsPerMinute(tx),
    };
  }

  async found(sandbox: Tx, { tenant, requestsPerMinute }: SandboxTerms): Promise<void> {
    const { id, name } = await this.tenants.add(sandbox, `${tenant.name} (sandbox)`, tenant.id);
    await this.tenants.setRequestsPerMinute(sandbox, requestsPerMinute);
    sandbox.record({ action: 'tenant.created', subjectId: id, details: { name, sandboxOf: tenant.id } });
  }

  async retire(sandbox: Tx): Promise<void> {
    await this.tenants.retire(sandbox);
    sandbox.record({ action: 'tenant.retired', subjectId: sandbox.caller.tenantId });
  }

  async admit(sandbox: Tx, member: Member): Promise<Session> {
    const { email } = member;
    const account = await this.members.findAccount(sandbox, { email });
    if (!account) {
      const profile = standInFor(member, []);
      const { id } = await this.members.add(sandbox, email, profile, null);
      sandbox.record({ action: 'member.created', subjectId: id, details: { email, ...profile } });
      return this.admit(sandbox, member);
    }
    await this.follow(sandbox, member);
    return this.sessionTokens.logIn(sandbox, account);
  }

  /** Gives a member's stand-in, if they have one, their present name, roles and standing. */
  async follow(sandbox: Tx, member: Member): Promise<void> {
    const before = (await this.members.findAccount(sandbox, { email: member.email }))?.member;
    if (!before) return;
    const changes = standInFor(member, before.portfolioIds ?? []);
    if (contentHash({ ...before, ...changes }) === contentHash(before)) return;
    await this.members.update(sandbox, before.id, changes);
    sandbox.record({ action: 'member.updated', subjectId: before.id, details: { before, changes } });
  }

  async signOut(sandbox: Tx, { email }: Member, { revokeTokens }: { revokeTokens: boolean }): Promise<void> {
    const id = (await this.members.findAccount(sandbox, { email }))?.member.id;
    if (id === undefined) return;
    await this.members.endSessions(sandbox, id);
    const revokedTokens = revokeTokens ? await this.tokens.revokeOwnTokensOf(sandbox, id) : 0;
    sandbox.record({ action: 'member.logged_out', subjectId: id, details: { revokedTokens } });
  }
}
