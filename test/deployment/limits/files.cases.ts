import { truncateSync } from 'node:fs';
import { zipSync } from 'fflate';
import { newFund } from '../../support/books.js';
import { form } from '../../support/client.js';
import { fundWithRows, PRICES, publishedCycle, ROWS, upload } from '../../support/cycles.js';
import { newTenant } from '../../support/tenant.js';
import { exchangeRates, pdf, sourceRows, times, words, workbook } from './files.js';
import { seed } from './seeding.js';
import { fileOf, nested, posting, running, sending, valued } from './sending.js';

const document = (make) => async (limit, tenant) =>
  posting(
    tenant.preparer,
    `/v1/funds/${(await newFund(tenant)).id}/artefacts`,
    form('file', make(limit + 1)),
  );

const emptyFiles = (count, content) => Object.fromEntries(times(count, (at) => [`${at}.txt`, content]));

export const FILES = {
  'An uploaded file': document((bytes) => Buffer.alloc(bytes, 'a')),
  'Delimited text, at the command line': (limit) => {
    const file = fileOf(ROWS);
    truncateSync(file, limit + 1);
    return running('read', file);
  },
  'Lines of text, or rows of a table': document((count) => `Date,Close${'\n1'.repeat(count - 1)}`),
  'Characters in a line of delimited text': document((count) => `Date,Close\n${','.repeat(count)}`),
  'Columns of a table': document((count) => `Date,Close\n2024-01-05,1${','.repeat(count - 2)}`),
  'Values read from a document': document(sourceRows),
  "Values in all of a fund's current documents": async (limit, tenant) => {
    const fund = await newFund(tenant);
    const { id } = await upload(tenant.preparer, fund, 'first.csv', sourceRows(1));
    await seed(`UPDATE claims SET position = ${limit - 1} WHERE artefact_id = '${id}'`);
    await upload(tenant.preparer, fund, 'last.csv', sourceRows(1, 'B'));
    return posting(tenant.preparer, `/v1/funds/${fund.id}/artefacts`, form('more.csv', sourceRows(1, 'C')));
  },
  'Values in a file of exchange rates or of a benchmark': (limit, { preparer }) =>
    posting(preparer, '/v1/fx-rates', form('rates.csv', exchangeRates(limit + 1))),
  "Prices in all of a tenant's current benchmarks": async (limit) => {
    const { preparer } = await newTenant();
    const { id, priceCount } = await preparer.post('/v1/benchmarks', form('a.csv', PRICES, { name: 'A' }));
    await seed(`UPDATE benchmarks SET price_count = ${limit + 1 - priceCount} WHERE id = '${id}'`);
    return posting(preparer, '/v1/benchmarks', form('b.csv', PRICES, { name: 'B' }));
  },
  'Values in a JSON file': document(valued),
  'Nesting of a JSON file': document(nested),
  'Elements of an XML file': document((count) => `<a>${'<b/>'.repeat(count - 1)}</a>`),
  'Nesting of an XML file': document((depth) => '<a>'.repeat(depth) + '</a>'.repeat(depth)),
  'A workbook, unpacked': document((bytes) =>
    zipSync({ 'xl/workbook.xml': Buffer.alloc(bytes, ' ') }, { level: 1 }),
  ),
  'Files inside a workbook': document((count) => zipSync(emptyFiles(count, new Uint8Array(1)), { level: 0 })),
  "Cells of a workbook or of a JSON file's lists": document((count) =>
    workbook(`<row>${'<c/>'.repeat(count)}</row>`),
  ),
  'A PDF, unpacked, without its pictures': document((bytes) => pdf(1, Buffer.alloc(bytes, ' '))),
  'Pages of a PDF': document((count) => pdf(count, words(1))),
  'Pieces of text on a page': document((count) => pdf(1, words(count))),

  'An evidence pack, unpacked': async (limit, tenant) => {
    const fund = await fundWithRows(tenant);
    const { id } = await publishedCycle(tenant, fund);
    await seed(`UPDATE artefacts SET size_bytes = ${limit + 1} WHERE id = '${fund.artefact.id}'`);
    return sending(tenant.auditor, 'GET', `/v1/cycles/${id}/evidence-pack`);
  },
  'What `tieout verify` unpacks': (limit) => {
    const archive = Buffer.from(zipSync({ 'manifest.json': Buffer.from('{}') }));
    // The unpacked size, as the archive's directory declares it.
    archive.writeUInt32LE(limit + 1, archive.lastIndexOf('PK\x01\x02', undefined, 'latin1') + 24);
    return running('verify', fileOf(archive));
  },
  'Files in a pack': (limit) =>
    running('verify', fileOf(zipSync(emptyFiles(limit + 1, new Uint8Array(1)), { level: 0 }))),
};
