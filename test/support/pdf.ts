import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import { runModule } from './run-node.js';

/** A one-page PDF. Each line is a text, or the cells of a row. With no lines it is a picture, like a scan. */
export function pdfOf(...lines) {
  const pdf = new PDFDocument({ size: 'A4' }).fontSize(10);
  if (lines.length === 0) pdf.rect(50, 50, 300, 200).fill('grey');
  for (const [row, line] of lines.entries()) {
    for (const [column, text] of [line].flat().entries()) {
      pdf.text(text, column === 0 ? 50 : 170 + 90 * column, 60 + 20 * row, { lineBreak: false });
    }
  }
  pdf.end();
  return buffer(pdf);
}

export const statementPdf = ({ closing = '1,130,000', name = 'Alder Capital Partners III, L.P.' } = {}) =>
  pdfOf(
    name,
    'Capital Account Statement',
    'For the period April 1, 2024 to June 30, 2024',
    'Amounts in USD',
    ['Opening balance', '1,000,000'],
    ['Contributions', '150,000'],
    ['Distributions', '(50,000)'],
    ['Management fees', '(5,000)'],
    ['Net unrealized gain', '35,000'],
    ['Closing balance', closing],
  );

/** The text of each page, as pdf.js reads it, on one line. */
export async function pdfPages(bytes) {
  const pages = await runModule(
    `import { buffer } from 'node:stream/consumers';
     import { extractText } from 'unpdf';
     console.log(JSON.stringify((await extractText(new Uint8Array(await buffer(process.stdin)))).text));`,
    bytes,
  );
  return pages.map((page) => page.replace(/\s+/g, ' '));
}

export const pdfText = async (bytes) => (await pdfPages(bytes)).join(' ');
