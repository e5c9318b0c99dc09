import { Injectable } from '@nestjs/common';
import { err, ok, safeTry, type Result } from 'neverthrow';
import {
  nextBusinessDay,
  parseFeeSchedule,
  STALE_PRICE_DAYS,
  STALE_VALUATION_DAYS,
  startAccrual,
  type Fee,
} from '#accounting';
import { LedgersService, type Ledger, type LockedLedger } from '#books/ledger';
import { addDays, conflict, Decimal, invalidField, notFound, type DomainError, type IsoDate } from '#core';
import { Outbound } from '#foundation/outbound';
import type { AsyncResult, Tx } from '#platform';
import type { FundSettingsChanges, FundTerms } from './fund-settings.dto.js';
import {
  BOOKS_VERSION,
  localTime,
  withoutFeedKey,
  type BookedFund,
  type FundSettings,
  type LockedFund,
} from './fund-settings.js';
import { FundSettingsRepository, type StoredSettings } from './fund-settings.repository.js';

const DEFAULTS = {
  unitPlaces: 4,
  navPlaces: 4,
  navRounding: 'half-up',
  calendar: { weekend: [6, 7], holidays: [] },
  timeZone: 'UTC',
  closeAt: null,
  priceFeedUrl: null,
  stalePriceDays: STALE_PRICE_DAYS,
  staleValuationDays: STALE_VALUATION_DAYS,
  bondLimits: {},
} as const;

export type OpeningTerms = Readonly<FundTerms> &
  Pick<FundSettings, 'startDate' | 'offerPrice' | 'offerEndsOn'>;

function bookedFund<L extends Ledger>(ledger: L, stored: StoredSettings): BookedFund<L> {
  const { faceValue, unitPlaces, navPlaces, navRounding, calendar, startDate } = stored.settings;
  const closedThrough = ledger.closedThrough ?? addDays(startDate, -1);
  return {
    ...stored,
    ledger,
    books: { ...ledger.books, faceValue, unitPlaces, navPlaces, navRounding },
    closedThrough,
    openDay: nextBusinessDay(calendar, closedThrough),
  };
}

/** New terms apply from the last close. A fee that is dropped stays, at nothing, until it is paid. */
function reschedule(before: readonly Fee[], schedule: unknown, from: IsoDate): Result<Fee[], DomainError> {
  return parseFeeSchedule(schedule).map((terms) => [
    ...terms.map((fee) => ({
      ...(before.find(({ kind }) => kind === fee.kind) ?? startAccrual(from)),
      ...fee,
    })),
    ...before
      .filter(
        ({ kind, accrued }) => !terms.some((fee) => fee.kind === kind) && !new Decimal(accrued).isZero(),
      )
      .map((fee) => ({ ...fee, ratePercent: '0', tiers: [], fixedPerYear: '0', minimumPerYear: '0' })),
  ]);
}

@Injectable()
export class FundSettingsService {
  constructor(
    private readonly repository: FundSettingsRepository,
    private readonly ledgers: LedgersService,
    private readonly outbound: Outbound,
  ) {}

  async get(tx: Tx, fundId: string): AsyncResult<BookedFund> {
    const ledger = await this.ledgers.get(tx, fundId);
    return ledger.isErr() ? err(ledger.error) : this.of(tx, ledger.value);
  }

  async lock(tx: Tx, fundId: string): AsyncResult<LockedFund> {
    const ledger = await this.ledgers.lock(tx, fundId);
    return ledger.isErr() ? err(ledger.error) : this.of(tx, ledger.value);
  }

  /** The fund that a row belongs to. Without a `fundId`, it is the row that is missing. */
  async getOwner(tx: Tx, fundId: string | undefined, resource: string): AsyncResult<BookedFund> {
    return fundId === undefined ? err(notFound(resource)) : this.get(tx, fundId);
  }

