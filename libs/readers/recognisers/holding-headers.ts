import type { Finding, IsoDate } from '#core';
import { cellText, isBlank } from '../formats/grid.js';
import type { OpenFile } from '../formats/open-file.js';
import type { ReadOptions } from '../options.js';
import type { Header } from '../tables/find-header.js';
import { headersIn } from '../tables/find-table.js';
import { datesMeantBy, datesWithin } from '../values/dates.js';
import { quoted } from '../values/text.js';
import { HOLDING_COLUMNS, type HoldingKey } from './holding-columns.js';

export const NAMING_IDENTIFIERS = ['ticker', 'isin', 'cusip'] as const;
const MEASURES: readonly HoldingKey[] = ['value', 'totalValue', 'weight', 'quantity', 'contributed'];

/** Statements often leave the column of names without a heading. */
function withUnheadedNames(header: Header): Header {
  const at = header.headings.findIndex(
    (heading, column) =>
      heading === '' &&
      header.below.filter(
        ({ cells }) =>
          /\p{L}{3}/u.test(cellText(cells[column])) && cells.filter((cell) => !isBlank(cell)).length > 1,
      ).length >
        header.below.length / 3,
  );
  return header.positions.has('name') || at < 0 || header.positions.size < 2
    ? header
    : { ...header, positions: new Map([...header.positions, ['name', at]]) };
}

export function holdingHeaders(file: OpenFile, options: ReadOptions): Header[] {
  return headersIn(file, HOLDING_COLUMNS, options)
    .map(withUnheadedNames)
    .filter(
      ({ positions, below }) =>
        below.length > 0 &&
        (positions.has('name')
          ? MEASURES.some((key) => positions.has(key))
          : positions.has('value') && NAMING_IDENTIFIERS.some((key) => positions.has(key))),
    );
}

export function dateOfHeading(heading = ''): IsoDate | undefined {
  const { dmy, mdy } = datesMeantBy(datesWithin(heading)[0]?.text ?? '');
  return dmy && mdy && dmy !== mdy ? undefined : (dmy ?? mdy);
}

/** Of two columns with one meaning, the later-dated is read; failing dates the first, with a doubt. */
export function withoutDuplicates(header: Header): { header: Header; doubts: Finding[] } {
  const positions = new Map(header.positions);
  const doubts: Finding[] = [];
  for (const { key, position } of header.duplicates) {
    const [kept, other] = [header.headings[positions.get(key) ?? 0] ?? '', header.headings[position] ?? ''];
    const [keptDate, otherDate] = [dateOfHeading(kept), dateOfHeading(other)];
    if (keptDate && otherDate && keptDate !== otherDate)
      positions.set(key, otherDate > keptDate ? position : (positions.get(key) ?? 0));
    else
      doubts.push({
        code: 'column_assumed',
        severity: 'warning',
        subject: key,
        message: `${quoted(kept)} was read as ${key}, but ${quoted(other)} could be too. Choose with \`options.columnMapping\`.`,
      });
  }
  if (header.guessed.includes('value'))
    doubts.push({
      code: 'column_assumed',
      severity: 'warning',
      subject: 'value',
      message: `${quoted(header.headings[positions.get('value') ?? 0] ?? '')} was taken as the fair value. Confirm it with \`options.columnMapping\`.`,
    });
  return { header: { ...header, positions, duplicates: [] }, doubts };
}

const OPENING_BALANCE = /\b(opening|beginning)\b.*\b(balance|nav|value|capital)\b/i;
const TO_DATE = /cumulative|to date|inception|\bitd\b|paid.in/i;

/** Between an opening and a closing balance, flows are the period's. Taken as cumulative, they would be differenced. */
export function withoutPeriodFlows(header: Header): { header: Header; findings: Finding[] } {
  const { headings, positions } = header;
  const isOfPeriod = ([key, at]: [string, number]) =>
    ['contributed', 'distributed'].includes(key) && !TO_DATE.test(headings[at] ?? '');
  const flows = headings.some((heading) => OPENING_BALANCE.test(heading))
    ? [...positions].filter(isOfPeriod)
    : [];
  return {
    header: {
      ...header,
      positions: new Map([...positions].filter(([key]) => !flows.some(([flow]) => flow === key))),
    },
    findings: flows.map(([key, at]) => ({
      code: 'period_flows_unread',
      severity: 'warning',
      subject: key,
      message: `${quoted(headings[at] ?? '')} is for one period, not cumulative, and was not read. Give those flows as notices, statements or source rows.`,
    })),
  };
}
