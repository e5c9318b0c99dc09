import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { ApprovalsService, type Approve } from '#foundation/approvals';
import { FundsService } from '#foundation/funds';
import { AssessmentsService } from '#oversight/assessments';
import { ReportsService } from '#oversight/reports';
import { SnapshotsService } from '#oversight/snapshots';
import type { AsyncResult, Tx } from '#platform';
import { withPreparers, type Cycle } from './cycle.js';
import { CyclesService } from './cycles.service.js';
import { Restatements } from './restatements.js';

/** From a finished run to publication. Every way in, whatever the route, comes through here. */
@Injectable()
export class ReviewCycle {
  constructor(
    private readonly cycles: CyclesService,
    private readonly approvals: ApprovalsService,
    private readonly reports: ReportsService,
    private readonly snapshots: SnapshotsService,
    private readonly funds: FundsService,
    private readonly assessments: AssessmentsService,
    private readonly restatements: Restatements,
  ) {}

  async submit(tx: Tx, id: string): AsyncResult<Cycle> {
    const locked = await this.cycles.lockFor(tx, id, 'submit');
    if (locked.isErr()) return err(locked.error);
    const cycle = withPreparers(locked.value.cycle, [tx.who]);
    const { fundId, contentHash, preparers } = cycle;
    if (contentHash === null) throw new Error('A draft whose run has finished has a content hash');
    const preparerIds = preparers.map((preparer) => preparer.id);
    await this.approvals.submit(tx, {
      subjectType: 'cycle',
      subjectId: id,
      fundId,
      contentHash,
      preparerIds,
    });
    return ok(await this.cycles.reach(tx, { ...cycle, state: 'review' }, 'submitted'));
  }

  async approve(tx: Tx, id: string, request: Readonly<Approve>): AsyncResult<Cycle> {
    const locked = await this.cycles.lockFor(tx, id, 'approve');
    if (locked.isErr()) return err(locked.error);
    const approval = await this.approvals.approve(tx, id, request);
    if (approval.isErr()) return err({ ...approval.error, fundId: locked.value.fund.id, cycleId: id });

    const cycle = await this.cycles.reach(
      tx,
      { ...locked.value.cycle, state: 'approved' },
      'approved',
      request.note,
    );
    await this.reports.approve(tx, cycle, {
      approvalId: approval.value.id,
      contentHash: approval.value.contentHash,
      preparedBy: cycle.preparers,
      approvedBy: tx.who,
      approvedAt: tx.now.toISOString(),
    });
    return ok(cycle);
  }

  /** An approved cycle can still be sent back, until it is published. Its approval stays on record. */
  async reject(tx: Tx, id: string, reason: string): AsyncResult<Cycle> {
    const locked = await this.cycles.lockFor(tx, id, 'reject');
    if (locked.isErr()) return err(locked.error);
    const { cycle } = locked.value;
    if (cycle.state === 'review') {
      const rejection = await this.approvals.reject(tx, id, reason);
      if (rejection.isErr()) return err(rejection.error);
    }
    await this.reports.returnToDraft(tx, cycle);
    return ok(await this.cycles.reach(tx, { ...cycle, state: 'draft' }, 'rejected', reason));
  }

  /** Takes a cycle, with its exceptions, alerts and draft reports, out of everyone's lists. Nothing is deleted. */
  async abandon(tx: Tx, id: string, reason: string): AsyncResult<Cycle> {
    return (await this.cycles.lockFor(tx, id, 'abandon')).asyncMap(async ({ cycle }) => {
      await this.reports.withdraw(tx, cycle.runId);
      await this.assessments.withdraw(tx, id);
      return this.cycles.reach(tx, { ...cycle, state: 'failed', contentHash: null }, 'abandoned', reason);
    });
  }

  async publish(tx: Tx, id: string): AsyncResult<Cycle> {
    const locked = await this.cycles.lockFor(tx, id, 'publish');
    if (locked.isErr()) return err(locked.error);
    const snapshot = await this.snapshots.ofRun(tx, locked.value.cycle.runId);
    if (snapshot.isErr()) return err(snapshot.error);

    const cycle = await this.cycles.reach(tx, { ...locked.value.cycle, state: 'published' }, 'published');
    await this.reports.publish(tx, cycle);
    await this.assessments.publish(tx, cycle);
    await this.restatements.announce(tx, cycle);
    const validation = { cycleId: id, valuationDate: cycle.valuationDate, snapshotId: snapshot.value.id };
    await this.funds.noteValidation(tx, locked.value.fund, validation);
    return ok(cycle);
  }
}
