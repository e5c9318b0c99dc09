import {
  CYCLE,
  draftCycle,
  emptyFund,
  fundWithRows,
  publishedCycle,
  rowsCsv,
  upload,
} from '../support/cycles.js';
import { newTenant } from '../support/tenant.js';
import { button, download, expectAccessible, link, row, see, signIn } from './support/browser.js';
import { CLOSING_BALANCE, fundWithDocuments } from './support/documents.js';

let tenant;
beforeEach(async () => {
  tenant = await newTenant();
});

/** The highlight's edges in points, and how many dark pixels the page has under it. */
function measureHighlight({ pageWidth, pageHeight }) {
  const canvas = document.querySelector('.pdf-sheet canvas');
  const [sheet, box] = [canvas, document.querySelector('.pdf-box')].map((element) =>
    element.getBoundingClientRect(),
  );
  const [x, y, width, height] = [box.x - sheet.x, box.y - sheet.y, box.width, box.height].map(
    (pixels) => (pixels * canvas.width) / sheet.width,
  );
  const { data } = canvas.getContext('2d').getImageData(x, y, width, height);
  return {
    right: ((x + width) * pageWidth) / canvas.width,
    top: (y * pageHeight) / canvas.height,
    ink: data.filter((value, at) => at % 4 === 0 && value < 100).length,
  };
}

it('goes from a published NAV to its box on a PDF page in two clicks, and to a price in three', async () => {
  await publishedCycle(tenant, await fundWithDocuments(tenant));
  const page = await signIn(tenant, 'AUDITOR', '/funds');
  const panel = page.getByRole('dialog', { name: 'Tie-out' });

  await link(page, '$1,650,000.00').click();
  await see(panel.getByRole('region', { name: 'Provenance' }), 'REVIEWER');
  await expectAccessible(page);

  await link(panel, '$1,100,000.00').click();
  await panel.locator('.pdf-box').waitFor();
  const [, ...arithmetic] = await row(panel, 'Reported NAV').getByRole('cell').allTextContents();
  expect(arithmetic).toEqual(['$1,000,000.00', '1.1000000000', '$1,100,000.00']);
  const { right, top, ink } = await page.evaluate(measureHighlight, CLOSING_BALANCE);
  expect(Math.abs(right - CLOSING_BALANCE.right)).toBeLessThan(2);
  expect(Math.abs(top - CLOSING_BALANCE.top)).toBeLessThan(4);
  expect(ink).toBeGreaterThan(50);
  await expectAccessible(page);

  await link(panel, '121').click();
  await see(panel, 'index.csv');
  expect(await row(panel, '2024-05-31').locator('mark').textContent()).toBe('121');

  await page.reload();
  expect(await row(panel, '2024-05-31').locator('mark').textContent()).toBe('121');
  await page.goBack();
  await panel.locator('.pdf-box').waitFor();
});

it("reaches a workbook's cell from a line of the bridge by keyboard alone", async () => {
  const cycle = await draftCycle(tenant, await fundWithDocuments(tenant));
  const page = await signIn(tenant, 'REVIEWER', `/cycles/${cycle.id}?from=2024-04-15`);
  const tabTo = async (name) => {
    await link(page, name).first().waitFor();
    for (
      let presses = 0;
      (await page.evaluate(() => document.activeElement.textContent)) !== name;
      presses++
    ) {
      expect(presses).toBeLessThan(60);
      await page.keyboard.press('Tab');
    }
    await page.keyboard.press('Enter');
  };
  await tabTo('+$150,000.00');
  await see(page.getByRole('dialog'), 'Market, 15 Apr 2024 to 31 May 2024');
  await tabTo('+$50,000.00');
  await see(page, 'Ledger, cell H2');
  expect(await page.getByRole('table', { name: 'Sheet Ledger' }).locator('mark').textContent()).toBe(
    '500000',
  );
  await expectAccessible(page);

  await page.keyboard.press('Escape');
  await page.waitForFunction(() => document.activeElement.textContent === '+$150,000.00');
  expect(new URL(page.url()).search).toBe('?from=2024-04-15');
});

it.each(['America/Los_Angeles', 'Pacific/Tongatapu'])(
  'keeps business dates in place in %s',
  async (timezoneId) => {
    const cycle = await draftCycle(tenant, await fundWithRows(tenant));
    const page = await signIn(tenant, 'AUDITOR', `/cycles/${cycle.id}/assets`, { timezoneId });
    expect(await page.locator('h1').textContent()).toBe('Valuation on 31 May 2024');
    await see(row(page, 'Alder'), '31 Mar 2024');
  },
);

it('shows markup in names and files as text, and saves an uploaded page instead of opening it', async () => {
  const markup = '<img src=x onerror=document.title=1>';
  const fund = await emptyFund(tenant, { name: markup });
  const rows = rowsCsv([markup, 'NAV', '2024-03-31', 1000]);
  await upload(tenant.preparer, fund, 'rows.html', rows);
  const cycle = await draftCycle(tenant, fund);
  const page = await signIn(tenant, 'AUDITOR', `/cycles/${cycle.id}/assets`);
  await link(page, markup).waitFor();
  await link(row(page, markup), '$1,100.00').click();
  await see(page.getByRole('table', { name: 'Lines of the file' }), markup);
  expect(await page.locator('img[src=x]').count()).toBe(0);
  expect(await download(page, button(page, 'Original'))).toEqual({
    name: 'rows.html',
    bytes: Buffer.from(rows),
  });
});

it('opens the published NAV from the old side of a delta', async () => {
  const fund = await fundWithRows(tenant);
  await publishedCycle(tenant, fund, { ...CYCLE, valuationDate: '2024-03-31' });
  const cycle = await draftCycle(tenant, fund);
  const page = await signIn(tenant, 'REVIEWER', `/cycles/${cycle.id}/deltas`);
  await link(row(page, 'Estimated NAV'), '$1,500,000.00').click();
  await see(page.getByRole('dialog', { name: 'Tie-out' }), 'Net asset value on 31 Mar 2024');
});
