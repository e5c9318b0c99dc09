import { describeSource, readableAmount, type Evidence } from '#core';
import type { Interval, Scope } from '#valuation';

/** A heading that starts with `>` aligns its column to the right. */
export type Columns<Row> = Readonly<Record<string, (row: Row) => string | number | null | undefined>>;

const NONE = '–';

/** Names come from files, and must not be able to drive the terminal. */
export const plain = (text: string): string => text.replace(/\p{Cc}/gu, ' ');

export function table<Row>(rows: readonly Row[], columns: Columns<Row>): string {
  const printed = Object.entries(columns).map(([heading, cellOf]) => {
    const cells = [heading.replace(/^>/, ''), ...rows.map((row) => plain(String(cellOf(row) ?? NONE)))];
    const width = cells.reduce((widest, cell) => Math.max(widest, cell.length), 0);
    cells.splice(1, 0, '─'.repeat(width));
    return cells.map((cell) => (heading.startsWith('>') ? cell.padStart(width) : cell.padEnd(width)));
  });
  return Array.from({ length: rows.length + 2 }, (_, line) =>
    printed
      .map((cells) => cells[line])
      .join('  ')
      .trimEnd(),
  ).join('\n');
}

export function sections(...parts: readonly (string | false)[]): string {
  return parts.filter(Boolean).join('\n\n');
}

export const percent = (fraction: number | null): string =>
  fraction === null ? NONE : `${(100 * fraction).toFixed(2)}%`;
export const fixed = (value: number | null, places = 2): string => value?.toFixed(places) ?? NONE;
export const range = (interval: Interval | null): string =>
  interval ? `${readableAmount(interval.low)} to ${readableAmount(interval.high)}` : NONE;

export function place(evidence: Evidence | undefined): string {
  return describeSource(evidence) ?? NONE;
}

/** The most specific name, or "Total". */
export function nameOf({ portfolio, type, investment, asset }: Scope): string {
  return asset ?? investment ?? type ?? portfolio ?? 'Total';
}

/** A portfolio column, when there is more than one to tell apart. */
export function portfolioColumn(rows: readonly Scope[]): Columns<Scope> {
  const several = rows.some(({ portfolio }) => portfolio !== rows[0]?.portfolio);
  return several ? { Portfolio: ({ portfolio }) => portfolio ?? '' } : {};
}
