import { Injectable } from '@nestjs/common';
import type { Currency, FxRate, IsoDate } from '#core';
import { ArtefactsService } from '#foundation/artefacts';
import { found, type AsyncResult, type Tx, type Who } from '#platform';
import { BenchmarksRepository, type Benchmark, type PricedBenchmark } from './benchmarks.repository.js';
import { FxRatesRepository } from './fx-rates.repository.js';

/** Exactly which market data a result was made from. */
export interface MarketPins {
  readonly benchmarks: readonly Pick<Benchmark, 'id' | 'name' | 'version' | 'artefactId' | 'sha256'>[];
  readonly fxFiles: readonly { readonly artefactId: string; readonly sha256: string }[];
}

export interface MarketNeeds {
  /** By name. All of them unless given. */
  readonly benchmarks?: readonly string[];
  /** Whether exchange rates are needed. They are unless it says not. */
  readonly rates?: boolean;
}

/** Which prices and rates a result uses. `MarketDataUploads` adds new ones. */
@Injectable()
export class MarketDataService {
  constructor(
    private readonly benchmarks: BenchmarksRepository,
    private readonly rates: FxRatesRepository,
    private readonly artefacts: ArtefactsService,
  ) {}

  async get(tx: Tx, id: string): AsyncResult<PricedBenchmark> {
    return found((await this.benchmarks.withPrices(tx, [id]))[0], 'benchmark');
  }

  /** The latest of everything, or of only what is needed. */
  async pin(tx: Tx, needs: MarketNeeds = {}): Promise<MarketPins> {
    const benchmarks = await this.benchmarks.latestVersions(tx, needs.benchmarks);
    const fxFiles =
      needs.rates === false ? [] : await this.artefacts.findAll(tx, { fundId: null, kind: 'fx_rates' });
    return {
      benchmarks: benchmarks.map(({ id, name, version, artefactId, sha256 }) => ({
        id,
        name,
        version,
        artefactId,
        sha256,
      })),
      fxFiles: fxFiles.map(({ id, sha256 }) => ({ artefactId: id, sha256 })),
    };
  }

  /** For a question that a result's pins do not cover: what they have stands, and the rest is the latest. */
  async widen(tx: Tx, pins: MarketPins, needs: MarketNeeds): Promise<MarketPins> {
    const latest = await this.pin(tx, needs);
    const pinned = new Set(pins.benchmarks.map(({ name }) => name));
    return {
      benchmarks: [...pins.benchmarks, ...latest.benchmarks.filter(({ name }) => !pinned.has(name))],
      fxFiles: pins.fxFiles.length > 0 ? pins.fxFiles : latest.fxFiles,
    };
  }

  /** Who uploaded anything in `pins` that `approved` did not already have. */
  async contributorsTo(tx: Tx, pins: MarketPins, approved: MarketPins | undefined): Promise<Who[]> {
    const filesOf = ({ benchmarks, fxFiles }: MarketPins) =>
      [...benchmarks, ...fxFiles].map(({ artefactId }) => artefactId);
    const known = new Set(approved && filesOf(approved));
    const added = await this.artefacts.findAll(tx, { ids: filesOf(pins).filter((id) => !known.has(id)) });
    return added.map(({ uploadedBy }) => uploadedBy);
  }

  pinnedBenchmarks(tx: Tx, { benchmarks }: MarketPins): Promise<PricedBenchmark[]> {
    return this.benchmarks.withPrices(
      tx,
      benchmarks.map(({ id }) => id),
    );
  }

  /** Their names, dates and prices, for a subprocess to parse. */
  pinnedSeriesJson(tx: Tx, { benchmarks }: MarketPins): Promise<string> {
    return this.benchmarks.seriesJson(
      tx,
      benchmarks.map(({ id }) => id),
    );
  }

  /** The newest rate of each pair on or before a day. */
  ratesOn(tx: Tx, day: IsoDate): Promise<FxRate[]> {
    return this.rates.newestOfEachPair(tx, day);
  }

  /** What converting between these currencies can need, cross rates included. */
  async pinnedRates(tx: Tx, { fxFiles }: MarketPins, currencies: readonly Currency[]): Promise<FxRate[]> {
    if (new Set(currencies).size < 2) return [];
    return this.rates.find(
      tx,
      fxFiles.map(({ artefactId }) => artefactId),
      currencies,
    );
  }
}
