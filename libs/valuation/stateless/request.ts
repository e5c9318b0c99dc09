import { err, type Result } from 'neverthrow';
import { z } from 'zod';
import { tooLarge, type DomainError, type FxRate, type IsoDate, type SourceRow } from '#core';
import type { BenchmarkSeries } from '../engine/benchmark.js';
import { currencySchema, dateSchema, nameSchema, parseWith, settingsSchema } from '../settings.js';
import {
  betaFigure,
  betaStepSchema,
  decimalSchema,
  figure,
  HISTORY_VERSION,
  identityShape,
  snapshotSchema,
  sourceRowOf,
  sourceRowSchema,
} from './snapshot.js';

export const STATELESS_LIMITS = Object.freeze({
  sourceRows: 150_000,
  benchmarks: 100,
  /** Over all of a request's benchmarks. */
  prices: 500_000,
  fxRates: 500_000,
  /** In a request, and in a response. */
  snapshots: 100_000,
  /** In a response. */
  betaSteps: 1_000_000,
  /** Investments × benchmarks in a response. */
  proxyCandidates: 250_000,
  /** Of a timeline, and of carry dates. */
  days: 20_000,
});

/** What the host supplies, since the calculator has no store and no clock. */
export interface StatelessContext {
  /** A benchmark of the same name in the request replaces one of these. */
  readonly defaultBenchmarks: readonly BenchmarkSeries[];
  /** Used when the request has no `fxRates`. */
  readonly defaultFxRates?: readonly FxRate[];
  /** An ISO 8601 instant. */
  readonly exportedAt: string;
}

export function overLimit(
  name: keyof typeof STATELESS_LIMITS,
  count: number,
  advice = '',
): DomainError | undefined {
  const limit = STATELESS_LIMITS[name];
  if (count <= limit) return undefined;
  return tooLarge('request_too_large', `${name}: ${count} is over the limit of ${limit}. ${advice}`.trim());
}

const positive = decimalSchema.refine((value) => +value > 0, 'Must be positive.');
const list = <T extends z.ZodType>(item: T) => z.array(item, 'Must be a list.').default([]);
const selectionSchema = z.record(nameSchema, z.string().nullable()).default({});

const requestSchema = z.object(
  {
    sourceRows: list(sourceRowSchema),
    benchmarks: list(
      z.object({
        indexName: nameSchema,
        currency: currencySchema.nullish(),
        timeSeries: z.array(z.object({ date: dateSchema, price: positive })).min(1, 'Must have a price.'),
      }),
    ),
    fxRates: z
      .array(z.object({ date: dateSchema, base: currencySchema, quote: currencySchema, rate: positive }))
      .optional(),
    settings: settingsSchema.extend({ valuationDate: dateSchema.optional() }).prefault({}),
    selectionByInvestment: selectionSchema,
    timeline: z
      .object({ checkpointDate: dateSchema.optional(), carryCheckpointDates: list(dateSchema) })
      .prefault({}),
    proxy: z
      .object({
        decisionRows: list(z.object({ investment: nameSchema, selectedProxy: z.string().nullable() })),
        selectionByInvestment: selectionSchema,
      })
      .prefault({}),
    backtesting: z
      .object({
        results: list(
          z.object({
            ...identityShape,
            checkpointDate: dateSchema,
            baseCurrency: currencySchema,
            proxy: nameSchema.nullable(),
            modelBeta: betaFigure,
            selectedBeta: betaFigure,
            betaSource: nameSchema,
            earlierSteps: z.array(betaStepSchema),
          }),
        ),
      })
      .prefault({}),
    estimating: z.object({ results: list(z.object({ ...identityShape, closing: figure })) }).prefault({}),
    history: z
      .object({
        version: z.literal(HISTORY_VERSION, `Only version ${HISTORY_VERSION} can be read.`).optional(),
        snapshots: list(snapshotSchema),
        historySnapshots: list(snapshotSchema),
        baseCheckpointDate: z.preprocess(
          (date) => (date === '' || date === null ? undefined : date),
          dateSchema.optional(),
        ),
      })
      .prefault({}),
  },
  'The request must be a JSON object.',
);

/** The JSON body of any step. An interface, so that it keeps its name in OpenAPI. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface StatelessRequestBody extends z.input<typeof requestSchema> {}

type Parsed = z.output<typeof requestSchema>;

/** All steps share one shape, so that any step's output can be spread into the next request. */
export interface StatelessRequest extends Omit<
  Parsed,
  'sourceRows' | 'benchmarks' | 'fxRates' | 'settings' | 'history'
> {
  readonly sourceRows: readonly SourceRow[];
  readonly benchmarks: readonly BenchmarkSeries[];
  readonly fxRates: readonly FxRate[];
  readonly settings: z.output<typeof settingsSchema>;
  readonly valuationDate: IsoDate | undefined;
  readonly snapshots: Parsed['history']['snapshots'];
  readonly baseCheckpointDate: IsoDate | undefined;
}

const member = (value: unknown, key: string): unknown =>
  typeof value === 'object' && value !== null ? (value as Record<string, unknown>)[key] : undefined;
const itemsOf = (value: unknown, key: string): readonly unknown[] => {
  const items = member(value, key);
  return Array.isArray(items) ? items : [];
};

/** Before any row is looked at, so that an oversized request is refused at once. */
function sizeRefusal(body: unknown): DomainError | undefined {
  const history = member(body, 'history');
  const benchmarks = itemsOf(body, 'benchmarks');
  return (
    overLimit('sourceRows', itemsOf(body, 'sourceRows').length) ??
    overLimit('benchmarks', benchmarks.length) ??
    overLimit(
      'prices',
      benchmarks.reduce<number>((count, series) => count + itemsOf(series, 'timeSeries').length, 0),
    ) ??
    overLimit('fxRates', itemsOf(body, 'fxRates').length) ??
    overLimit('days', itemsOf(member(body, 'timeline'), 'carryCheckpointDates').length) ??
    overLimit(
      'snapshots',
      itemsOf(history, 'snapshots').length + itemsOf(history, 'historySnapshots').length,
      'Export the history sooner.',
    )
  );
}

/** Listing every fault of such a list would take far more memory than the request. */
function hasLongList(value: unknown, depth = 4): boolean {
  if (typeof value !== 'object' || value === null || depth === 0) return false;
  const items = Array.isArray(value) ? value : Object.values(value);
  return items.length > 10_000 || items.some((item) => hasLongList(item, depth - 1));
}

export function parseRequest(
  body: unknown,
  context: StatelessContext,
): Result<StatelessRequest, DomainError> {
  const refusal = sizeRefusal(body);
  if (refusal) return err(refusal);
  return parseWith(requestSchema, body, 'invalid_request', hasLongList(body)).map(
    ({ history, settings: { valuationDate, ...settings }, ...request }) => {
      const custom = request.benchmarks.map(({ indexName, timeSeries }) => ({
        name: indexName,
        prices: timeSeries,
      }));
      const replaced = new Set(custom.map(({ name }) => name));
      return {
        ...request,
        sourceRows: request.sourceRows.map((row, index) =>
          sourceRowOf(row, row, {
            location: { kind: 'path', path: `sourceRows[${index}]` },
            text: row.value,
          }),
        ),
        benchmarks: [...context.defaultBenchmarks.filter(({ name }) => !replaced.has(name)), ...custom],
        fxRates: request.fxRates ?? context.defaultFxRates ?? [],
        settings,
        valuationDate,
        snapshots: [...history.historySnapshots, ...history.snapshots],
        baseCheckpointDate: history.baseCheckpointDate,
      };
    },
  );
}
