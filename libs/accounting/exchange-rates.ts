import { daysBetween, Decimal, roundTo } from '#core';
import type { Currency, DecimalString, Evidence, FxRate, IsoDate } from '#core';

/** A rate as it is kept. An inverted or crossed one has no last digit. */
export const rateText = (rate: Decimal): DecimalString => roundTo(rate, 12, 'half-even').toFixed();

export interface DatedRate {
  readonly rate: Decimal;
  /** The day the rate was set, which on a weekend is earlier than the day asked for. */
  readonly date: IsoDate;
  /** One, or two for a cross rate. */
  readonly quotes: readonly FxRate[];
}

/** The rate that amounts of one day are booked at. */
export interface BookingRate {
  readonly date: IsoDate;
  readonly rate: DecimalString;
  readonly quotedOn: IsoDate;
  readonly evidence: readonly Evidence[];
}

/** The newest rate on or before a day, whether quoted directly, inverted, or through a third currency. */
export function findRate(
  rates: readonly FxRate[],
  from: Currency,
  to: Currency,
  day: IsoDate,
): DatedRate | undefined {
  if (from === to) return { rate: new Decimal(1), date: day, quotes: [] };
  const outward = newestQuotes(rates, from, day);
  const inward = newestQuotes(rates, to, day);
  const direct = outward.get(to);
  let best = direct && { rate: priceOf(from, direct), date: direct.date, quotes: [direct] };
  for (const [via, first] of outward) {
    const second = inward.get(via);
    if (!second) continue;
    const date = first.date < second.date ? first.date : second.date;
    if (!best || date > best.date)
      best = { rate: priceOf(from, first).div(priceOf(to, second)), date, quotes: [first, second] };
  }
  return best;
}

/** Nothing, when the newest rate is older than `maxAgeDays`. */
export function bookingRate(
  rates: readonly FxRate[],
  from: Currency,
  to: Currency,
  date: IsoDate,
  maxAgeDays: number,
): BookingRate | undefined {
  const found = findRate(rates, from, to, date);
  if (!found || daysBetween(found.date, date) > maxAgeDays) return undefined;
  return {
    date,
    rate: rateText(found.rate),
    quotedOn: found.date,
    evidence: found.quotes.flatMap(({ evidence }) => evidence ?? []),
  };
}

function priceOf(unit: Currency, quote: FxRate): Decimal {
  return quote.base === unit ? new Decimal(quote.rate) : new Decimal(1).div(quote.rate);
}

function newestQuotes(rates: readonly FxRate[], unit: Currency, day: IsoDate): Map<Currency, FxRate> {
  const newest = new Map<Currency, FxRate>();
  for (const quote of rates) {
    if (quote.date > day || (quote.base !== unit && quote.quote !== unit) || !(+quote.rate > 0)) continue;
    const other = quote.base === unit ? quote.quote : quote.base;
    const known = newest.get(other);
    if (!known || quote.date >= known.date) newest.set(other, quote);
  }
  return newest;
}

/** Exchanges that quote in hundredths. `GBp` and `GBP` differ only by case, and by a factor of 100. */
const HUNDREDTHS = new Map([
  ['GBp', 'GBP'],
  ['GBX', 'GBP'],
  ['ZAc', 'ZAR'],
  ['ZAC', 'ZAR'],
  ['ILA', 'ILS'],
]);

/** The currency behind a quoting unit: GBP for GBp. */
export function currencyOfUnit(unit: string): Currency {
  return HUNDREDTHS.get(unit) ?? unit;
}

export function inWholeCurrency(amount: Decimal, unit: string): Decimal {
  return HUNDREDTHS.has(unit) ? amount.div(100) : amount;
}
