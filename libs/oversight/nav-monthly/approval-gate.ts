import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { conflict } from '#core';
import { ApprovalsService } from '#foundation/approvals';
import type { Gate, TaskAction } from '#foundation/tasks';
import { CYCLE_ACTIONS, CycleViews, ReviewCycle } from '#oversight/cycles';
import type { AsyncResult, Tx } from '#platform';
import { EXCEPTION_ROWS } from './exception-rows.js';
import { NavProgress, type NavInput, type NavTask } from './nav-progress.js';

const AMBIGUOUS = conflict(
  'content_hash_required',
  'This gate has shown other figures before. Review it again, and send the contentHash that it shows.',
);

@Injectable()
export class ApprovalGate implements Gate<NavInput> {
  readonly component = 'APPROVAL';
  readonly permission = CYCLE_ACTIONS.approve.permission;
  readonly rowSet = EXCEPTION_ROWS;

  constructor(
    private readonly progress: NavProgress,
    private readonly views: CycleViews,
    private readonly review: ReviewCycle,
    private readonly approvals: ApprovalsService,
  ) {}

  async show(tx: Tx, task: NavTask): Promise<Record<string, unknown>> {
    const cycleId = await this.cycleIdOf(tx, task);
    const cycle = (await this.views.detail(tx, cycleId)).unwrapOr(undefined);
    if (!cycle) return { cycleId };
    const { valuationDate, contentHash, headline, preparers, inputsChanged, actions } = cycle;
    return {
      cycleId,
      valuationDate,
      contentHash,
      headline,
      preparers,
      inputsChanged,
      approve: actions.approve,
    };
  }

  async answer(
    tx: Tx,
    task: NavTask,
    { type, comments, contentHash }: TaskAction,
  ): AsyncResult<Record<string, unknown>> {
    const cycleId = await this.cycleIdOf(tx, task);
    if (type === 'rejected')
      return (await this.review.reject(tx, cycleId, comments ?? 'No reason was given.')).map(() => ({
        cycleId,
      }));

    const seen = contentHash === undefined ? await this.onlyHashShown(tx, cycleId) : ok(contentHash);
    if (seen.isErr()) return err(seen.error);
    const approved = await this.review.approve(tx, cycleId, { contentHash: seen.value, note: comments });
    return approved.map(() => ({ cycleId, contentHash: seen.value }));
  }

  /** An answer without a hash can mean only one thing if the gate has shown just one since the caller last rejected. */
  private async onlyHashShown(tx: Tx, cycleId: string): AsyncResult<string> {
    const history = await this.approvals.historyOf(tx, cycleId);
    const lastOwn = history.findLastIndex(
      ({ status, decidedBy }) => status === 'rejected' && decidedBy?.id === tx.who.id,
    );
    const [hash, ...others] = new Set(history.slice(lastOwn + 1).map(({ contentHash }) => contentHash));
    return hash !== undefined && others.length === 0 ? ok(hash) : err(AMBIGUOUS);
  }

  private async cycleIdOf(tx: Tx, { id }: NavTask): Promise<string> {
    const confirmed = await this.progress.confirmation(tx, id);
    if (!confirmed) throw new Error(`Task ${id} waits for approval without a cycle`);
    return confirmed.cycleId;
  }
}
