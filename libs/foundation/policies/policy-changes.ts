import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { conflict, contentHash, invalidField } from '#core';
import { PortfoliosService, wholeTenantRefusal } from '#foundation/access';
import { ApprovalsService } from '#foundation/approvals';
import { FundsService } from '#foundation/funds';
import { Changes, type AsyncResult, type Tx } from '#platform';
import { parseContent } from './parse-content.js';
import type { NewPolicy, PolicyActivation, PolicySettingsChange } from './policies.dto.js';
import { PoliciesRepository } from './policies.repository.js';
import { PoliciesService, type Policy } from './policies.service.js';
import { PolicyKinds } from './policy-kinds.js';
import { scopeOf, type PolicyPlace, type PolicyVersion } from './policy.js';

export interface PolicySettings {
  readonly requireSecondPerson: boolean;
}

const TENANT_WIDE: PolicyPlace = { portfolioId: null, fundId: null };
const TOO_NARROW = 'Only an admin of all portfolios can change what applies to all.';

/** One admin proposes a version, and another activates or rejects it. */
@Injectable()
export class PolicyChanges {
  constructor(
    private readonly policies: PoliciesService,
    private readonly repository: PoliciesRepository,
    private readonly kinds: PolicyKinds,
    private readonly approvals: ApprovalsService,
    private readonly portfolios: PortfoliosService,
    private readonly funds: FundsService,
    changes: Changes,
  ) {
    changes.on('tenant.created', (tx) => this.installDefaults(tx));
  }

  async propose(tx: Tx, request: NewPolicy): AsyncResult<Policy> {
    const { changeNote, effectiveDate = tx.today, portfolioId = null, fundId = null } = request;
    const place = { portfolioId, fundId };
    const authority = await this.checkAuthority(tx, place);
    if (authority.isErr()) return err(authority.error);
    const content = this.parse(request, place);
    if (content.isErr()) return err(content.error);

    await tx.lock('policies');
    const policy = await this.repository.add(tx, {
      ...place,
      kind: request.kind,
      content: content.value,
      contentHash: contentHash(content.value),
      changeNote,
      effectiveDate,
    });
    await this.approvals.submit(tx, {
      ...place,
      subjectType: 'policy',
      subjectId: policy.id,
      contentHash: policy.contentHash,
      preparerIds: [tx.who.id],
    });
    return this.record(tx, policy, 'proposed', { changeNote });
  }

  async activate(tx: Tx, id: string, { contentHash: seen, note }: PolicyActivation): AsyncResult<Policy> {
    const proposed = await this.lockProposed(tx, id);
    if (proposed.isErr()) return proposed;
    const { contentHash, createdBy } = proposed.value;
    if (seen !== undefined && seen !== contentHash) {
      return err(conflict('content_changed', 'That is not the content hash of this version.'));
    }

    let approvalId: string | undefined;
    if (createdBy.id === tx.who.id && !(await this.repository.requiresSecondPerson(tx))) {
      await this.approvals.withdraw(tx, id);
    } else {
      const approval = await this.approvals.approve(tx, id, { contentHash, note });
      if (approval.isErr()) return err(approval.error);
      approvalId = approval.value.id;
    }
    const policy = await this.repository.decide(tx, id, { status: 'active', approvalId, decisionNote: note });
    return this.record(tx, policy, 'activated', { note, secondPerson: approvalId !== undefined });
  }

  async reject(tx: Tx, id: string, reason: string): AsyncResult<Policy> {
    const proposed = await this.lockProposed(tx, id);
    if (proposed.isErr()) return proposed;
    const rejection = await this.approvals.reject(tx, id, reason);
    if (rejection.isErr()) return err(rejection.error);
    const policy = await this.repository.decide(tx, id, { status: 'rejected', decisionNote: reason });
    return this.record(tx, policy, 'rejected', { reason });
  }

  async settings(tx: Tx): Promise<PolicySettings> {
    return { requireSecondPerson: await this.repository.requiresSecondPerson(tx) };
  }

  async changeSettings(tx: Tx, change: PolicySettingsChange): AsyncResult<PolicySettings> {
    const authority = await this.checkAuthority(tx, TENANT_WIDE);
    if (authority.isErr()) return err(authority.error);
    await tx.lock('policies');
    const before = await this.settings(tx);
    await this.repository.requireSecondPerson(tx, change.requireSecondPerson);
    const settings = await this.settings(tx);
    tx.record({
      action: 'policy_settings.changed',
      subjectId: tx.caller.tenantId,
      details: { before, ...settings, reason: change.reason },
      resource: settings,
    });
    return ok(settings);
  }

  private async installDefaults(tx: Tx): Promise<void> {
    for (const { name, schema } of this.kinds.all.filter(({ scopes }) => scopes.includes('tenant'))) {
      const content = schema.parse({});
      const { id } = await this.repository.add(tx, {
        ...TENANT_WIDE,
        kind: name,
        content,
        contentHash: contentHash(content),
        changeNote: 'The defaults.',
        effectiveDate: tx.today,
      });
      await this.record(tx, await this.repository.decide(tx, id, { status: 'active' }), 'installed');
    }
  }

  private parse({ kind: name, content }: NewPolicy, place: PolicyPlace) {
    const kind = this.kinds.find(name);
    if (!kind) {
      const names = this.kinds.all.map((each) => each.name);
      return err(invalidField('kind', `kind must be one of ${names.join(', ')}.`));
    }
    if (place.fundId && place.portfolioId) {
      return err(invalidField('fundId', 'Give fundId or portfolioId, not both.'));
    }
    if (!kind.scopes.includes(scopeOf(place))) {
      return err(invalidField('kind', `A ${name} policy is for one ${kind.scopes.join(' or ')}.`));
    }
    return parseContent(kind, content);
  }

  private async checkAuthority(tx: Tx, { portfolioId, fundId }: PolicyPlace): AsyncResult<unknown> {
    if (fundId) return this.funds.get(tx, fundId);
    if (portfolioId) return this.portfolios.get(tx, portfolioId);
    const refusal = wholeTenantRefusal(tx.caller.portfolioIds, TOO_NARROW);
    return refusal ? err(refusal) : ok(undefined);
  }

  private async lockProposed(tx: Tx, id: string): AsyncResult<Policy> {
    await tx.lock('policies');
    const policy = await this.policies.get(tx, id);
    if (policy.isErr()) return policy;
    const { status } = policy.value;
    return (await this.checkAuthority(tx, policy.value)).andThen(() =>
      status === 'proposed' ? policy : err(conflict('wrong_state', `This version is already ${status}.`)),
    );
  }

  private async record(tx: Tx, policy: PolicyVersion, what: string, more: object = {}): AsyncResult<Policy> {
    const { id, fundId, portfolioId, kind, version, contentHash, effectiveDate } = policy;
    return (await this.policies.get(tx, id)).andTee((resource) => {
      const details = { kind, version, contentHash, effectiveDate, ...more };
      tx.record({ action: `policy.${what}`, subjectId: id, fundId, portfolioId, details, resource });
    });
  }
}
