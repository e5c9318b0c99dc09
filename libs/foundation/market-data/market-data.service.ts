import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { conflict, invalid, sha256, type Currency, type Finding, type FxRate, type IsoDate } from '#core';
import { ArtefactsService, type UploadForm } from '#foundation/artefacts';
import {
  Database,
  found,
  Threads,
  type AsyncResult,
  type Caller,
  type Tx,
  type UploadedFile,
  type Who,
} from '#platform';
import { BenchmarksRepository, type Benchmark, type PricedBenchmark } from './benchmarks.repository.js';
import { FxRatesRepository } from './fx-rates.repository.js';
import type { BenchmarkForm } from './market-data.dto.js';
import type * as Reading from './market-data.thread.js';

/** Every stateless request holds the latest version of each benchmark in memory. */
const MAX_TENANT_PRICES = 500_000;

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

export interface UploadedBenchmark extends Benchmark {
  readonly findings: readonly Finding[];
}

export interface UploadedRates {
  readonly artefactId: string;
  readonly rateCount: number;
  /** Rates that were not already known. */
  readonly storedCount: number;
  readonly findings: readonly Finding[];
}

@Injectable()
export class MarketDataService {
  private readonly reader;

  constructor(
    private readonly benchmarks: BenchmarksRepository,
    private readonly rates: FxRatesRepository,
    private readonly artefacts: ArtefactsService,
    private readonly database: Database,
    threads: Threads,
  ) {
    this.reader = threads.of<typeof Reading>(new URL('./market-data.thread.js', import.meta.url));
  }

  async uploadBenchmark(
    caller: Caller,
    file: UploadedFile,
    form: BenchmarkForm,
  ): AsyncResult<UploadedBenchmark> {
    const reading = await this.reader('readPrices', file.bytes, { ...form.options, fileName: file.fileName });
    if (reading.isErr()) return err(reading.error);
    const { prices, findings } = reading.value;
    const [first, last] = [prices[0], prices.at(-1)];
    if (!first || !last) return err(invalid('no_prices', `${file.fileName} has no prices.`));

    return this.database.write(caller, async (tx) => {
      await tx.lock('benchmarks');
      const all = await this.benchmarks.latestVersions(tx);
      const latest = all.find(({ name }) => name === form.name);
      if (latest?.sha256 === sha256(file.bytes) && !form.options) return ok({ ...latest, findings });
      const held = all.reduce((count, each) => count + (each === latest ? 0 : each.priceCount), 0);
      if (held + prices.length > MAX_TENANT_PRICES) {
        const message = `A tenant's benchmarks may hold ${MAX_TENANT_PRICES} prices. Replace some with shorter histories.`;
        return err(conflict('too_many_prices', message));
      }

      const described = { ...form, supersedesArtefactId: latest?.artefactId };
      const artefact = await this.artefacts.register(tx, {
        fundId: null,
        kind: 'prices',
        file,
        form: described,
      });
      if (artefact.isErr()) return err(artefact.error);
      const { id: artefactId, version } = artefact.value;
      const benchmark = await this.benchmarks.add(tx, {
        name: form.name,
        version,
        currency: form.currency ?? latest?.currency ?? null,
        artefactId,
        sha256: artefact.value.sha256,
        firstDate: first.date,
        lastDate: last.date,
        priceCount: prices.length,
        prices: prices.map(({ evidence, ...point }) => ({
          ...point,
          evidence: evidence && { ...evidence, artefactId, artefactVersion: version },
        })),
      });
      tx.record({
        action: 'benchmark.uploaded',
        subjectId: benchmark.id,
        details: benchmark,
        resource: benchmark,
      });
      return ok({ ...benchmark, findings });
    });
  }

  async uploadRates(caller: Caller, file: UploadedFile, form: UploadForm): AsyncResult<UploadedRates> {
    const reading = await this.reader('readRates', file.bytes, { ...form.options, fileName: file.fileName });
    if (reading.isErr()) return err(reading.error);
    const { ratesJson, rateCount, findings } = reading.value;

    return this.database.write(caller, async (tx) => {
      await tx.lock('fx-rates');
      const artefact = await this.artefacts.register(tx, { fundId: null, kind: 'fx_rates', file, form });
      if (artefact.isErr()) return err(artefact.error);
      const artefactId = artefact.value.id;
      const storedCount = await this.rates.add(tx, artefactId, ratesJson);
      tx.record({ action: 'fx_rates.uploaded', subjectId: artefactId, details: { rateCount, storedCount } });
      return ok({ artefactId, rateCount, storedCount, findings });
    });
  }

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

  /** Their names, dates and prices, for another thread to parse. */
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
