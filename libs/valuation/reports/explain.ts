import { err, ok, type Result } from 'neverthrow';
import {
  invalidField,
  type AssetIdentity,
  type Currency,
  type DecimalString,
  type DomainError,
  type IsoDate,
  type PricePoint,
} from '#core';
import { marketDay, type AssetEvent } from '../engine/events.js';
import { dateOf, type Day } from '../engine/days.js';
import type { AppliedRate } from '../engine/fx.js';
import type { Holding } from '../engine/holding.js';
import { Replay } from '../engine/replay.js';
import { amountOf, formatBridge, formatMinor, toMinor, type Bridge } from './amounts.js';
import { betaSelection, type BetaSelection } from './beta-evidence.js';
import { bridgeOver, uncertaintyOf, type Interval } from './position.js';
import { soleAsset, type View } from './query.js';
import { cite, type CitedRow } from './valuation.js';

/** A run of days with one beta and proxy. It multiplies a value by (end price / start price) ^ beta. */
export interface MarketLeg {
  readonly from: IsoDate;
  readonly to: IsoDate;
  readonly proxy: string | null;
  readonly beta: number;
  readonly startPrice: PricePoint | null;
  readonly endPrice: PricePoint | null;
  readonly factor: number;
}

/** The anchor or a flow, carried to the day. */
export interface Term extends CitedRow {
  readonly role: 'anchor' | 'flow';
  readonly marketDate: IsoDate;
  /** Signed: a distribution is negative. */
  readonly amount: DecimalString;
  /** The product of the legs from `marketDate` on. */
  readonly factor: number;
  readonly carried: DecimalString;
}

export interface Explanation extends AssetIdentity, BetaSelection {
  readonly date: IsoDate;
  /** The asset's own currency: that of the terms, down to `localNav`. */
  readonly currency: Currency;
  readonly terms: readonly Term[];
  readonly legs: readonly MarketLeg[];
  /** `raw` is the sum of the carried terms and this. */
  readonly rounding: DecimalString;
  readonly raw: DecimalString;
  readonly floor: DecimalString;
  readonly localNav: DecimalString;
  readonly baseCurrency: Currency;
  readonly fxRate: AppliedRate | null;
  readonly nav: DecimalString;
  readonly interval: Interval | null;
  /** From the day before. */
  readonly bridge: Bridge;
  readonly recognisedToday: readonly CitedRow[];
}

/** Legs also break at each term's market date, so that every term's factor is a product of whole legs. */
function legsOf(holding: Holding, starts: readonly Day[], day: Day): MarketLeg[] {
  const first = starts.reduce((earliest, start) => Math.min(earliest, start), day);
  const changes = holding.stepsBetween(first + 1, day).map((step) => step.day - 1);
  const breaks = [...new Set([...starts, ...changes])].filter((start) => start < day).sort((a, b) => a - b);
  return breaks.map((from, index) => {
    const to = breaks[index + 1] ?? day;
    const proxy = holding.proxyOn(to);
    const beta = holding.betaOn(to);
    return {
      from: dateOf(from),
      to: dateOf(to),
      proxy: proxy?.name ?? null,
      beta,
      startPrice: proxy?.priceOn(from) ?? null,
      endPrice: proxy?.priceOn(to) ?? null,
      factor: Math.exp(beta * (proxy?.logReturn(from, to) ?? 0)),
    };
  });
}

export function explainHolding(
  holding: Holding,
  { book, to: day }: View,
  { legsOfZero = true } = {},
): Explanation {
  const { currency, path } = holding;
  const replay = new Replay(holding);
  const bridge = bridgeOver(holding, replay, day - 1, day, book.currency);
  const events = replay.anchor ? [replay.anchor, ...replay.flows] : replay.flows;
  const factorOf = (event: AssetEvent) => Math.exp(path.level(day) - path.level(marketDay(event)));
  const carried = (event: AssetEvent) => toMinor(event.amount * factorOf(event), currency);
  return {
    ...holding.identity,
    date: dateOf(day),
    currency,
    terms: events.map((event) => ({
      role: event === replay.anchor ? 'anchor' : 'flow',
      ...cite(event),
      marketDate: dateOf(marketDay(event)),
      amount: amountOf(event.amount, currency),
      factor: factorOf(event),
      carried: formatMinor(carried(event), currency),
    })),
    legs:
      legsOfZero || events.some(({ amount }) => amount !== 0)
        ? legsOf(holding, events.map(marketDay), day)
        : [],
    rounding: formatMinor(
      events.reduce((rest, event) => rest - carried(event), toMinor(replay.raw, currency)),
      currency,
    ),
    raw: amountOf(replay.raw, currency),
    floor: amountOf(replay.floor, currency),
    localNav: amountOf(replay.value, currency),
    baseCurrency: book.currency,
    fxRate: holding.converter?.describe(day) ?? null,
    nav: formatMinor(bridge.closing, book.currency),
    interval: uncertaintyOf(book, holding, replay, day).interval,
    ...betaSelection(holding, day, book.settings),
    bridge: formatBridge(bridge, book.currency),
    recognisedToday: holding.events.filter((event) => event.day === day).map(cite),
  };
}

export function explain(view: View): Result<Explanation, DomainError> {
  return soleAsset(view.holdings).andThen((holding) =>
    view.to < holding.firstDay
      ? err(
          invalidField(
            'date',
            `Nothing was known of ${holding.identity.asset} before ${dateOf(holding.firstDay)}.`,
          ),
        )
      : ok(explainHolding(holding, view)),
  );
}
