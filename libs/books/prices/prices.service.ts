import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import type { Quote } from '#accounting';
import { feedUrlOn, FundSettingsService, type BookedFund } from '#books/fund-settings';
import type { Finding, IsoDate } from '#core';
import { ArtefactsService } from '#foundation/artefacts';
import { Outbound } from '#foundation/outbound';
import { Database, Subprocesses, type AsyncResult, type Caller, type Tx, type UploadedFile } from '#platform';
import type { PriceFileForm } from './prices.dto.js';
import { PricesRepository } from './prices.repository.js';
import type * as Reading from './prices.subprocess.js';

export interface LoadedPrices {
  readonly artefactId: string;
  readonly priceCount: number;
  readonly findings: readonly Finding[];
}

/** Market prices, each kept with the place in the file that it came from. */
@Injectable()
export class PricesService {
  private readonly reader;

  constructor(
    private readonly prices: PricesRepository,
    private readonly funds: FundSettingsService,
    private readonly artefacts: ArtefactsService,
    private readonly outbound: Outbound,
    private readonly database: Database,
    subprocesses: Subprocesses,
  ) {
    this.reader = subprocesses.of<typeof Reading>(new URL('./prices.subprocess.js', import.meta.url));
  }

  async upload(
    caller: Caller,
    fundId: string,
    file: UploadedFile,
    form: PriceFileForm,
  ): AsyncResult<LoadedPrices> {
    const known = await this.database.read(caller, (tx) => this.funds.get(tx, fundId));
    if (known.isErr()) return err(known.error);
    const reading = await this.reader(
      'readQuotes',
      file.bytes,
      { ...form.options, fileName: file.fileName },
      form.date,
    );
    if (reading.isErr()) return err(reading.error);
    return this.database.write(caller, async (tx) => {
      const fund = await this.funds.lock(tx, fundId);
      return fund.isErr() ? err(fund.error) : this.store(tx, fundId, file, form, reading.value);
    });
  }

  /** Does nothing for a fund without a feed. It waits on the network, so call it before locking the fund. */
  async loadFeed(tx: Tx, { id, settings }: BookedFund, day: IsoDate): AsyncResult<LoadedPrices | null> {
    if (settings.priceFeedUrl === null) return ok(null);
    const file = await this.outbound.download(feedUrlOn(settings.priceFeedUrl, day));
    if (file.isErr()) return err(file.error);
    // A feed that is not asked for a day gives today's prices, which must not pass for those of a day missed.
    const dated = settings.priceFeedUrl.includes('{date}') ? day : undefined;
    const reading = await this.reader(
      'readQuotes',
      file.value.bytes,
      { fileName: file.value.fileName },
      dated,
    );
    return reading.isErr()
      ? err(reading.error)
      : this.store(tx, id, file.value, { origin: 'vendor' }, reading.value);
  }

  newest(tx: Tx, fundId: string, instruments: readonly string[], day: IsoDate): Promise<Quote[]> {
    return this.prices.newest(tx, fundId, instruments, day);
  }

  private async store(
    tx: Tx,
    fundId: string,
    file: UploadedFile,
    form: Readonly<PriceFileForm>,
    { quotesJson, priceCount, findings }: Reading.PriceReading,
  ): AsyncResult<LoadedPrices> {
    const artefact = await this.artefacts.register(tx, { fundId, kind: 'market_prices', file, form });
    return artefact.asyncMap(async ({ id: artefactId }) => {
      await this.prices.add(tx, fundId, artefactId, quotesJson);
      tx.record({ action: 'prices.loaded', subjectId: artefactId, fundId, details: { priceCount } });
      return { artefactId, priceCount, findings };
    });
  }
}
