import { cellText, isBlank, type Cell } from '../formats/grid.js';
import { labelKey, meansNoValue, tidy } from '../values/text.js';
import type { Header } from './find-header.js';
import type { TableColumn } from './table-column.js';

/** A `footer` is a note only if no data follows it. */
export type RowKind = 'data' | 'blank' | 'filler' | 'note' | 'footer' | 'total';

export interface RowInTable {
  readonly cells: readonly Cell[];
  readonly header: Header;
  /** The table's columns, loaded with this row. */
  readonly columns: readonly TableColumn[];
  readonly isUnderHeader: boolean;
  readonly followsGap: boolean;
  readonly previousData: readonly Cell[];
}

const TOTAL =
  /^(?:(?:grand|sub|portfolio|overall)[- ]?)?(?:totals?|sum|summe|gesamt)(?: (?:portfolio|investments|holdings))?:?$/i;
const FIGURES = /^\W{0,2}\d[^a-z]*$/i;

export function mentionsTotal(text: string): boolean {
  return /^(?:grand |sub-?)?totals?\b|\b(?:sub-?)?totals?:?$/i.test(text);
}

export function isTotalLabel(text: string): boolean {
  return TOTAL.test(text);
}

function repeatsHeader({ cells, columns }: RowInTable): boolean {
  return columns.every(({ position, heading }) => {
    const key = labelKey(cellText(cells[position]));
    return key !== '' && labelKey(heading).endsWith(key);
  });
}

/** Short words such as "USD" or "(date)" under the headings, and no name where one is required or no figure has a unit. */
function givesUnits({ cells, columns, isUnderHeader }: RowInTable, typed: readonly string[]): boolean {
  const hasNoUnit = typed.every(meansNoValue);
  const holdsName = ({ spec, needsValue, position }: TableColumn) =>
    (needsValue || (hasNoUnit && spec.key === 'name')) &&
    spec.type === 'text' &&
    !/^([([].*|text|-|)$/i.test(cellText(cells[position]).trim());
  return isUnderHeader && cells.every((cell) => cellText(cell).length <= 16) && !columns.some(holdsName);
}

/** What a row that is not plainly data is. It errs toward `data`, so that a damaged row is reported rather than dropped. */
export function kindOfRow(row: RowInTable): RowKind {
  const { cells, columns, followsGap } = row;
  const texts = cells.filter((cell) => !isBlank(cell)).map((cell) => tidy(cellText(cell)));
  const [first] = texts;
  if (first === undefined) return 'blank';
  if (texts.every((text) => /^[-=_*+:| ]*$/.test(text)) || repeatsHeader(row)) return 'filler';

  const dates = columns.filter(({ spec }) => spec.type === 'date');
  const needsDate = dates.some(({ needsValue }) => needsValue);
  if (dates.some(({ value }) => value !== undefined)) return 'data';
  if (isTotalLabel(first) || (needsDate && mentionsTotal(first))) return 'total';

  const width = row.header.headings.length;
  const typed = [...dates, ...columns.filter(({ isNumeric }) => isNumeric)].map(({ position }) =>
    cellText(cells[position]).trim(),
  );
  const hasNumber = columns.some(({ isNumeric, value }) => isNumeric && value !== undefined);
  if (!hasNumber && !typed.some((text) => FIGURES.test(text))) {
    const isComment = /^(#(?![A-Z/0]+[!?]?$)|\/\/)/.test(first) || first.endsWith(':');
    const isProse = first.split(' ').length > 8 && texts.length < width;
    if (texts.length === 1 || isComment || isProse || (typed.length > 0 && givesUnits(row, typed)))
      return 'note';
  }
  // "Source, Custodian" or "Rows:, 250", but not a row that was cut short.
  const isLabelled =
    texts.length <= Math.max(2, width / 4) &&
    !/^\W?\d/.test(first) &&
    (isBlank(cells[0]) || cells[0] !== row.previousData[0]);
  const standsApart = followsGap || first.endsWith(':') || (width > 4 && typed.every((text) => text === ''));
  return isLabelled && standsApart && (needsDate || !hasNumber) ? 'footer' : 'data';
}
