import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { conflict, forbidden, type DomainError } from '#core';
import type { AsyncResult, Tx, Who } from '#platform';
import type { Approve } from './approvals.dto.js';
import { ApprovalsRepository, type Approval, type Submission } from './approvals.repository.js';

const NOT_PENDING = conflict('not_awaiting_approval', 'This is not waiting for approval.');

/** Why this caller cannot be the second person, or nothing if they can. */
export function secondPersonRefusal(who: Who, preparerIds: readonly string[]): DomainError | undefined {
  if (who.kind !== 'person') return forbidden('people_only', 'Only a person can approve.');
  if (!preparerIds.includes(who.id)) return undefined;
  return forbidden('own_work', 'You had a hand in preparing this, so someone else must approve it.');
}

/** Four eyes on a content hash, for anything that needs them. The subject's module records the audit entry. */
@Injectable()
export class ApprovalsService {
  constructor(private readonly approvals: ApprovalsRepository) {}

  /** Replaces any earlier submission that is still waiting. */
  async submit(tx: Tx, submission: Submission): Promise<Approval> {
    await this.withdraw(tx, submission.subjectId);
    return this.approvals.add(tx, submission);
  }

  async approve(tx: Tx, subjectId: string, { contentHash, note }: Readonly<Approve>): AsyncResult<Approval> {
    await tx.lock(`approval:${subjectId}`);
    const [pending] = await this.approvals.findAll(tx, subjectId, 'pending');
    if (!pending) return err(NOT_PENDING);
    const refusal = secondPersonRefusal(tx.who, pending.preparerIds);
    if (refusal) return err(refusal);
    if (pending.contentHash !== contentHash) {
      return err(
        conflict('content_changed', 'The content has changed since you opened it. Review it again.'),
      );
    }
    const approval = await this.approvals.decide(tx, subjectId, 'approved', note);
    return approval ? ok(approval) : err(NOT_PENDING);
  }

  async reject(tx: Tx, subjectId: string, reason: string): AsyncResult<Approval> {
    const approval = await this.approvals.decide(tx, subjectId, 'rejected', reason);
    return approval ? ok(approval) : err(NOT_PENDING);
  }

  /** An author takes it back, or an approver turns it down. It may have no approval waiting. */
  async void(tx: Tx, subjectId: string, authorIds: readonly string[], reason: string): AsyncResult<void> {
    const isAuthor = authorIds.includes(tx.who.id) && tx.can('prepare');
    if (!isAuthor && !tx.can('approve'))
      return err(forbidden('not_your_draft', 'Only its author or an approver can void it.'));
    await (isAuthor ? this.withdraw(tx, subjectId) : this.reject(tx, subjectId, reason));
    return ok();
  }

  async withdraw(tx: Tx, subjectId: string): Promise<void> {
    await tx.lock(`approval:${subjectId}`);
    await this.approvals.decide(tx, subjectId, 'withdrawn');
  }

  historyOf(tx: Tx, subjectId: string): Promise<Approval[]> {
    return this.approvals.findAll(tx, subjectId);
  }
}
