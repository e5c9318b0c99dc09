import { parseReadOptions, readFxRates, readPriceSeries } from '#readers';

const most = { values: 500_000 };

export function readPrices(bytes: Uint8Array, options: unknown) {
  return parseReadOptions(options)
    .asyncMap((parsed) => readPriceSeries(bytes, { ...parsed, most }))
    .andThen((reading) => reading);
}

/** A bank's history runs to 200,000 rates, which go to Postgres as JSON text without being parsed again. */
export function readRates(bytes: Uint8Array, options: unknown) {
  return parseReadOptions(options)
    .asyncMap((parsed) => readFxRates(bytes, { ...parsed, most }))
    .andThen((reading) => reading)
    .map(({ rates, findings }) => ({ ratesJson: JSON.stringify(rates), rateCount: rates.length, findings }));
}
