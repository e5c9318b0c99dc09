import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { contentHash, ruleBroken } from '#core';
import {
  TasksService,
  type Failure,
  type Step,
  type StepOutcome,
  type Task,
  type Workflow,
} from '#foundation/tasks';
import { AssessmentsService, periodStartOf } from '#oversight/assessments';
import { DraftReports } from '#oversight/reports';
import { SnapshotsService } from '#oversight/snapshots';
import { ValuationsService } from '#oversight/valuations';
import type { AsyncResult, Tx } from '#platform';
import { ENGINE_VERSION } from '#valuation';
import type { Cycle, CycleRun } from './cycle.js';
import { CyclesRepository } from './cycles.repository.js';
import { CyclesService } from './cycles.service.js';
import { RunsRepository } from './runs.repository.js';

export interface RunInput {
  readonly cycleId: string;
  readonly runId: string;
}

type RunStep = (tx: Tx, run: CycleRun, task: Task<RunInput>) => AsyncResult<StepOutcome>;

/** A run's road. Steps read only what the run pinned; a step's `digest` goes into the content hash. */
@Injectable()
export class CycleRunWorkflow implements Workflow<RunInput> {
  readonly name = 'cycle-run';
  readonly steps = [
    this.step('start', 'Start the run', (tx, run) => this.start(tx, run)),
    this.step('snapshot', 'Resolve claims into a snapshot', (tx, run) => this.snapshots.freeze(tx, run)),
    this.step('valuation', 'Value the holdings', (tx, run) => this.value(tx, run)),
    this.step('assessment', 'Find deltas, exceptions and alerts', (tx, run) => this.assess(tx, run)),
    this.step('reports', 'Draft the reports', (tx, run) => this.drafting.execute(tx, run)),
    this.step('seal', 'Hash the content', (tx, run, task) => this.seal(tx, run, task)),
  ];

  constructor(
    private readonly cycles: CyclesService,
    private readonly repository: CyclesRepository,
    private readonly runs: RunsRepository,
    private readonly snapshots: SnapshotsService,
    private readonly valuations: ValuationsService,
    private readonly assessments: AssessmentsService,
    private readonly drafting: DraftReports,
    tasks: TasksService,
  ) {
    tasks.define(this);
  }

  async onFailure(tx: Tx, { input }: Task<RunInput>, failure: Failure): Promise<void> {
    const cycle = await this.update(tx, input, { state: 'failed', runStatus: 'failed' });
    await this.runs.fail(tx, input.runId, failure);
    if (cycle) this.cycles.record(tx, cycle, 'run_failed', { code: failure.code, message: failure.message });
  }

  private step(id: string, title: string, work: RunStep): Step<RunInput> {
    return { id, title, run: async (tx, task) => work(tx, await this.runs.get(tx, task.input.runId), task) };
  }

  private async start(tx: Tx, { cycleId, id: runId, pins }: CycleRun): AsyncResult<StepOutcome> {
    if (pins.engineVersion !== ENGINE_VERSION) {
      return err(
        ruleBroken(
          'engine_changed',
          `The run pinned engine ${pins.engineVersion}, but ${ENGINE_VERSION} is installed. Run it again.`,
        ),
      );
    }
    await this.update(tx, { cycleId, runId }, { runStatus: 'running' });
    return ok({ documents: pins.sources.artefacts.length, benchmarks: pins.market.benchmarks.length });
  }

  private async value(tx: Tx, run: CycleRun): AsyncResult<StepOutcome> {
    const snapshot = await this.snapshots.ofRun(tx, run.id);
    if (snapshot.isErr()) return err(snapshot.error);
    return this.valuations.value(tx, snapshot.value, run.pins, periodStartOf(run.pins));
  }

  private async assess(tx: Tx, run: CycleRun): AsyncResult<StepOutcome> {
    const snapshot = await this.snapshots.ofRun(tx, run.id);
    if (snapshot.isErr()) return err(snapshot.error);
    const [firstPreparer = null] = (await this.repository.find(tx, run.cycleId))?.preparers ?? [];
    return this.assessments.assess(tx, snapshot.value, run.pins, firstPreparer);
  }

  private async seal(tx: Tx, run: CycleRun, { steps, input }: Task<RunInput>): AsyncResult<StepOutcome> {
    const digests = Object.fromEntries(
      steps.flatMap(({ id, output }) =>
        typeof output?.['digest'] === 'string' ? [[id, output['digest']]] : [],
      ),
    );
    const hash = contentHash({ pins: run.pins, digests });
    const cycle = await this.update(tx, input, { runStatus: 'succeeded', contentHash: hash });
    await this.runs.succeed(tx, run.id, digests, hash);
    if (cycle) this.cycles.record(tx, cycle, 'run_succeeded');
    return ok({ contentHash: hash });
  }

  /** Leaves the cycle alone if a later run has taken this one's place. */
  private async update(
    tx: Tx,
    { cycleId, runId }: RunInput,
    change: Partial<Cycle>,
  ): Promise<Cycle | undefined> {
    const locked = (await this.cycles.lock(tx, cycleId)).unwrapOr(undefined);
    if (locked?.cycle.runId !== runId) return undefined;
    const cycle = { ...locked.cycle, ...change };
    await this.repository.save(tx, cycle);
    return cycle;
  }
}
