import { deflateSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { addDays } from '#core';
import { ROW_HEADING } from '../../support/cycles.js';

export const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
export const csv = (heading, count, row) => [heading, ...times(count, row)].join('\n');

const days = [];
/** Days from the first that Tieout takes. */
export const day = (at) => (days[at] ??= addDays('1900-01-01', at));

/** Forty quarters of NAVs for each asset, the last in 2024. */
export const sourceRows = (count, name = 'A') =>
  csv(ROW_HEADING, count, (at) => {
    const [asset, date] = [name + Math.floor(at / 40), day(41_800 + 91 * (at % 40))];
    return `P,Fund,${asset},${asset},NAV,${date},${date},${1000 + (at % 97)}`;
  });

const CURRENCIES = 'USD JPY GBP CHF SEK NOK DKK CAD AUD NZD'.split(' ');
export const exchangeRates = (count) =>
  csv(
    `Date,${CURRENCIES}`,
    Math.ceil(count / 10),
    (at) => day(at) + ',1.5'.repeat(Math.min(10, count - at * 10)),
  );

export const prices = (count) =>
  csv('Ticker,Date,Close', count, (at) => `T${at % 1000},${day(45_000 + Math.floor(at / 1000))},10.5`);

/** The least that is a workbook, around the XML of one sheet's rows. */
export function workbook(rows, otherParts = {}) {
  const [main, relation] = ['spreadsheetml/2006/main', 'officeDocument/2006/relationships'].map(
    (name) => `http://schemas.openxmlformats.org/${name}`,
  );
  const parts = {
    '[Content_Types].xml':
      '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"><Override PartName="/xl/workbook.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"/></Types>',
    'xl/workbook.xml': `<workbook xmlns="${main}"><sheets><sheet name="A" sheetId="1" r:id="a"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="a" Type="${relation}/worksheet" Target="a.xml"/></Relationships>`,
    'xl/a.xml': `<worksheet xmlns="${main}"><sheetData>${rows}</sheetData></worksheet>`,
    ...otherParts,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])), {
    level: 1,
  });
}

export const sheetRows = (text) =>
  text
    .split('\n')
    .map((line) =>
      line.replace(/([^,]+),?/g, (_, cell) =>
        isNaN(cell) ? `<c t="str"><v>${cell}</v></c>` : `<c><v>${cell}</v></c>`,
      ),
    )
    .map((cells) => `<row>${cells}</row>`)
    .join('');

/** Pages that all draw the same content. */
export function pdf(pageCount, content) {
  const stream = deflateSync(content, { level: 1 }).toString('latin1');
  const font = '/Resources << /Font << /F << /Type /Font /Subtype /Type1 /BaseFont /Helvetica >> >> >>';
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    `<< /Type /Pages /Count ${pageCount} /Kids [${times(pageCount, (at) => `${at + 4} 0 R`).join(' ')}] >>`,
    `<< /Length ${stream.length} /Filter /FlateDecode >>\nstream\n${stream}\nendstream`,
    ...times(
      pageCount,
      () => `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 9000 9000] /Contents 3 0 R ${font} >>`,
    ),
  ];
  let file = '%PDF-1.7\n';
  const entries = objects.map((object, at) => {
    const offset = file.length;
    file += `${at + 1} 0 obj\n${object}\nendobj\n`;
    return `${String(offset).padStart(10, '0')} 00000 n \n`;
  });
  const size = objects.length + 1;
  const table = `xref\n0 ${size}\n0000000000 65535 f \n${entries.join('')}`;
  return Buffer.from(
    `${file}${table}trailer\n<< /Size ${size} /Root 1 0 R >>\nstartxref\n${file.length}\n%%EOF`,
    'latin1',
  );
}

/** PDF content that puts down this many words, each apart from the others. */
export const words = (count) =>
  times(count, (at) => `BT /F 8 Tf ${80 * (at % 10)} ${8990 - 4 * Math.floor(at / 10)} Td (word) Tj ET`).join(
    '\n',
  );
