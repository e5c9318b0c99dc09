import { err, ok, type Result } from 'neverthrow';
import { definePDFJSModule, getDocumentProxy } from 'unpdf';
import { invalid, tooLarge, type DomainError, type Finding } from '#core';
import { READ_LIMITS, tooMany, unpackedTooLarge } from '../limits.js';
import { tidy } from '../values/text.js';
import { linesOf } from './lines.js';
import type { Page, Phrase } from './page.js';
import { unpacksPastLimit } from './unpacked-size.js';

export interface OpenPdf {
  /** Empty when the file is locked. */
  readonly pages: readonly Page[];
  readonly findings: readonly Finding[];
}

type PdfDocument = Awaited<ReturnType<typeof getDocumentProxy>>;
type Matrix = [number, number, number, number, number, number];

/** A scan often carries a stamp or a page number as text, but little more. */
const MIN_CHARACTERS = 25;

const LOCKED: Finding = {
  code: 'pdf_locked',
  severity: 'error',
  message:
    'The PDF is locked with a password, so it could not be read. Upload an unlocked copy, or key its values in against their pages.',
};

async function readPage(document: PdfDocument, number: number): Promise<Page | undefined> {
  const page = await document.getPage(number);
  const { width, height, transform } = page.getViewport({ scale: 1 });
  const [a, b, c, d, e, f] = transform as Matrix;
  const { items } = await page.getTextContent();
  page.cleanup();
  if (items.length > READ_LIMITS.fragmentsPerPage) return undefined;
  const fragments = items.flatMap((item, turn): Phrase[] => {
    if (!('str' in item)) return [];
    const [alongX, alongY, upX, upY, x, y] = item.transform as Matrix;
    // Watermarks and axis titles run at an angle, across the lines that matter.
    const isUpright = Math.abs(b * alongX + d * alongY) < 0.05 * (a * alongX + c * alongY);
    const text = tidy(item.str);
    const left = a * x + c * y + e;
    const fragment = {
      text,
      left,
      right: left + item.width,
      baseline: b * x + d * y + f,
      size: Math.abs(b * upX + d * upY),
      font: item.fontName,
      turn,
    };
    const isPlaced = Number.isFinite(fragment.right + fragment.baseline + fragment.size) && fragment.size > 0;
    return text !== '' && isUpright && isPlaced ? [fragment] : [];
  });
  return { number, width, height, lines: linesOf(fragments) };
}

function scanFindings(pages: readonly Page[]): Finding[] {
  const characters = ({ lines }: Page) =>
    lines.flatMap(({ phrases }) => phrases).reduce((count, { text }) => count + text.length, 0);
  const blank = pages.filter((page) => characters(page) < MIN_CHARACTERS).map(({ number }) => number);
  if (blank.length === 0) return [];
  if (blank.length < pages.length)
    return [
      {
        code: 'pages_without_text',
        severity: 'warning',
        message: `These pages have next to no text and may be scans, so check them by eye: ${blank.join(', ')}.`,
      },
    ];
  const count = pages.length === 1 ? '1 page' : `${pages.length} pages`;
  const message = `The PDF (${count}) has no text layer, so it is probably a scan. Upload the original, or key its values in against their pages.`;
  return [{ code: 'pdf_scanned', severity: 'error', message }];
}

export async function openPdf(bytes: Buffer, fileName: string): Promise<Result<OpenPdf, DomainError>> {
  if (unpacksPastLimit(bytes)) return err(unpackedTooLarge(fileName));
  // Loaded before the `try`, so that a broken installation is never blamed on the file.
  await definePDFJSModule(() => import('unpdf/pdfjs'));
  let document: PdfDocument | undefined;
  try {
    // PDF.js takes over the array that it is given, so it gets a copy.
    document = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0, useSystemFonts: false });
    if (document.numPages > READ_LIMITS.pages) return err(tooMany('pages'));
    const pages: Page[] = [];
    for (let number = 1; number <= document.numPages; number++) {
      const page = await readPage(document, number);
      if (!page)
        return err(
          tooLarge(
            'page_too_dense',
            `Page ${number} has more than ${READ_LIMITS.fragmentsPerPage} pieces of text.`,
          ),
        );
      pages.push(page);
    }
    return ok({ pages, findings: scanFindings(pages) });
  } catch (cause) {
    if ((cause as Error | undefined)?.name === 'PasswordException')
      return ok({ pages: [], findings: [LOCKED] });
    return err(
      invalid('unreadable_pdf', `${fileName} is damaged or is not a PDF. Download or export it again.`),
    );
  } finally {
    await document?.loadingTask.destroy();
  }
}
