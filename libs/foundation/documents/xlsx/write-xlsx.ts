import { isNumeric, printCell } from '../cells.js';
import { tablesOf, type Block, type Cell, type Fact, type ReportDocument, type Table } from '../document.js';
import { steadyZip } from '../zip.subprocess.js';
import { sheetXml, type Sheet, type SheetCell } from './sheet.js';
import { Styles, type Look } from './styles.js';
import { escapeXml, MAIN, xmlFile } from './xml.js';

const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const RELATIONSHIP = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const CONTENT_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
const MAX_NAME_LENGTH = 31;
const MAX_COLUMN_WIDTH = 60;
const ROWS_MEASURED = 200;

const line = (value: string | undefined, look: Look): SheetCell[][] => (value ? [[{ value, look }]] : []);

const factRow = ({ label, ...cell }: Fact): SheetCell[] => [
  { value: label, wrap: true },
  { ...cell, align: 'left', wrap: true },
];

function summaryRows(block: Block): SheetCell[][] {
  switch (block.kind) {
    case 'text':
    case 'note':
      return [[{ value: null }, { value: block.text, wrap: true }]];
    case 'figures':
    case 'facts':
      return block.facts.map(factRow);
    case 'waterfall':
      return block.steps.map(({ label, amount }) =>
        factRow({ label: `${label} (${block.currency})`, value: amount, type: 'number' }),
      );
    case 'table':
      return block.rows.length === 0 && block.whenEmpty
        ? summaryRows({ kind: 'text', text: block.whenEmpty })
        : [];
  }
}

/** Everything but the tables. */
function summarySheet({ title, subtitle, mark, stamp, sections }: ReportDocument): Sheet {
  const body = sections.flatMap(({ heading, blocks }) => {
    const rows = blocks.flatMap(summaryRows);
    return rows.length === 0 ? [] : [[], ...line(heading, 'strong'), ...rows];
  });
  const head = [...line(mark, 'mark'), ...line(title, 'title'), ...line(subtitle, 'strong'), []];
  return { name: 'Summary', widths: [36, 100], rows: [...head, ...stamp.map(factRow), ...body] };
}

function tableSheet({ title, columns, rows, total }: Table & { title: string }, mark?: string): Sheet {
  const cells = (row: readonly Cell[], look?: Look) =>
    columns.map(({ type, places }, index): SheetCell => ({ value: row[index] ?? null, type, places, look }));
  const headings = columns.map((column): SheetCell => ({
    value: column.heading,
    look: 'heading',
    align: isNumeric(column) ? 'right' : 'left',
  }));
  const head = [...line(mark, 'mark'), headings];
  const measured = [...rows.slice(0, ROWS_MEASURED), total ?? []];
  return {
    name: title,
    frozenRows: head.length,
    widths: columns.map((column, index) => {
      const lengths = measured.map((row) => printCell(row[index] ?? null, column).length);
      return Math.min(MAX_COLUMN_WIDTH, Math.max(column.heading.length, ...lengths) + 3);
    }),
    // The empty row keeps the total out of a sort or a filter.
    rows: [...head, ...rows.map((row) => cells(row)), ...(total ? [[], cells(total, 'strong')] : [])],
  };
}

/** Sheet names are short, lack some punctuation and differ in more than case. Excel keeps "History" for itself. */
function sheetNames(sheets: readonly Sheet[]): string[] {
  const taken = new Set(['history']);
  return sheets.map(({ name }) => {
    const base = name.replace(/[\\/?*[\]:'\p{Cc}\s]+/gu, ' ').trim() || 'Sheet';
    for (let copy = 1; ; copy++) {
      const suffix = copy === 1 ? '' : ` ${copy}`;
      const cut = base.slice(0, MAX_NAME_LENGTH - suffix.length).replace(/[\p{Cs} ]+$/u, '');
      if (taken.has((cut + suffix).toLowerCase())) continue;
      taken.add((cut + suffix).toLowerCase());
      return cut + suffix;
    }
  });
}

function relationships(targets: readonly (readonly [type: string, target: string])[]): Uint8Array {
  const items = targets.map(
    ([type, target], index) =>
      `<Relationship Id="rId${index + 1}" Type="${RELATIONSHIP}/${type}" Target="${target}"/>`,
  );
  return xmlFile(`<Relationships xmlns="${PACKAGE}/relationships">${items.join('')}</Relationships>`);
}

/** A summary sheet, then a sheet for each table. SheetJS's free edition cannot write styles. */
export function writeXlsx(document: ReportDocument): Uint8Array {
  const sheets = [
    summarySheet(document),
    ...tablesOf(document).map((table) => tableSheet(table, document.mark)),
  ];
  const styles = new Styles();
  const parts = [
    ...sheets.map((sheet, index) => ({
      type: 'worksheet',
      path: `worksheets/sheet${index + 1}.xml`,
      xml: sheetXml(sheet, styles),
    })),
    { type: 'styles', path: 'styles.xml', xml: styles.toXml() },
  ];
  const overrides = [{ type: 'sheet.main', path: 'workbook.xml' }, ...parts].map(
    ({ type, path }) => `<Override PartName="/xl/${path}" ContentType="${CONTENT_TYPE}.${type}+xml"/>`,
  );
  const listed = sheetNames(sheets).map(
    (name, index) => `<sheet name="${escapeXml(name)}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`,
  );
  return steadyZip({
    '[Content_Types].xml': xmlFile(
      `<Types xmlns="${PACKAGE}/content-types">` +
        '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
        `<Default Extension="xml" ContentType="application/xml"/>${overrides.join('')}</Types>`,
    ),
    '_rels/.rels': relationships([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': xmlFile(
      `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONSHIP}"><bookViews><workbookView/></bookViews>` +
        `<sheets>${listed.join('')}</sheets></workbook>`,
    ),
    'xl/_rels/workbook.xml.rels': relationships(parts.map(({ type, path }) => [type, path])),
    ...Object.fromEntries(parts.map(({ path, xml }) => [`xl/${path}`, xmlFile(xml)])),
  });
}
