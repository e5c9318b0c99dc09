import type { DomainError, Evidence, Finding } from '#core';
import { cellText, isBlank, type Cell, type Grid } from '../formats/grid.js';
import { READ_LIMITS, tooMany } from '../limits.js';
import type { ReadOptions } from '../options.js';
import { Conventions, surveyOf } from '../values/conventions.js';
import { clipped, tidy } from '../values/text.js';
import { currencyIn, currencyStatedBy, scaleIn } from '../values/units.js';
import { Fault, ValueReader } from '../values/value-reader.js';
import type { ColumnSpec } from './columns.js';
import { Faults } from './faults.js';
import type { Header } from './find-header.js';
import { isTotalLabel, kindOfRow } from './row-kinds.js';
import { TableColumn, type Units } from './table-column.js';

const EVIDENCE_PER_FINDING = 20;
const MAX_NOTE_LENGTH = 200;

/** The units stated in the column's heading, else under it, else in a title or a footnote. */
function unitsOf(header: Header, position: number): Units {
  const under = cellText(header.below[0]?.cells[position]);
  const own = [header.headings[position] ?? '', /[1-9]/.test(under) || under.length > 16 ? '' : under];
  const footnotes = header.below.filter(({ cells }) => cells.filter((cell) => !isBlank(cell)).length === 1);
  const notes = [...header.above.toReversed(), ...footnotes]
    .map(({ cells }) =>
      tidy(
        cells
          .map(cellText)
          .join(' ')
          .slice(0, 2 * MAX_NOTE_LENGTH),
      ),
    )
    .filter((note) => note.length <= MAX_NOTE_LENGTH);
  return {
    scale: [...own, ...notes].map(scaleIn).find((scale) => scale !== undefined) ?? 0,
    currency: own.map(currencyIn).find(Boolean) ?? notes.map(currencyStatedBy).find(Boolean),
  };
}

/** A table under a known header. It visits rows in place, and makes no object for a cell unless asked. */
export class Table<Key extends string> {
  readonly columns: Readonly<Record<Key, TableColumn<Key>>>;
  readonly reader: ValueReader;
  private readonly present: TableColumn[];
  private readonly faults: Faults;
  private readonly setAside = {
    note: [] as Evidence[],
    footer: [] as Evidence[],
    total: [] as Evidence[],
    cell: [] as Evidence[],
  };
  private cells: readonly Cell[] = [];
  private row = 0;
  private valueCount = 0;
  private followsGap = false;
  private previousData: readonly Cell[] = [];

  constructor(
    readonly header: Header,
    specs: readonly ColumnSpec<Key>[],
    private readonly options: ReadOptions,
    allGrids: readonly Grid[],
  ) {
    const surveys = (...types: ColumnSpec['type'][]) => {
      const positions = specs.flatMap(({ key, type }) =>
        types.includes(type) ? (header.positions.get(key) ?? []) : [],
      );
      return [surveyOf([header.grid], positions), surveyOf(allGrids)];
    };
    const [numbers, dates] = [surveys('money', 'number', 'percent'), surveys('date')];
    this.reader = new ValueReader(new Conventions(options, header.grid, { numbers, dates }));
    const columns = specs.map((spec) => {
      const position = header.positions.get(spec.key) ?? -1;
      const units = spec.type === 'money' && position >= 0 ? unitsOf(header, position) : { scale: 0 };
      return new TableColumn(spec, position, header.headings[position] ?? spec.key, units, this.reader);
    });
    this.columns = Object.fromEntries(columns.map((column) => [column.spec.key, column])) as Record<
      Key,
      TableColumn<Key>
    >;
    this.present = columns.filter(({ position }) => position >= 0).sort((a, b) => a.position - b.position);
    this.faults = new Faults(options.fileName);
  }

  /** The place and text of a column's cell in the row being visited. */
  evidence({ position }: Pick<TableColumn, 'position'>): Evidence {
    this.valueCount++;
    const location = this.header.grid.locate(this.row, position);
    return { file: this.options.fileName, location, text: cellText(this.cells[position]) };
  }

  /** Refuses the file because of a column's cell in the row being visited. */
  reject(column: TableColumn, code: string, message: string): void {
    this.faults.add(
      this.header.grid.locate(this.row, column.position),
      new Fault(code, message),
      column.heading,
    );
  }

