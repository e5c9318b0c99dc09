// The largest input of each main kind that the limits accept. Each makes ready, and answers the step to measure,
// or several by name.
import {
  day,
  exchangeRates,
  pdf,
  prices,
  sheetRows,
  sourceRows,
  words,
  workbook,
} from '../../test/deployment/limits/files.js';
import { copyRow } from '../../test/deployment/limits/seeding.js';
import { posting, sending } from '../../test/deployment/limits/sending.js';
import { OFFICE, registerOf } from '../../test/support/agreements.js';
import { newFund, TestFund } from '../../test/support/books.js';
import { eventually, form } from '../../test/support/client.js';
import { advance, CYCLE, emptyFund, upload } from '../../test/support/cycles.js';
import { companyWithLedger, postedJournal, transfer } from '../../test/support/ledger.js';

const PATIENCE_SECONDS = 900;

const outcome = (send) => async () => {
  const { status, body } = await send();
  return status < 400 ? 'accepted' : `${status} ${body.code}`;
};

const uploading = async (tenant, content, fields) =>
  outcome(
    posting(
      tenant.preparer,
      `/v1/funds/${(await newFund(tenant)).id}/artefacts`,
      form('file', content, fields),
    ),
  );

async function outcomeOfTask({ auditor }, { taskId }) {
  const { error } = await eventually(async () => {
    const task = await auditor.get(`/v1/tasks/${taskId}`);
    if (!task.finishedAt) throw new Error(`The task is still ${task.status}`);
    return task;
  }, PATIENCE_SECONDS);
  return error ? error.code : 'accepted';
}

const exporting = (format, what) => async (limitOf, tenant) => {
  const company = await companyWithLedger(tenant);
  const journal = transfer('2024-01-05', '1');
  const { id } = await postedJournal(tenant, company, {
    ...journal,
    lines: Array(5).fill(journal.lines).flat(),
  });
  await copyRow('journals', id, limitOf(what) / 10 - 1, `'number', 1 + n`);
  return outcome(sending(tenant.auditor, 'GET', `/v1/funds/${company.id}/journals/export?format=${format}`));
};

/** About as many rows as Oregon's four years of reports make. */
export const ordinaryUpload = (tenant) => uploading(tenant, sourceRows(5000));

/** A letter outside Latin-1 doubles the size of any string that holds it. */
const WIDE_NAME = 'Łódź Growth Partners ';

export const LARGEST = {
  'Full fund': async (limitOf, tenant) => {
    const { preparer, auditor } = tenant;
    const fund = await emptyFund(tenant);
    const file = form(
      'rows.csv',
      sourceRows(limitOf("Values in all of a fund's current documents"), WIDE_NAME),
    );
    const request = { valuationDate: CYCLE.valuationDate };
    let cycle;
    return {
      CSV: outcome(posting(preparer, `/v1/funds/${fund.id}/artefacts`, file)),
      cycle: async () =>
        outcomeOfTask(tenant, (cycle = await preparer.post(`/v1/funds/${fund.id}/cycles`, request))),
      'evidence pack': outcome(async () => {
        await advance(tenant, await preparer.get(`/v1/cycles/${cycle.id}`), 'published');
        return auditor.send('GET', `/v1/cycles/${cycle.id}/evidence-pack`);
      }),
      'next cycle': async () =>
        outcomeOfTask(
          tenant,
          await preparer.post(`/v1/funds/${fund.id}/cycles`, { valuationDate: '2024-06-30' }),
        ),
    };
  },
  'Workbook of source rows': (limitOf, tenant) =>
    uploading(tenant, workbook(sheetRows(sourceRows(limitOf('Values read from a document'))))),
  'PDF of 600 words a page': (limitOf, tenant) =>
    uploading(tenant, pdf(limitOf('Pages of a PDF'), words(600))),
  'XML file': (limitOf, tenant) =>
    uploading(tenant, `<a>${'<b>A short name</b>'.repeat(limitOf('Elements of an XML file') - 1)}</a>`, {
      keepUnread: true,
    }),
  'Exchange rates': (limitOf, { preparer }) => {
    const rates = exchangeRates(limitOf('Values in a file of exchange rates or of a benchmark'));
    return outcome(posting(preparer, '/v1/fx-rates', form('rates.csv', rates)));
  },
  'Price file': async (limitOf, tenant) => {
    const file = form('prices.csv', prices(limitOf('Prices in a file')));
    return outcome(posting(tenant.preparer, (await TestFund.setUp(tenant)).at('prices'), file));
  },
  'Stateless workflow': async (limitOf, tenant) => {
    await emptyFund(tenant);
    const [keys, ...rows] = sourceRows(limitOf('Its source rows'))
      .split('\n')
      .map((line) => line.split(','));
    const request = {
      sourceRows: rows.map((cells) => Object.fromEntries(keys.map((key, at) => [key, cells[at]]))),
      settings: { valuationDate: CYCLE.valuationDate },
    };
    return outcome(posting(tenant.auditor, '/api/workflow/run', request));
  },
  'Cycle over the whole calendar': async (_limitOf, tenant) => {
    const fund = await emptyFund(tenant);
    await upload(tenant.preparer, fund, 'old.csv', sourceRows(5000).replaceAll(day(41_800), day(1)));
    const request = { valuationDate: '2199-12-31' };
    return async () =>
      outcomeOfTask(tenant, await tenant.preparer.post(`/v1/funds/${fund.id}/cycles`, request));
  },
  'Export as XLSX': exporting('xlsx', 'Lines exported as XLSX'),
  'Export as CSV': exporting('csv', 'Lines exported as CSV'),
  'Export as JSON': exporting('json', 'Lines exported as JSON or hledger'),
  'Close and disclosures of a full register of leases': async (limitOf, tenant) => {
    const { add, fundId } = await registerOf(tenant, 'lease');
    const { id } = await add({ ...OFFICE, commencementDate: '2024-01-01' });
    await copyRow(
      'agreements',
      id,
      limitOf("A company's leases, drafts included") - 1,
      `'name', 'Copy ' || n`,
    );
    const month = { fundId, standard: 'IFRS16', month: '2024-01' };
    const disclose = outcome(
      sending(tenant.auditor, 'GET', `/v1/lease/disclosures?fundId=${fundId}&to=2024-01-31&scope=IFRS16`),
    );
    return async () => {
      const closed = await outcomeOfTask(
        tenant,
        await tenant.preparer.post('/v1/engine/monthly-close', month),
      );
      return closed === 'accepted' ? disclose() : closed;
    };
  },
};
