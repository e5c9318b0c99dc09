import { read, SSF, utils, type CellObject, type WorkBook, type WorkSheet } from '@e965/xlsx';
import { err, ok, Result } from 'neverthrow';
import { Decimal, invalid, type DomainError } from '#core';
import { READ_LIMITS, tooMany } from '../limits.js';
import type { ReadOptions } from '../options.js';
import { dateFromSerial } from '../values/dates.js';
import { storable } from '../values/text.js';
import { unpackedCopy } from './archive.js';
import { visitRows, type Cell, type Grid } from './grid.js';

const { is_date: isDateFormat } = SSF as { is_date: (format: string) => boolean };

function toCell(cell: CellObject | undefined, dateSystem: 1900 | 1904): Cell {
  if (cell === undefined) return '';
  if (cell.t === 'e') return cell.w ?? '#ERROR!';
  if (cell.v === undefined) return cell.f ? storable(`=${cell.f}`) : '';
  if (typeof cell.v !== 'number' || !Number.isFinite(cell.v)) return storable(String(cell.v));
  const format = typeof cell.z === 'string' ? cell.z : 'General';
  // A spreadsheet keeps 15 significant digits; any beyond them are binary noise.
  const value = new Decimal(cell.v.toPrecision(15)).toFixed();
  const text = format === 'General' ? value : storable(cell.w?.trim() ?? value);
  const date = isDateFormat(format) ? dateFromSerial(cell.v, dateSystem) : undefined;
  if (date) return { type: 'date', value: date, text };
  const pattern = format.replace(/"[^"]*"|\\./g, '');
  const displayScale = 3 * (/[0#](,+)(?![,0#?])/.exec(pattern)?.[1]?.length ?? 0);
  return { type: pattern.includes('%') ? 'percent' : 'number', value, text, displayScale };
}

const cellsOf = (sheet: WorkSheet | undefined) => (sheet?.['!data'] ?? []) as (CellObject[] | undefined)[];

function sheetGrid(workbook: WorkBook, name: string): Grid {
  const dateSystem = workbook.Workbook?.WBProps?.date1904 ? 1904 : 1900;
  const rows = Array.from(cellsOf(workbook.Sheets[name]), (cells) =>
    Array.from(cells ?? [], (cell) => toCell(cell, dateSystem)),
  );
  return {
    name,
    dateSystem,
    presumes: 'comma_groups',
    forEachRow: visitRows(rows),
    locate: (r, c) => ({ kind: 'cell', sheet: name, cell: utils.encode_cell({ r, c }) }),
  };
}

function sizeError(workbook: WorkBook, names: readonly string[]): DomainError | undefined {
  const sheets = names.map((name) => cellsOf(workbook.Sheets[name]));
  if (sheets.some((rows) => rows.length > READ_LIMITS.rows)) return tooMany('rows');
  const cells = sheets.reduce(
    (all, rows) => rows.reduce((n, row) => n + (row?.length ?? 0), all + rows.length),
    0,
  );
  return cells > READ_LIMITS.cells ? tooMany('cells') : undefined;
}

/** An XLSX file's cells can be counted far sooner than they can be parsed. */
function namesTooManyCells(unpacked: Buffer): boolean {
  const [opening, letter] = Buffer.from('<c');
  const endings = Buffer.from(' >/');
  let count = 0;
  for (let at = 0; at < unpacked.length && count <= READ_LIMITS.cells; at++)
    if (unpacked[at] === opening && unpacked[at + 1] === letter && endings.includes(unpacked[at + 2] ?? 0))
      count++;
  return count > READ_LIMITS.cells;
}

/** One grid for each visible sheet, or for the sheet that the options name. */
export function workbookGrids(
  buffer: Buffer,
  format: 'xlsx' | 'xls',
  { fileName, sheet }: ReadOptions,
): Result<Grid[], DomainError> {
  const unreadable = (cause: unknown) =>
    /password|encrypt/i.test(String(cause))
      ? invalid('locked_workbook', `${fileName} is protected by a password. Save a copy without one.`)
      : invalid('unreadable_workbook', `${fileName} is damaged or is not a workbook.`);
  const parse = (): Result<WorkBook, DomainError> => {
    const unpacked = format === 'xlsx' ? unpackedCopy(buffer, fileName) : ok(buffer);
    if (unpacked.isErr()) return err(unpacked.error);
    const bytes = unpacked.value;
    const content = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    if (namesTooManyCells(content)) return err(tooMany('cells'));
    return ok(read(content, { type: 'buffer', dense: true, cellNF: true, cellHTML: false }));
  };

  const parsed = Result.fromThrowable(parse, unreadable)().andThen((workbook) => workbook);
  return parsed.andThen((workbook) => {
    const { SheetNames: all } = workbook;
    if (sheet !== undefined && !all.includes(sheet))
      return err(invalid('no_such_sheet', `${fileName} has no sheet "${sheet}". It has: ${all.join(', ')}.`));
    const names =
      sheet === undefined ? all.filter((_, at) => !workbook.Workbook?.Sheets?.[at]?.Hidden) : [sheet];
    // The library leaves out a sheet that it cannot parse, which must not pass for an empty one.
    if (names.some((name) => !workbook.Sheets[name] || name !== storable(name)))
      return err(unreadable('missing sheet'));
    const tooBig = sizeError(workbook, names);
    return tooBig ? err(tooBig) : ok(names.map((name) => sheetGrid(workbook, name)));
  });
}
