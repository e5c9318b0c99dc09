import { Injectable } from '@nestjs/common';
import { err, ok, type Result } from 'neverthrow';
import { conflict, notFound, type DomainError } from '#core';
import { MarketDataService, type MarketPins } from '#foundation/market-data';
import { periodStartOf } from '#oversight/assessments';
import { CyclesService, type CycleRun, type RunPins } from '#oversight/cycles';
import { SnapshotsService } from '#oversight/snapshots';
import { ValuationsService } from '#oversight/valuations';
import { Database, SerialisedJson, Subprocesses, type AsyncResult, type Caller, type Tx } from '#platform';
import {
  ENGINE_VERSION,
  type DayQuery,
  type Grouping,
  type PeriodQuery,
  type ValuationRun,
} from '#valuation';
import type * as Analysing from './analysis.subprocess.js';
import type { Analysis } from './analysis.subprocess.js';
import type * as Recalling from './workings.subprocess.js';

type ReportOf<Name extends Analysis> =
  ReturnType<ValuationRun[Name]> extends Result<infer Report, DomainError> ? Report : never;

type Query = DayQuery & PeriodQuery & { readonly groupBy?: Grouping; readonly benchmark?: string };

/** The run stored the workings of its own date and period, which are the figures that get published. */
function isStored(name: Analysis, query: Query, pins: RunPins): name is Recalling.StoredAnalysis {
  const { date, from, to, groupBy = 'asset' } = query;
  if ((date ?? to ?? pins.valuationDate) !== pins.valuationDate) return false;
  return name === 'explain' || (name === 'bridge' && groupBy === 'asset' && from === periodStartOf(pins));
}

function engineChanged(pins: RunPins): DomainError {
  return conflict(
    'engine_changed',
    `Engine ${pins.engineVersion} valued this cycle, and engine ${ENGINE_VERSION} gives other figures, so it cannot answer this. ` +
      `Each asset's arithmetic on ${pins.valuationDate} and the bridge by asset from ${periodStartOf(pins)} are on record.`,
  );
}

/** Reports on any day or period of a cycle: from its stored workings, or else by running the engine on its pins. */
@Injectable()
export class AnalysisService {
  private readonly engine;
  private readonly workings;

  constructor(
    private readonly cycles: CyclesService,
    private readonly snapshots: SnapshotsService,
    private readonly valuations: ValuationsService,
    private readonly marketData: MarketDataService,
    private readonly database: Database,
    subprocesses: Subprocesses,
  ) {
    this.engine = subprocesses.of<typeof Analysing>(new URL('./analysis.subprocess.js', import.meta.url));
    this.workings = subprocesses.of<typeof Recalling>(new URL('./workings.subprocess.js', import.meta.url));
  }

  async report<Name extends Analysis>(
    caller: Caller,
    cycleId: string,
    name: Name,
    query: NonNullable<Parameters<ValuationRun[Name]>[0]>,
  ): AsyncResult<SerialisedJson<ReportOf<Name>>> {
    // The connection is given back before the work starts.
    const work = await this.database.read(caller, async (tx) => {
      const cycle = await this.cycles.get(tx, cycleId);
      if (cycle.isErr()) return err(cycle.error);
      return this.prepare(tx, await this.cycles.runOf(tx, cycle.value), name, { ...query });
    });
    const json = work.isErr() ? err(work.error) : await work.value();
    return json
      .map((bytes) => new SerialisedJson<ReportOf<Name>>(bytes))
      .mapErr((error) => ({ ...error, cycleId }));
  }

  private async prepare(
    tx: Tx,
    { id: runId, pins }: CycleRun,
    name: Analysis,
    query: Query,
  ): AsyncResult<() => AsyncResult<Uint8Array>> {
    if (isStored(name, query, pins)) {
      const stored = await this.valuations.workingsOf(tx, runId);
      return stored.map((gzipped) => () => this.workings('recall', gzipped, name, query));
    }
    const snapshot = await this.snapshots.ofRun(tx, runId);
    if (snapshot.isErr()) return err(snapshot.error);
    if (snapshot.value.knownRowCount === 0) return err(notFound('valuation: no value was known by its date'));
    // Another engine may speak for this cycle only while it still gives the cycle's own figures.
    const expected =
      pins.engineVersion === ENGINE_VERSION ? ok(null) : await this.valuations.ofRun(tx, runId);
    if (expected.isErr()) return err(expected.error);
    const market = await this.marketFor(tx, pins.market, name, query);
    const input = await this.valuations.inputOf(tx, snapshot.value, { ...pins, market });
    return ok(async () =>
      (await this.engine('analyse', input, name, query, expected.value)).andThen((json) =>
        json ? ok(json) : err(engineChanged(pins)),
      ),
    );
  }

  /** A run pins only the benchmarks that it follows. A ranking or a comparison looks beyond them. */
  private async marketFor(tx: Tx, market: MarketPins, name: Analysis, { benchmark }: Query) {
    const compares = name === 'proxyDecisions' || benchmark !== undefined;
    return compares ? this.marketData.widen(tx, market, { rates: false }) : market;
  }
}
