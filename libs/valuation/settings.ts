import { err, ok, type Result } from 'neverthrow';
import { z } from 'zod';
import {
  invalid,
  isCurrency,
  isDecimalString,
  isIsoDate,
  type Currency,
  type DecimalString,
  type DomainError,
  type ErrorDetail,
  type IsoDate,
} from '#core';

export const METHODS = ['pooled', 'hierarchy'] as const;
export type Method = (typeof METHODS)[number];

/** An investment follows `benchmark` from the move of day `from` on. Earlier days keep their values. */
export interface ProxyChange {
  readonly investment: string;
  readonly benchmark: string;
  readonly from: IsoDate;
}

export interface ValuationSettings {
  readonly method: Method;
  /** The beta that stands until there is evidence for another. */
  readonly defaultSensitivity: number;
  /** Distinct NAV dates that a `hierarchy` fit needs. */
  readonly minObservations: number;
  readonly pValueHurdle: number;
  readonly betaBounds: readonly [number, number];
  /** The share of closing NAV at which a day's adjustments breach. */
  readonly triggerRate: number;
  readonly selectionByInvestment: Readonly<Record<string, string>>;
  readonly proxyChanges: readonly ProxyChange[];
  readonly defaultBenchmark?: string;
  readonly unitsShares?: number | DecimalString;
  /** Accuracy counts only NAVs dated on or after this day. */
  readonly accuracySince?: IsoDate;
  /** When absent: the currency that all assets share, else USD. */
  readonly baseCurrency?: Currency;
}

export const DEFAULT_SETTINGS: ValuationSettings = Object.freeze({
  method: 'pooled',
  defaultSensitivity: 0.5,
  minObservations: 4,
  pValueHurdle: 0.05,
  betaBounds: [0, 3] as const,
  triggerRate: 0.005,
  selectionByInvestment: {},
  proxyChanges: [],
});

export const MAX_BETA = 10;
const MAX_ERROR_DETAILS = 1000;

export const dateSchema = z.custom<IsoDate>(isIsoDate, 'Must be a date, written YYYY-MM-DD.');
export const currencySchema = z.custom<Currency>(isCurrency, 'Must be an ISO 4217 code, such as USD.');
export const nameSchema = z.string('Must be text.').min(1, 'Must not be empty.').max(1000);
export const between = (min: number, max: number) => {
  const message = `Must be a number from ${min} to ${max}.`;
  return z.number(message).min(min, message).max(max, message);
};
const betaSchema = between(-MAX_BETA, MAX_BETA);

function isUnitCount(value: unknown): boolean {
  return (typeof value === 'number' || isDecimalString(value)) && +value >= 1e-9 && +value < 1e20;
}

export const settingsSchema = z
  .strictObject({
    method: z.enum(METHODS, `Must be ${METHODS.join(' or ')}.`),
    defaultSensitivity: betaSchema,
    minObservations: between(2, 1000).int('Must be a whole number.'),
    pValueHurdle: between(0, 1),
    betaBounds: z
      .tuple([betaSchema, betaSchema], 'Must be [lowest, highest].')
      .refine(([low, high]) => low <= high, 'Must be [lowest, highest].'),
    triggerRate: between(0, 1),
    selectionByInvestment: z.record(nameSchema, nameSchema),
    proxyChanges: z
      .array(z.strictObject({ investment: nameSchema, benchmark: nameSchema, from: dateSchema }))
      .max(10_000)
      .refine(
        (changes) =>
          new Set(changes.map((change) => change.from + change.investment)).size === changes.length,
        'An investment can change its proxy only once a day.',
      ),
    defaultBenchmark: nameSchema,
    unitsShares: z.custom<number | DecimalString>(isUnitCount, 'Must be a positive number.'),
    accuracySince: dateSchema,
    baseCurrency: currencySchema,
  })
  .partial();

function detailsOf(issue: z.core.$ZodIssue): ErrorDetail[] {
  if (issue.code !== 'unrecognized_keys')
    return [{ field: z.core.toDotPath(issue.path), message: issue.message }];
  return issue.keys.map((key) => ({
    field: z.core.toDotPath([...issue.path, key]),
    message: 'Is not a known key.',
  }));
}

/** Checks untrusted JSON. The error names every bad key by its path, or with `abortEarly` only the first. */
export function parseWith<T>(
  schema: z.ZodType<T>,
  value: unknown,
  code: string,
  abortEarly = false,
): Result<T, DomainError> {
  const context = { reportInput: false, abortEarly };
  const parsed = schema.safeParse(value, context);
  if (parsed.success) return ok(parsed.data);
  const errors = parsed.error.issues.flatMap(detailsOf);
  const summary = errors.slice(0, 3).map(({ field, message }) => (field ? `${field}: ${message}` : message));
  if (errors.length > summary.length) summary.push(`And ${errors.length - summary.length} more.`);
  return err(invalid(code, summary.join(' '), { errors: errors.slice(0, MAX_ERROR_DETAILS) }));
}

/** The settings given, without defaults. An unknown key is an error. */
export function parseSettings(value: unknown): Result<Partial<ValuationSettings>, DomainError> {
  return parseWith(settingsSchema, value, 'invalid_settings').map(given);
}

function given(settings: Partial<ValuationSettings>): Partial<ValuationSettings> {
  return Object.fromEntries(Object.entries<unknown>(settings).filter(([, setting]) => setting !== undefined));
}

/** Each benchmark that an investment can follow under these settings. No other bears on a valuation. */
export function benchmarksNamedIn(settings: ValuationSettings): string[] {
  const named = [
    settings.defaultBenchmark,
    ...Object.values(settings.selectionByInvestment),
    ...settings.proxyChanges.map(({ benchmark }) => benchmark),
  ];
  return [...new Set(named.filter((name) => name !== undefined))];
}

export function withDefaults(settings: Partial<ValuationSettings>): ValuationSettings {
  return { ...DEFAULT_SETTINGS, ...given(settings) };
}
