import { err, ok } from 'neverthrow';
import type { Currency, Finding } from '#core';
import type { AsyncResult } from '#platform';
import { readTable, type ColumnSpec, type ReadOptions, type TableCell, type TableReading } from '#readers';
import type { ExtractedValue } from './agreement.js';
import type { ExtractedTerms } from './subledger.js';

type Value = ExtractedValue['value'];
type Branch = Record<string, unknown>;

export const YES_OR_NO = { choices: { yes: ['y', 'true'], no: ['n', 'false'] } };
export const isYes = (value: string): boolean => value === 'yes';

/** A table that a file need not have. One that has only some of its columns is pointed out, and not read. */
export async function readOptionalTable<Key extends string>(
  bytes: Uint8Array,
  options: ReadOptions,
  columns: readonly ColumnSpec<Key>[],
): AsyncResult<Pick<TableReading<Key>, 'rows' | 'findings'>> {
  const table = await readTable(bytes, options, columns);
  if (table.isOk()) return table;
  const { code, message, errors = [] } = table.error;
  if (code !== 'missing_columns' && code !== 'no_rows') return err(table.error);
  const isPartial =
    code === 'missing_columns' && errors.length < columns.filter((each) => each.required).length;
  return ok({
    rows: [],
    findings: isPartial ? [{ code: 'table_incomplete', severity: 'warning', message }] : [],
  });
}

/** Builds an agreement's terms, and remembers the cell behind each value. */
export class TermsBuilder {
  readonly findings: Finding[] = [];
  private readonly terms: Branch = {};
  private readonly values: ExtractedValue[] = [];
  private readonly amounts: TableCell[] = [];

  /** Does nothing for an empty cell, or one that `convert` makes nothing of. */
  take(
    field: string,
    cell: TableCell | undefined,
    convert: (text: string) => Value | undefined = String,
  ): void {
    const value = cell && convert(cell.value);
    if (!cell || value === undefined) return;
    this.set(field, value);
    this.values.push({ field, value, evidence: cell.evidence });
    if (cell.currency) this.amounts.push(cell);
  }

  /** For what follows from the layout, and so has no cell. */
  set(field: string, value: Value): void {
    const path = field.split('.');
    let branch = this.terms;
    for (const [depth, key] of path.entries()) {
      const next = path[depth + 1];
      if (next === undefined) branch[key] = value;
      else branch = (branch[key] ??= /^\d+$/.test(next) ? [] : {}) as Branch;
    }
  }

  /** The currency is the stated one, else that of the amounts, else `fallback`. */
  finish(name: string, stated: TableCell | undefined, fallback: Currency): ExtractedTerms {
    const source = stated ?? this.amounts[0];
    const currency = stated?.value ?? source?.currency ?? fallback;
    const others = this.amounts.filter((cell) => cell.currency !== currency).map(({ evidence }) => evidence);
    const warn = (code: string, message: string, more: object = {}) =>
      this.findings.push({ code, severity: 'warning', subject: 'currency', message, ...more });

    this.set('currency', currency);
    if (source) this.values.push({ field: 'currency', value: currency, evidence: source.evidence });
    else warn('currency_assumed', `The file names no currency, so ${currency} is assumed.`);
    if (others.length > 0) {
      const message = `Some amounts are marked as another currency, but are taken as ${currency}.`;
      warn('currencies_differ', message, { evidence: others.slice(0, 20) });
    }
    return { name: name.slice(0, 200), terms: this.terms, values: this.values, findings: this.findings };
  }
}
