import { dateParts, Decimal, isIsoDate, readableAmount, roundTo } from '#core';
import type { Cell, CellFormat } from './document.js';

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const DEFAULT_PLACES = 2;

export const isNumeric = ({ type }: CellFormat): boolean => type === 'number' || type === 'percent';

/** The cell as plain digits, if it is a number. A word in a column of numbers, such as "Total", stays text. */
export function digitsOf(cell: Cell, format: CellFormat): string | undefined {
  if (cell === null || !isNumeric(format)) return undefined;
  if (typeof cell === 'number') return Number.isFinite(cell) ? new Decimal(cell).toFixed() : undefined;
  return /^-?\d+(\.\d+)?$/.test(cell) ? cell : undefined;
}

/** The cell as milliseconds since 1970 in UTC, if it is a date or a time. */
export function timeOf(cell: Cell, { type }: CellFormat): number | undefined {
  if (type === 'date' && isIsoDate(cell)) return Date.parse(cell);
  // Without an offset, a time would be read in the server's zone.
  if (type !== 'instant' || typeof cell !== 'string' || !/T.+(Z|[+-]\d\d:\d\d)$/.test(cell)) return undefined;
  const time = Date.parse(cell);
  return Number.isNaN(time) ? undefined : time;
}

export function placesOf(cell: Cell, { type, places }: CellFormat): number {
  if (places !== undefined) return places;
  if (type === 'percent') return DEFAULT_PLACES;
  if (typeof cell === 'string') return cell.split('.')[1]?.length ?? 0;
  return Number.isInteger(cell) ? 0 : DEFAULT_PLACES;
}

/** The cell as a page prints it, for use in sentences too. It is the same in every locale and time zone. */
export function printCell(cell: Cell, format: CellFormat): string {
  if (cell === null) return '–';
  const digits = digitsOf(cell, format);
  if (digits !== undefined) {
    const places = placesOf(cell, format);
    return format.type === 'percent'
      ? `${grouped(new Decimal(digits).times(100), places)}%`
      : grouped(new Decimal(digits), places);
  }
  const time = timeOf(cell, format);
  if (time === undefined) return String(cell);
  const iso = new Date(time).toISOString();
  const date = iso.slice(0, 10);
  if (!isIsoDate(date)) return iso;
  const { year, month, day } = dateParts(date);
  const clock = format.type === 'instant' ? ` ${iso.slice(11, 16)} UTC` : '';
  return `${day} ${MONTHS[month - 1] ?? ''} ${year}${clock}`;
}

function grouped(value: Decimal, places: number): string {
  return readableAmount(roundTo(value, places, 'half-even').toFixed(places)).replace('-', '−');
}

/** Spreadsheet programs read text that starts like this as a formula. */
export const looksLikeFormula = (text: string): boolean => /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/.test(text);
