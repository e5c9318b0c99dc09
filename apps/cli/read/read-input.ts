import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { err, ok, type Result } from 'neverthrow';
import { invalid, type DomainError, type Finding } from '#core';
import { parseReadOptions, type ReadOptions } from '#readers';
import { MARK_NAMES, type ReadFlags } from './flags.js';
import { errorWithFlags, readingWithFlags } from './name-flags.js';

export type Reader<T> = (bytes: Uint8Array, options: ReadOptions) => Promise<Result<T, DomainError>>;

interface InputFile {
  readonly bytes: Uint8Array;
  readonly options: ReadOptions;
}

const CAUSES = new Map([
  ['ENOENT', 'there is no such file'],
  ['EISDIR', 'it is a folder'],
  ['EACCES', 'permission is denied'],
  ['ERR_FS_FILE_TOO_LARGE', 'it is too large'],
]);

/** A file named on the command line, with the options that the flags give for reading it. */
export async function loadInput(file: string, flags: ReadFlags): Promise<Result<InputFile, DomainError>> {
  const {
    dateOrder,
    decimalMark,
    encoding,
    dateSystem,
    distributionSign,
    contributionSign,
    currency,
    knownDate,
    sheet,
    column,
    label,
  } = flags;
  const options = parseReadOptions({
    fileName: path.basename(file) || file,
    ...{ dateOrder, encoding, distributionSign, contributionSign, currency, knownDate, sheet },
    decimalMark: MARK_NAMES.get(decimalMark ?? '') ?? decimalMark,
    dateSystem: dateSystem && Number(dateSystem),
    columnMapping: column && Object.fromEntries(column),
    labels:
      label &&
      Object.fromEntries(
        label.map(([key]) => [key, label.filter(([other]) => other === key).map(([, text]) => text)]),
      ),
  });
  if (options.isErr()) return err(options.error);
  try {
    return ok({ bytes: await readFile(file), options: options.value });
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    return err(invalid('unreadable_file', `Cannot read ${file}: ${CAUSES.get(code) ?? message}.`));
  }
}

export async function readInput<T extends { readonly findings: readonly Finding[] }>(
  reader: Reader<T>,
  file: string,
  flags: ReadFlags,
): Promise<Result<T, DomainError>> {
  const input = await loadInput(file, flags);
  if (input.isErr()) return err(input.error);
  return (await reader(input.value.bytes, input.value.options)).map(readingWithFlags).mapErr(errorWithFlags);
}