  /** Visits each sound row, with its values in `columns`. Returns all that is wrong with the others. */
  scan(onRow: () => void, onTotal?: () => void): DomainError | undefined {
    let count = 0;
    let widest = 0;
    let soundCount = 0;
    const { rows = READ_LIMITS.rows, values = READ_LIMITS.values } = this.options.most ?? {};
    const onSoundRow = () => {
      soundCount++;
      onRow();
    };
    this.header.grid.forEachRow((cells, row, fault) => {
      if (row <= this.header.row || this.header.grid.isNote?.(row)) return true;
      if ((widest = Math.max(widest, cells.length)) > READ_LIMITS.columns) return false;
      this.cells = cells;
      this.row = row;
      if (fault === undefined) this.visit(onSoundRow, onTotal);
      else
        this.faults.add(this.header.grid.locate(row, cells.length - 1), new Fault('invalid_quotes', fault));
      return ++count <= READ_LIMITS.rows && soundCount <= rows && this.valueCount <= values;
    });
    if (widest > READ_LIMITS.columns) return tooMany('columns');
    if (count > READ_LIMITS.rows) return tooMany('rows');
    if (soundCount > rows) return tooMany('rows', rows);
    return this.valueCount > values ? tooMany('values', values) : this.faults.toError();
  }

  get findings(): Finding[] {
    const finding = (
      code: string,
      severity: Finding['severity'],
      message: string,
      all: Evidence[],
    ): Finding[] =>
      all.length === 0
        ? []
        : [
            {
              code,
              severity,
              message: `${message}: ${all.length}.`,
              evidence: all.slice(0, EVIDENCE_PER_FINDING),
            },
          ];
    const { note, footer, total, cell } = this.setAside;
    return [
      ...this.reader.findings,
      ...this.scaleFindings(),
      ...finding('notes_skipped', 'info', 'Rows taken as notes', [...note, ...footer]),
      ...finding('totals_skipped', 'info', 'Rows taken as totals', total),
      ...finding('cells_unread', 'warning', 'Cells that could not be read and were left out', cell),
    ];
  }

  private scaleFindings(): Finding[] {
    const scaled = this.present.filter(({ scale }) => scale > 0);
    const factors = scaled.map(
      ({ heading, scale }) => `${heading} by ${(10 ** scale).toLocaleString('en-US')}`,
    );
    const message = `Amounts were multiplied as the file says: ${factors.join('; ')}.`;
    return scaled.length > 0 ? [{ code: 'scale_applied', severity: 'info', message }] : [];
  }

  private visit(onRow: () => void, onTotal?: () => void): void {
    const { cells, present } = this;
    let isSound = true;
    let isDated = false;
    let hasNumber = false;
    for (const column of present) {
      if (column.load(cells[column.position] ?? '')) isSound = false;
      else if (column.value === undefined) continue;
      else if (column.isNumeric) hasNumber = true;
      else if (column.spec.type === 'date') isDated = true;
    }
    const first = () => cells.findIndex((cell) => !isBlank(cell));
    const isPlainData = isSound && (isDated || (hasNumber && !isTotalLabel(cellText(cells[first()]).trim())));
    const { header, row, followsGap, previousData } = this;
    const kind = isPlainData
      ? 'data'
      : kindOfRow({
          cells,
          header,
          columns: present,
          isUnderHeader: row === header.below[0]?.row,
          followsGap,
          previousData,
        });
    if (kind === 'data') this.visitData(isSound, onRow);
    else if (kind === 'blank') this.followsGap = true;
    else if (kind === 'total' && onTotal) onTotal();
    else if (kind !== 'filler') {
      const { text, ...place } = this.evidence({ position: first() });
      this.setAside[kind].push({ ...place, text: clipped(text, MAX_NOTE_LENGTH) });
    }
  }

  private visitData(isSound: boolean, onRow: () => void): void {
    if (this.setAside.footer.length > 0)
      for (const { location } of this.setAside.footer.splice(0))
        this.faults.add(
          location,
          new Fault('incomplete_row', 'This row lacks the dates and numbers of the rows around it.'),
        );
    this.followsGap = false;
    this.previousData = this.cells;
    if (this.fitsHeader() && (isSound || this.reportFaults())) onRow();
  }

  /** An unquoted `1,250` spills into the next column, and would otherwise be read as 1. */
  private fitsHeader(): boolean {
    const { grid, headings } = this.header;
    if (grid.delimiter === undefined || this.cells.length <= headings.length) return true;
    const extra = this.cells.findIndex((cell, at) => at >= headings.length && !isBlank(cell));
    if (extra < 0) return true;
    const message = `The row has ${this.cells.length} cells but the header has ${headings.length}. Put quotes around values that contain the separator.`;
    this.faults.add(grid.locate(this.row, extra), new Fault('too_many_cells', message));
    return false;
  }

  /** True when the row can be used all the same. */
  private reportFaults(): boolean {
    let isUsable = true;
    for (const column of this.present) {
      const fault = column.load(this.cells[column.position] ?? '');
      if (!fault) continue;
      if (column.spec.lenient && !fault.code.startsWith('ambiguous_'))
        this.setAside.cell.push(this.evidence(column));
      else {
        this.reject(column, fault.code, fault.message);
        isUsable = false;
      }
    }
    return isUsable;
  }
}
