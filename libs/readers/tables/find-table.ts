import { err, ok, type Result } from 'neverthrow';
import { invalid, type DomainError, type Finding } from '#core';
import type { OpenFile } from '../formats/open-file.js';
import type { ReadOptions } from '../options.js';
import { pdfTables } from '../pdf/tables.js';
import { quoted } from '../values/text.js';
import { Fault } from '../values/value-reader.js';
import type { ColumnSpec } from './columns.js';
import { detailAt } from './faults.js';
import { candidateHeaders, type Header } from './find-header.js';
import { Table } from './table.js';
import { Vocabulary } from './vocabulary.js';

const MAX_GRIDS_SEARCHED = 200;

/** The possible headers of every sheet or list of a file, those that name the most columns first. */
export function headersIn(file: OpenFile, specs: readonly ColumnSpec[], options: ReadOptions): Header[] {
  const vocabulary = new Vocabulary(specs, options);
  const grids = file.pages ? pdfTables(file.pages, vocabulary) : file.grids;
  return grids
    .slice(0, MAX_GRIDS_SEARCHED)
    .flatMap((grid) => candidateHeaders(grid, vocabulary))
    .sort((a, b) => b.positions.size - a.positions.size);
}

export function lackingFrom(header: Header | undefined, specs: readonly ColumnSpec[]): ColumnSpec[] {
  return specs.filter(({ key, required }) => required && !header?.positions.has(key));
}

function missingColumns(
  header: Header | undefined,
  lacking: readonly ColumnSpec[],
  { fileName }: ReadOptions,
): DomainError {
  const errors = lacking.map(({ key }) => {
    const fault = new Fault('missing_column', `No column is headed ${key}, or anything known to mean it.`);
    return header
      ? detailAt(fileName, header.grid.locate(header.row, 0), fault, key)
      : { file: fileName, field: key, ...fault };
  });
  const found = header
    ? ` Its headings are ${header.headings.filter(Boolean).slice(0, 30).map(quoted).join(', ')}.`
    : '';
  const keys = lacking.map(({ key }) => key).join(', ');
  const advice = 'Rename a heading, or say which it is with `options.columnMapping`.';
  return invalid('missing_columns', `${fileName} has no column for ${keys}.${found} ${advice}`, { errors });
}

function duplicateColumns(header: Header, { fileName }: ReadOptions): DomainError | undefined {
  if (header.duplicates.length === 0) return undefined;
  const fault = new Fault('duplicate_column', 'An earlier column has the same meaning.');
  const errors = header.duplicates.map(({ position: at }) =>
    detailAt(fileName, header.grid.locate(header.row, at), fault, header.headings[at]),
  );
  const advice = 'Remove or rename one, or choose with `options.columnMapping`.';
  return invalid('duplicate_columns', `${fileName} has two columns for one thing. ${advice}`, { errors });
}

export interface FoundTable<Key extends string> {
  readonly table: Table<Key>;
  readonly findings: readonly Finding[];
}

/** The table under the first of these headers. Other sheets that would have served are named in a finding. */
export function tableUnder<Key extends string>(
  [header, ...others]: readonly Header[],
  file: OpenFile,
  specs: readonly ColumnSpec<Key>[],
  options: ReadOptions,
): Result<FoundTable<Key>, DomainError> {
  if (!header) {
    const unreadable = file.findings.find(({ severity }) => severity === 'error');
    if (unreadable) return err(invalid(unreadable.code, unreadable.message));
    const [closest] = headersIn(file, specs, options);
    return err(missingColumns(closest, lackingFrom(closest, specs), options));
  }
  const error = duplicateColumns(header, options);
  if (error) return err(error);
  const unread = new Set(others.flatMap(({ grid }) => (grid === header.grid ? [] : (grid.name ?? []))));
  const advice = file.format.startsWith('xls') ? ' Choose with `options.sheet`.' : '';
  const message = `Only ${header.grid.name ?? 'the first table'} was read, although there are others like it: ${[...unread].slice(0, 20).join(', ')}.${advice}`;
  return ok({
    table: new Table(header, specs, options, file.grids.includes(header.grid) ? file.grids : [header.grid]),
    findings: unread.size > 0 ? [{ code: 'tables_unread', severity: 'warning', message }] : [],
  });
}

export function findTable<Key extends string>(
  file: OpenFile,
  specs: readonly ColumnSpec<Key>[],
  options: ReadOptions,
): Result<FoundTable<Key>, DomainError> {
  const complete = headersIn(file, specs, options).filter(
    (header) => lackingFrom(header, specs).length === 0,
  );
  return tableUnder(complete, file, specs, options);
}

export function noRows({ fileName }: ReadOptions): DomainError {
  return invalid('no_rows', `${fileName} has headings but no values under them.`);
}
