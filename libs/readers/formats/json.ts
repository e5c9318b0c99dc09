import { err, ok, Result } from 'neverthrow';
import { invalid, measureJson, type DomainError } from '#core';
import { nestedTooDeeply, READ_LIMITS, tooMany } from '../limits.js';
import { storable } from '../values/text.js';
import { visitRows, type Cell, type Grid } from './grid.js';

type Json = string | boolean | null | Json[] | JsonObject;
interface JsonObject {
  [key: string]: Json;
}

export interface JsonLeaf {
  readonly path: string;
  /** The keys that lead to it, as words. */
  readonly label: string;
  readonly cell: Cell;
}

export interface JsonFile {
  readonly grids: readonly Grid[];
  leaves(): JsonLeaf[];
}

const TOKEN = /\\.|"|-?\d[\d.eE+-]*/g;
// `JSON.parse` would round long numbers, so they travel through it as strings with this mark.
const NUMBER_MARK = '\uffff';
const MARKED_NUMBER = /^\uffff-?\d+(\.\d+)?([eE][+-]?\d+)?$/;

function markNumbers(text: string): string {
  const pieces: string[] = [];
  let [copied, inString] = [0, false];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token === '"') inString = !inString;
    else if (!inString) {
      pieces.push(`${text.slice(copied, index)}"${NUMBER_MARK}${token}"`);
      copied = index + token.length;
    }
  }
  return pieces.join('') + text.slice(copied);
}

function syntaxError(text: string, file: string, cause: unknown): DomainError {
  const said = cause instanceof Error ? cause.message : '';
  // V8 gives either a position, or the text from ten characters before it.
  const excerpt = /, \.{3}"(.*)"(?:\.{3})? is not valid JSON$/s.exec(said)?.[1];
  const position = Number(/position (\d+)/.exec(said)?.[1] ?? (excerpt ? text.indexOf(excerpt) + 10 : NaN));
  const line = Number.isNaN(position) ? undefined : text.slice(0, position).split('\n').length;
  const place = line === undefined ? {} : { line, location: { kind: 'line', line } as const };
  const message = `${said.replace(/(, \.{0,3}"| in JSON at| at position).*$/s, '')}.`;
  return invalid('invalid_json', `${file} is not valid JSON.`, { errors: [{ file, ...place, message }] });
}

const isObject = (node: Json): node is JsonObject =>
  typeof node === 'object' && node !== null && !Array.isArray(node);
const isRecordList = (node: Json): node is Json[] => Array.isArray(node) && node.some(isObject);
const childPath = (path: string, key: string) =>
  /^[A-Za-z_]\w*$/.test(key) ? `${path}.${key}` : `${path}[${JSON.stringify(key)}]`;

function toCell(node: Json): Cell {
  if (Array.isArray(node))
    return node
      .map((item) => (typeof item === 'string' ? storable(item.replace(NUMBER_MARK, '')) : ''))
      .join('; ');
  if (node === null || typeof node === 'object') return '';
  if (typeof node === 'boolean' || !MARKED_NUMBER.test(node)) return storable(String(node));
  return { type: 'number', value: node.slice(1), text: node.slice(1) };
}

/** Gathers the values under a node. Lists of records go to `onList` instead. */
function leavesOf(
  node: Json,
  path: string,
  label: string,
  onList: (list: Json[], path: string) => JsonLeaf[],
): JsonLeaf[] {
  if (isRecordList(node)) return onList(node, path);
  if (!isObject(node)) return [{ path, label, cell: toCell(node) }];
  return Object.entries(node).flatMap(([key, child]) =>
    leavesOf(child, childPath(path, key), storable(key), onList),
  );
}

function allLeaves(node: Json, path: string): JsonLeaf[] {
  return leavesOf(node, path, '', (list, at) =>
    list.flatMap((item, index) => allLeaves(item, `${at}[${index}]`)),
  );
}

function gridsOf(root: Json): Result<Grid[], DomainError> {
  const lists: { list: Json[]; path: string }[] = [];
  const queue = (list: Json[], path: string) => (lists.push({ list, path }), []);
  const loose = leavesOf(root, '$', '', queue);
  const grids: Grid[] = [];
  let cellCount = 0;
  for (const { list, path } of lists) {
    const columns = new Map<string, { label: string; index: number }>();
    const rows = list.map((record, at) => {
      const cells: Cell[] = [];
      const prefix = `${path}[${at}]`;
      for (const leaf of leavesOf(record, prefix, '', queue)) {
        const key = leaf.path.slice(prefix.length);
        const column = columns.get(key) ?? { label: leaf.label, index: columns.size };
        columns.set(key, column);
        if (column.index < READ_LIMITS.columns) cells[column.index] = leaf.cell;
      }
      return cells;
    });
    if (columns.size > READ_LIMITS.columns) return err(tooMany('columns'));
    if ((cellCount += rows.length * columns.size) > READ_LIMITS.cells) return err(tooMany('cells'));
    const keys = [...columns.keys()];
    const headings = [...columns.values()].map(({ label }) => label);
    grids.push({
      name: path,
      presumes: 'decimal_point',
      forEachRow: visitRows([
        headings,
        ...rows.map((cells) => Array.from(cells, (cell?: Cell) => cell ?? '')),
      ]),
      locate: (row, column) => ({
        kind: 'path',
        path: row === 0 ? path : `${path}[${row - 1}]${keys[column] ?? ''}`,
      }),
    });
  }
  const labelsAndValues: Grid = {
    name: '$',
    presumes: 'decimal_point',
    forEachRow: visitRows(loose.map(({ label, cell }) => [label, cell])),
    locate: (row) => ({ kind: 'path', path: loose[row]?.path ?? '$' }),
  };
  return ok([...grids, labelsAndValues]);
}

/** Without the comment lines and code fences that pasted JSON comes wrapped in. Line numbers stay the same. */
export function unwrapped(text: string): string {
  return text.replace(/^(?:```|\/\/).*/gm, '');
}

/** Each list of records is a grid, and the values outside lists make one of labels and values. */
export function openJson(source: string, fileName: string): Result<JsonFile, DomainError> {
  const isJsonLines = /^\s*\{.*\}[ \t\r]*\n\s*\{/.test(source);
  const text = isJsonLines ? `[${source.trim().replace(/\}[ \t\r]*\n(?=\s*\{)/g, '},\n')}]` : source;
  const validate = Result.fromThrowable(
    () => void JSON.parse(text),
    (cause) => syntaxError(text, fileName, cause),
  );
  const size = measureJson(Buffer.from(text), { values: READ_LIMITS.values, depth: READ_LIMITS.nesting });
  if (size.depth > READ_LIMITS.nesting) return err(nestedTooDeeply());
  if (size.values > READ_LIMITS.values) return err(tooMany('values'));
  return validate()
    .andThen(
      Result.fromThrowable(
        () => JSON.parse(markNumbers(text)) as Json,
        (cause) => syntaxError(text, fileName, cause),
      ),
    )
    .andThen((root) => gridsOf(root).map((grids) => ({ grids, leaves: () => allLeaves(root, '$') })));
}
