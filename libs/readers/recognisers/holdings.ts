import { err, ok, type Result } from 'neverthrow';
import { Decimal, isIsin, type DomainError, type Evidence, type Finding, type IsoDate } from '#core';
import type { OpenFile } from '../formats/open-file.js';
import type { ReadOptions } from '../options.js';
import type { HoldingReading, IdentifierKind, Recognised } from '../reading.js';
import type { Header } from '../tables/find-header.js';
import { noRows, tableUnder } from '../tables/find-table.js';
import type { Table } from '../tables/table.js';
import { negate } from '../values/numbers.js';
import { isDash, meansNoValue, tidy } from '../values/text.js';
import { PENCE } from '../values/units.js';
import { HOLDING_COLUMNS, type HoldingKey } from './holding-columns.js';
import {
  dateOfHeading,
  NAMING_IDENTIFIERS,
  withoutDuplicates,
  withoutPeriodFlows,
} from './holding-headers.js';
import { sectionNames, withoutTotals } from './holding-totals.js';
import { fromPence } from './pence.js';

const IDENTIFIERS: readonly HoldingKey[] = ['isin', 'cusip', 'sedol', 'ticker', 'lei', 'other'];
const DASH_IS_ZERO: readonly HoldingKey[] = [
  'value',
  'commitment',
  'contributed',
  'distributed',
  'unfunded',
  'totalValue',
];
const NAME_MARKS = /^[*†‡#]+ ?|(?: ?(?:[*†‡#^¹²³⁰-⁹]|\((?:\d{1,2}|[a-z])(?:, ?(?:\d{1,2}|[a-z]))*\))){1,8}$/g;

function identifierKind(key: HoldingKey, text: string): IdentifierKind {
  if (key !== 'other') return key as IdentifierKind;
  return isIsin(text) ? 'isin' : /^[A-Z0-9]\d\d[A-Z0-9]{5}\d$/.test(text) ? 'cusip' : 'other';
}

function holdingAt(table: Table<HoldingKey>, options: ReadOptions, isDoubtful: boolean): HoldingReading {
  const { columns } = table;
  const details: Record<string, string> = {};
  const identifiers: Partial<Record<IdentifierKind, string>> = {};
  const evidence: Record<string, Evidence> = {};
  for (const column of Object.values(columns)) {
    const { key } = column.spec;
    if (column.position < 0 || key === 'currency' || key === 'asOf') continue;
    const place = table.evidence(column);
    const value = column.value ?? (DASH_IS_ZERO.includes(key) && isDash(place.text) ? '0' : undefined);
    if (value === undefined || (key !== 'name' && key !== 'ticker' && meansNoValue(value))) continue;
    const slot = IDENTIFIERS.includes(key) ? identifierKind(key, value) : key;
    if (IDENTIFIERS.includes(key)) identifiers[slot as IdentifierKind] ??= value;
    else details[key] = value;
    evidence[slot] ??= place;
  }
  const {
    name = NAMING_IDENTIFIERS.map((kind) => identifiers[kind]).find(Boolean) ?? '',
    value: stated,
    ...rest
  } = details;
  const { value: valueEvidence, ...columnEvidence } = evidence;
  // Some tables print only the sum of fair value and distributions.
  const derived =
    columns.value.position < 0 && rest.totalValue && rest.distributed
      ? new Decimal(rest.totalValue).minus(new Decimal(rest.distributed).abs()).toFixed()
      : undefined;
  const rowCurrency = columns.currency.value === PENCE ? undefined : columns.currency.value;
  const currencies = [columns.value, columns.totalValue, columns.commitment].map((column) =>
    column.position < 0
      ? undefined
      : ((column.currencyMark === undefined ? column.currency : undefined) ?? column.currencyOr(rowCurrency)),
  );
  const isUnclear =
    stated === undefined
      ? columns.value.position >= 0 || derived !== undefined
      : isDash(valueEvidence?.text ?? '');
  const currency = currencies.find(Boolean) ?? null;
  // It will be taken to be in the currency of the other rows, or of the fund.
  const hasUnreadCurrency =
    !currency &&
    !columns.currency.value &&
    columns.currency.position >= 0 &&
    !meansNoValue(table.evidence(columns.currency).text);
  const holding: HoldingReading = {
    name: tidy(name.slice(0, 500).replace(NAME_MARKS, '')),
    identifiers,
    value: stated ?? derived ?? null,
    currency,
    ...rest,
    confidence: isDoubtful || isUnclear || hasUnreadCurrency ? 'needs_verification' : 'sure',
    evidence:
      valueEvidence ??
      (derived && evidence.totalValue
        ? evidence.totalValue
        : table.evidence(columns.name.position < 0 ? columns.value : columns.name)),
    columnEvidence,
  };
  const read = columns.currency.value === PENCE ? fromPence(holding) : holding;
  return { ...read, currency: read.currency ?? options.currency ?? null };
}

/** Cumulative flows can't all be below zero, so a column that is has been signed by direction. */
function withPositiveFlows(holdings: HoldingReading[]): HoldingReading[] {
  return (['contributed', 'distributed'] as const).reduce((rows, key) => {
    const isSigned =
      rows.filter((row) => Number(row[key]) < 0).length > rows.filter((row) => Number(row[key]) > 0).length;
    return isSigned
      ? rows.map((row) => (row[key] === undefined ? row : { ...row, [key]: negate(row[key]) }))
      : rows;
  }, holdings);
}

/** Holdings may be valued on different days, but a file that lists them again for each day must not count them twice. */
function atLatestDate(rows: HoldingReading[], dates: ReadonlyMap<HoldingReading, IsoDate>) {
  const days = [...new Set(dates.values())].sort();
  const asOf = days.at(-1);
  if (days.length < 2) return { rows, asOf };
  const isEarlier = (row: HoldingReading) => (dates.get(row) ?? asOf) !== asOf;
  const latestNames = new Set(rows.filter((row) => !isEarlier(row)).map(({ name }) => name));
  return rows.some((row) => isEarlier(row) && latestNames.has(row.name))
    ? {
        rows: rows.filter((row) => !isEarlier(row)),
        asOf,
        warning: `The file lists holdings on ${days.length} dates. Only the latest was read.`,
      }
    : {
        rows,
        asOf,
        warning: `The rows are as of ${days.length} different dates. The latest was taken as the document's.`,
      };
}

export function holdingsIn(
  headers: readonly Header[],
  file: OpenFile,
  options: ReadOptions,
): Result<Recognised, DomainError> {
  const [first, ...others] = headers;
  if (!first) return err(noRows(options));
  const { header: distinct, doubts } = withoutDuplicates(first);
  const { header, findings: unread } = withoutPeriodFlows(distinct);
  const isDoubtful = doubts.some(({ subject }) => subject === 'value');
  // Nobody can mend a PDF, so an unreadable cell in one is left for a person instead of refusing the file.
  const specs = HOLDING_COLUMNS.map((spec) => (file.pages ? { ...spec, lenient: true } : spec));
  return tableUnder([header, ...others], file, specs, options).andThen(({ table, findings }) => {
    const rows: HoldingReading[] = [];
    const dates = new Map<HoldingReading, IsoDate>();
    const onRow = () => {
      const row = holdingAt(table, options, isDoubtful);
      rows.push(row);
      if (table.columns.asOf.value) dates.set(row, table.columns.asOf.value as IsoDate);
    };
    const error = table.scan(onRow, () =>
      rows.push({
        ...holdingAt(table, options, isDoubtful),
        name: 'Total',
        identifiers: {},
        vintage: undefined,
      }),
    );
    const current = atLatestDate(rows, dates);
    const { holdings, total, findings: ofTotals } = withoutTotals(current.rows, sectionNames(header));
    if (error ?? holdings.length === 0) return err(error ?? noRows(options));

    const currencies = new Set(holdings.flatMap(({ currency }) => currency ?? []));
    const currency = currencies.size === 1 ? ([...currencies][0] ?? null) : null;
    const asOf = current.asOf ?? dateOfHeading(table.columns.value.heading) ?? null;
    const notes: Finding[] = [];
    const warn = (code: string, message: string) => notes.push({ code, severity: 'warning', message });
    if (current.warning) warn('several_dates', current.warning);
    if (holdings.every(({ value }) => value === null)) warn('no_values', 'The table gives no market values.');
    else if (currencies.size === 0)
      warn('no_currency', 'The table does not state its currency. Set `options.currency`.');
    return ok({
      kind:
        first.positions.has('contributed') || first.positions.has('commitment')
          ? 'fund_performance'
          : 'holdings',
      asOf,
      currency,
      fields: total?.value
        ? [
            {
              key: 'holdingsTotal',
              value: total.value,
              ...(currency && { currency }),
              confidence: total.confidence,
              evidence: total.evidence,
            },
          ]
        : [],
      // Accounting formats print the currency sign on the first row only.
      holdings: withPositiveFlows(holdings).map((holding) =>
        holding.currency ? holding : { ...holding, currency },
      ),
      findings: [...findings, ...doubts, ...unread, ...table.findings, ...ofTotals, ...notes],
    } satisfies Recognised);
  });
}
