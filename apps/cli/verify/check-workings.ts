// Follows the workings with plain arithmetic and no engine, so this check holds for a pack of any engine version.
import {
  compareText,
  Decimal,
  getOrAdd,
  groupBy,
  minorUnits,
  sum,
  type AssetIdentity,
  type IsoDate,
  type SourceRow,
} from '#core';
import type { AssetWorkings, BenchmarkSeries, Term, Workings } from '#valuation';
import { PATHS } from '../../../libs/oversight/evidence-packs/pack-format.subprocess.js';
import type { Pack } from './pack.js';
import { judged, skipped, type Finding } from './verdict.js';

/** What doubles lose over thousands of legs. */
const PRECISION = 1e-9;

const keyOf = ({ portfolio, type, investment, asset }: AssetIdentity) =>
  JSON.stringify([portfolio, type, investment, asset]);
const minorUnit = (currency: string) => 10 ** -minorUnits(currency);
const isNear = (stated: number | string, expected: number, slack = 0) =>
  Math.abs(Number(stated) - expected) <= slack + PRECISION * Math.abs(expected);

type PriceOn = (proxy: string, day: IsoDate) => number;

/** The last price on or before a day. */
function pricesIn(benchmarks: readonly BenchmarkSeries[]): PriceOn {
  const known = new Map<string, number>();
  return (proxy, day) =>
    getOrAdd(known, day + proxy, () => {
      const earlier = benchmarks.find(({ name }) => name === proxy)?.prices.filter(({ date }) => date <= day);
      return Number(earlier?.sort((one, other) => compareText(one.date, other.date)).at(-1)?.price);
    });
}

function legFault({ legs, date }: AssetWorkings, priceOn: PriceOn): string | undefined {
  const wrong = legs.find(
    ({ from, to, proxy, beta, factor }, index) =>
      to !== (legs[index + 1]?.from ?? date) ||
      !isNear(factor, proxy === null ? 1 : (priceOn(proxy, to) / priceOn(proxy, from)) ** beta),
  );
  return wrong && `its market factor from ${wrong.from} does not follow from the packed prices`;
}

function termFault(term: Term, { legs, currency }: AssetWorkings, rows: readonly SourceRow[]) {
  const { dataType, effectiveDate, value, marketDate } = term;
  const told = `its ${dataType} of ${effectiveDate}`;
  if (
    !rows.some(
      (row) => row.dataType === dataType && row.effectiveDate === effectiveDate && row.value === value,
    )
  )
    return `${told} is not among the source rows`;
  const factor = legs.reduce((product, leg) => (leg.from >= marketDate ? product * leg.factor : product), 1);
  const amount = dataType === 'Distribution' ? -Number(value) : Number(value);
  const follows =
    isNear(term.amount, amount, minorUnit(currency)) &&
    (amount === 0 || isNear(term.factor, factor)) &&
    isNear(term.carried, amount * factor, minorUnit(currency));
  return follows ? undefined : `${told} is not carried by its market factors`;
}

function sumFault(asset: AssetWorkings): string | undefined {
  const { terms, rounding, raw, floor, localNav, currency, fxRate, nav, baseCurrency } = asset;
  const gross = sum(terms.map(({ carried }) => new Decimal(carried).abs())).toNumber();
  const rate = Number(fxRate?.rate ?? 1);
  const follows =
    sum([...terms.map(({ carried }) => carried), rounding]).equals(raw) &&
    isNear(rounding, 0, (terms.length + 1) * minorUnit(currency) + PRECISION * gross) &&
    Decimal.max(raw, floor).equals(localNav) &&
    isNear(nav, Number(localNav) * rate, fxRate ? rate * minorUnit(currency) + minorUnit(baseCurrency) : 0);
  return follows ? undefined : `its inputs do not come to ${nav}`;
}

/** What is wrong in each asset's arithmetic, from its source rows and the prices to its value. */
export function faultsIn(
  { assets }: Workings,
  rows: readonly SourceRow[],
  benchmarks: readonly BenchmarkSeries[],
): string[] {
  const [rowsOf, priceOn] = [groupBy(rows, keyOf), pricesIn(benchmarks)];
  return assets.flatMap((asset) => {
    const own = rowsOf.get(keyOf(asset)) ?? [];
    const fault =
      legFault(asset, priceOn) ??
      asset.terms.map((term) => termFault(term, asset, own)).find(Boolean) ??
      sumFault(asset);
    return fault ? `${asset.asset}: ${fault}.` : [];
  });
}

export function checkWorkings(pack: Pack): Finding {
  if (!pack.has('workings')) return skipped('The pack has no workings');
  const [workings, { nav, currency, assets }] = [pack.read('workings'), pack.read('valuation')];
  const valuesOf = (all: readonly (AssetIdentity & { nav: string })[]) =>
    all.map((one) => keyOf(one) + one.nav).join();
  const faults = faultsIn(workings, pack.read('sourceRows'), pack.read('benchmarks'));
  if (valuesOf(workings.assets) !== valuesOf(assets) || !sum(assets.map((asset) => asset.nav)).equals(nav))
    faults.push(`Its assets do not come to the valuation's NAV of ${nav}.`);
  return judged(
    `Source rows, prices and the stated betas and rates give NAV ${nav} ${currency}`,
    faults.map((message) => ({ file: PATHS.workings, message })),
  );
}
