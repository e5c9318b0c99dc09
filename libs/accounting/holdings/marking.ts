import { daysBetween, Decimal } from '#core';
import type { Currency, DecimalString, Evidence, Finding, FxRate, IsoDate } from '#core';
import { currencyOfUnit, findRate, inWholeCurrency, rateText, type DatedRate } from '../exchange-rates.js';
import type { Books } from '../ledger/chart.js';
import { booked, bookedText, transfer, type Posting } from '../ledger/journal.js';
import { percentOf } from '../time/day-count.js';
import type { MarkedHolding } from './holding.js';
import { rollForward } from './private-assets.js';

export interface Quote {
  readonly instrument: string;
  readonly date: IsoDate;
  /** For one share; for 100 of a bond's face, clean; or the whole value of a private asset. */
  readonly price: DecimalString;
  /** The price's unit, such as `GBp`, when the source states one. */
  readonly unit?: string;
  /** The id of the price file or published valuation. */
  readonly source?: string;
  readonly evidence?: Evidence;
}

export interface MarketData {
  /** The newest quote and rate on or before the day are used; passing only those is enough. */
  readonly quotes: readonly Quote[];
  readonly rates: readonly FxRate[];
  readonly stalePriceDays?: number;
  readonly staleValuationDays?: number;
}

export const STALE_PRICE_DAYS = 7;
export const STALE_VALUATION_DAYS = 120;
/** A bond that will be repaid trades near 100 as it matures. */
const DISTRESSED_BELOW = 90;

/** How a holding was valued. Without a usable price or rate it stays at the value it was carried at. */
export interface Mark {
  readonly instrument: string;
  readonly value: DecimalString;
  readonly basis: 'market' | 'carried';
  readonly quote?: Quote;
  readonly fx?: { readonly rate: DecimalString; readonly date: IsoDate };
}

/** One day's market, which notes each gap and stale figure as it is asked for. */
export class Market {
  readonly findings: Finding[] = [];
  private readonly quotes = new Map<string, Quote>();
  private readonly rates = new Map<Currency, DatedRate | undefined>();

  constructor(
    private readonly books: Books,
    private readonly data: MarketData,
    private readonly day: IsoDate,
  ) {
    for (const quote of data.quotes) {
      const known = this.quotes.get(quote.instrument);
      if (quote.date <= day && (!known || quote.date >= known.date)) this.quotes.set(quote.instrument, quote);
    }
  }

  rate(currency: Currency): DatedRate | undefined {
    if (!this.rates.has(currency)) {
      const found = findRate(this.data.rates, currency, this.books.currency, this.day);
      const pair = `${currency}/${this.books.currency}`;
      if (found)
        this.checkAge('stale_fx_rate', pair, found.date, this.data.stalePriceDays ?? STALE_PRICE_DAYS);
      else this.unusable('missing_fx_rate', pair, `has no rate on or before ${this.day}`);
      this.rates.set(currency, found);
    }
    return this.rates.get(currency);
  }

  /** Values a holding, and gives the postings for the change in its unrealised gain. */
  mark<T extends MarkedHolding>(holding: T): { holding: T; mark: Mark; postings: Posting[] } {
    const { books } = this;
    const { instrument } = holding;
    const local = this.localValue(holding);
    const fx = local?.value.isZero() ? undefined : this.rate(holding.currency);
    if (!local || (!fx && !local.value.isZero())) {
      const value = bookedText(books, new Decimal(holding.cost).plus(holding.unrealised));
      return { holding, mark: { instrument, value, basis: 'carried' }, postings: [] };
    }
    const value = booked(books, fx ? local.value.times(fx.rate) : local.value);
    const unrealised = value.minus(holding.cost);
    return {
      holding: { ...holding, ...local.state, unrealised: bookedText(books, unrealised) },
      mark: {
        instrument,
        value: bookedText(books, value),
        basis: 'market',
        ...(local.quote && { quote: local.quote }),
        ...(fx &&
          holding.currency !== books.currency && {
            fx: { rate: rateText(fx.rate), date: fx.date },
          }),
      },
      postings: transfer(unrealised.minus(holding.unrealised), {
        debit: 'revaluation',
        credit: 'unrealisedGains',
      }),
    };
  }

  private localValue(holding: MarkedHolding): { value: Decimal; quote?: Quote; state?: object } | undefined {
    if (holding.kind === 'currency') return { value: new Decimal(holding.quantity) };
    const offered = this.quotes.get(holding.instrument);
    if (holding.kind === 'private') {
      const held = holding.valuation;
      const last = held && {
        instrument: holding.instrument,
        date: held.date,
        price: held.value,
        source: held.source,
      };
      const quote = this.usable(holding, last && (!offered || offered.date < last.date) ? last : offered);
      if (!quote) return undefined;
      const [state, value] = rollForward(holding, {
        date: quote.date,
        value: quote.price,
        source: quote.source,
      });
      return { value, quote, state };
    }
    const size = new Decimal(holding.kind === 'bond' ? holding.face : holding.quantity);
    if (size.isZero() || isClaimForFace(holding, offered, this.day)) return { value: size };
    const quote = this.usable(holding, offered);
    if (!quote) return undefined;
    return holding.kind === 'bond'
      ? { quote, value: percentOf(size, quote.price) }
      : { quote, value: inWholeCurrency(size.times(quote.price), quote.unit ?? holding.priceUnit) };
  }

  private usable(holding: MarkedHolding, quote: Quote | undefined): Quote | undefined {
    const fault = quote ? faultOf(holding, quote) : `has no price on or before ${this.day}`;
    if (!quote || fault) {
      this.unusable('missing_price', holding.instrument, `${fault}, so it stays at its last value`);
      return undefined;
    }
    const limit =
      holding.kind === 'private'
        ? (this.data.staleValuationDays ?? STALE_VALUATION_DAYS)
        : (this.data.stalePriceDays ?? STALE_PRICE_DAYS);
    this.checkAge('stale_price', holding.instrument, quote.date, limit);
    return quote;
  }

  private unusable(code: string, subject: string, problem: string): void {
    this.findings.push({ code, severity: 'error', subject, message: `${subject} ${problem}.` });
  }

  private checkAge(code: string, subject: string, date: IsoDate, limitDays: number): void {
    const age = daysBetween(date, this.day);
    if (age <= limitDays) return;
    const message = `${subject} was last quoted on ${date}, ${age} days before ${this.day}.`;
    this.findings.push({ code, severity: 'warning', subject, message });
  }
}

/** A matured bond is owed at face value. One that is still quoted, or was last quoted in distress, is worth its price. */
function isClaimForFace(holding: MarkedHolding, quote: Quote | undefined, day: IsoDate): boolean {
  if (holding.kind !== 'bond' || day < holding.terms.maturityDate) return false;
  return (
    !quote || (quote.date < holding.terms.maturityDate && new Decimal(quote.price).gte(DISTRESSED_BELOW))
  );
}

function faultOf(holding: MarkedHolding, quote: Quote): string | undefined {
  if (quote.unit !== undefined && currencyOfUnit(quote.unit) !== holding.currency)
    return `is held in ${holding.currency} but quoted in ${quote.unit}`;
  // Feeds write 0 for "no trade". Only a published valuation can say that an asset is worthless.
  if (holding.kind !== 'private' && new Decimal(quote.price).lte(0)) return `is quoted at ${quote.price}`;
  if (holding.kind === 'equity' && holding.splitOn && quote.date < holding.splitOn)
    return `has no price since its split on ${holding.splitOn}`;
  return undefined;
}
