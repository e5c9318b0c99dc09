import iconv from 'iconv-lite';
import { err, ok, type Result } from 'neverthrow';
import { z } from 'zod';
import { invalid, isCurrency, isIsoDate, type Currency, type DomainError, type IsoDate } from '#core';

export type DateOrder = 'dmy' | 'mdy';
export type DecimalMark = '.' | ',';
export type FlowSign = 'positive' | 'negative';

/**
 * Plain JSON, so that it can be stored beside a file and the file read again with the same result.
 * Advice in a message names an option as `options.sheet`, so that the command line can put its flag there.
 */
export interface ReadOptions {
  /** Shown in evidence and errors. The format is taken from the content, not from this name. */
  readonly fileName: string;
  readonly dateOrder?: DateOrder;
  readonly decimalMark?: DecimalMark;
  /** For text with no byte-order mark, such as `windows-1250`. */
  readonly encoding?: string;
  /** The epoch of serial dates in text files. A workbook states its own. */
  readonly dateSystem?: 1900 | 1904;
  /** The sign with which the file writes an ordinary distribution. */
  readonly distributionSign?: FlowSign;
  readonly contributionSign?: FlowSign;
  /** The currency of amounts for which the file states none. */
  readonly currency?: Currency;
  /** The known date of source rows that have none. */
  readonly knownDate?: IsoDate;
  /** The one sheet of a workbook to read. */
  readonly sheet?: string;
  /** Column key to the heading that holds it. This overrides the vocabulary. */
  readonly columnMapping?: Readonly<Record<string, string>>;
  /** Column or field key to further labels for it. */
  readonly labels?: Readonly<Record<string, readonly string[]>>;
  /** A caller's own lower limits on a table, at which reading stops. Only rows of data count. Not for users to set. */
  readonly most?: { readonly rows?: number; readonly values?: number };
}

const label = z.string().trim().min(1).max(200);
const key = z.string().regex(/^[a-z][A-Za-z0-9]{0,49}$/);
const sign = z.enum(['positive', 'negative']);

const schema = z.strictObject({
  fileName: z.string().min(1).max(4096),
  dateOrder: z.enum(['dmy', 'mdy']).optional(),
  decimalMark: z.enum(['.', ',']).optional(),
  encoding: z
    .string()
    .refine((name): boolean => iconv.encodingExists(name), 'Not a known encoding; try utf-8 or windows-1252')
    .optional(),
  dateSystem: z.literal([1900, 1904]).optional(),
  distributionSign: sign.optional(),
  contributionSign: sign.optional(),
  currency: z.string().refine(isCurrency, 'Not an ISO 4217 currency code').optional(),
  knownDate: z.custom<IsoDate>(isIsoDate, 'Not a YYYY-MM-DD date').optional(),
  sheet: z.string().min(1).max(200).optional(),
  columnMapping: z.record(key, label).optional(),
  labels: z.record(key, z.array(label).max(100)).optional(),
});

export function parseReadOptions(input: unknown): Result<ReadOptions, DomainError> {
  const parsed = schema.safeParse(input);
  if (parsed.success) return ok(parsed.data);
  const errors = parsed.error.issues.map(({ path, message }) => ({ field: path.join('.'), message }));
  return err(invalid('invalid_read_options', 'The options for reading the file are not valid.', { errors }));
}

/** The entry for a key, never one that every object inherits. */
export function ownEntry<T>(record: Readonly<Record<string, T>> | undefined, name: string): T | undefined {
  return record && Object.hasOwn(record, name) ? record[name] : undefined;
}
