import { advance, draftCycle, fundWithRows, publishedCycle, settled, upload } from '../support/cycles.js';
import { factsheet } from '../support/oversight.js';
import { newTenant } from '../support/tenant.js';
import {
  button,
  completeDialog,
  download,
  expectAccessible,
  expectRefusal,
  file,
  fill,
  link,
  openTab,
  row,
  see,
  signIn,
} from './support/browser.js';
import { fundWithDocuments, ledger, PRICES, statement } from './support/documents.js';

let tenant;
beforeEach(async () => {
  tenant = await newTenant();
});

it('takes a preparer, a reviewer, an approver and a consumer from upload to download', async () => {
  const admin = await signIn(tenant, 'ADMIN', '/funds');
  await completeDialog(admin, 'New fund', { Name: 'Harbour Fund', Portfolio: { choose: 'Main' } });
  await see(admin, 'This fund has not been valued yet');

  const preparer = await signIn(tenant, 'PREPARER', '/market-data');
  await button(preparer, 'Add a benchmark').click();
  await fill(preparer, { Name: 'Index' });
  await preparer.getByLabel('File').setInputFiles(file('index.csv', PRICES));
  await button(preparer, 'Add').click();
  await see(preparer, 'Read 4 prices, up to 31 May 2024');
  await button(preparer, 'Done').click();

  await link(preparer, 'Funds').click();
  await link(preparer, 'Harbour Fund').click();
  await link(preparer, 'Upload its statements').click();
  await preparer
    .getByLabel('Files to upload')
    .setInputFiles([file('alder.pdf', await statement()), file('ledger.xlsx', ledger())]);
  await see(row(preparer, 'Closing NAV'), '$1,000,000.00');
  await see(row(preparer, 'Birch'), '$500,000.00');
  await preparer.getByLabel('Received on').first().fill('2024-04-15');
  await expectAccessible(preparer);
  const oddFee = factsheet('2024-05-31', { 'Management fee': '7.00%' });
  await preparer.getByLabel('Files to upload').setInputFiles(file('factsheet.csv', oddFee));
  await button(preparer, 'Add 3 files').click();
  await completeDialog(preparer, 'Run a cycle', {
    'Valuation date': '2024-05-31',
    'Default proxy': { choose: 'Index' },
  });
  await link(preparer, '$1,650,000.00').first().waitFor();
  await see(preparer, 'Default benchmark: Index (policy: not set)');
  await completeDialog(preparer, 'Submit for review');

  await button(preparer, 'Reject').press('Tab');
  const { actions } = await preparer.member.get(`/v1${new URL(preparer.url()).pathname}`);
  await preparer.getByRole('tooltip', { name: actions.approve.reason }).waitFor();
  expect(await button(preparer, 'Approve').isDisabled()).toBe(true);

  const consumer = await signIn(tenant, 'CONSUMER');
  await see(consumer, 'No reports have been published');

  const reviewer = await signIn(tenant, 'REVIEWER');
  await link(reviewer, 'Review the valuation on 31 May 2024').click();
  await openTab(reviewer, 'Exceptions');
  await reviewer.getByLabel('Select all').check();
  await completeDialog(reviewer, 'Decide selected', { Note: 'Agreed with the manager.' });
  await see(reviewer.getByRole('table'), 'Resolved');
  const exceptions = await tenant.auditor.all('/v1/exceptions');
  expect(new Set(exceptions.map(({ status }) => status))).toEqual(new Set(['resolved']));
  await completeDialog(reviewer, 'Approve');

  const approver = await signIn(tenant, 'APPROVER');
  await link(approver, 'Publish the valuation on 31 May 2024').click();
  await completeDialog(approver, 'Publish');
  await see(approver, 'Approved by REVIEWER. Published by APPROVER');
  await openTab(approver, 'Reports');
  expect((await download(approver, button(approver, 'Evidence pack'))).name).toMatch(/\.zip$/);

  // The server lists a run's reports by their random ids, which would sometimes be right by chance.
  await consumer.route(/\/v1\/reports\?/, async (route) => {
    const page = await (await route.fetch()).json();
    page.data.sort((a, b) => a.type.localeCompare(b.type));
    await route.fulfill({ json: page });
  });
  await consumer.reload();
  const report = row(consumer.locator('tbody'), 'Valuation');
  const saved = await download(consumer, button(report, 'PDF'));
  expect(await consumer.locator('tbody').textContent()).toMatch(/Memo.*Valuation.*Calibration/);
  expect([saved.name.slice(-4), saved.bytes.toString('latin1', 0, 5)]).toEqual(['.pdf', '%PDF-']);
  expect(JSON.parse((await download(consumer, button(report, 'JSON'))).bytes).content.nav).toBe('1650000.00');
  expect(
    await consumer
      .getByRole('navigation', { name: 'Main' })
      .getByRole('group')
      .getByRole('link')
      .allTextContents(),
  ).toEqual(['Alerts', 'Reports']);
  await link(report, '$1,650,000.00').click();
  await see(consumer.getByRole('region', { name: 'Provenance' }), 'REVIEWER');
});

