import { err, ok, type Result } from 'neverthrow';
import { z } from 'zod';
import {
  groupBy,
  invalid,
  invalidField,
  notFound,
  type AssetIdentity,
  type DomainError,
  type IsoDate,
} from '#core';
import type { Book } from '../engine/book.js';
import { dateOf, dayOf, type Day } from '../engine/days.js';
import type { Holding } from '../engine/holding.js';
import { between, dateSchema, nameSchema, parseWith } from '../settings.js';

/** Narrows a report to the assets that match every name given. */
export type Scope = Partial<AssetIdentity>;

export const GROUPINGS = ['portfolio', 'type', 'investment', 'asset'] as const;
export type Grouping = (typeof GROUPINGS)[number];

export interface PeriodQuery extends Scope {
  /** The period opens at the close of this day. By default, before the first row. */
  readonly from?: IsoDate;
  /** By default, the valuation date. */
  readonly to?: IsoDate;
}

export interface DayQuery extends Scope {
  /** By default, the valuation date. */
  readonly date?: IsoDate;
}

const MAX_SERIES_POINTS = 2000;

const querySchema = z
  .object({
    portfolio: nameSchema,
    type: nameSchema,
    investment: nameSchema,
    asset: nameSchema,
    from: dateSchema,
    to: dateSchema,
    date: dateSchema,
    groupBy: z.enum(GROUPINGS, `Must be one of ${GROUPINGS.join(', ')}.`),
    benchmark: nameSchema,
    maxPoints: between(2, MAX_SERIES_POINTS).int('Must be a whole number.'),
  })
  .partial();

/** A checked query: the holdings it selects, and its dates as days. */
export interface View {
  readonly book: Book;
  readonly holdings: readonly Holding[];
  readonly from: Day;
  readonly to: Day;
  readonly groupBy: Grouping;
  readonly benchmark: string | undefined;
  readonly maxPoints: number | undefined;
}

export function inScope<T>(
  assets: readonly T[],
  scope: Scope,
  namesOf: (asset: T) => Scope,
): Result<T[], DomainError> {
  const given = GROUPINGS.filter((name) => scope[name] !== undefined);
  const selected = assets.filter((asset) => given.every((name) => scope[name] === namesOf(asset)[name]));
  return selected.length === 0 && given.length > 0 ? err(notFound('asset')) : ok(selected);
}

export function viewOf(book: Book, untrusted: unknown): Result<View, DomainError> {
  return parseWith(querySchema, untrusted, 'invalid_request').andThen((query) => {
    const selected = inScope(book.holdings, query, ({ identity }) => identity);
    if (selected.isErr()) return err(selected.error);
    const holdings = selected.value;
    const last = query.date ?? query.to;
    const to = last === undefined ? book.day : dayOf(last);
    if (to > book.day)
      return err(
        invalidField(
          query.date ? 'date' : 'to',
          `${dateOf(to)} is after the valuation date, ${dateOf(book.day)}.`,
        ),
      );
    const inception = holdings.reduce((first, { firstDay }) => Math.min(first, firstDay - 1), to);
    const from = query.from === undefined ? inception : dayOf(query.from);
    if (from > to)
      return err(invalidField('from', `The period cannot open after it closes, on ${dateOf(to)}.`));
    const { benchmark, maxPoints } = query;
    return ok({ book, holdings, from, to, groupBy: query.groupBy ?? 'asset', benchmark, maxPoints });
  });
}

export function soleAsset<T>(assets: readonly T[]): Result<T, DomainError> {
  const [first, second] = assets;
  if (!first) return err(notFound('asset'));
  if (!second) return ok(first);
  return err(
    invalid('ambiguous_asset', `${assets.length} assets match. Name the portfolio, type and investment too.`),
  );
}

/** Groups items by the names down to the grouping's: a type is grouped within its portfolio. */
export function groupsOf<T extends { readonly holding: Holding }>(items: readonly T[], grouping: Grouping) {
  const names = GROUPINGS.slice(0, GROUPINGS.indexOf(grouping) + 1);
  const scopeOf = ({ holding }: T): Scope =>
    Object.fromEntries(names.map((name) => [name, holding.identity[name]]));
  const groups = groupBy(items, (item) => JSON.stringify(scopeOf(item)));
  return [...groups.values()].map((members) => ({ scope: scopeOf(members[0]), members }));
}

/** For reports that convert on days before an asset was first known. */
export function missingRate(
  holdings: readonly Holding[],
  dayOfNeed: (holding: Holding) => Day,
): DomainError | undefined {
  return holdings.map((holding) => holding.converter?.missingOn(dayOfNeed(holding))).find(Boolean);
}
