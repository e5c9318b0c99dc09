import { Injectable } from '@nestjs/common';
import { err } from 'neverthrow';
import { contentHash } from '#core';
import { permissionRefusal } from '#foundation/access';
import { FundsService } from '#foundation/funds';
import type { Failure } from '#foundation/tasks';
import { AssessmentsService, departuresOf, type CycleTally } from '#oversight/assessments';
import { ValuationsService, type Headline } from '#oversight/valuations';
import type { AsyncResult, Page, Tx, Who } from '#platform';
import type { Departure, NavError } from '#rules';
import { isAbandoned, type Cycle, type CycleRun } from './cycle.js';
import type { CycleQuery } from './cycles.dto.js';
import { CyclesRepository } from './cycles.repository.js';
import { CyclesService } from './cycles.service.js';
import { Restatements, standingOf, type CycleStanding } from './restatements.js';
import { RunInputs } from './run-inputs.js';
import { ACTIONS, type CycleAction } from './transitions.js';

export interface CycleSummary extends Cycle, CycleStanding {
  readonly fundName: string;
  /** It was given up, so its state is `failed`. The last milestone says by whom, and why. */
  readonly abandoned: boolean;
  /** `null` until the run has valued something. */
  readonly headline: Headline | null;
  /** Who approved it, once it is approved. */
  readonly reviewer: Who | null;
}

export interface CycleDetail extends CycleSummary {
  readonly taskId: string;
  /** Why the run failed. */
  readonly error: Failure | null;
  /** The latest run, whose `pins` are the cycle's inputs and whose `digests` are its outputs. */
  readonly run: CycleRun;
  /** A new run would use other documents, decisions, prices or policies. Always false once published. */
  readonly inputsChanged: boolean;
  /** Where the run's settings are not those of the valuation policy. */
  readonly departures: readonly Departure[];
  readonly tally: CycleTally;
  /** For a restatement, the error in the cycle that it supersedes. */
  readonly navError: NavError | null;
  /** For the caller, now. */
  readonly actions: Record<CycleAction, { readonly allowed: boolean; readonly reason: string | null }>;
}

@Injectable()
export class CycleViews {
  constructor(
    private readonly cycles: CyclesService,
    private readonly repository: CyclesRepository,
    private readonly inputs: RunInputs,
    private readonly funds: FundsService,
    private readonly valuations: ValuationsService,
    private readonly assessments: AssessmentsService,
    private readonly restatements: Restatements,
  ) {}

  async list(tx: Tx, query: CycleQuery): AsyncResult<Page<CycleSummary>> {
    const { portfolioId, fundId, state: states, abandoned = false, from, to } = query;
    const filter = { portfolioId, fundId, states, abandoned, from, to };
    return (await this.repository.list(tx, filter, query)).asyncMap(async (page) => {
      const funds = await this.funds.findAll(tx, { ids: page.data.map((cycle) => cycle.fundId) });
      const names = new Map(funds.map(({ id, name }) => [id, name]));
      const summaryOf = await this.summariser(tx, page.data);
      return { ...page, data: page.data.map((cycle) => summaryOf(cycle, names.get(cycle.fundId) ?? '')) };
    });
  }

  async detail(tx: Tx, id: string): AsyncResult<CycleDetail> {
    const result = await this.cycles.get(tx, id);
    if (result.isErr()) return err(result.error);
    const cycle = result.value;
    return (await this.funds.get(tx, cycle.fundId)).asyncMap(async (fund) => {
      const run = await this.cycles.runOf(tx, cycle);
      const latest = cycle.state === 'published' ? run.pins : await this.inputs.pin(tx, fund, cycle);
      const summaryOf = await this.summariser(tx, [cycle]);
      return {
        ...summaryOf(cycle, run.pins.fund.name),
        taskId: run.taskId,
        error: cycle.state === 'failed' ? run.error : null,
        run,
        inputsChanged: contentHash(latest) !== contentHash(run.pins),
        departures: departuresOf(run.pins),
        tally: await this.assessments.tally(tx, run.id),
        navError: await this.restatements.navErrorOf(tx, run),
        actions: await this.actionsOn(tx, cycle),
      };
    });
  }

  private async summariser(tx: Tx, cycles: readonly Cycle[]) {
    const [ids, runIds] = [cycles.map(({ id }) => id), cycles.map(({ runId }) => runId)];
    const headlines = await this.valuations.headlines(tx, runIds);
    const successors = await this.repository.successorsOf(tx, ids);
    return (cycle: Cycle, fundName: string): CycleSummary => {
      const isApproved = cycle.state === 'approved' || cycle.state === 'published';
      const approval = isApproved ? cycle.milestones.findLast(({ name }) => name === 'approved') : undefined;
      const headline = headlines.get(cycle.runId) ?? null;
      return {
        ...cycle,
        ...standingOf(cycle, successors),
        fundName,
        abandoned: isAbandoned(cycle),
        headline,
        reviewer: approval?.by ?? null,
      };
    };
  }

  private async actionsOn(tx: Tx, cycle: Cycle): Promise<CycleDetail['actions']> {
    const actions: Partial<CycleDetail['actions']> = {};
    for (const action of Object.keys(ACTIONS) as CycleAction[]) {
      const refusal =
        permissionRefusal(tx.caller, ACTIONS[action].permission) ??
        (await this.cycles.refusal(tx, cycle, action));
      actions[action] = { allowed: !refusal, reason: refusal?.message ?? null };
    }
    return actions as CycleDetail['actions'];
  }
}