  async lockOwner(tx: Tx, fundId: string | undefined, resource: string): AsyncResult<LockedFund> {
    return fundId === undefined ? err(notFound(resource)) : this.lock(tx, fundId);
  }

  /** The funds that close by the clock. */
  scheduledIds(tx: Tx): Promise<string[]> {
    return this.repository.scheduledIds(tx);
  }

  /** The caller closes the days before the start, once any opening balances are posted. */
  async open(tx: Tx, ledger: LockedLedger, terms: OpeningTerms, setupHash: string): AsyncResult<LockedFund> {
    const { fees: schedule = [], ...given } = terms;
    const settings = { ...DEFAULTS, ...given };
    const fees = this.check(settings, tx.now).andThen(() =>
      reschedule([], schedule, addDays(terms.startDate, -1)),
    );
    if (fees.isErr()) return err(fees.error);
    const stored = { id: ledger.fund.id, version: BOOKS_VERSION, setupHash, settings, fees: fees.value };
    return ok(await this.save(tx, bookedFund(ledger, stored)));
  }

  async change(tx: Tx, fund: LockedFund, changes: FundSettingsChanges): AsyncResult<LockedFund> {
    const { fees: schedule, ...given } = changes;
    const settings = { ...fund.settings, ...given };
    const fees = this.check(settings, tx.now).andThen(() =>
      schedule ? reschedule(fund.fees, schedule, fund.closedThrough) : ok(fund.fees),
    );
    if (fees.isErr()) return err(fees.error);
    const changed = bookedFund(fund.ledger, { ...fund, settings, fees: fees.value });
    // Deals may already be dated on the open day, and a close takes in all that the fund holds.
    if (changed.openDay < fund.openDay) {
      const message = `${fund.openDay} is already open for deals, so ${changed.openDay} cannot become a business day.`;
      return err(conflict('calendar_moves_open_day', message));
    }
    const details = {
      before: { ...withoutFeedKey(fund.settings), fees: fund.fees },
      changes: withoutFeedKey(changes),
    };
    tx.record({ action: 'books.settings_changed', subjectId: fund.id, fundId: fund.id, details });
    return ok(await this.save(tx, changed));
  }

  async save(tx: Tx, fund: LockedFund): Promise<LockedFund> {
    await this.repository.save(tx, fund);
    return fund;
  }

  async closeThrough(tx: Tx, fund: LockedFund, day: IsoDate): Promise<LockedFund> {
    return bookedFund(await this.ledgers.closeThrough(tx, fund.ledger, day), fund);
  }

  /** A deal or trade belongs to the day that closes next, because a close values whatever is held. */
  async dealingDay(tx: Tx, fund: BookedFund, date = fund.openDay): AsyncResult<IsoDate> {
    if (date > fund.openDay) {
      const message = `${fund.openDay} must close before anything is dated ${date}.`;
      return err(conflict('day_not_open', message, { fundId: fund.id }));
    }
    return (await this.ledgers.checkOpen(tx, fund.ledger, 'main', date)).map(() => date);
  }

  private async of<L extends Ledger>(tx: Tx, ledger: L): AsyncResult<BookedFund<L>> {
    const { id: fundId, name } = ledger.fund;
    const stored = await this.repository.find(tx, fundId);
    return stored
      ? ok(bookedFund(ledger, stored))
      : err(conflict('not_a_fund', `${name} is a company, and has no units or holdings.`, { fundId }));
  }

  private check(settings: FundSettings, now: Date): Result<void, DomainError> {
    const { outbound } = this;
    return safeTry(function* () {
      try {
        localTime(settings, now);
      } catch {
        return err(invalidField('timeZone', 'timeZone must be an IANA name, such as Europe/London.'));
      }
      if (settings.priceFeedUrl !== null)
        yield* outbound.checkSource(feedUrlOn(settings.priceFeedUrl, settings.startDate));
      return ok();
    });
  }
}

export const feedUrlOn = (template: string, day: IsoDate): string => template.replaceAll('{date}', day);
