export { READ_LIMITS, tooMany } from './limits.js';
export { parseReadOptions, type ReadOptions } from './options.js';
export { readDocument } from './read-document.js';
export { readLabelledValues } from './read-labelled-values.js';
export { readPassage, type Passage } from './read-passage.js';
export { readFxRates, readPriceSeries, readSourceColumns, readSourceRows } from './read-series.js';
export { readTable, type TableCell, type TableReading, type TableRow } from './read-table.js';
export type { HoldingReading, Reading } from './reading.js';
export { spec, type ColumnSpec } from './tables/columns.js';
