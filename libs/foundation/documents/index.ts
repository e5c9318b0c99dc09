export { printCell } from './cells.js';
export { CONTENT_TYPES, DocumentRenderer } from './document-renderer.js';
export {
  DOCUMENT_FORMATS,
  table,
  type Block,
  type ColumnOf,
  type DocumentFormat,
  type Fact,
  type ReportDocument,
  type Section,
  type Table,
  type Waterfall,
} from './document.js';
export { DocumentsModule } from './documents.module.js';
