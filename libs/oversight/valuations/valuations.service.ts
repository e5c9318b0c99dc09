import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { invalid, type IsoDate } from '#core';
import { MarketDataService, type MarketPins } from '#foundation/market-data';
import { SnapshotsService, type Snapshot } from '#oversight/snapshots';
import { found, Subprocesses, type AsyncResult, type Tx } from '#platform';
import { benchmarksNamedIn, type Valuation, type ValuationSettings } from '#valuation';
import type * as Valuing from './valuation.subprocess.js';
import { ValuationsRepository, type Headline } from './valuations.repository.js';

export interface ValuationPins {
  readonly market: MarketPins;
  readonly settings: ValuationSettings;
}

const NO_VALUATION = 'valuation: the run has not finished, or no value was known by its date';

@Injectable()
export class ValuationsService {
  private readonly subprocess;

  constructor(
    private readonly valuations: ValuationsRepository,
    private readonly snapshots: SnapshotsService,
    private readonly marketData: MarketDataService,
    subprocesses: Subprocesses,
  ) {
    this.subprocess = subprocesses.of<typeof Valuing>(new URL('./valuation.subprocess.js', import.meta.url));
  }

  /** All that the engine needs to give a run's result again. */
  async inputOf(
    tx: Tx,
    snapshot: Snapshot,
    { market, settings }: ValuationPins,
  ): Promise<Valuing.PackedInput> {
    const benchmarks = await this.marketData.pinnedBenchmarks(tx, market);
    const currencies = [...snapshot.currencies, ...(settings.baseCurrency ? [settings.baseCurrency] : [])];
    return {
      sourceRows: await this.snapshots.sourceRowsOf(tx, snapshot),
      benchmarks: benchmarks.map(({ name, prices }) => ({ name, prices })),
      fxRates: await this.marketData.pinnedRates(tx, market, currencies),
      valuationDate: snapshot.valuationDate,
      settings,
    };
  }

  /** With no row known by the date there is no valuation, rather than one of zero. */
  async value(
    tx: Tx,
    snapshot: Snapshot,
    pins: ValuationPins,
    periodStart: IsoDate,
  ): AsyncResult<{ digest?: string; assets: number }> {
    if (snapshot.knownRowCount === 0) return ok({ assets: 0 });
    const pinned = new Set(pins.market.benchmarks.map(({ name }) => name));
    const absent = benchmarksNamedIn(pins.settings).find((name) => !pinned.has(name));
    if (absent !== undefined) {
      const message = `There is no benchmark named ${absent}. Upload it or choose another, then run the cycle again.`;
      return err(invalid('unknown_benchmark', message));
    }
    const result = await this.subprocess('value', await this.inputOf(tx, snapshot, pins), periodStart);
    return result.asyncMap(async ({ valuation, workings, digest }) => {
      await this.valuations.add(tx, snapshot.fundId, snapshot.runId, valuation, workings);
      return { digest, assets: valuation.assets.length };
    });
  }

  async ofRun(tx: Tx, runId: string): AsyncResult<Valuation> {
    return found(await this.valuations.find(tx, runId), NO_VALUATION);
  }

  /** Gzipped JSON of `Workings`, for a subprocess to open. */
  async workingsOf(tx: Tx, runId: string): AsyncResult<Uint8Array> {
    return found(await this.valuations.workingsOf(tx, runId), NO_VALUATION);
  }

  headlines(tx: Tx, runIds: readonly string[]): Promise<Map<string, Headline>> {
    return this.valuations.headlines(tx, runIds);
  }
}
