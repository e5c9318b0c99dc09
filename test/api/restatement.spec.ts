import {
  advance,
  CYCLE,
  draftCycle,
  fundWithRows,
  publishedCycle,
  rowsCsv,
  upload,
} from '../support/cycles.js';
import { newTenant } from '../support/tenant.js';

const FIRST = { ...CYCLE, settings: { ...CYCLE.settings, unitsShares: 100_000 } };

let tenant, fund, original, request;
beforeEach(async () => {
  tenant = await newTenant();
  fund = await fundWithRows(tenant);
  original = await publishedCycle(tenant, fund, FIRST);
  request = {
    valuationDate: CYCLE.valuationDate,
    supersedesCycleId: original.id,
    reason: 'Alder was mistyped',
  };
});

function correctAlder(value) {
  const rows = rowsCsv(['Alder', 'NAV', '2024-03-31', value], ['Birch', 'NAV', '2024-03-31', 500_000]);
  return upload(tenant.preparer, fund, 'corrected.csv', rows, { supersedesArtefactId: fund.artefact.id });
}

const standingOf = ({ id }) => tenant.consumer.get(`/v1/cycles/${id}/restatement`);

it('supersedes a published cycle, measures the error, and leaves both readable', async () => {
  await correctAlder(900_000);
  const draft = await draftCycle(tenant, fund, request);
  // 100,000 × 1.1 too much, on a right NAV of 1,540,000
  expect(draft.navError).toMatchObject({
    amount: '110000',
    perShare: '1.1',
    rate: expect.closeTo(1 / 14, 7),
    perShareCrossed: true,
    rateCrossed: true,
  });
  expect(await standingOf(original)).toMatchObject({ current: true, supersededByCycleId: null });

  await advance(tenant, draft, 'published');
  expect(await standingOf(original)).toMatchObject({ current: false, supersededByCycleId: draft.id });
  expect(await standingOf(draft)).toMatchObject({ current: true, reason: request.reason });
  expect((await tenant.consumer.get(`/v1/cycles/${original.id}/valuation`)).nav).toBe('1650000.00');
  expect((await tenant.consumer.get(`/v1/cycles/${draft.id}/valuation`)).nav).toBe('1540000.00');
  expect((await tenant.auditor.get(`/v1/funds/${fund.id}`)).lastValidatedCycleId).toBe(draft.id);
  expect(await tenant.consumer.all('/v1/alerts')).toMatchObject([
    {
      type: 'nav_error',
      summary: 'The NAV published for 2024-05-31 was overstated by 110,000 USD, 1.10 USD a share, 7.14%.',
    },
  ]);

  const june = await draftCycle(tenant, fund, { ...FIRST, valuationDate: '2024-06-30' });
  expect(june.run.pins.baseline.cycleId).toBe(draft.id);
});

it("lists a period's deltas from the cycles that stand, not from drafts or superseded ones", async () => {
  const june = { ...FIRST, valuationDate: '2024-06-30' };
  const listed = async () =>
    new Set((await tenant.auditor.all('/v1/deltas?from=2024-06-01')).map(({ cycleId }) => cycleId));
  await correctAlder(900_000);
  const first = await publishedCycle(tenant, fund, june);
  const second = await draftCycle(tenant, fund, { ...request, ...june, supersedesCycleId: first.id });
  expect(await listed()).toEqual(new Set([first.id]));
  await advance(tenant, second, 'published');
  expect(await listed()).toEqual(new Set([second.id]));
});

it('raises no alert for an error under both thresholds', async () => {
  await correctAlder(1_000_900);
  const draft = await draftCycle(tenant, fund, request);
  expect(draft.navError).toMatchObject({ perShare: '-0.0099', perShareCrossed: false, rateCrossed: false });
  expect(await tenant.reviewer.all('/v1/alerts')).toEqual([]);
});

it('lets only one cycle take the place of another', async () => {
  const open = (changes) =>
    tenant.preparer.refusal('POST', `/v1/funds/${fund.id}/cycles`, { ...request, ...changes });
  const [one, other] = [await draftCycle(tenant, fund, request), await draftCycle(tenant, fund, request)];
  expect(await open({ reason: undefined })).toBe('400 invalid_request');
  expect(await open({ valuationDate: '2024-05-30' })).toBe('400 invalid_request');
  expect(await open({ supersedesCycleId: one.id })).toBe('409 not_published');
  expect(await open({ supersedesCycleId: fund.id })).toBe('404 not_found');

  await advance(tenant, one, 'published');
  await advance(tenant, other, 'approved');
  expect(await tenant.approver.refusal('POST', `/v1/cycles/${other.id}/publish`)).toBe(
    '409 already_published',
  );
  expect(await open({})).toBe('409 already_superseded');

  await publishedCycle(tenant, fund, { ...request, supersedesCycleId: one.id });
  const published = await tenant.auditor.all(`/v1/cycles?state=published&sort=createdAt:asc`);
  expect(published.map(({ current }) => current)).toEqual([false, false, true]);
});
