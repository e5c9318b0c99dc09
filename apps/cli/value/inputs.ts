import path from 'node:path';
import { err, ok, safeTry, type Result, type ResultAsync } from 'neverthrow';
import {
  invalid,
  isIsoDate,
  type DomainError,
  type Finding,
  type SourceColumns,
  type SourceRow,
} from '#core';
import { readFxRates, readPriceSeries, readSourceColumns, readSourceRows } from '#readers';
import type { BenchmarkSeries, ValuationInput } from '#valuation';
import type { ReadFlags } from '../read/flags.js';
import { readInput, type Reader } from '../read/read-input.js';
import type { ValueFlags } from './flags.js';
import { mergeFiles } from './merge-files.js';
import { settingsOf } from './settings.js';

const MARKET_DATA_COLUMNS = new Set(['date', 'price', 'base', 'quote', 'rate']);

/** Downloads seldom share the conventions of the rows, so a file that the flags do not fit may speak for itself. */
async function readMarketData<T extends { findings: Finding[] }>(
  reader: Reader<T>,
  file: string,
  flags: ReadFlags,
): Promise<Result<T, DomainError>> {
  const { dateOrder, decimalMark, encoding, dateSystem } = flags;
  const column = flags.column?.filter(([key]) => MARKET_DATA_COLUMNS.has(key));
  const flagged = await readInput(reader, file, { dateOrder, decimalMark, encoding, dateSystem, column });
  return flagged.isOk() ? flagged : (await readInput(reader, file, {})).mapErr(() => flagged.error);
}

/** `NAME=FILE`, or a file that lends its name. */
function namedFile(flag: string): { name: string; file: string } {
  const at = flag.indexOf('=');
  return at > 0
    ? { name: flag.slice(0, at), file: flag.slice(at + 1) }
    : { name: path.parse(flag).name, file: flag };
}

/** One file goes to the engine as columns. Several have to be merged row by row. */
async function readRows(
  files: readonly string[],
  flags: ReadFlags,
): Promise<Result<{ rows: SourceRow[] | SourceColumns; findings: Finding[] }, DomainError>> {
  const [only] = files;
  if (only !== undefined && files.length === 1) return readInput(readSourceColumns, only, flags);
  const readings = [];
  for (const file of files) {
    const reading = await readInput(readSourceRows, file, flags);
    if (reading.isErr()) return reading;
    readings.push(reading.value);
  }
  return ok({
    rows: mergeFiles(readings.map(({ rows }) => rows)),
    findings: readings.flatMap(({ findings }) => findings),
  });
}

/** The engine's input, and what the readers noticed on the way. Flags are checked before any large file is read. */
export function loadValuationInput(
  files: readonly string[],
  flags: ValueFlags,
): ResultAsync<{ input: ValuationInput<SourceRow[] | SourceColumns>; findings: Finding[] }, DomainError> {
  return safeTry(async function* () {
    const valuationDate = flags.date;
    if (!isIsoDate(valuationDate))
      return err(invalid('invalid_option', `--date ${valuationDate} is not a date. Write it as YYYY-MM-DD.`));
    const priceFiles = (flags.benchmark ?? []).map(namedFile);
    const settings = yield* await settingsOf(
      flags,
      priceFiles.map(({ name }) => name),
    );

    const readings: { findings: Finding[] }[] = [];
    const noted = <T extends { findings: Finding[] }>(reading: T): T => {
      readings.push(reading);
      return reading;
    };
    const benchmarks: BenchmarkSeries[] = [];
    for (const { name, file } of priceFiles)
      benchmarks.push({
        name,
        prices: noted(yield* await readMarketData(readPriceSeries, file, flags)).prices,
      });
    const rates = [];
    for (const file of flags.fx ?? [])
      rates.push(noted(yield* await readMarketData(readFxRates, file, flags)).rates);
    const rowFlags = { ...flags, column: flags.column?.filter(([key]) => !MARKET_DATA_COLUMNS.has(key)) };
    const { rows } = noted(yield* await readRows(files, rowFlags));

    const input = { rows, benchmarks, fxRates: rates.flat(), valuationDate, settings };
    return ok({ input, findings: readings.flatMap(({ findings }) => findings) });
  });
}
