import { newFund, START, TestFund } from '../support/books.js';
import { FILES, OPENING } from '../support/migration.js';
import { newTenant } from '../support/tenant.js';
import {
  button,
  completeDialog,
  download,
  expectAccessible,
  file,
  fill,
  link,
  openTab,
  row,
  see,
  signIn,
  submitDialog,
} from './support/browser.js';

let tenant;
beforeEach(async () => {
  tenant = await newTenant();
});

const group = (scope, name) => scope.getByRole('group', { name, exact: true });

async function draftJournal(page, description, amount) {
  await button(page, 'New journal').click();
  const dialog = page.getByRole('dialog');
  await fill(dialog, { Description: description, 'Debit, line 1': amount });
  await dialog.getByLabel('Account, line 1').selectOption('5900');
  await dialog.getByLabel('Account, line 2').selectOption('2900');
  await see(dialog, 'Out by');
  await fill(dialog, { 'Credit, line 2': amount });
  await button(dialog, 'Submit for approval').click();
  await page.waitForURL(/\/journals\/.+/);
}

it('drafts journals, approves them in a batch, exports them and reverses one', async () => {
  const fund = await TestFund.funded(tenant);
  const preparer = await signIn(tenant, 'PREPARER', `/books/${fund.id}/journals`);
  await draftJournal(preparer, 'Audit fee', '1,250.50');
  expect(await button(preparer, 'Approve').isDisabled()).toBe(true);
  await link(preparer, 'Journals').click();
  await draftJournal(preparer, 'Legal fee', '100');
  await expectAccessible(preparer);

  const approver = await signIn(tenant, 'APPROVER', `/books/${fund.id}/journals?status=draft`);
  await approver.getByLabel('Select all').check();
  await completeDialog(approver, 'Approve selected');
  await openTab(approver, 'Trial balance');
  await see(row(approver, '5900'), '$1,350.50');
  await row(approver, '5900').getByRole('link').click();
  await see(approver, 'closing balance $1,350.50 Dr');
  await openTab(approver, 'Statements');
  await see(row(approver, 'Net assets'), '$998,649.50');
  await expectAccessible(approver);

  await openTab(approver, 'Journals');
  await button(approver, 'Export').click();
  await fill(approver.getByRole('dialog'), { Format: { choose: 'CSV' } });
  const exported = await download(approver, button(approver.getByRole('dialog'), 'Export'));
  expect(exported.bytes.toString()).toMatch(/Audit fee.*1250\.50/);

  await preparer.reload();
  await completeDialog(preparer, 'Reverse', { Reason: 'Billed to the manager' });
  await see(preparer, 'This reverses');
  await completeDialog(preparer, 'Void', { Reason: 'Ours after all' });
  await see(preparer, 'Voided by');
});

