import { err, ok, type Result } from 'neverthrow';
import { invalid, toJsonPages, type DomainError, type IsoDate } from '#core';
import { parseReadOptions, readDocument, tooMany, type Reading, type ReadOptions } from '#readers';
import { checkSourceRows } from '#valuation';
import { claimsOf, isFigure, withInvestment } from './claims-of-reading.js';

const MAX_CLAIMS = 250_000;
const PREVIEW_LINES = 500;

/** What the readers made of a file, without its rows. */
export interface ReadingSummary extends Pick<
  Reading,
  'kind' | 'format' | 'asOf' | 'currency' | 'investment' | 'pageCount' | 'findings'
> {
  readonly knownDate: IsoDate;
  readonly fieldCount: number;
  readonly holdingCount: number;
  readonly sourceRowCount: number;
}

/** The summary, with the first 500 holdings and source rows. */
export type Preview = ReadingSummary & Pick<Reading, 'fields' | 'holdings' | 'sourceRows' | 'table'>;

export interface Circumstances {
  readonly today: IsoDate;
  readonly investment?: string;
}

type Read = Result<{ reading: Reading; summary: ReadingSummary; options: ReadOptions }, DomainError>;

async function read(
  bytes: Uint8Array,
  unchecked: unknown,
  { today, investment: named }: Circumstances,
): Promise<Read> {
  const options = parseReadOptions(unchecked);
  if (options.isErr()) return err(options.error);
  return (await readDocument(bytes, { ...options.value, most: { values: MAX_CLAIMS } }))
    .map((reading) => withInvestment(reading, named))
    .andThen((reading) =>
      checkSourceRows(reading.sourceRows).map((rowFindings) => {
        const { kind, format, asOf, currency, investment, pageCount, fields, holdings, sourceRows } = reading;
        const counts = {
          fieldCount: fields.length,
          holdingCount: holdings.length,
          sourceRowCount: sourceRows.length,
        };
        const findings = [...reading.findings, ...rowFindings];
        const knownDate = options.value.knownDate ?? today;
        const summary = {
          kind,
          format,
          asOf,
          knownDate,
          currency,
          investment,
          pageCount,
          ...counts,
          findings,
        };
        return { reading, summary, options: options.value };
      }),
    );
}

export async function preview(
  bytes: Uint8Array,
  options: unknown,
  circumstances: Circumstances,
): Promise<Result<Preview, DomainError>> {
  return (await read(bytes, options, circumstances)).map(
    ({ summary, reading: { fields, holdings, sourceRows, table } }) => ({
      ...summary,
      fields,
      holdings: holdings.slice(0, PREVIEW_LINES),
      sourceRows: sourceRows.slice(0, PREVIEW_LINES),
      table,
    }),
  );
}

/** The claims come back as JSON, which goes to Postgres without being parsed on the event loop. */
export async function readClaims(bytes: Uint8Array, unchecked: unknown, circumstances: Circumstances) {
  return (await read(bytes, unchecked, circumstances)).andThen(
    ({ reading, summary, options: { fileName } }) => {
      const claims = claimsOf(reading, summary.knownDate);
      if (claims.length > MAX_CLAIMS) return err(tooMany('values', MAX_CLAIMS));
      if (
        summary.asOf &&
        summary.knownDate < summary.asOf &&
        ['holdings', 'fund_performance', 'capital_account'].includes(summary.kind)
      ) {
        const message = `${fileName} reports on ${summary.asOf}, so it cannot have been known on ${summary.knownDate}.`;
        return err(invalid('known_too_early', message, { errors: [{ field: 'knownDate', message }] }));
      }
      const claimPages = toJsonPages(claims, ({ value, ...claim }) => ({
        ...claim,
        [isFigure(claim.field) ? 'figure' : 'words']: value,
      }));
      return ok({ summary, claimCount: claims.length, claimPages });
    },
  );
}
