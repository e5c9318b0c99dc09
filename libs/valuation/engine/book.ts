import { err, ok, Result } from 'neverthrow';
import {
  getOrAdd,
  groupBy,
  invalid,
  invalidField,
  isIsoDate,
  type Currency,
  type DomainError,
  type Finding,
  type FxRate,
  type IsoDate,
  type SourceColumns,
  type SourceRow,
} from '#core';
import { hierarchy } from '../beta/hierarchy.js';
import { Pool, type BetaMethod } from '../beta/pool.js';
import { pooled } from '../beta/pooled.js';
import { selectSharedBetas } from '../beta/selection.js';
import { benchmarksNamedIn, parseSettings, withDefaults, type ValuationSettings } from '../settings.js';
import { accuracyOf, firstScoredDay, type Accuracy, type DateScore } from './accuracy.js';
import type { Asset } from './assets.js';
import { close, type Closing } from './closing.js';
import { assetKey } from './events.js';
import { Benchmark, type BenchmarkSeries } from './benchmark.js';
import { roomFor } from './day-log.js';
import { dayOf, type Day } from './days.js';
import { converterFor, type Converter } from './fx.js';
import { Holding, type ProxySpell, type Settled } from './holding.js';
import { checkedAssets } from './row-checks.js';
import { Uncertainty } from './uncertainty.js';

export interface ValuationInput<Rows = readonly SourceRow[]> {
  readonly rows: Rows;
  readonly benchmarks: readonly BenchmarkSeries[];
  readonly fxRates?: readonly FxRate[];
  readonly valuationDate: IsoDate;
  readonly settings?: Partial<ValuationSettings>;
}

/** The engine takes rows as objects or as columns, with the same result. */
export type EngineInput = ValuationInput<readonly SourceRow[] | SourceColumns>;

/** Everything known by the valuation date, with its betas selected. Reports are read from it. */
export interface Book {
  readonly day: Day;
  readonly settings: ValuationSettings;
  readonly currency: Currency;
  readonly benchmarks: ReadonlyMap<string, Benchmark>;
  /** Sorted by identity. */
  readonly holdings: readonly Holding[];
  /** In the order of the holdings. */
  readonly closings: readonly Closing[];
  readonly accuracy: Accuracy;
  /** By portfolio. */
  readonly uncertainty: ReadonlyMap<string, Uncertainty>;
  readonly rowFindings: readonly Finding[];
}

/** What earlier runs settled, by `assetKey`. */
export type Continuation = (
  benchmarks: Book['benchmarks'],
) => Result<ReadonlyMap<string, Settled>, DomainError>;

const fromInception: Continuation = () => ok(new Map());

export function unknownBenchmark(name: string, benchmarks: Book['benchmarks']): DomainError {
  const known = [...benchmarks.keys()].sort().join(', ') || 'none';
  return invalid('unknown_benchmark', `There is no benchmark named ${name}. Available: ${known}.`);
}

function loadBenchmarks(
  input: EngineInput,
  settings: ValuationSettings,
): Result<Book['benchmarks'], DomainError> {
  const benchmarks = new Map<string, Benchmark>();
  for (const series of input.benchmarks) {
    if (benchmarks.has(series.name))
      return err(invalid('duplicate_benchmark', `Two benchmarks are named ${series.name}.`));
    const benchmark = Benchmark.of(series, dayOf(input.valuationDate));
    if (benchmark.isErr()) return err(benchmark.error);
    benchmarks.set(series.name, benchmark.value);
  }
  const unknown = benchmarksNamedIn(settings).find((name) => !benchmarks.has(name));
  return unknown === undefined ? ok(benchmarks) : err(unknownBenchmark(unknown, benchmarks));
}

/** An investment's proxies over time, from the settings. */
function proxySchedule(settings: ValuationSettings, benchmarks: Book['benchmarks'], through: Day) {
  const selected = new Map(Object.entries(settings.selectionByInvestment));
  const changesOf = groupBy(
    settings.proxyChanges
      .map(({ investment, from, benchmark }) => ({
        investment,
        day: dayOf(from),
        benchmark: benchmarks.get(benchmark),
      }))
      .filter(({ day }) => day <= through)
      .sort((a, b) => a.day - b.day),
    ({ investment }) => investment,
  );
  return (investment: string, start: Day): ProxySpell[] => {
    const spells = changesOf.get(investment);
    const name = selected.get(investment) ?? settings.defaultBenchmark;
    const initial = name === undefined ? undefined : benchmarks.get(name);
    if (!spells) return [{ day: start, benchmark: initial }];
    const benchmark = spells.findLast(({ day }) => day <= start)?.benchmark ?? initial;
    return [{ day: start, benchmark }, ...spells.filter(({ day }) => day > start)];
  };
}

/** The first spell, and those that change the proxy by a day. */
function changesIn(spells: readonly ProxySpell[], through: Day): ProxySpell[] {
  return spells.filter(
    (spell, index) =>
      index === 0 || (spell.day <= through && spell.benchmark !== spells[index - 1]?.benchmark),
  );
}

