import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { conflict } from '#core';
import { ApprovalsService } from '#foundation/approvals';
import { FundsService } from '#foundation/funds';
import { TasksService } from '#foundation/tasks';
import { VALUES_CHANGED } from '#oversight/claims';
import { ReportsService } from '#oversight/reports';
import { Changes, type AsyncResult, type Change, type Tx } from '#platform';
import { parseSettings } from '#valuation';
import { CycleRunWorkflow } from './cycle-run.workflow.js';
import { withPreparers, type Cycle } from './cycle.js';
import type { NewCycle, RunRequest } from './cycles.dto.js';
import { CyclesRepository } from './cycles.repository.js';
import { CyclesService, type LockedCycle } from './cycles.service.js';
import { Restatements } from './restatements.js';
import { RunInputs } from './run-inputs.js';
import { RunsRepository } from './runs.repository.js';
import { ACTIONS } from './transitions.js';

export interface StartedCycle extends Cycle {
  readonly taskId: string;
}

const REPLACED = {
  step: '',
  code: 'run_replaced',
  message: 'A later run took its place before it finished.',
};

@Injectable()
export class RunCycle {
  constructor(
    private readonly cycles: CyclesService,
    private readonly repository: CyclesRepository,
    private readonly runs: RunsRepository,
    private readonly inputs: RunInputs,
    private readonly workflow: CycleRunWorkflow,
    private readonly tasks: TasksService,
    private readonly funds: FundsService,
    private readonly approvals: ApprovalsService,
    private readonly reports: ReportsService,
    private readonly restatements: Restatements,
    changes: Changes,
  ) {
    changes.on(VALUES_CHANGED, (tx, change) => this.rerunAffected(tx, change));
  }

  /** Opens a cycle and starts its first run. */
  async open(tx: Tx, fundId: string, request: NewCycle): AsyncResult<StartedCycle> {
    const { valuationDate, supersedesCycleId = null, reason = null } = request;
    const fund = await this.funds.lock(tx, fundId);
    if (fund.isErr()) return err(fund.error);
    if (fund.value.status === 'closed' && !supersedesCycleId)
      return err(conflict('fund_closed', 'A closed fund starts no cycles.', { fundId }));
    const restated = await this.restatements.restatedBy(tx, fundId, request);
    if (restated.isErr()) return err({ ...restated.error, fundId });
    const settings = parseSettings(request.settings ?? restated.value?.settings ?? {});
    if (settings.isErr()) return err(settings.error);

    const cycle: Cycle = {
      id: randomUUID(),
      fundId,
      valuationDate,
      state: 'draft',
      settings: settings.value,
      runId: randomUUID(),
      runStatus: 'queued',
      contentHash: null,
      preparers: [],
      milestones: [{ name: 'created', at: tx.now.toISOString(), by: tx.who }],
      supersedesCycleId,
      reason,
      createdBy: tx.who,
      createdAt: tx.now,
    };
    await this.repository.add(tx, cycle);
    this.cycles.record(tx, cycle, 'created', { settings: cycle.settings, supersedesCycleId, reason });
    return ok(await this.start(tx, { cycle, fund: fund.value }));
  }

  /** Runs a cycle again on the latest inputs. Settings, if given, replace the earlier ones. */
  async execute(tx: Tx, cycleId: string, request: RunRequest): AsyncResult<StartedCycle> {
    const locked = await this.cycles.lockFor(tx, cycleId, 'run');
    if (locked.isErr()) return err(locked.error);
    const { cycle, fund } = locked.value;
    return parseSettings(request.settings ?? cycle.settings).asyncMap((settings) =>
      this.restart(tx, { cycle: { ...cycle, settings }, fund }),
    );
  }

  /** No review or approval may outlive a change to the values that it was about. */
  private async rerunAffected(tx: Tx, { subjectId: fundId, details }: Change): Promise<void> {
    const { artefactIds } = (details ?? {}) as { artefactIds?: string[] };
    const fund = await this.funds.lock(tx, fundId);
    if (fund.isErr()) return;
    const unfinished = { fundId, states: ACTIONS.run.from, abandoned: false };
    for (const cycle of await this.cycles.findAll(tx, unfinished)) {
      const { artefacts } = (await this.cycles.runOf(tx, cycle)).pins.sources;
      if (artefactIds && !artefacts.some(({ artefactId }) => artefactIds.includes(artefactId))) continue;
      await this.restart(tx, { cycle, fund: fund.value }, 'A value was changed.');
    }
  }

  private async restart(tx: Tx, { cycle, fund }: LockedCycle, note?: string): Promise<StartedCycle> {
    const earlier = await this.cycles.runOf(tx, cycle);
    await this.tasks.cancel(tx, earlier.taskId);
    await this.runs.fail(tx, earlier.id, REPLACED);
    await this.approvals.withdraw(tx, cycle.id);
    await this.reports.withdraw(tx, earlier.id);
    return this.start(tx, { cycle: { ...cycle, runId: randomUUID() }, fund }, note);
  }

  private async start(tx: Tx, { cycle, fund }: LockedCycle, note?: string): Promise<StartedCycle> {
    const { id: cycleId, runId, fundId, valuationDate } = cycle;
    const pins = await this.inputs.pin(tx, fund, cycle);
    const title = `Value ${fund.name} on ${valuationDate}`;
    const { id: taskId } = await this.tasks.start(tx, this.workflow, {
      title,
      fundId,
      input: { cycleId, runId },
    });
    await this.runs.add(tx, { id: runId, fundId, cycleId, taskId, pins });

    const prepared = withPreparers(cycle, [tx.who, ...(await this.inputs.contributors(tx, fund, pins))]);
    const queued: Cycle = { ...prepared, state: 'draft', runStatus: 'queued', contentHash: null };
    return { ...(await this.cycles.reach(tx, queued, 'run', note)), taskId };
  }
}
