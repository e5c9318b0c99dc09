import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { conflict, invalid, sha256, type Finding } from '#core';
import { ArtefactsService, type UploadForm } from '#foundation/artefacts';
import { Database, Subprocesses, type AsyncResult, type Caller, type UploadedFile } from '#platform';
import { BenchmarksRepository, type Benchmark } from './benchmarks.repository.js';
import { FxRatesRepository } from './fx-rates.repository.js';
import type { BenchmarkForm } from './market-data.dto.js';
import type * as Reading from './market-data.subprocess.js';

/** Every stateless request holds the latest version of each benchmark in memory. */
const MAX_TENANT_PRICES = 500_000;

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
export class MarketDataUploads {
  private readonly reader;

  constructor(
    private readonly benchmarks: BenchmarksRepository,
    private readonly rates: FxRatesRepository,
    private readonly artefacts: ArtefactsService,
    private readonly database: Database,
    subprocesses: Subprocesses,
  ) {
    this.reader = subprocesses.of<typeof Reading>(new URL('./market-data.subprocess.js', import.meta.url));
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
}
