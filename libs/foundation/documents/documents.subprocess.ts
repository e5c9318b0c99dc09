import { err, ok, type Result } from 'neverthrow';
import { tooLarge, type DomainError } from '#core';
import { tablesOf, type DocumentFormat, type ReportDocument } from './document.js';

const MAX_CELLS: Record<DocumentFormat, number> = { pdf: 200_000, xlsx: 1_000_000, csv: 5_000_000 };

/** Each writer loads on first use, so that a spreadsheet does not wait for fonts. */
const WRITERS = {
  pdf: async () => (await import('./pdf/write-pdf.js')).writePdf,
  xlsx: async () => (await import('./xlsx/write-xlsx.js')).writeXlsx,
  csv: async () => (await import('./csv.js')).writeCsv,
};

export async function render(
  document: ReportDocument,
  format: DocumentFormat,
): Promise<Result<Uint8Array, DomainError>> {
  const cells = tablesOf(document).reduce((sum, { rows, columns, printedRows = Infinity }) => {
    return sum + columns.length * Math.min(rows.length, format === 'pdf' ? printedRows : Infinity);
  }, 0);
  if (cells > MAX_CELLS[format]) {
    const limit = `${format.toUpperCase()} takes at most ${MAX_CELLS[format]}`;
    return err(tooLarge('document_too_large', `The document has ${cells} table cells; ${limit}.`));
  }
  const write = await WRITERS[format]();
  return ok(await write(document));
}
