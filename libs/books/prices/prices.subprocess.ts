import { err, ok, type Result } from 'neverthrow';
import type { Quote } from '#accounting';
import { Decimal, describeLocation, invalid, type DomainError, type Finding, type IsoDate } from '#core';
import { parseReadOptions, readTable, type ColumnSpec } from '#readers';

const MAX_PRICES = 500_000;
const MAX_NAME = 200;

const COLUMNS: readonly ColumnSpec<'instrument' | 'date' | 'price' | 'currency'>[] = [
  {
    key: 'instrument',
    type: 'text',
    required: true,
    labels: ['ticker', 'symbol', 'ISIN', 'trading code', 'code', 'security', 'name'],
  },
  { key: 'date', type: 'date', labels: ['price date', 'trade date', 'as of', 'as of date'] },
  {
    key: 'price',
    type: 'money',
    required: true,
    mayBeEmpty: true,
    labels: ['clean price', 'close', 'closing price', 'last', 'last price'],
  },
  { key: 'currency', type: 'currency', labels: ['ccy', 'price currency'] },
];

export interface PriceReading {
  /** The quotes, as JSON text that goes to Postgres without being parsed again. */
  readonly quotesJson: string;
  readonly priceCount: number;
  readonly findings: readonly Finding[];
}

/** `date` is for rows that have none. A row without a price is no quote, rather than one of zero. */
export async function readQuotes(
  bytes: Uint8Array,
  options: unknown,
  date?: IsoDate,
): Promise<Result<PriceReading, DomainError>> {
  const reading = await parseReadOptions(options)
    .asyncMap((parsed) => readTable(bytes, { ...parsed, most: { rows: MAX_PRICES } }, COLUMNS))
    .andThen((table) => table);
  if (reading.isErr()) return err(reading.error);
  const { rows, findings } = reading.value;

  const quotes = new Map<string, Quote>();
  for (const { instrument, price, currency, date: dated } of rows) {
    if (!instrument || !price) continue;
    const { evidence } = price;
    const refuse = (code: string, problem: string) => {
      const message = `${instrument.value.slice(0, MAX_NAME)} ${problem} (${describeLocation(evidence.location)}).`;
      return err(
        invalid(code, message, { errors: [{ message, file: evidence.file, location: evidence.location }] }),
      );
    };
    if (instrument.value.length > MAX_NAME) return refuse('name_too_long', `has over ${MAX_NAME} characters`);
    const day = (dated?.value as IsoDate | undefined) ?? date;
    if (day === undefined)
      return refuse('price_without_date', 'has no date. Add a date column, or give the date with the file');
    const key = `${day} ${instrument.value}`;
    const earlier = quotes.get(key);
    if (earlier && !new Decimal(earlier.price).eq(price.value))
      return refuse('conflicting_prices', `is priced at both ${earlier.price} and ${price.value} on ${day}`);
    const unit = currency?.value ?? price.currency;
    quotes.set(key, { instrument: instrument.value, date: day, price: price.value, unit, evidence });
  }
  return ok({ quotesJson: JSON.stringify([...quotes.values()]), priceCount: quotes.size, findings });
}
