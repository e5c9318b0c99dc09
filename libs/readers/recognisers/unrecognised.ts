import { cellText, firstRows, isBlank, type GridRow } from '../formats/grid.js';
import type { OpenFile } from '../formats/open-file.js';
import type { Recognised, TablePreview } from '../reading.js';

const PREVIEW_ROWS = 100;

function preview(file: OpenFile): TablePreview | undefined {
  const [grid] = file.grids;
  const start = grid ? firstRows(grid, PREVIEW_ROWS + 1) : [];
  const width = ({ cells }: GridRow) => cells.filter((cell) => !isBlank(cell)).length;
  const widest = Math.max(...start.map(width));
  const [headings, ...body] = start
    .slice(start.findIndex((row) => width(row) > widest / 2))
    .map(({ cells }) => cells.map(cellText));
  return headings && { headings, rows: body };
}

export function unrecognised(file: OpenFile): Recognised {
  const table = preview(file);
  const message =
    'Nothing in this file was recognised. Map its columns with `options.columnMapping`, add its labels with `options.labels`, or key its values in.';
  return {
    kind: 'unknown',
    ...(table && { table }),
    findings: [{ code: 'not_recognised', severity: 'warning', message }],
  };
}
