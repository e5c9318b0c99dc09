import { workbook } from '../../libs/readers/testing/files.js';
import { OFFICE, registerOf } from '../support/agreements.js';
import { form } from '../support/client.js';
import { companyWithLedger } from '../support/ledger.js';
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

/** A published example of IFRS 16, without the timing of its payments. */
const termSheet = () =>
  workbook({
    Lease: [
      ['Lease name', 'Head office'],
      ['Currency', 'USD'],
      ['Commencement date', '2020-01-01'],
      ['Term (years)', 10],
      ['Payment amount', 50_000],
      ['Frequency', 'Yearly'],
      ['Discount rate', '5%'],
      ['Initial direct costs', 20_000],
      ['Lease incentives', 5_000],
    ],
  });

let tenant;
let company;
beforeEach(async () => {
  tenant = await newTenant();
  company = await companyWithLedger(tenant);
});

it('takes a lease from its workbook to a kept disclosure pack', async () => {
  const preparer = await signIn(tenant, 'PREPARER', `/companies/${company.id}`);
  await button(preparer, 'Read a workbook').click();
  await preparer.getByLabel('File').setInputFiles(file('office.xlsx', await termSheet()));
  await preparer.getByLabel('ASC 842').uncheck();
  await button(preparer, 'Upload').click();
  await link(preparer.getByRole('dialog'), 'Head office').click();
  await see(preparer.getByRole('alert'), 'Payment 1, Timing is missing.');
  await link(preparer, '50,000').click();
  await see(preparer.getByRole('region', { name: 'Source' }), 'cell B5');
  await preparer.goBack();
  await completeDialog(preparer, 'Correct', { Timing: { choose: 'In advance' } });
  await see(preparer, '$355,391.08');
  await expectAccessible(preparer);

  const approver = await signIn(tenant, 'APPROVER', new URL(preparer.url()).pathname);
  await completeDialog(approver, 'Confirm');
  await see(row(approver, 'Initial recognition'), 'Succeeded');

  await preparer.goto(`/companies/${company.id}/close?year=2020`);
  await see(
    await submitDialog(preparer, button(row(preparer, 'December 2020').first(), 'Close')),
    'The month is closed',
  );
  await button(preparer, 'Done').click();
  await openTab(preparer, 'Disclosures');
  await fill(preparer, { To: '2020-12-31', Standard: { choose: 'IFRS 16' } });
  // A year's interest at 5% on 355,391.08.
  await see(row(preparer.getByRole('table', { name: 'Lease liabilities' }), 'Interest'), /17,769\.5[56]/);
  await expectAccessible(preparer);
  await completeDialog(preparer, 'Keep this pack');
  await preparer.waitForURL(/disclosure-packs/);
  await see(preparer.locator('.page-header'), 'Ties to the ledger');
  expect((await download(preparer, button(preparer, 'PDF'))).bytes.toString('latin1')).toMatch(/^%PDF/);
});

it('shows an approver the exchange rates that a close has proposed', async () => {
  const leases = await registerOf(tenant, 'lease', company);
  await leases.add({ ...OFFICE, currency: 'EUR', fxRate: '1.1' });
  await tenant.preparer.post(
    '/v1/fx-rates',
    form('rates.csv', 'Date,Base,Quote,Rate\n2015-01-30,EUR,USD,1.1305\n'),
  );
  await leases.close('2015-01');

  const approver = await signIn(tenant, 'APPROVER', '/work');
  await link(approver, "Approve a lease's rates").click();
  await button(approver, 'Approve').click();
  const dialog = approver.getByRole('dialog');
  await see(row(dialog, '31 Jan 2015'), '1.1305');
  await expectAccessible(approver);
  await button(dialog, 'Approve').click();
  await dialog.waitFor({ state: 'hidden' });
  await see(row(approver.getByRole('table', { name: 'Exchange rates' }), '1.1305'), 'rates.csv');
});

it('types in a contract, confirms it, and approves an invoice on it', async () => {
  const preparer = await signIn(tenant, 'PREPARER', `/companies/${company.id}/revenue`);
  await button(preparer, 'Type in a contract').click();
  const dialog = preparer.getByRole('dialog');
  await fill(dialog, {
    Name: 'Retainer',
    Customer: 'Fund LP',
    Inception: '2024-01-01',
    'Fixed price': '120,000',
  });
  await fill(dialog, {
    Obligation: 'advice',
    'Standalone price': '120000',
    Recognition: { choose: 'Straight line' },
    'Starts on': '2024-01-01',
    'Ends on': '2024-12-31',
  });
  await button(dialog, 'Save the draft').click();
  await see(row(preparer, '31 Mar 2024'), '$10,000.00');

  const approver = await signIn(tenant, 'APPROVER', new URL(preparer.url()).pathname);
  await completeDialog(approver, 'Confirm');
  await preparer.reload();
  await completeDialog(preparer, 'Propose a change', { 'Effective on': '2024-02-01', Amount: '45000' });
  await approver.reload();
  await completeDialog(approver, 'Approve');
  await see(row(approver.getByRole('table', { name: 'Schedule' }), 'Total'), '$45,000.00');
  await expectAccessible(approver);
});
