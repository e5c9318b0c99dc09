import { Injectable } from '@nestjs/common';
import {
  commonPartOf,
  FollowUpDecisions,
  FollowUpsService,
  type CycleLineage,
  type FollowUp,
  type FollowUpKind,
  type FollowUpSubject,
} from '#oversight/follow-ups';
import type { AsyncResult, Page, Reader, Sql, Tx } from '#platform';
import { priorityOf, type AlertDraft, type AlertType } from '#rules';
import type { AlertChange, AlertQuery, AlertStatus } from './alerts.dto.js';

export interface Alert extends FollowUp<AlertStatus> {
  readonly type: AlertType;
}

const ALERT: FollowUpKind<object, Alert> = {
  name: 'alert',
  isPublishable: true,
  view: (stored) => Object.assign(commonPartOf<AlertStatus>(stored), { type: stored.code as AlertType }),
};

@Injectable()
export class AlertsService {
  constructor(
    private readonly followUps: FollowUpsService,
    private readonly decisions: FollowUpDecisions,
  ) {
    decisions.escalateWhenOverdue(ALERT);
  }

  /** A restatement that finds the same change again keeps what was decided about it. */
  async raise(
    tx: Tx,
    subject: FollowUpSubject,
    drafts: readonly AlertDraft[],
    { deltaIds, restatedRunId: runId }: CycleLineage,
  ): AsyncResult<void> {
    const restated = runId ? await this.followUps.findAll(tx, ALERT, { runId }) : [];
    const matters = drafts.map(({ type, deltaKeys, ...draft }) => {
      const followUp = restated.find(
        ({ key, fingerprint }) => key === draft.key && fingerprint === draft.fingerprint,
      );
      return {
        ...draft,
        code: type,
        category: null,
        blocking: false,
        priority: priorityOf(draft),
        deltaIds: deltaKeys.flatMap((key) => deltaIds.get(key) ?? []),
        details: {},
        earlier: followUp && { followUp, keepsStatus: true },
      };
    });
    return this.followUps.raise(tx, ALERT, subject, matters);
  }

  /** The most severe first. With `at`, such as the time of approval, they are as they stood then. */
  ofRun(tx: Tx, runId: string, at?: Date): Promise<Alert[]> {
    return this.followUps.ofRun(tx, ALERT, runId, at);
  }

  get(tx: Tx, id: string): AsyncResult<Alert> {
    return this.followUps.get(tx, ALERT, id);
  }

  list(reader: Reader, query: AlertQuery, runId?: string | Sql): AsyncResult<Page<Alert>> {
    return this.followUps.list(reader, ALERT, query, { runId, statuses: query.status, codes: query.type });
  }

  decide(tx: Tx, ids: readonly string[], change: AlertChange): AsyncResult<Alert[]> {
    return this.decisions.decide(tx, ALERT, ids, change);
  }

  clear(tx: Tx, subjectId: string): Promise<void> {
    return this.followUps.clear(tx, ALERT, subjectId);
  }

  publish(tx: Tx, cycle: { runId: string; supersedesCycleId: string | null }): Promise<void> {
    return this.followUps.publish(tx, ALERT, cycle);
  }
}
