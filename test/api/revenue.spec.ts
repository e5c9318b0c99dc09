import { registerOf, RETAINER } from '../support/agreements.js';
import { newTenant } from '../support/tenant.js';

const [RECEIVABLES, CONTRACT_ASSET, CONTRACT_LIABILITY, REVENUE] = ['1400', '1410', '2400', '4400'];
const BOTH = { standards: ['IFRS15', 'ASC606'] };

let tenant, contracts, fundId;

beforeAll(async () => {
  tenant = await newTenant();
});

beforeEach(async () => {
  contracts = await registerOf(tenant, 'contract');
  ({ fundId } = contracts);
});

const at = ({ id }, path = '') => `/v1/revenue/contracts/${id}${path}`;
const confirmation = ({ id, contentHash }) =>
  tenant.approver.refusal('POST', '/v1/revenue/contracts/confirm', { id, contentHash });
const revenueBy = async (date) => -(await contracts.balances(date))[REVENUE];

describe('the price matrix', () => {
  const BUNDLE = {
    ...RETAINER,
    fixedPrice: '100',
    billings: [],
    obligations: ['A', 'B', 'C'].map((id) => ({ id, product: id, recognition: { type: 'point-in-time' } })),
  };
  const setPrices = (prices, client = tenant.preparer) =>
    client.put('/v1/revenue/ssp-matrix', {
      fundId,
      prices: Object.entries(prices).map(([product, price]) => ({ product, price, currency: 'USD' })),
    });

  it('allocates by relative standalone price, for good', async () => {
    await setPrices({ A: '50', B: '25', C: '75' });
    const contract = await contracts.add(BUNDLE, BOTH);
    expect(contract.job.runs.map(({ type, standard, status }) => [type, standard, status])).toEqual([
      ['INITIAL_RECOGNITION', 'IFRS15', 'succeeded'],
      ['INITIAL_RECOGNITION', 'ASC606', 'succeeded'],
    ]);
    expect((await setPrices({ A: '1', B: '1', C: '1' })).version).toBe(2);
    const { position } = await tenant.auditor.get(at(contract, '/schedule'));
    expect(position.obligations.map(({ allocated }) => allocated)).toEqual(['33.33', '16.67', '50.00']);

    await contracts.change(contract, { type: 'satisfaction', date: '2024-02-10', obligationId: 'B' });
    for (const book of BOTH.standards)
      expect(await contracts.balances('2024-02-10', book)).toEqual({
        [CONTRACT_ASSET]: 16.67,
        [REVENUE]: -16.67,
      });
  });

  it('counts whoever gave a price as a preparer, though another has sent the matrix again', async () => {
    const { owner } = tenant;
    await setPrices({ A: '50', B: '25', C: '75' });
    await setPrices({ A: '50', B: '25', C: '75', D: '10' }, owner);
    await setPrices({ D: '10.00', A: '50', B: '25', C: '75', E: '5' });
    const confirming = ({ id, contentHash }) =>
      owner.refusal('POST', '/v1/revenue/contracts/confirm', { id, contentHash });
    const extra = { id: 'D', product: 'D', quantity: '2', recognition: { type: 'point-in-time' } };
    expect(await confirming(await contracts.draft({ ...BUNDLE, obligations: [extra] }))).toBe('403 own_work');

    const contract = await contracts.draft(BUNDLE);
    expect(await confirming(contract)).toBe('202 undefined');
    const { id, contentHash } = await contracts.propose(contract, {
      type: 'modification',
      date: '2024-02-01',
      treatment: 'prospective',
      add: [extra],
    });
    expect(await owner.refusal('POST', `/v1/agreement-changes/${id}/approve`, { contentHash })).toBe(
      '403 own_work',
    );
  });

  it('cannot change a draft behind its approver', async () => {
    const draft = await contracts.draft(BUNDLE);
    expect(await confirmation(draft)).toBe('422 standalone_price_missing');
    await setPrices({ A: '50', B: '25', C: '75' });
    const priced = await tenant.preparer.patch(at(draft), {});
    await setPrices({ A: '500', B: '25', C: '75' });
    expect(await confirmation(priced)).toBe('409 draft_out_of_date');
  });
});

it('earns a fee by the month, and a performance fee only when it is resolved', async () => {
  const outcomes = [{ amount: '5000', probabilityPercent: '100' }];
  const contract = await contracts.add({
    ...RETAINER,
    variableConsideration: [{ id: 'performance', marketDependent: true, outcomes }],
  });
  const close = () =>
    tenant.preparer.post('/v1/revenue/engine/monthly-close', {
      fundId,
      standard: 'IFRS15',
      month: '2024-03',
    });
  await contracts.finished(await close());
  expect((await contracts.finished(await close())).runs).toEqual([]);
  expect(await contracts.balances('2024-03-31')).toEqual({
    [RECEIVABLES]: 12_000,
    [CONTRACT_LIABILITY]: -9000,
    [REVENUE]: -3000,
  });

  await contracts.change(contract, {
    type: 'resolution',
    date: '2024-12-31',
    variableId: 'performance',
    amount: '4000',
  });
  expect(await revenueBy('2024-11-30')).toBe(11_000);
  expect(await contracts.balances('2024-12-31')).toEqual({
    [RECEIVABLES]: 12_000,
    [CONTRACT_ASSET]: 4000,
    [REVENUE]: -16_000,
  });
});

