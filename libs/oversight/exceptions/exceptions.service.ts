import { Injectable } from '@nestjs/common';
import { err } from 'neverthrow';
import { conflict, invalidField, type DomainError } from '#core';
import {
  FollowUpDecisions,
  FollowUpsService,
  OUTSTANDING,
  type CycleLineage,
  type FollowUpSubject,
} from '#oversight/follow-ups';
import type { AsyncResult, Page, Reader, Sql, Tx } from '#platform';
import type { ExceptionDraft } from '#rules';
import { carryForward, EXCEPTION, matterOf, type RaisedException } from './exception.js';
import type { ExceptionChange, ExceptionQuery } from './exceptions.dto.js';

@Injectable()
export class ExceptionsService {
  constructor(
    private readonly followUps: FollowUpsService,
    private readonly decisions: FollowUpDecisions,
  ) {
    decisions.escalateWhenOverdue(EXCEPTION);
  }

  /**
   * Makes these the exceptions of a cycle, or of anything else that is approved, such as a day's NAV. `exceptionOf`
   * in the rules makes a draft. One raised before on the same facts keeps its decisions; any left out is cleared.
   */
  async raise(
    tx: Tx,
    subject: FollowUpSubject,
    drafts: readonly ExceptionDraft[],
    lineage?: CycleLineage,
  ): AsyncResult<void> {
    const runId = lineage?.restatedRunId ?? lineage?.baselineRunId;
    const previous = runId ? await this.followUps.findAll(tx, EXCEPTION, { runId }) : [];
    const found = drafts.map((draft) => matterOf(draft, lineage?.deltaIds));
    const matters = carryForward(found, previous, lineage?.restatedRunId !== undefined);
    return this.followUps.raise(tx, EXCEPTION, subject, matters);
  }

  /** Why the subject cannot be approved, or nothing if no exception stops it. Ask under the fund's lock. */
  async blockingRefusal(tx: Tx, subjectId: string): Promise<DomainError | undefined> {
    const filter = { subjectId, current: true, blocking: true, statuses: OUTSTANDING };
    const blockers = await this.followUps.findAll(tx, EXCEPTION, filter);
    if (blockers.length === 0) return undefined;
    const count =
      blockers.length === 1 ? 'A blocking exception is' : `${blockers.length} blocking exceptions are`;
    return conflict(
      'blocking_exceptions',
      `${count} open: ${blockers.map(({ title }) => title).join('; ')}.`,
      {
        errors: blockers.map(({ code, summary }) => ({ code, message: summary })),
      },
    );
  }

  /** What matters most first. With `at`, such as the time of approval, they are as they stood then. */
  ofRun(tx: Tx, runId: string, at?: Date): Promise<RaisedException[]> {
    return this.followUps.ofRun(tx, EXCEPTION, runId, at);
  }

  async ofSubject(tx: Tx, subjectId: string): Promise<RaisedException[]> {
    const stored = await this.followUps.findAll(tx, EXCEPTION, { subjectId, current: true });
    return stored.map((each) => EXCEPTION.view(each));
  }

  get(tx: Tx, id: string): AsyncResult<RaisedException> {
    return this.followUps.get(tx, EXCEPTION, id);
  }

  list(reader: Reader, query: ExceptionQuery, runId?: string | Sql): AsyncResult<Page<RaisedException>> {
    const { status: statuses, category: categories, code: codes, blocking } = query;
    return this.followUps.list(reader, EXCEPTION, query, { runId, statuses, categories, codes, blocking });
  }

  async decide(tx: Tx, ids: readonly string[], change: ExceptionChange): AsyncResult<RaisedException[]> {
    if (change.status && !change.note)
      return err(invalidField('note', 'note must say why the status changes.'));
    return this.decisions.decide(tx, EXCEPTION, ids, change);
  }

  clear(tx: Tx, subjectId: string): Promise<void> {
    return this.followUps.clear(tx, EXCEPTION, subjectId);
  }

  publish(tx: Tx, cycle: { runId: string; supersedesCycleId: string | null }): Promise<void> {
    return this.followUps.publish(tx, EXCEPTION, cycle);
  }
}
