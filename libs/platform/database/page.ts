import { err, ok } from 'neverthrow';
import { z } from 'zod';
import { invalidField } from '#core';
import type { AsyncResult } from '../result.js';
import { isUnusableValue } from './failures.js';

/** Counting reads every row, so it stops here, which bounds what a first page costs. */
export const MAX_COUNTED = 10_000;

export interface PageRequest {
  readonly cursor?: string;
  readonly limit: number;
  /** `field:asc` or `field:desc`, over a column that is never null. */
  readonly sort: string;
}

export interface Page<T> {
  readonly data: T[];
  /** As it was when the first page was read. */
  readonly totalCount: number;
  /** False when counting stopped at `totalCount`, and the list is longer. */
  readonly totalCountIsExact: boolean;
  readonly hasMore: boolean;
  readonly nextCursor: string | null;
}

/** The rows that a page needs, in the order of `field` and then of id. */
export interface Slice {
  readonly field: string;
  readonly direction: 'asc' | 'desc';
  readonly after?: { readonly value: string | number; readonly id: string };
  readonly take: number;
}

export interface PageSource<Row, View> {
  rows(slice: Slice): Promise<Row[]>;
  readonly maxCounted: number;
  /** Up to one more than `maxCounted`. Only the first page of a longer list asks. */
  count(slice: Slice, rows: readonly Row[]): Promise<number> | number;
  view(row: Row): View;
}

const CURSOR = z.tuple([z.string(), z.union([z.string(), z.number()]), z.guid(), z.int().nonnegative()]);
const BAD_CURSOR = invalidField('cursor', 'cursor is not one that this list gave with this sort.');

const encode = (position: unknown[]) => Buffer.from(JSON.stringify(position)).toString('base64url');

function decode(cursor: string) {
  try {
    const [sort, value, id, counted] = CURSOR.parse(JSON.parse(Buffer.from(cursor, 'base64url').toString()));
    return { sort, value, id, counted };
  } catch {
    return undefined;
  }
}

export function totalOf(
  counted: number,
  maxCounted: number,
): Pick<Page<never>, 'totalCount' | 'totalCountIsExact'> {
  return { totalCount: Math.min(counted, maxCounted), totalCountIsExact: counted <= maxCounted };
}

/** A list that always comes whole. */
export function onePage<T>(data: T[]): Page<T> {
  return { data, totalCount: data.length, totalCountIsExact: true, hasMore: false, nextCursor: null };
}

/** Pages by sort value and id rather than by offset, so new rows cause no gap or repeat. */
export async function readPage<Row extends { id: string }, View>(
  { cursor, limit, sort }: PageRequest,
  source: PageSource<Row, View>,
): AsyncResult<Page<View>> {
  const [field, direction] = sort.split(':') as [keyof Row & string, 'asc' | 'desc'];
  const after = cursor === undefined ? undefined : decode(cursor);
  if (cursor !== undefined && after?.sort !== sort) return err(BAD_CURSOR);

  const slice = { field, direction, after, take: limit + 1 };
  let rows: Row[];
  try {
    rows = await source.rows(slice);
  } catch (error) {
    if (after && isUnusableValue(error)) return err(BAD_CURSOR);
    throw error;
  }

  const last = rows.length > limit ? rows[limit - 1] : undefined;
  const counted = after?.counted ?? (last ? await source.count(slice, rows) : rows.length);
  return ok({
    data: rows.slice(0, limit).map((row) => source.view(row)),
    ...totalOf(counted, source.maxCounted),
    hasMore: last !== undefined,
    nextCursor: last ? encode([sort, last[field], last.id, counted]) : null,
  });
}