it('catches a modification in a locked month up in the first open one', async () => {
  const contract = await contracts.add(RETAINER);
  await contracts.close('2024-06');
  await contracts.lock('2024-06');
  await contracts.change(contract, {
    type: 'modification',
    date: '2024-06-01',
    treatment: 'catch-up',
    priceChange: '2400',
  });
  expect([await revenueBy('2024-06-30'), await revenueBy('2024-07-01')]).toEqual([6000, 7200]);
  expect((await tenant.auditor.get(`/v1/revenue/period-lock?fundId=${fundId}`)).locks).toHaveLength(1);
  expect((await tenant.auditor.get(`/v1/lease/period-locks?fundId=${fundId}`)).locks).toEqual([]);
});

it('credits no more than has been billed by then', async () => {
  const billing = (date, amount) => ({ type: 'billing', date, amount });
  const early = {
    ...RETAINER,
    billings: [
      { date: '2024-01-01', amount: '-1' },
      { date: '2024-02-01', amount: '12001' },
    ],
  };
  expect(await confirmation(await contracts.draft(early))).toBe('422 credit_exceeds_billings');

  const contract = await contracts.add(RETAINER);
  const invoice = await contracts.change(contract, billing('2024-02-01', '500'));
  const credit = (amount) => contracts.propose(contract, billing('2024-03-01', amount));
  await expect(credit('-12500.01')).rejects.toThrow('exceed the invoices by 0.01');
  const [whole, second] = [await credit('-12500'), await credit('-1')];
  await contracts.approve(whole);
  expect((await contracts.balances('2024-03-01'))[RECEIVABLES]).toBeUndefined();
  await expect(contracts.approve(second)).rejects.toThrow('credit_exceeds_billings');
  await expect(contracts.propose(contract, { type: 'reversal', changeId: invoice.id })).rejects.toThrow(
    'credit_exceeds_billings',
  );
});

it('exports revenue only from a book that is named', async () => {
  await contracts.add(RETAINER);
  const exporting = (path, book = '') => `/v1/${path}/export?fundId=${fundId}&format=json${book}`;
  for (const path of [
    exporting('revenue/journals'),
    exporting('revenue/journals', '&book=IFRS16'),
    exporting('journal-entries'),
  ])
    expect(await tenant.auditor.refusal('GET', path)).toBe('400 invalid_request');
  expect(
    JSON.parse(await tenant.auditor.get(exporting('revenue/journals', '&book=IFRS15'))).journals,
  ).toHaveLength(1);
});

it('keeps a failed run with its cause, and retries only that book', async () => {
  const today = new Date().toISOString().slice(0, 10);
  const obligations = [
    { id: 'advice', standalonePrice: '1', recognition: { type: 'point-in-time', satisfiedOn: today } },
  ];
  await contracts.lock(today.slice(0, 7));
  const contract = await contracts.add(
    { ...RETAINER, inceptionDate: today, obligations, billings: [] },
    BOTH,
  );
  const [failed, other] = contract.job.runs;
  expect(contract.job).toMatchObject({ status: 'FAILED', error: { code: 'no_open_period' } });
  expect([failed.status, failed.error.code, other.status]).toEqual(['failed', 'no_open_period', 'succeeded']);

  await contracts.lock(today.slice(0, 7), false);
  const { runs } = await contracts.finished(await tenant.preparer.post(at(contract, '/recalculate')));
  expect(runs).toMatchObject([
    { type: 'INITIAL_RECOGNITION', status: 'succeeded', supersedesRunId: failed.id },
    { type: 'CATCH_UP', journalIds: [] },
  ]);
  expect(await revenueBy(today)).toBe(12_000);
  expect((await tenant.auditor.get(`/v1/engine/runs?fundId=${fundId}&status=failed`)).data).toEqual([failed]);
});

it('adopts new elections only when a second person approves', async () => {
  const contract = await contracts.add(RETAINER);
  await contracts.close('2024-01');
  const recalculate = () => tenant.preparer.post(at(contract, '/recalculate'));
  const request = { fundId, elections: { straightLineBasis: 'days' }, changeNote: 'By the day' };
  const policy = await tenant.admin.post('/v1/revenue/policy-snapshots', request);
  expect((await recalculate()).policyChange).toBeNull();

  await tenant.owner.post(`/v1/policies/${policy.id}/activate`);
  const { data } = await tenant.auditor.get(`/v1/revenue/policy-snapshots?fundId=${fundId}`);
  expect(data).toMatchObject([{ id: policy.id, inForce: true }]);
  const first = await recalculate();
  await contracts.finished(first);
  expect((await recalculate()).policyChange.id).toBe(first.policyChange.id);
  expect(await revenueBy('2024-01-31')).toBe(1000);
  const { books } = await contracts.pack('scope=IFRS15&to=2024-01-31');
  expect(books[0].findings.map(({ code }) => code)).toEqual(['earlier_policy', 'change_not_approved']);

  await contracts.approve(first.policyChange);
  expect(await revenueBy('2024-01-31')).toBeCloseTo((12_000 * 31) / 366, 2);
  expect((await tenant.auditor.get(at(contract))).current.policy.id).toBe(policy.id);
});

it('takes no elections but those in force', async () => {
  const contract = await contracts.add(RETAINER);
  const own = { type: 'policy', policy: { content: { straightLineBasis: 'days' } } };
  await expect(contracts.propose(contract, own)).rejects.toThrow('answered 400');
});

it('refuses what any of its standards does not support, by the name of the rule', async () => {
  const doubtful = { ...RETAINER, collectionProbabilityPercent: '60' };
  expect((await contracts.draft(doubtful)).validation.valid).toBe(true);
  expect(await confirmation(await contracts.draft(doubtful, BOTH))).toBe('422 collection_not_probable');
  expect(await confirmation(await contracts.draft({ ...RETAINER, features: ['agent'] }))).toBe(
    '422 agent_not_supported',
  );
});
