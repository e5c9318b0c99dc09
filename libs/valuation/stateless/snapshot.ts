import { z } from 'zod';
import {
  DATA_TYPES,
  Decimal,
  isDecimalString,
  MARKETS,
  TIMINGS,
  type AssetIdentity,
  type Currency,
  type DecimalString,
  type Evidence,
  type SourceRow,
} from '#core';
import { between, currencySchema, dateSchema, MAX_BETA, nameSchema } from '../settings.js';

/** Of the export and of every snapshot's state. */
export const HISTORY_VERSION = 1;

const oneOf = <T extends readonly [string, ...string[]]>(values: T) =>
  z.enum(values, `Must be one of ${values.join(', ')}.`);
/** Absent and null both mean the default. */
const orElse = <T>(schema: z.ZodType<T, T>, fallback: T) =>
  schema.nullish().transform((value) => value ?? fallback);

export const figure = between(-1e20, 1e20);
export const betaFigure = between(-MAX_BETA, MAX_BETA);

export const decimalSchema = z
  .custom<number | DecimalString>(
    (value) => (typeof value === 'number' ? Math.abs(value) < 1e20 : isDecimalString(value)),
    'Must be a number of at most 20 whole digits.',
  )
  .transform((value): DecimalString => new Decimal(value).toDecimalPlaces(20).toFixed());

export const identityShape = {
  portfolio: nameSchema,
  type: nameSchema,
  investment: nameSchema,
  asset: nameSchema,
};

const eventShape = {
  market: orElse(oneOf(MARKETS), 'Private'),
  dataType: oneOf(DATA_TYPES),
  effectiveDate: dateSchema,
  timing: orElse(oneOf(TIMINGS), 'EOD'),
  knownDate: dateSchema,
  value: decimalSchema,
};

export const sourceRowSchema = z.object({
  ...identityShape,
  ...eventShape,
  currency: orElse(currencySchema, 'USD'),
});

type RowEvent = Pick<SourceRow, keyof typeof eventShape>;

/** Field by field: objects made by spreading are several times slower to build and to read. */
export function sourceRowOf(
  asset: AssetIdentity & { readonly currency: Currency },
  event: RowEvent,
  evidence?: Evidence,
): SourceRow {
  const { portfolio, type, investment, asset: name, currency } = asset;
  const { market, dataType, effectiveDate, timing, knownDate, value } = event;
  return {
    portfolio,
    type,
    investment,
    asset: name,
    market,
    dataType,
    effectiveDate,
    timing,
    knownDate,
    currency,
    value,
    evidence,
  };
}

export const betaStepSchema = z.object({ from: dateSchema, proxy: nameSchema.nullable(), beta: betaFigure });
export type BetaStepRecord = z.output<typeof betaStepSchema>;

/** An observation, unrounded, in the asset's currency. */
const calibrationSchema = z.object({
  /** Counts the asset's observations from 0, so that a lost or repeated one shows. */
  sequence: z.int().min(0),
  knownDate: dateSchema,
  from: dateSchema,
  to: dateSchema,
  openingNav: figure,
  reportedNav: figure,
  netFlows: figure,
  base: figure,
  exposure: figure,
  predicted: figure,
  restated: z.boolean(),
  fxRate: z.number().positive(),
  proxy: nameSchema.nullable(),
  proxyReturn: z.number().nullable(),
});
export type CalibrationRecord = z.output<typeof calibrationSchema>;

/** What continuing needs. Rows and beta steps are those since the snapshot of `since`, or all that matter if null. */
const stateSchema = z.object({
  version: z.literal(HISTORY_VERSION, `Only version ${HISTORY_VERSION} can be read.`),
  since: dateSchema.nullable(),
  baseCurrency: currencySchema,
  /** How many assets the checkpoint has. */
  assets: z.int().min(1),
  firstDate: dateSchema,
  publicFrom: dateSchema.nullable(),
  observations: z.int().min(0),
  rows: z.array(z.object(eventShape)),
  betaSteps: z.array(betaStepSchema),
  /** Since inception, unrounded, in the base currency. */
  totals: z.object({
    cashFlow: figure,
    idiosyncratic: figure,
    market: figure,
    trueUp: figure,
    closing: figure,
  }),
  /** The asset's part of the half-width of a total's interval. */
  margin: figure.nullable(),
  /** The day's true-up and idiosyncratic amount, opening balance aside. */
  adjustment: figure,
  /** Set by an export that left out the rows before this date and timing. */
  keptFrom: z
    .object({ effectiveDate: dateSchema, timing: oneOf(TIMINGS), checksum: z.int().min(0) })
    .optional(),
  /** Rows of any asset that were known but not yet effective. Only a checkpoint's first snapshot has them. */
  announced: z.array(sourceRowSchema).optional(),
});
export type SnapshotState = z.output<typeof stateSchema>;

const estimateSchema = z.object({
  proxy: nameSchema.nullable(),
  beta: betaFigure,
  betaSource: nameSchema,
  navDate: dateSchema.nullable(),
  navAgeDays: z.int().nullable(),
  opening: figure,
  cashFlow: figure,
  idiosyncratic: figure,
  market: figure,
  trueUp: figure,
  fx: figure,
  closing: figure,
  low: figure.nullable(),
  high: figure.nullable(),
});
/** An asset's day, in the base currency. */
export type Estimate = z.output<typeof estimateSchema>;

export const snapshotSchema = z
  .object({
    ...identityShape,
    checkpointDate: dateSchema,
    /** The asset's own. */
    currency: currencySchema,
    calFlag: z.enum(['Y', 'N']),
    calibration: z.array(calibrationSchema),
    /** An export's earlier rows have neither of these: they only carry calibration. */
    estimate: estimateSchema.optional(),
    state: stateSchema.optional(),
  })
  .refine(
    ({ estimate, state }) => !estimate === !state,
    'A snapshot has both estimate and state, or neither.',
  );
export type Snapshot = z.output<typeof snapshotSchema>;
export type StateSnapshot = Snapshot & { readonly estimate: Estimate; readonly state: SnapshotState };

export const hasState = (snapshot: Snapshot): snapshot is StateSnapshot => snapshot.state !== undefined;
