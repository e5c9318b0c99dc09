import { sha256 } from '#core';
import {
  advance,
  CYCLE,
  draftCycle,
  emptyFund,
  fundWithRows,
  publishedCycle,
  rowsCsv,
  upload,
} from '../support/cycles.js';
import { exceptionOf, factsheetCycle } from '../support/oversight.js';
import { activePolicy } from '../support/policies.js';
import { verifyCommand } from '../support/packs.js';
import { pdfPages, pdfText } from '../support/pdf.js';
import { allDownloads, download, reportsOf, sheetRows } from '../support/reports.js';
import { newTenant, sqlAsApplication } from '../support/tenant.js';

let tenant;
beforeEach(async () => {
  tenant = await newTenant();
});

const APRIL = { ...CYCLE, valuationDate: '2024-04-30' };
/** The policy's beta is 0.5, so this raises an exception that does not block. */
const DEPARTING = { ...CYCLE, settings: { ...CYCLE.settings, defaultSensitivity: 1 } };

const hashes = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, sha256(bytes)]));
const memoOf = async (cycle) =>
  tenant.auditor.get(`/v1/reports/${(await reportsOf(tenant.auditor, cycle)).memo.id}`);
const fileName = async (client, { id }) =>
  (await client.send('GET', `/v1/reports/${id}/download`)).headers.get('content-disposition');

it('marks a draft in every format, keeps it from consumers, and stamps it at approval', async () => {
  const cycle = await draftCycle(tenant, await fundWithRows(tenant));
  const reports = await reportsOf(tenant.auditor, cycle);
  expect(Object.keys(reports).sort()).toEqual(['calibration', 'memo', 'valuation']);
  for (const report of Object.values(reports)) {
    for (const page of await pdfPages(await download(tenant.auditor, report, 'pdf')))
      expect(page).toContain('DRAFT');
    expect(Object.keys(sheetRows(await download(tenant.auditor, report, 'xlsx'), 'Summary')[0])[0]).toMatch(
      /^DRAFT/,
    );
    expect(JSON.parse(await download(tenant.auditor, report, 'json'))).toMatchObject({
      draft: true,
      approval: null,
    });
    expect(await tenant.consumer.refusal('GET', `/v1/reports/${report.id}/download`)).toBe('404 not_found');
  }
  expect(await tenant.auditor.refusal('GET', `/v1/reports/${reports.memo.id}/download?format=doc`)).toBe(
    '400 invalid_request',
  );

  await advance(tenant, cycle, 'approved');
  const text = await pdfText(await download(tenant.auditor, reports.memo, 'pdf'));
  expect(text).not.toContain('DRAFT');
  for (const stamp of [
    'Prepared by PREPARER',
    'Approved by REVIEWER',
    cycle.contentHash,
    cycle.id,
    'Valuation v1',
    'template 1',
  ]) {
    expect(text).toContain(stamp);
  }
  await tenant.approver.post(`/v1/cycles/${cycle.id}/reject`, { reason: 'Look again' });
  expect(await pdfText(await download(tenant.auditor, reports.memo, 'pdf'))).toContain('DRAFT');
});

it('shows decisions as they stood at approval, and changes no byte from then on', async () => {
  const fund = await fundWithRows(tenant);
  const cycle = await draftCycle(tenant, fund, DEPARTING);
  const { id } = await exceptionOf(tenant, cycle, 'policy_departure');
  const decision = async () =>
    (await memoOf(cycle)).content.exceptions.find((exception) => exception.id === id);
  expect(await decision()).toMatchObject({ status: 'open', note: null });
  await tenant.reviewer.patch(`/v1/exceptions/${id}`, { status: 'monitored', note: 'Agreed for May only' });
  expect(await decision()).toMatchObject({ status: 'monitored', decidedBy: 'REVIEWER' });

  await advance(tenant, cycle, 'approved');
  const approved = await allDownloads(tenant.auditor, cycle);
  expect(await pdfText(approved['memo.pdf'])).toContain('Monitored by REVIEWER: Agreed for May only');
  const rewrite = sqlAsApplication(tenant.tenantId, `UPDATE reports SET review = '{}'`);
  await expect(rewrite).rejects.toThrow('cannot be changed');

  await tenant.approver.post(`/v1/cycles/${cycle.id}/publish`);
  const pack = () => tenant.auditor.get(`/v1/cycles/${cycle.id}/evidence-pack`).then(sha256);
  const published = await pack();
  await tenant.reviewer.patch(`/v1/exceptions/${id}`, { status: 'resolved', note: 'Closed later' });
  await activePolicy(tenant, 'valuation', { method: 'hierarchy' });
  await tenant.admin.patch(`/v1/funds/${fund.id}`, { name: 'Renamed' });
  expect(hashes(await allDownloads(tenant.consumer, cycle))).toEqual(hashes(approved));
  expect(hashes(await allDownloads(tenant.consumer, cycle))).toEqual(hashes(approved));
  await publishedCycle(tenant, fund, { ...CYCLE, valuationDate: '2024-06-03' });
  expect(await pack()).toBe(published);
});

