import { readFileSync } from 'node:fs';
import { form } from '../support/client.js';
import { emptyFund, publishedCycle, upload } from '../support/cycles.js';
import { verifyCommand } from '../support/packs.js';
import { pdfText } from '../support/pdf.js';
import { download, reportsOf, sheetRows } from '../support/reports.js';
import { sharedFile } from '../support/shared-data.js';
import { newTenant } from '../support/tenant.js';

const oregon = (name) => readFileSync(sharedFile('data', 'oregon', name));

it("reports all of Oregon's funds at their independent values, in a pack that verifies offline", async () => {
  const tenant = await newTenant();
  const fund = await emptyFund(tenant);
  await tenant.preparer.post('/v1/benchmarks', form('spy.csv', oregon('spy.csv'), { name: 'SPY' }));
  await upload(tenant.preparer, fund, 'source-rows.csv', oregon('source-rows.csv'));
  const settings = { method: 'hierarchy', defaultBenchmark: 'SPY' };
  const cycle = await publishedCycle(tenant, fund, { valuationDate: '2025-06-30', settings });
  const { valuation } = await reportsOf(tenant.consumer, cycle);
  const { assets } = JSON.parse(oregon('expected.json'));

  const rows = sheetRows(await download(tenant.consumer, valuation, 'xlsx'), 'Assets');
  const navs = new Map(rows.map((row) => [row.Asset, row['NAV, USD']]));
  expect(assets.filter(({ asset, nav }) => !(Math.abs(navs.get(asset) - nav) <= 0.03))).toEqual([]);
  const text = await pdfText(await download(tenant.consumer, valuation, 'pdf'));
  expect(assets.filter(({ asset }) => !text.includes(asset))).toEqual([]);

  const pack = await tenant.auditor.get(`/v1/cycles/${cycle.id}/evidence-pack`);
  expect(await verifyCommand(pack)).toMatchObject({ code: 0, stdout: expect.stringContaining('252 assets') });
});