it('refuses an approval of content that changed after it was opened', async () => {
  const fund = await fundWithDocuments(tenant);
  const cycle = await advance(tenant, await draftCycle(tenant, fund), 'review');
  const reviewer = await signIn(tenant, 'REVIEWER', `/cycles/${cycle.id}`);
  await button(reviewer, 'Approve').click();
  await expectAccessible(reviewer);
  // The page must not hear of the new run first, however slow that is.
  const refused = reviewer.waitForResponse('**/approve');
  await reviewer.route(`**/v1/cycles/${cycle.id}`, (route) => refused.then(() => route.continue()));

  await tenant.preparer.post(`/v1/cycles/${cycle.id}/run`, {
    settings: { defaultBenchmark: 'Index', defaultSensitivity: 1 },
  });
  await advance(tenant, await settled(tenant.preparer, cycle), 'review');
  expectRefusal(409, '/approve');
  await button(reviewer.getByRole('dialog'), 'Approve').click();
  await see(reviewer, 'The content has changed since you opened this cycle');
  await reviewer.keyboard.press('Escape');
  await reviewer.getByRole('dialog').waitFor({ state: 'hidden' });
  expect(await button(reviewer, 'Approve').isDisabled()).toBe(true);
  expect((await tenant.auditor.get(`/v1/cycles/${cycle.id}`)).state).toBe('review');

  await button(reviewer, 'Review the new content').click();
  await see(reviewer, '$1,815,000.00');
  await completeDialog(reviewer, 'Reject', { Reason: 'A beta of 1 is too high.' });
  await see(reviewer, 'Rejected by REVIEWER');
});

it('shows a fee rise as a delta and an alert, which a reviewer acknowledges', async () => {
  const fund = await fundWithDocuments(tenant);
  await upload(tenant.preparer, fund, 'april.csv', factsheet('2024-04-30'));
  await publishedCycle(tenant, fund, { valuationDate: '2024-04-30' });
  await upload(tenant.preparer, fund, 'may.csv', factsheet('2024-05-31', { 'Management fee': '0.95%' }));
  const cycle = await draftCycle(tenant, fund, { valuationDate: '2024-05-31' });

  const page = await signIn(tenant, 'REVIEWER', `/cycles/${cycle.id}/deltas`);
  await link(row(page, 'Management fee'), '0.70%').click();
  await see(page.getByRole('dialog'), 'april.csv');
  expect(await page.locator('mark').textContent()).toBe('0.70%');
  await page.keyboard.press('Escape');

  await openTab(page, 'Alerts');
  await completeDialog(page, button(row(page, /fee/i), 'Decide'));
  await see(row(page, /fee/i), 'Acknowledged');
});

it('runs again with a chosen proxy, and restates what was published', async () => {
  const fund = await fundWithDocuments(tenant);
  const published = await publishedCycle(tenant, fund, { valuationDate: '2024-05-31' });
  const page = await signIn(tenant, 'PREPARER', `/cycles/${published.id}`);
  await completeDialog(page, 'Restate', { Reason: 'Birch had no proxy' });
  await see(page, 'A restatement: Birch had no proxy');
  await openTab(page, 'Calibration');
  await completeDialog(page, button(row(page, 'Birch'), 'Choose'), { 'Index.*': true });
  await link(page, '$1,550,000.00').waitFor();
  await see(page, 'differs from this one by −$50,000.00');
});

it('abandons a draft, finds it among the abandoned and takes it up again', async () => {
  const { id } = await draftCycle(tenant, await fundWithRows(tenant));
  const page = await signIn(tenant, 'PREPARER', `/cycles/${id}`);
  await completeDialog(page, 'Abandon', { Reason: 'Opened for the wrong month.' });
  await see(page, 'Abandoned by PREPARER');
  await link(page, 'Cycles').click();
  await see(page, 'No cycles.');
  await fill(page, { State: { choose: 'Abandoned' } });
  await link(row(page, 'Abandoned'), '31 May 2024').click();
  await see(page, 'Opened for the wrong month.');
  await completeDialog(page, 'Run again');
  await see(page, 'Ready for you to submit for review.');
});
