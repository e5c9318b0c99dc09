import {
  isDecimalString,
  utcDateOf,
  type Currency,
  type DecimalString,
  type Finding,
  type IsoDate,
} from '#core';
import { cellText, type Cell, type TypedCell } from '../formats/grid.js';
import type { DecimalMark } from '../options.js';
import type { Conventions } from './conventions.js';
import { dateFromSerial, datesMeantBy } from './dates.js';
import { markShownBy, splitNumber, timesPowerOfTen, toDecimal, type WrittenNumber } from './numbers.js';
import { quoted } from './text.js';
import { currencyOf, PENCE } from './units.js';

/** Why a cell could not be read. A plain class, because a `Result` for each of millions of cells is too dear. */
export class Fault {
  constructor(
    readonly code: string,
    readonly message: string,
  ) {}
}

export type NumberKind = 'money' | 'number' | 'percent';

export interface Amount {
  readonly value: DecimalString;
  /** The sign or code written with it. */
  readonly currencyMark?: string;
}

const PLAIN_NUMBER = /^(?:-(?!0))?(?:0|[1-9]\d{0,19})(?:\.\d{1,20})?$/;

/** The currency of an amount written with this mark. Pence have been turned into pounds. */
export function currencyOfMark(mark: string | undefined): Currency | undefined {
  const currency = mark === undefined ? undefined : currencyOf(mark);
  return currency === PENCE ? 'GBP' : currency;
}

/** Turns cells into numbers and dates by the conventions of their file. */
export class ValueReader {
  private readonly assumptions = new Map<string, Finding>();

  constructor(private readonly conventions: Conventions) {}

  get findings(): Finding[] {
    return [...this.assumptions.values()];
  }

  /** True for the digits that most files hold, which need no work at all. */
  isPlain(text: string): boolean {
    return PLAIN_NUMBER.test(text) && (this.conventions.decimalMark === '.' || !text.includes('.'));
  }

  /** `scale` is the power of ten that a heading gives. Percentages come back in points. */
  number(cell: Cell, kind: NumberKind, scale = 0): Amount | Fault {
    const text = cellText(cell);
    const malformed = () =>
      new Fault('invalid_number', `${quoted(text)} is not ${kind === 'money' ? 'an amount' : 'a number'}.`);
    const written = splitNumber(text);
    if (typeof cell === 'object') {
      const value = typedNumber(cell, kind, scale);
      return value === undefined
        ? malformed()
        : { value: timesPowerOfTen(value, penceShift(written)), currencyMark: written?.currencyMark };
    }
    if (!written || (written.unit !== undefined && written.unit !== 'x' && kind !== 'percent'))
      return malformed();
    if (written.unit === 'x' && kind !== 'number') return malformed();
    const mark = this.markFor(written, text);
    if (mark instanceof Fault) return mark;
    const exponent = (written.scale ?? scale) + (written.unit === 'bp' ? -2 : penceShift(written));
    const value = toDecimal(written, mark, exponent);
    if (value !== undefined) return { value, currencyMark: written.currencyMark };
    if ((markShownBy(written) ?? mark) === mark) return malformed();
    return new Fault(
      'invalid_number',
      `${quoted(text)} does not fit the decimal mark "${mark}" used for this file.`,
    );
  }

  date(cell: Cell): IsoDate | Fault {
    if (typeof cell === 'object' && cell.type === 'date') return cell.value as IsoDate;
    const text = typeof cell === 'object' ? cell.value : cell.trim();
    const { dmy, mdy } = datesMeantBy(text);
    if (dmy === mdy)
      return dmy ?? this.countedDate(text) ?? new Fault('invalid_date', `${quoted(text)} is not a date.`);
    const order = this.conventions.dateOrder;
    if (order === undefined && dmy && mdy)
      return new Fault(
        'ambiguous_date_order',
        `${quoted(text)} could be ${dmy} or ${mdy}, and nothing in the file settles it. Set \`options.dateOrder\` to dmy or mdy.`,
      );
    const first = order === 'dmy' ? 'day' : 'month';
    return (
      (order ? { dmy, mdy }[order] : (dmy ?? mdy)) ??
      new Fault(
        'invalid_date',
        `${quoted(text)} is not a date with the ${first} first, the order used for this file.`,
      )
    );
  }

  /** A spreadsheet's serial number, or a Unix time in seconds or milliseconds. */
  private countedDate(text: string): IsoDate | undefined {
    if (/^[1-4]\d{9}(\d{3})?$/.test(text)) {
      this.assume('time_zone_assumed', 'Dates are given as Unix times, and were read as days in UTC.');
      return utcDateOf(new Date(Number(text.padEnd(13, '0'))));
    }
    if (!/^[2-7]\d{4}([.,]\d+)?$/.test(text)) return undefined;
    const system = this.conventions.dateSystem;
    if (system === undefined)
      this.assume(
        'date_system_assumed',
        'Dates are given as serial numbers, and were read in the 1900 date system. If they are four years early, set `options.dateSystem` to 1904.',
      );
    return dateFromSerial(parseInt(text, 10), system ?? 1900);
  }

  private markFor(written: WrittenNumber, text: string): DecimalMark | Fault {
    if (!/[.,]/.test(written.digits)) return '.';
    const decided = this.conventions.decimalMark ?? markShownBy(written);
    if (decided) return decided;
    const { presumes } = this.conventions.format;
    const isMalformed = toDecimal(written, '.', 0) === undefined;
    const isEnglish = /^[$£p]$/.test(written.currencyMark ?? '') && written.digits.includes(',');
    if (isMalformed || isEnglish || (presumes === 'decimal_point' && written.digits.includes('.')))
      return '.';
    if (presumes !== undefined && written.digits.includes(',')) {
      this.assume(
        'decimal_mark_assumed',
        `The comma in ${quoted(text)} was read as grouping thousands. If it is a decimal mark, set \`options.decimalMark\` to a comma.`,
      );
      return '.';
    }
    const readings = (['.', ','] as const).map((mark) => toDecimal(written, mark, 0)).join(' or ');
    return new Fault(
      'ambiguous_decimal_mark',
      `${quoted(text)} could be ${readings}, and nothing in the file settles it. Set \`options.decimalMark\` to "." or ",".`,
    );
  }

  private assume(code: string, message: string): void {
    if (!this.assumptions.has(code)) this.assumptions.set(code, { code, severity: 'warning', message });
  }
}

function penceShift(written: WrittenNumber | undefined): number {
  return currencyOf(written?.currencyMark ?? '') === PENCE ? -2 : 0;
}

function typedNumber(
  { type, value, displayScale = 0 }: TypedCell,
  kind: NumberKind,
  scale: number,
): DecimalString | undefined {
  if (type === 'date' || (type === 'percent' && kind === 'money') || !(Math.abs(Number(value)) < 1e20))
    return undefined;
  // A sheet headed "in thousands" may hold whole amounts and only display them as thousands.
  const exponent =
    type === 'percent' && kind === 'percent' ? 2 : scale - Math.min(displayScale, Math.max(scale, 0));
  const scaled = timesPowerOfTen(value, exponent);
  return isDecimalString(scaled) ? scaled : undefined;
}
