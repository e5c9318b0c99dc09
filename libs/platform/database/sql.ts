import type { AsyncResult } from '../result.js';
import { Prisma } from './generated/client.js';
import { MAX_COUNTED, readPage, type Page, type PageRequest } from './page.js';
import type { Reader } from './reader.js';

export type Sql = Prisma.Sql;
export const { sql } = Prisma;

/** A filter that was not given stands here as `undefined` or `false`. */
export function allOf(...conditions: (Sql | undefined | false)[]): Sql {
  return Prisma.join(conditions.filter(Boolean), ' AND ');
}

export function equals(column: Sql, value: string | boolean | Sql | undefined): Sql | undefined {
  return value === undefined ? undefined : sql`${column} = ${value}`;
}

/** A single value is compared plainly, which lets an index give the order too. */
export function among(column: Sql, values: readonly string[] | undefined): Sql | undefined {
  return values?.length === 1 ? equals(column, values[0]) : values && sql`${column} = ANY (${values})`;
}

export function between(column: Sql, from: string | undefined, to: string | undefined): Sql | undefined {
  if (from === undefined && to === undefined) return undefined;
  return allOf(from !== undefined && sql`${column} >= ${from}`, to !== undefined && sql`${column} <= ${to}`);
}

interface SqlListing<Row, View> {
  readonly columns: Sql;
  readonly from: Sql;
  readonly where: Sql;
  /** The column of `id` and of each field that the list sorts by, with its table's name. */
  readonly sorts: Readonly<Record<string, Sql>> & { readonly id: Sql };
  /** Lower than usual, for a list that no index can count. */
  readonly maxCounted?: number;
  view(row: Row): View;
}

// Written into the statement, because Postgres keeps a plan only if it knows the limit.
const limit = (rows: number) => Prisma.raw(`LIMIT ${rows}`);

/** A page and its count in one statement, for the lists that are read most. */
export function selectPage<Row extends { id: string }, View>(
  reader: Reader,
  request: PageRequest,
  listing: SqlListing<Row, View>,
): AsyncResult<Page<View>> {
  const { columns, from, where, sorts, maxCounted = MAX_COUNTED } = listing;
  return readPage<Row & { counted?: number }, View>(request, {
    rows({ field, direction, after, take }) {
      const column = sorts[field];
      if (!column) throw new Error(`The list names no column to sort by ${field}`);
      const [order, past] = direction === 'asc' ? [sql`ASC`, sql`>`] : [sql`DESC`, sql`<`];
      const start = after && sql`(${column}, ${sorts.id}) ${past} (${after.value}, ${after.id})`;
      const counted = after
        ? Prisma.empty
        : sql`, (SELECT count(*)::int FROM (SELECT FROM ${from} WHERE ${where} ${limit(maxCounted + 1)}) rows) AS counted`;
      return reader.select(sql`
        SELECT ${columns} ${counted} FROM ${from} WHERE ${allOf(where, start)}
        ORDER BY ${column} ${order}, ${sorts.id} ${order} ${limit(take)}`);
    },
    maxCounted,
    count: (_slice, [first]) => first?.counted ?? 0,
    view: (row) => listing.view(row),
  });
}
