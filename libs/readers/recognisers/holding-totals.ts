import { Decimal, readableAmount, sum, type Evidence, type Finding } from '#core';
import { cellText, isBlank } from '../formats/grid.js';
import type { HoldingReading } from '../reading.js';
import type { Header } from '../tables/find-header.js';
import { isTotalLabel, mentionsTotal } from '../tables/row-kinds.js';
import { roundingUnit } from '../values/numbers.js';
import { tidy } from '../values/text.js';

const BELOW_THE_LINE =
  /^(total )?(net assets|other (net )?assets|liabilities in excess|(cash and )?other assets)\b/i;

/** Adding up the rows before a row is slow, and no real table has more subtotals than this. */
const MAX_SUMS = 200;

const measureOf = (row: HoldingReading) => row.value ?? row.weight ?? row.commitment ?? row.quantity;
const hasIdentity = (row: HoldingReading) =>
  row.vintage !== undefined || Object.keys(row.identifiers).length > 0;

/** Each printed figure is rounded, so their sum may be off by half a last digit apiece. */
function isSumOf(total: HoldingReading, added: Decimal, count: number): boolean {
  const stated = new Decimal(measureOf(total) ?? NaN);
  const unit = total.value === null ? new Decimal(0.01) : roundingUnit(total.evidence.text, stated);
  return stated
    .minus(added)
    .abs()
    .lte(unit.times(count + 1).div(2));
}

function sumsRowsBefore(total: HoldingReading, holdings: readonly HoldingReading[]): boolean {
  let added = new Decimal(0);
  return holdings
    .toReversed()
    .some((row, at) => isSumOf(total, (added = added.plus(measureOf(row) ?? 0)), at + 1));
}

interface TotalRow {
  readonly row: HoldingReading;
  /** How many holdings stand above it. */
  readonly after: number;
}

export interface SortedRows {
  readonly holdings: HoldingReading[];
  /** The table's own total, where it prints one for all its rows. */
  readonly total?: HoldingReading;
  readonly findings: Finding[];
}

/**
 * Parts holdings from totals and subtotals. "Total Return Fund" and "TotalEnergies" are holdings, so a name that
 * merely mentions a total, or repeats a section's, counts as one only if its figure is the sum of the rows before it.
 */
export function withoutTotals(rows: readonly HoldingReading[], sections: ReadonlySet<string>): SortedRows {
  const holdings: HoldingReading[] = [];
  const findings: Finding[] = [];
  const totals: TotalRow[] = [];
  const othersHaveIdentity = rows.filter(hasIdentity).length > rows.length / 2;
  const nameless: Evidence[] = [];
  let sums = 0;
  for (const row of rows) {
    const isSuspect =
      row.name === '' || ((mentionsTotal(row.name) || sections.has(row.name)) && !hasIdentity(row));
    if (BELOW_THE_LINE.test(row.name) && !hasIdentity(row))
      findings.push({
        code: 'row_skipped',
        severity: 'info',
        message: `"${row.name}" is not a holding, and was left out.`,
        evidence: [row.evidence],
      });
    else if (
      isSuspect &&
      (isTotalLabel(row.name) ||
        (othersHaveIdentity && row.name !== '') ||
        (sums++ < MAX_SUMS && sumsRowsBefore(row, holdings)))
    )
      totals.push({ row, after: holdings.length });
    else if (row.name === '') nameless.push(row.evidence);
    else holdings.push(isSuspect ? { ...row, confidence: 'needs_verification' } : row);
  }

  if (nameless.length > 0) {
    const message = `Rows with figures but no name, which were left out: ${nameless.length}.`;
    findings.push({
      code: 'rows_without_name',
      severity: 'warning',
      message,
      evidence: nameless.slice(0, 20),
    });
  }

  const table = totalOf(holdings, totals);
  return { holdings, total: table.total, findings: [...findings, ...table.findings] };
}

/** The total that ties to the holdings, or else the one that stands where a grand total would. */
function totalOf(
  holdings: readonly HoldingReading[],
  totals: readonly TotalRow[],
): Omit<SortedRows, 'holdings'> {
  const valued = totals.filter(({ row }) => row.value !== null);
  const last = valued.at(-1);
  const isGrand =
    last &&
    (valued.length === 1 || valued.at(-2)?.after === last.after) &&
    (isTotalLabel(last.row.name) || last.after === holdings.length);
  const grand = isGrand ? last.row : undefined;
  const noted = (code: string, severity: Finding['severity'], message: string) => ({
    total: grand,
    findings: grand ? [{ code, severity, message, evidence: [grand.evidence] }] : [],
  });

  const currencies = new Set(
    holdings.flatMap(({ value, currency }) => (value === null ? [] : (currency ?? []))),
  );
  if (currencies.size > 1) {
    const message = `The holdings are in ${[...currencies].join(', ')}, so the table's total was not checked against them.`;
    return noted('total_not_checked', 'info', message);
  }
  const added = sum(holdings.flatMap(({ value }) => value ?? []));
  const tied = valued.findLast(({ row }) => isSumOf(row, added, holdings.length));
  if (tied) return { total: tied.row, findings: [] };
  if (!grand?.value) return { findings: [] };
  const message = `The holdings add up to ${readableAmount(added.toFixed())}, but the table's total is ${readableAmount(grand.value)}.`;
  return noted('total_does_not_tie', 'warning', message);
}

/** The texts that stand alone on a row. */
export function sectionNames({ grid }: Header): Set<string> {
  const names = new Set<string>();
  grid.forEachRow((cells) => {
    const [only, other] = cells.filter((cell) => !isBlank(cell));
    if (only !== undefined && other === undefined) names.add(tidy(cellText(only)));
    return true;
  });
  return names;
}