/** Gives each asset the pool above it: its type's or its portfolio's, which in turn lean on the default. */
function poolTree(method: BetaMethod, defaultSensitivity: number): (asset: Asset) => Pool {
  const root = new Pool('default', undefined, undefined, defaultSensitivity);
  const children = new Map<Pool, Map<string, Pool>>();
  const child = (parent: Pool, level: Pool['level'], name: string) =>
    getOrAdd(
      getOrAdd(children, parent, () => new Map<string, Pool>()),
      name,
      () => new Pool(level, parent, method.estimator(level)),
    );
  return ({ identity }) => {
    const portfolio = child(root, 'portfolio', identity.portfolio);
    return method.poolsByType ? child(portfolio, 'type', identity.type) : portfolio;
  };
}

function loadConverters(assets: readonly Asset[], rates: readonly FxRate[], base: Currency) {
  const foreign = [...new Set(assets.map(({ currency }) => currency))].filter(
    (currency) => currency !== base,
  );
  return Result.combine(
    foreign.map((currency) =>
      converterFor(rates, currency, base).map((converter) => [currency, converter] as const),
    ),
  ).map((entries) => new Map<Currency, Converter>(entries));
}

function missingMarketData(holding: Holding): DomainError | undefined {
  for (const { benchmark } of holding.proxies) {
    const missing = benchmark?.missingOn(holding.earliestMarketDay, holding.identity.asset);
    if (missing) return missing;
  }
  return holding.converter?.missingOn(holding.firstDay);
}

function soleCurrency(assets: readonly Asset[]): Currency | undefined {
  const currency = assets[0]?.currency;
  return assets.every((asset) => asset.currency === currency) ? currency : undefined;
}

/** Each portfolio in turn: its shared betas, then its assets' values and errors, then its intervals. */
function settle(
  holdings: readonly Holding[],
  day: Day,
  method: BetaMethod,
  { accuracySince }: ValuationSettings,
): Pick<Book, 'closings' | 'accuracy' | 'uncertainty'> {
  const since = firstScoredDay(accuracySince);
  const scores = new Map<Day, DateScore>();
  const uncertainty = new Map<string, Uncertainty>();
  const closings = [...groupBy(holdings, ({ identity }) => identity.portfolio)].flatMap(
    ([portfolio, members]) => {
      const room = roomFor(members.reduce((count, { navCount }) => count + navCount, 0));
      selectSharedBetas(members, method, room);
      const errors = new Uncertainty(room);
      const closed = members.map((holding) => close(holding, day, errors, scores, since));
      errors.settle(since);
      uncertainty.set(portfolio, errors);
      return closed;
    },
  );
  return { closings, accuracy: accuracyOf(scores, accuracySince), uncertainty };
}

export function openBook(input: EngineInput, continuation = fromInception): Result<Book, DomainError> {
  if (!isIsoDate(input.valuationDate))
    return err(invalidField('valuationDate', 'The valuation date must be a date, written YYYY-MM-DD.'));
  const day = dayOf(input.valuationDate);
  const given = parseSettings(input.settings ?? {});
  if (given.isErr()) return err(given.error);
  const settings = withDefaults(given.value);

  const checked = checkedAssets(input.rows, day);
  if (checked.isErr()) return err(checked.error);
  const { assets, findings: rowFindings } = checked.value;
  const currency = settings.baseCurrency ?? soleCurrency(assets) ?? 'USD';
  const loaded = Result.combine([
    loadBenchmarks(input, settings),
    loadConverters(assets, input.fxRates ?? [], currency),
  ]);
  if (loaded.isErr()) return err(loaded.error);
  const [benchmarks, converters] = loaded.value;
  const past = continuation(benchmarks);
  if (past.isErr()) return err(past.error);

  const method = { hierarchy, pooled }[settings.method](settings);
  const poolOf = poolTree(method, settings.defaultSensitivity);
  const scheduleOf = proxySchedule(settings, benchmarks, day);
  const span = {
    first: assets.reduce((first, asset) => Math.min(first, asset.earliestMarketDay), day) | 0,
    last: day,
  };
  const holdings = assets.map((asset) => {
    const settled = past.value.size > 0 ? past.value.get(assetKey(asset.identity)) : undefined;
    const start = settled ? settled.lockedThrough + 1 : asset.firstDay;
    const schedule = scheduleOf(asset.identity.investment, start);
    const proxies =
      settled || schedule.length > 1 ? changesIn([...(settled?.steps ?? []), ...schedule], day) : schedule;
    return new Holding(
      asset,
      proxies,
      { parentPool: poolOf(asset), method, span },
      converters.get(asset.currency),
      settled,
    );
  });
  const missing = holdings.map(missingMarketData).find(Boolean);
  if (missing) return err(missing);

  return ok({
    day,
    settings,
    currency,
    benchmarks,
    holdings,
    rowFindings,
    ...settle(holdings, day, method, settings),
  });
}
