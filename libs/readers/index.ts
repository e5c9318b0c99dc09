export { READ_LIMITS, tooMany } from './limits.js';
export { parseReadOptions, type ReadOptions } from './options.js';
export { readDocument } from './read-document.js';
export { readLabelledValues, type LabelledValues } from './read-labelled-values.js';
export { readPassage, type Passage } from './read-passage.js';
export { readFxRates, readPriceSeries, readSourceColumns, readSourceRows } from './read-series.js';
export { readTable, type TableCell, type TableReading, type TableRow } from './read-table.js';
export {
  DOCUMENT_KINDS,
  type Confidence,
  type DocumentKind,
  type FieldReading,
  type FileFormat,
  type HoldingDetails,
  type HoldingReading,
  type Reading,
} from './reading.js';
export type { FxRatesReading } from './recognisers/fx-rates.js';
export type { PriceSeriesReading } from './recognisers/prices.js';
export type { SourceRowsReading } from './recognisers/source-rows.js';
export { spec, type ColumnSpec } from './tables/columns.js';
