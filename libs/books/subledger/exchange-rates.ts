import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { bookingRate, type BookingRate } from '#accounting';
import { compareText, type FxRate, type IsoDate } from '#core';
import { ArtefactsService } from '#foundation/artefacts';
import { MarketDataService } from '#foundation/market-data';
import type { AsyncResult, Tx } from '#platform';
import type { AccountingStandard, BookedAgreement } from './agreement.js';
import { Subledgers, type Keeping, type Supplied } from './subledger.js';

const MAX_RATE_AGE_DAYS = 7;

export interface OfferedRates extends Supplied {
  readonly rates: readonly BookingRate[];
}

export const NO_RATES: OfferedRates = { rates: [], supplierIds: [] };

export function filesOf(rates: readonly BookingRate[]): string[] {
  return [
    ...new Set(rates.flatMap(({ evidence }) => evidence).flatMap(({ artefactId }) => artefactId ?? [])),
  ];
}

/** A newly approved rate replaces that of the same day. */
export function withRates(approved: readonly BookingRate[], added: readonly BookingRate[]): BookingRate[] {
  const byDay = new Map([...approved, ...added].map((rate) => [rate.date, rate]));
  return [...byDay.values()].sort((a, b) => compareText(a.date, b.date));
}

/** Copies uploaded rates into a draft or a change, so that its hash covers them and no run reads an upload. */
@Injectable()
export class ExchangeRates {
  /** A company's leases mostly need the same month ends. */
  private readonly quotes = new WeakMap<Tx, Map<IsoDate, FxRate[]>>();

  constructor(
    private readonly subledgers: Subledgers,
    private readonly marketData: MarketDataService,
    private readonly artefacts: ArtefactsService,
  ) {}

  /** The uploaded rates that these terms need up to a day, where the agreement has none yet or another. */
  async unapproved(
    tx: Tx,
    keeping: Keeping<AccountingStandard>,
    agreement: Pick<BookedAgreement, 'kind' | 'current' | 'currency' | 'rates'>,
    through: IsoDate,
  ): AsyncResult<OfferedRates> {
    const [from, to] = [agreement.currency, keeping.company.currency];
    if (from === to) return ok(NO_RATES);
    const days = await this.subledgers.of(agreement.kind).rateDays(keeping, agreement.current);
    if (days.isErr()) return err(days.error);

    const approved = new Map(agreement.rates.map(({ date, rate }) => [date, rate]));
    const rates: BookingRate[] = [];
    for (const day of days.value.filter((each) => each <= through)) {
      const uploaded = bookingRate(await this.quotesOn(tx, day), from, to, day, MAX_RATE_AGE_DAYS);
      if (uploaded && uploaded.rate !== approved.get(day)) rates.push(uploaded);
    }
    const files = await this.artefacts.findAll(tx, { ids: filesOf(rates) });
    return ok({ rates, supplierIds: files.map(({ uploadedBy }) => uploadedBy.id) });
  }

  private async quotesOn(tx: Tx, day: IsoDate): Promise<FxRate[]> {
    const known = this.quotes.get(tx) ?? new Map<IsoDate, FxRate[]>();
    const quotes = known.get(day) ?? (await this.marketData.ratesOn(tx, day));
    this.quotes.set(tx, known.set(day, quotes));
    return quotes;
  }
}