it('takes a day from trade to published NAV, and deals at it', async () => {
  const fund = await TestFund.funded(tenant);
  const preparer = await signIn(tenant, 'PREPARER', `/books/${fund.id}/holdings`);
  await completeDialog(preparer, 'Add a holding', { Instrument: 'ACME' });
  await preparer.waitForURL(/\/holdings\/.+/);
  await completeDialog(preparer, button(preparer.locator('.page-header'), 'Trade'), {
    Shares: '10,000',
    Price: '50',
  });
  await see(row(preparer, 'Buy'), '−$500,000.00');
  await link(preparer, 'Booked Fund').click();
  await button(preparer, 'Upload prices').click();
  await preparer.getByLabel('File').setInputFiles(file('prices.csv', `Ticker,Date,Close\nACME,${START},60`));
  await button(preparer, 'Upload').click();
  await button(preparer, 'Done').click();
  await completeDialog(preparer, 'Close 8 Jan 2024');
  // 100,000 units hold 500,000 of cash and 10,000 shares at 60.
  await see(row(preparer, '8 Jan 2024'), '$11.0000');
  await expectAccessible(preparer);

  const approver = await signIn(tenant, 'APPROVER');
  await link(approver, 'Approve the NAV of 8 Jan 2024').click();
  await row(approver, 'ACME').getByRole('link').click();
  await see(approver.getByRole('region', { name: 'Source' }), 'prices.csv');
  await approver.goBack();
  await expectAccessible(approver);
  await completeDialog(approver, 'Approve');
  await completeDialog(approver, 'Publish');
  await see(approver.locator('.page-header'), /^Published$/);

  await openTab(preparer, 'Investors');
  await completeDialog(preparer, 'Register an investor', { Name: 'Ada' });
  const deal = button(row(preparer, 'Ada'), 'Deal');
  await see(await submitDialog(preparer, deal, { Amount: '1100' }), /^100\.0000/);
  await button(preparer, 'Done').click();
  await see(
    await submitDialog(preparer, deal, { Amount: '950', 'Agreed price': '9.50' }),
    'Waiting for a second person',
  );

  await approver.goto(`/books/${fund.id}/deals`);
  await completeDialog(approver, 'Approve');
  await link(approver, 'Ada').first().click();
  await see(approver, 'Cost $2,050.00');
  await expectAccessible(approver);
});

it("sets up a fund's books, changes a setting, locks a month and rebuilds", async () => {
  const fund = await newFund(tenant);
  const page = await signIn(tenant, 'OWNER', `/books/${fund.id}`);
  await button(page, 'Set up the books').click();
  const dialog = page.getByRole('dialog');
  await fill(dialog, { 'Start date': START, 'Face value of a unit': '10' });
  await fill(group(dialog, 'Bank account 1'), { Name: 'Custody' });
  await button(dialog, 'Add investor').click();
  await fill(group(dialog, 'Investor 1'), { Name: 'Founder', Subscribes: '5000' });
  await expectAccessible(page);
  await button(dialog, 'Set up').click();
  await see(page, '500.0000');

  await openTab(page, 'Locks');
  await fill(page, { Year: { choose: '2024' } });
  await completeDialog(page, button(row(page, 'March 2024'), 'Lock'));
  await button(row(page, 'March 2024'), 'Unlock').waitFor();

  await openTab(page, 'Settings');
  await completeDialog(page, 'Edit', { Holidays: '2024-12-25' });
  await see(page, '25 Dec 2024');
  await completeDialog(page, 'Rebuild the books', { 'Change ticket': 'CHG-1' });
  await see(row(page, 'CHG-1'), 'Succeeded');
  await link(page, 'CHG-1').click();
  await see(page, 'Rebuild, dry run');
});

it('imports a fund from its files, as a dry run and then for real', async () => {
  const fund = await newFund(tenant);
  const page = await signIn(tenant, 'ADMIN', `/books/${fund.id}`);
  for (const [part, content] of Object.entries(FILES)) {
    await button(page, `Upload ${part.replace('Accounts', ' accounts')}`).click();
    await page.getByLabel('File').setInputFiles(file(`${part}.csv`, content));
    await button(page, 'Upload').click();
    await page.getByRole('dialog').waitFor({ state: 'hidden' });
  }
  await button(page, 'Import the books').click();
  await button(page, 'Add fee').click();
  await fill(page.getByRole('dialog'), {
    'Change ticket': 'CHG-7',
    'At the end of': OPENING.asOf,
    'Units in issue': OPENING.unitsInIssue,
    'Net assets': OPENING.netAssets,
    'Face value of a unit': '10',
    Kind: { choose: 'Management' },
    'Rate, % a year': '3.65',
  });
  await button(page, 'Start').click();
  await see(row(page, 'Import, dry run'), 'Succeeded');

  await button(page, 'Import the books').click();
  await page.getByLabel('Dry run').uncheck();
  await button(page, 'Start').click();
  await see(row(page, '5 Jan 2024'), '$12.0000');
});
