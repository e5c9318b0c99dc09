import { err, ok, type Result } from 'neverthrow';
import {
  invalid,
  isCurrency,
  type Currency,
  type DomainError,
  type Finding,
  type FxRate,
  type IsoDate,
} from '#core';
import type { OpenFile } from '../formats/open-file.js';
import type { ReadOptions } from '../options.js';
import { labels, type ColumnSpec } from '../tables/columns.js';
import type { Header } from '../tables/find-header.js';
import { headersIn, noRows, tableUnder } from '../tables/find-table.js';
import type { TableColumn } from '../tables/table-column.js';
import { quoted } from '../values/text.js';
import { DATE_COLUMN, isNewQuote } from './prices.js';

export interface FxRatesReading {
  /** By date, then by pair. */
  readonly rates: FxRate[];
  readonly findings: Finding[];
}

type Pair = readonly [base: Currency, quote: Currency];

// The ECB's history still has columns for these, which Node's list of currencies may drop.
const WITHDRAWN = new Set('BGN CYP EEK HRK LTL LVL MTL ROL SIT SKK TRL'.split(' '));
const isKnown = (code: string): boolean => WITHDRAWN.has(code) || isCurrency(code);

const LIST_COLUMNS: readonly ColumnSpec[] = [
  DATE_COLUMN,
  {
    key: 'base',
    type: 'currency',
    labels: labels('base | base currency | from | from currency | currency denom'),
  },
  {
    key: 'quote',
    type: 'currency',
    labels: labels('quote | quote currency | to | to currency | counter currency'),
  },
  { key: 'pair', type: 'text', labels: labels('pair | currency pair') },
  {
    key: 'rate',
    type: 'number',
    required: true,
    mayBeEmpty: true,
    labels: labels('rate | fx rate | exchange rate | mid | close'),
  },
];

function pairOf(text: string): Pair | undefined {
  const [, base = '', quote = ''] = /^([A-Z]{3})[/ _-]?([A-Z]{3})(?:=X)?$/.exec(text.toUpperCase()) ?? [];
  return isKnown(base) && isKnown(quote) ? [base, quote] : undefined;
}

interface Layout {
  readonly header: Header;
  readonly specs: readonly ColumnSpec[];
  /** For a table with one column to a currency: the pair of each such column, by key. */
  readonly pairs?: ReadonlyMap<string, Pair>;
  readonly baseIsAssumed?: boolean;
}

function layoutOf(header: Header, { currency }: ReadOptions): Layout | undefined {
  const has = (key: string) => header.positions.has(key);
  if (!has('date')) return undefined;
  if (has('rate') && (has('pair') || (has('base') && has('quote')))) return { header, specs: LIST_COLUMNS };

  const positions = new Map([['date', header.positions.get('date') ?? 0]]);
  const pairs = new Map<string, Pair>();
  header.headings.forEach((heading, at) => {
    const code = heading.toUpperCase();
    const pair = pairOf(code) ?? (isKnown(code) ? ([currency ?? 'EUR', code] as const) : undefined);
    if (!pair) return;
    positions.set(`rate${at}`, at);
    pairs.set(`rate${at}`, pair);
  });
  if (pairs.size === 0 || pairs.size * 2 < header.headings.filter(Boolean).length - 1) return undefined;
  const specs = [
    DATE_COLUMN,
    ...[...pairs.keys()].map((key) => ({ key, type: 'number', labels: [] }) as const),
  ];
  const baseIsAssumed =
    currency === undefined && header.headings.some((heading) => isKnown(heading.toUpperCase()));
  return { header: { ...header, positions, duplicates: [] }, specs, pairs, baseIsAssumed };
}

export function fxLayout(file: OpenFile, options: ReadOptions): Layout | undefined {
  return headersIn(file, LIST_COLUMNS, options)
    .map((header) => layoutOf(header, options))
    .find(Boolean);
}

const BASE_ASSUMED: Finding = {
  code: 'base_currency_assumed',
  severity: 'info',
  message:
    'Rates were read as the ECB quotes them, in units for one euro. For another base, set `options.currency`.',
};

export function fxRatesIn(file: OpenFile, options: ReadOptions): Result<FxRatesReading, DomainError> {
  const { fileName } = options;
  const layout = fxLayout(file, options);
  if (!layout) {
    const expected =
      'columns for date, base, quote and rate, or a date and one column for each currency or pair';
    return err(
      invalid('missing_columns', `${fileName} has no table of exchange rates. It needs ${expected}.`),
    );
  }
  if (layout.baseIsAssumed && layout.header.headings.some((heading) => heading.toUpperCase() === 'EUR'))
    return err(
      invalid(
        'ambiguous_base_currency',
        `${fileName} does not say which currency its rates are for one unit of. Set \`options.currency\`.`,
      ),
    );

  return tableUnder([layout.header], file, layout.specs, options).andThen(({ table }) => {
    const { columns } = table;
    const rates = new Map<string, FxRate>();
    const add = (column: TableColumn | undefined, [base, quote]: Pair) => {
      if (column?.value === undefined || base === quote) return;
      const date = columns.date?.value as IsoDate;
      const earlier = rates.get(date + base + quote);
      if (isNewQuote(table, column, earlier && { value: earlier.rate, evidence: earlier.evidence }))
        rates.set(date + base + quote, {
          date,
          base,
          quote,
          rate: column.value,
          evidence: table.evidence(column),
        });
    };
    const error = table.scan(() => {
      if (layout.pairs) {
        layout.pairs.forEach((pair, key) => add(columns[key], pair));
        return;
      }
      const written = columns.pair?.value ?? `${columns.base?.value ?? ''}/${columns.quote?.value ?? ''}`;
      const pair = pairOf(written);
      const place = [columns.pair, columns.base].find((column) => column && column.position >= 0);
      if (pair) add(columns.rate, pair);
      else if (place)
        table.reject(
          place,
          'invalid_currency',
          `${quoted(written)} is not a pair of currencies, such as EUR/USD.`,
        );
    });
    if (error ?? rates.size === 0) return err(error ?? noRows(options));
    return ok({
      rates: [...rates].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, rate]) => rate),
      findings: [...table.findings, ...(layout.baseIsAssumed ? [BASE_ASSUMED] : [])],
    });
  });
}