it('bridges from the published NAV, and shows what a change of method does to it', async () => {
  const fund = await fundWithRows(tenant);
  await publishedCycle(tenant, fund, APRIL);
  const memo = await memoOf(await draftCycle(tenant, fund, DEPARTING));

  // 1,500,000 × 1.1^0.5 was published. With a beta of 1, April is × 1.1 and May × 1.21.
  const change = [{ setting: 'defaultSensitivity', from: '0.5', to: '1' }];
  expect(memo.content).toMatchObject({
    departures: change,
    methodChanges: change,
    valuation: {
      publishedOpening: '1573213.27',
      movement: {
        from: '2024-04-30',
        total: { opening: '1650000.00', market: '165000.00', closing: '1815000.00' },
      },
    },
  });
  expect(await pdfText(await download(tenant.auditor, memo, 'pdf'))).toMatch(
    /1,573,213.27 Published 30 Apr 2024 \+76,786.73 Revision to opening .*\+165,000.00 Market .*1,815,000.00 NAV 31 May 2024/,
  );
});

it('gives a spreadsheet real numbers and dates, and names an overridden figure', async () => {
  const name = '=HYPERLINK(1)';
  const fund = await fundWithRows(tenant, rowsCsv([name, 'NAV', '2024-03-31', 100]));
  const [claim] = await tenant.reviewer.all(`/v1/artefacts/${fund.artefact.id}/claims`);
  await tenant.reviewer.post(`/v1/claims/${claim.id}/decisions`, {
    action: 'override',
    value: '1000',
    note: 'A zero was lost',
  });
  const cycle = await draftCycle(tenant, fund);
  const workbook = await download(tenant.auditor, (await reportsOf(tenant.auditor, cycle)).valuation, 'xlsx');

  const [headings, row] = sheetRows(workbook, 'Assets').map(Object.values);
  expect(headings.slice(0, 9)).toEqual([
    'Asset',
    'Portfolio',
    'Type',
    'Investment',
    'NAV, USD',
    'Share',
    'Last reported',
    'Currency',
    'Reported for',
  ]);
  // Day 45382 of a spreadsheet is 31 March 2024.
  expect(row.slice(0, 9)).toEqual([name, 'P', 'Fund', name, 1100, 1, 1000, 'USD', 45382]);
  expect((await memoOf(cycle)).content.overrides).toMatchObject([
    { action: 'override', read: '100', used: '1000', by: 'REVIEWER', note: 'A zero was lost' },
  ]);
});

it('back-tests the model against cash only, and says when it is worse', async () => {
  const rows = rowsCsv(
    ['Alder', 'NAV', '2024-03-31', 1000],
    ['Alder', 'NAV', '2024-05-31', 800, '2024-06-03'],
  );
  const cycle = await draftCycle(tenant, await fundWithRows(tenant, rows), {
    ...CYCLE,
    valuationDate: '2024-06-03',
  });
  const { calibration } = await reportsOf(tenant.auditor, cycle);
  // The model says 1,100 and cash only 1,000, against a reported 800.
  expect(await pdfText(await download(tenant.auditor, calibration, 'pdf'))).toMatch(
    /by 37.50% on average. That is worse than .*\(25.00%\)/,
  );
});

it('writes a memo, and a pack that verifies, for a cycle with nothing to value', async () => {
  const fund = await emptyFund(tenant);
  await advance(tenant, await factsheetCycle(tenant, fund, '2024-04-30'), 'published');
  const cycle = await factsheetCycle(tenant, fund, '2024-05-31', { 'Management fee': '0.85%' });
  expect(Object.keys(await reportsOf(tenant.auditor, cycle))).toEqual(['memo']);

  const memo = await memoOf(cycle);
  expect(memo).toMatchObject({
    summary: { nav: null },
    content: { alerts: [{ severity: 'high' }], materialChanges: [{ category: 'fees', after: '0.85' }] },
  });
  expect(await pdfText(await download(tenant.auditor, memo, 'pdf'))).toMatch(
    /has no NAV.*0\.85%.*factsheet-2024-05-31.csv/,
  );
  expect((await verifyCommand(await tenant.auditor.get(`/v1/cycles/${cycle.id}/evidence-pack`))).code).toBe(
    0,
  );
});

