import { tooLarge, type DomainError } from '#core';

const MIB = 1024 * 1024;

/** A file past one of these is refused before the work that the limit bounds. */
export const READ_LIMITS = {
  /** Delimited text is read row by row, so it may be much larger than the formats that are held whole. */
  delimitedBytes: 256 * MIB,
  documentBytes: 50 * MIB,
  unpackedBytes: 128 * MIB,
  /** Files inside a workbook. */
  parts: 10_000,
  pages: 500,
  fragmentsPerPage: 20_000,
  /** Of an XML file. */
  elements: 1_000_000,
  /** Of a table, or lines of any text. */
  rows: 2_000_000,
  /** Of delimited text, whose lines are split before their columns can be counted. */
  lineLength: 1_000_000,
  columns: 1_000,
  /**
   * Values that are kept with their evidence: one for a source row, one for each column of a holding.
   * Also all the values of a JSON file.
   */
  values: 2_000_000,
  /** Rows times columns, over all the sheets of a workbook or lists of a JSON file. */
  cells: 5_000_000,
  nesting: 64,
  /** Faults past this many are counted but not listed. */
  listedErrors: 1_000,
} as const;

export function tooManyBytes(code: string, what: string, limit: number): DomainError {
  return tooLarge(
    code,
    `${what} is larger than the limit of ${limit / MIB} MiB. Split it into smaller files.`,
  );
}

export function tooMany(
  what: 'parts' | 'pages' | 'rows' | 'columns' | 'cells' | 'elements' | 'values',
  most: number = READ_LIMITS[what],
): DomainError {
  const limit = most.toLocaleString('en-US');
  return tooLarge(
    `too_many_${what}`,
    `The file has more than ${limit} ${what}. Split it into smaller files.`,
  );
}

export function unpackedTooLarge(fileName: string): DomainError {
  return tooManyBytes('unpacked_too_large', `Unpacked, ${fileName}`, READ_LIMITS.unpackedBytes);
}

export function lineTooLong(line: number): DomainError {
  const limit = READ_LIMITS.lineLength.toLocaleString('en-US');
  return tooLarge('line_too_long', `Line ${line} has more than ${limit} characters.`);
}

export function nestedTooDeeply(): DomainError {
  return tooLarge('nested_too_deeply', `The file is nested more than ${READ_LIMITS.nesting} levels deep.`);
}
