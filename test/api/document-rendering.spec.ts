import { pdfPages } from '../support/pdf.js';
import { runModule } from '../support/run-node.js';

const documentOf = (rows, more = {}) => ({
  title: 'Holdings',
  issuedAt: '2026-01-05T00:00:00Z',
  stamp: [{ label: 'Approved', value: '2026-01-05T23:30:00Z', type: 'instant' }],
  sections: [
    {
      heading: 'Assets',
      blocks: [{ kind: 'table', columns: [{ heading: 'Name' }, { heading: 'Dated', type: 'date' }], rows }],
    },
  ],
  ...more,
});

async function render(document, formats, env?) {
  const files = await runModule(
    `import { json } from 'node:stream/consumers';
     import { render } from './dist/libs/foundation/documents/documents.subprocess.js';
     const { document, formats } = await json(process.stdin);
     const files = await Promise.all(formats.map((format) => render(document, format)));
     console.log(JSON.stringify(files.map(({ value }) => Buffer.from(value).toString('base64'))));`,
    JSON.stringify({ document, formats }),
    env,
  );
  return files.map((file) => Buffer.from(file, 'base64'));
}

it('gives the same bytes in any time zone and locale', async () => {
  const [document, formats] = [documentOf([['Alder', '2026-01-05']]), ['pdf', 'xlsx', 'csv']];
  const west = await render(document, formats, { TZ: 'America/Los_Angeles' });
  expect(await render(document, formats, { TZ: 'Pacific/Auckland', LC_ALL: 'de_DE.UTF-8' })).toEqual(west);
  expect((await pdfPages(west[0]))[0]).toMatch(/5 Jan 2026 23:30 UTC.*Alder 5 Jan 2026/);
});

it('draws Cyrillic and Greek, and spells out what the font lacks', async () => {
  const [pdf] = await render(documentOf([['Фонд Αθήνα 東', null]]), ['pdf']);
  const [page] = await pdfPages(pdf);
  expect(page).toContain('Фонд Αθήνα [U+6771]');
  expect(page).toContain('Unicode code points');
});

it('loses no row or word across pages, and repeats the headings and the mark on each', async () => {
  const words = Array.from({ length: 2000 }, (_, index) => `w${index}x`);
  const rows = [...words.slice(0, 100).map((word) => [word, null]), [words.slice(100).join(' '), null]];
  const pages = await pdfPages((await render(documentOf(rows, { mark: 'DRAFT' }), ['pdf']))[0]);
  expect(pages.length).toBeGreaterThan(3);
  expect(pages.join(' ').match(/w\d+x/g)).toEqual(words);
  for (const page of pages) expect(page).toMatch(/Name Dated.*DRAFT/);
});
