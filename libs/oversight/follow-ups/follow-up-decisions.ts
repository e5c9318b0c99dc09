import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { conflict, invalid, invalidField, notFound } from '#core';
import { covers, MembersService } from '#foundation/access';
import { FundsService, type Fund } from '#foundation/funds';
import { Database, Jobs, type AsyncResult, type Caller, type Tx } from '#platform';
import type {
  FollowUpEvent,
  FollowUpKind,
  FollowUpOwner,
  FollowUpStatus,
  StoredFollowUp,
} from './follow-up.js';
import type { FollowUpChange } from './follow-ups.dto.js';
import { FollowUpsRepository } from './follow-ups.repository.js';
import { FollowUpsService } from './follow-ups.service.js';

export interface FollowUpDecision extends Pick<FollowUpChange, 'note' | 'ownerId' | 'dueDate'> {
  readonly status?: FollowUpStatus;
}

const MAX_HISTORY = 500;
const ESCALATED_AT_ONCE = 200;

function actionOf({ status, ownerId, dueDate }: FollowUpDecision): FollowUpEvent['action'] {
  if (status) return status === 'open' ? 'reopened' : status;
  return ownerId !== undefined || dueDate ? 'assigned' : 'noted';
}

@Injectable()
export class FollowUpDecisions {
  private readonly kinds: FollowUpKind<object, object>[] = [];

  constructor(
    private readonly followUps: FollowUpsService,
    private readonly repository: FollowUpsRepository,
    private readonly funds: FundsService,
    private readonly members: MembersService,
    private readonly database: Database,
    jobs: Jobs,
  ) {
    jobs.repeat('escalate-overdue', { everySeconds: 3600, run: (caller) => this.escalateOverdue(caller) });
  }

  escalateWhenOverdue(kind: FollowUpKind<object, object>): void {
    this.kinds.push(kind);
  }

  /** All of them, or none. */
  async decide<Details, View extends object>(
    tx: Tx,
    kind: FollowUpKind<Details, View>,
    ids: readonly string[],
    decision: FollowUpDecision,
  ): AsyncResult<View[]> {
    const { status, note, ownerId, dueDate } = decision;
    if ([status, note, ownerId, dueDate].every((part) => part === undefined)) {
      return err(invalid('invalid_request', 'Give a status, a note, an ownerId or a dueDate.'));
    }
    const seen = await this.followUps.findAll(tx, kind, { ids });
    if (seen.length !== new Set(ids).size) return err(notFound(kind.name));

    // Under the fund's lock, so that no approval slips past an exception that is being reopened.
    const decided: View[] = [];
    for (const fundId of [...new Set(seen.map((each) => each.fundId))].sort()) {
      const fund = await this.funds.lock(tx, fundId);
      if (fund.isErr()) return err(fund.error);
      const owner = ownerId ? await this.ownerOf(tx, ownerId, fund.value) : ok(null);
      if (owner.isErr()) return err(owner.error);
      for (const stored of await this.followUps.findAll(tx, kind, { ids, fundId })) {
        if (!stored.current) {
          return err(conflict('not_current', `A later run or cycle has replaced this ${kind.name}.`));
        }
        if (stored.history.length >= MAX_HISTORY && status !== 'resolved') {
          return err(conflict('history_full', `After ${MAX_HISTORY} changes it can only be resolved.`));
        }
        const assigned = ownerId === undefined ? stored.owner : owner.value;
        decided.push(kind.view(await this.apply(tx, kind, stored, decision, assigned)));
      }
    }
    return ok(decided);
  }

  private async apply<Details>(
    tx: Tx,
    kind: FollowUpKind<Details, object>,
    stored: StoredFollowUp<Details>,
    decision: FollowUpDecision,
    owner: FollowUpOwner | null,
  ): Promise<StoredFollowUp<Details>> {
    const { status = stored.status, dueDate = stored.dueDate, note = null } = decision;
    const action = actionOf(decision);
    const event = { action, status, owner, dueDate, note, by: tx.who, at: tx.now.toISOString() };
    const changed = await this.repository.saveHistory<Details>(tx, stored.id, [...stored.history, event]);
    this.followUps.record(tx, kind, changed, action, note);
    return changed;
  }

  private async ownerOf(tx: Tx, memberId: string, { portfolioId }: Fund): AsyncResult<FollowUpOwner> {
    const member = (await this.members.get(tx, memberId)).unwrapOr(undefined);
    const isStaff = member?.disabled === false && member.roles.some((role) => role !== 'CONSUMER');
    return isStaff && covers(member.portfolioIds, [portfolioId])
      ? ok({ id: member.id, name: member.name })
      : err(invalidField('ownerId', 'ownerId must be a member who can read this fund.'));
  }

  private async escalateOverdue(caller: Caller): Promise<void> {
    const late = { statuses: ['open'], overdue: true } as const;
    for (const kind of this.kinds) {
      for (;;) {
        const batch = await this.database.read(caller, (tx) =>
          this.repository.findAll(tx, kind.name, late, ESCALATED_AT_ONCE),
        );
        if (batch.length === 0) break;
        for (const fundId of new Set(batch.map((each) => each.fundId))) {
          await this.database.commit(caller, async (tx) => {
            await this.funds.lock(tx, fundId);
            for (const stored of await this.followUps.findAll(tx, kind, { ...late, fundId })) {
              const note = `It was due on ${stored.dueDate}.`;
              await this.apply(tx, kind, stored, { status: 'escalated', note }, stored.owner);
            }
          });
        }
      }
    }
  }
}