describe('after a restatement', () => {
  let fund, wrong, before, right;
  beforeEach(async () => {
    fund = await fundWithRows(tenant);
    await publishedCycle(tenant, fund, APRIL);
    wrong = await publishedCycle(tenant, fund);
    before = await download(tenant.consumer, (await reportsOf(tenant.consumer, wrong)).memo, 'pdf');
    await upload(
      tenant.preparer,
      fund,
      'late.csv',
      rowsCsv(['Birch', 'Distribution', '2024-05-31', 150_000]),
    );
    right = await draftCycle(tenant, fund, {
      ...CYCLE,
      supersedesCycleId: wrong.id,
      reason: 'A distribution was missed',
    });
  });

  it('tells consumers which report is current, and leaves the old one as it was', async () => {
    const current = async (flag) =>
      (await tenant.consumer.all(`/v1/reports?type=memo&from=2024-05-31&current=${flag}`)).map(
        ({ cycleId }) => cycleId,
      );
    expect([await current(true), await current(false)]).toEqual([[wrong.id], []]);
    await advance(tenant, right, 'published');
    expect([await current(true), await current(false)]).toEqual([[right.id], [wrong.id]]);

    const { memo: old } = await reportsOf(tenant.consumer, wrong);
    expect(old).toMatchObject({ status: 'published', current: false, supersededByCycleId: right.id });
    expect(sha256(await download(tenant.consumer, old, 'pdf'))).toBe(sha256(before));
    expect(await fileName(tenant.consumer, old)).toContain('superseded');
    expect((await tenant.auditor.get('/v1/audit?action=report.superseded')).totalCount).toBe(3);
    // 1,650,000 was published, and 1,500,000 is right.
    expect(await pdfText(await download(tenant.consumer, await memoOf(right), 'pdf'))).toMatch(
      /Cycle memo \(restated\).*A distribution was missed.*150,000.* 10.00% Policy thresholds Crossed/,
    );
  });

  it('gives the board the quarter as corrected, with nothing unpublished in it', async () => {
    const route = `/v1/portfolios/${tenant.portfolio.id}/quarterly-pack`;
    const navs = async () =>
      (await tenant.auditor.get(`${route}?quarter=2024-Q2`)).cycles.map(({ nav }) => nav);
    expect(await navs()).toEqual(['1573213.27', '1650000.00']);
    await advance(tenant, right, 'published');
    await activePolicy(tenant, 'valuation', { method: 'hierarchy' });
    await publishedCycle(tenant, fund, { ...DEPARTING, valuationDate: '2024-07-01' });
    const idle = await emptyFund(tenant, { name: 'Idle Fund' });
    expect(await navs()).toEqual(['1573213.27', '1500000.00']);

    const text = await pdfText(await tenant.consumer.get(`${route}/download?quarter=2024-Q2`));
    expect(text).toMatch(
      /Idle Fund.*not a statement of compliance.*A distribution was missed.*PREPARER REVIEWER/,
    );
    expect(await tenant.consumer.get(`${route}?quarter=2024-Q3`)).toMatchObject({
      from: '2024-07-01',
      to: '2024-09-30',
      fundsWithoutCycle: [{ id: idle.id }],
      cycles: [
        {
          methodChanges: [
            { setting: 'defaultSensitivity' },
            { setting: 'method', from: 'pooled', to: 'hierarchy' },
          ],
          policyChanges: [{ kind: 'valuation', from: { version: 1 }, to: { version: 2 } }],
          departures: [{ setting: 'defaultSensitivity' }],
        },
      ],
    });
    expect(await pdfText(await tenant.consumer.get(`${route}/download?quarter=2023-Q1`))).toContain(
      'No cycle has been published',
    );
    const published = new Date((await memoOf(right)).publishedAt);
    const quarter = `${published.getUTCFullYear()}-Q${Math.floor(published.getUTCMonth() / 3) + 1}`;
    expect(await tenant.consumer.get(`${route}?quarter=${quarter}`)).toMatchObject({
      cycles: [],
      lateRestatements: [{ cycleId: right.id }],
    });
    expect(await pdfText(await tenant.consumer.get(`${route}/download?quarter=${quarter}`))).toContain(
      'A distribution was missed',
    );
    expect(await tenant.consumer.refusal('GET', `${route}?quarter=2024-Q5`)).toBe('400 invalid_request');
  });
});
