import { Injectable } from '@nestjs/common';
import { err, ok, Result } from 'neverthrow';
import { AlertsService } from '#oversight/alerts';
import { DeltasRepository } from '#oversight/deltas';
import { ExceptionsService } from '#oversight/exceptions';
import { OUTSTANDING } from '#oversight/follow-ups';
import { SnapshotsService, type Snapshot } from '#oversight/snapshots';
import { ValuationsService } from '#oversight/valuations';
import { Subprocesses, type AsyncResult, type Tx, type Who } from '#platform';
import { navErrorOf, type Assessment, type FundState, type NavError, type NavFigures } from '#rules';
import { departuresOf, periodStartOf, type AssessmentPins } from './assessment-pins.js';
import type * as Assessing from './assessment.subprocess.js';

export interface CycleAssessment extends Assessment {
  readonly nav: NavFigures;
  readonly digest: string;
}

export interface CycleTally {
  readonly exceptions: number;
  /** Open or escalated. */
  readonly outstandingExceptions: number;
  /** Outstanding ones that stop approval. */
  readonly blockingExceptions: number;
  readonly deltas: number;
  readonly materialDeltas: number;
  readonly alerts: number;
}

/** Puts a run's snapshot and valuation to the rules, and keeps the deltas, exceptions and alerts that come out. */
@Injectable()
export class AssessmentsService {
  private readonly subprocess;

  constructor(
    private readonly snapshots: SnapshotsService,
    private readonly valuations: ValuationsService,
    private readonly deltas: DeltasRepository,
    private readonly exceptions: ExceptionsService,
    private readonly alerts: AlertsService,
    subprocesses: Subprocesses,
  ) {
    this.subprocess = subprocesses.of<typeof Assessing>(
      new URL('./assessment.subprocess.js', import.meta.url),
    );
  }

  /** Stores nothing. `sourceRows` stand in for those that the snapshot has stored. */
  async calculate(
    tx: Tx,
    snapshot: Snapshot,
    pins: AssessmentPins,
    sourceRows?: Uint8Array,
  ): AsyncResult<CycleAssessment> {
    const { baseline, restates, policies } = pins;
    const earlier = Result.combine([
      baseline ? await this.stateOf(tx, baseline.runId) : ok(null),
      restates ? await this.stateOf(tx, restates.runId) : ok(null),
    ]);
    if (earlier.isErr()) return err(earlier.error);
    const [before, restated] = earlier.value;
    const facts = {
      snapshot,
      valuationDate: snapshot.valuationDate,
      baseline: baseline && before && { ...before, trends: await this.deltas.trendsOf(tx, baseline.runId) },
      restated,
      departures: departuresOf(pins),
      ruleset: policies.validation.content,
      materiality: policies.materiality.content,
    };
    const input = snapshot.knownRowCount === 0 ? null : await this.valuations.inputOf(tx, snapshot, pins);
    const packed = input && { ...input, sourceRows: sourceRows ?? input.sourceRows };
    return this.subprocess('assessCycle', facts, periodStartOf(pins), packed);
  }

  async assess(tx: Tx, snapshot: Snapshot, pins: AssessmentPins, owner: Who | null) {
    const assessment = await this.calculate(tx, snapshot, pins);
    if (assessment.isErr()) return err(assessment.error);
    const { deltas, exceptions, alerts, digest } = assessment.value;
    const { fundId, cycleId, runId, valuationDate } = snapshot;

    const subject = { type: 'cycle', id: cycleId, fundId, runId, date: valuationDate, owner };
    const { baseline } = pins;
    const origin = baseline && { fundId, cycleId, runId, valuationDate, baselineCycleId: baseline.cycleId };
    const lineage = {
      deltaIds: origin ? await this.deltas.add(tx, origin, deltas) : new Map<string, string>(),
      baselineRunId: baseline?.runId,
      restatedRunId: pins.restates?.runId,
    };
    return Result.combine([
      await this.exceptions.raise(tx, subject, exceptions, lineage),
      await this.alerts.raise(tx, subject, alerts, lineage),
    ]).map(() => ({ digest, exceptions: exceptions.length, deltas: deltas.length, alerts: alerts.length }));
  }

  async publish(tx: Tx, cycle: { runId: string; supersedesCycleId: string | null }): Promise<void> {
    await this.exceptions.publish(tx, cycle);
    await this.alerts.publish(tx, cycle);
  }

  async withdraw(tx: Tx, cycleId: string): Promise<void> {
    await this.exceptions.clear(tx, cycleId);
    await this.alerts.clear(tx, cycleId);
  }

  async stateOf(tx: Tx, runId: string): AsyncResult<FundState> {
    return (await this.snapshots.ofRun(tx, runId)).asyncMap(async (snapshot) => ({
      snapshot,
      valuation: (await this.valuations.ofRun(tx, runId)).unwrapOr(null),
    }));
  }

  /** `null` unless the run is of a restatement. Ask only once the run has been valued. */
  async navErrorOf(tx: Tx, runId: string, pins: AssessmentPins): Promise<NavError | null> {
    if (!pins.restates) return null;
    return Result.combine([await this.stateOf(tx, pins.restates.runId), await this.stateOf(tx, runId)])
      .map(([before, after]) => navErrorOf(before, after, pins.policies.materiality.content.navError))
      .unwrapOr(null);
  }

  async tally(tx: Tx, runId: string): Promise<CycleTally> {
    const exceptions = await this.exceptions.ofRun(tx, runId);
    const outstanding = exceptions.filter(
      ({ status, current, published }) => OUTSTANDING.includes(status) && (current || published),
    );
    return {
      exceptions: exceptions.length,
      outstandingExceptions: outstanding.length,
      blockingExceptions: outstanding.filter(({ blocking }) => blocking).length,
      ...(await this.deltas.count(tx, runId)),
      alerts: (await this.alerts.ofRun(tx, runId)).length,
    };
  }
}
