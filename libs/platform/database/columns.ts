import { utcDateOf, type IsoDate } from '#core';
import type { Prisma } from './generated/client.js';

/** Prisma carries a DATE column as midnight UTC. That `Date` never leaves a repository. */
export function toDateColumn(date: IsoDate): Date {
  return new Date(`${date}T00:00:00Z`);
}

export const fromDateColumn = utcDateOf;

export function toJsonColumn(value: object): Prisma.InputJsonValue {
  return value;
}

/** Only the repository that wrote a JSON column reads it, so it knows the shape. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters
export function fromJsonColumn<T>(value: Prisma.JsonValue): T {
  return value as T;
}

/** Prisma passes `contains` to LIKE as it is, so a user's `%` would match everything. */
export function containing(text: string) {
  return { contains: text.replace(/[\\%_]/g, '\\$&'), mode: 'insensitive' } as const;
}

const MAX_IN_LIST = 20_000;

/** Prisma refuses a sorted query whose `in` list passes 32,766. Batches come in the order of their ids. */
export async function findAmong<Row>(
  ids: readonly string[],
  find: (batch: { in: string[] }) => Promise<Row[]>,
): Promise<Row[]> {
  const sorted = [...new Set(ids)].sort();
  const batches: Row[][] = [];
  for (let start = 0; start < sorted.length; start += MAX_IN_LIST) {
    batches.push(await find({ in: sorted.slice(start, start + MAX_IN_LIST) }));
  }
  return batches.flat();
}
