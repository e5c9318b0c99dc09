import { Decimal, minorUnits, roundTo, type Currency, type DecimalString } from '#core';
import type { Movements } from '../engine/replay.js';

const PER_SHARE_PLACES = 6;

/** Thrown for a figure that overflowed; `guarded` turns it into a refusal. */
export class OutOfRange extends RangeError {}

/** Rounds half-even to a whole number of minor units. Totals are sums of these, so tables add up exactly. */
export function toMinor(value: number, currency: Currency): bigint {
  if (!(Math.abs(value) < 1e20)) throw new OutOfRange();
  const scaled = value * 10 ** minorUnits(currency);
  const nearest = Math.round(scaled);
  return BigInt(nearest - scaled === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest);
}

export function formatMinor(minor: bigint, currency: Currency): DecimalString {
  const places = minorUnits(currency);
  const digits = String(minor < 0n ? -minor : minor).padStart(places + 1, '0');
  const unsigned = places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
  return minor < 0n ? `-${unsigned}` : unsigned;
}

export function amountOf(value: number, currency: Currency): DecimalString {
  return formatMinor(toMinor(value, currency), currency);
}

export function perShare(
  amount: DecimalString,
  units: number | DecimalString | undefined,
): DecimalString | null {
  if (units === undefined) return null;
  return roundTo(new Decimal(amount).div(units), PER_SHARE_PLACES, 'half-even').toFixed(PER_SHARE_PLACES);
}

/** JSON has no NaN or negative zero. */
export function finiteOrNull(value: number): number | null {
  return Number.isFinite(value) ? value + 0 : null;
}

const BRIDGE_LINES = ['opening', 'cashFlow', 'idiosyncratic', 'market', 'trueUp', 'fx', 'closing'] as const;

/** `closing` is the sum of the other lines, exactly. */
export type Bridge<Amount = DecimalString> = Readonly<Record<(typeof BRIDGE_LINES)[number], Amount>>;

function eachLine<T>(valueOf: (line: keyof Bridge) => T): Bridge<T> {
  return Object.fromEntries(BRIDGE_LINES.map((line) => [line, valueOf(line)])) as Bridge<T>;
}

/** Rounds each line once. The residue goes to `market`. */
export function roundBridge(
  ends: { opening: number; closing: number; converted: boolean },
  movements: Omit<Movements, 'openingBalance'>,
  currency: Currency,
): Bridge<bigint> {
  const explained = movements.cashFlow + movements.idiosyncratic + movements.market + movements.trueUp;
  const opening = toMinor(ends.opening, currency);
  const closing = toMinor(ends.closing, currency);
  const cashFlow = toMinor(movements.cashFlow, currency);
  const idiosyncratic = toMinor(movements.idiosyncratic, currency);
  const trueUp = toMinor(movements.trueUp, currency);
  const fx = ends.converted ? toMinor(ends.closing - ends.opening - explained, currency) : 0n;
  const market = closing - opening - cashFlow - idiosyncratic - trueUp - fx;
  return { opening, cashFlow, idiosyncratic, market, trueUp, fx, closing };
}

export function sumBridges(bridges: readonly Bridge<bigint>[]): Bridge<bigint> {
  const total = { opening: 0n, cashFlow: 0n, idiosyncratic: 0n, market: 0n, trueUp: 0n, fx: 0n, closing: 0n };
  for (const bridge of bridges) {
    total.opening += bridge.opening;
    total.cashFlow += bridge.cashFlow;
    total.idiosyncratic += bridge.idiosyncratic;
    total.market += bridge.market;
    total.trueUp += bridge.trueUp;
    total.fx += bridge.fx;
    total.closing += bridge.closing;
  }
  return total;
}

/** The reverse of `formatBridge`. */
export function parseBridge(bridge: Bridge): Bridge<bigint> {
  return eachLine((line) => BigInt(bridge[line].replace('.', '')));
}

export function formatBridge(bridge: Bridge<bigint>, currency: Currency): Bridge {
  return eachLine((line) => formatMinor(bridge[line], currency));
}
