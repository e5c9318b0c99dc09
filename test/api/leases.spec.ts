import { OFFICE, registerOf } from '../support/agreements.js';
import { form } from '../support/client.js';
import { newTenant, sqlAsApplication, withToken } from '../support/tenant.js';

const [ASSET, LIABILITY, OPERATING_COST] = ['1600', '2600', '5620'];
const EXTENSION = {
  type: 'modification',
  effectiveDate: '2021-01-01',
  termMonths: 180,
  discountRatePercent: '6',
  payments: [
    { amount: '50000', frequency: 'yearly', timing: 'advance', toMonth: 120 },
    { amount: '55000', frequency: 'yearly', timing: 'advance', fromMonth: 121 },
  ],
};
const SHOP = {
  currency: 'USD',
  commencementDate: '2024-01-01',
  termMonths: 24,
  discountRatePercent: '6',
  payments: [{ amount: '1000', frequency: 'monthly', timing: 'arrears' }],
};
const HIGHER_RENT = {
  type: 'remeasurement',
  reason: 'index',
  effectiveDate: '2024-03-01',
  payments: [{ amount: '1100', frequency: 'monthly', timing: 'arrears' }],
};

/** The present value of `count` monthly payments in arrears, at 6% a year effective. */
function annuity(payment, count) {
  const rate = 1.06 ** (1 / 12) - 1;
  return (payment * (1 - (1 + rate) ** -count)) / rate;
}

let tenant, leases;

beforeAll(async () => {
  tenant = await newTenant();
});

beforeEach(async () => {
  leases = await registerOf(tenant, 'lease');
});

const confirmation = (client, { id, contentHash }) =>
  client.refusal('POST', '/v1/leases/confirm', { id, contentHash });
const approval = (client, { id, contentHash }) =>
  client.refusal('POST', `/v1/agreement-changes/${id}/approve`, { contentHash });
const liabilityOn = async (date) => -(await leases.balances(date))[LIABILITY];

describe('measurement', () => {
  it('recognises, carries and extends a ten-year lease', async () => {
    const lease = await leases.add(OFFICE);
    const opening = await leases.balances('2015-01-01');
    expect([Math.round(-opening[LIABILITY]), Math.round(opening[ASSET])]).toEqual([355_391, 420_391]);

    await leases.close('2020-12');
    expect(Math.round(await liabilityOn('2020-12-31'))).toBe(186_162);

    const change = await leases.propose(lease, EXTENSION);
    const { rows } = await tenant.approver.get(`/v1/leases/${lease.id}/schedule?changeId=${change.id}`);
    expect(Math.round(rows.find(({ kind }) => kind === 'modification').liability)).toBe(378_174);
    expect(Math.round(await liabilityOn('2021-01-01'))).toBe(186_162);

    const { job } = await leases.approve(change);
    expect(Math.round(await liabilityOn('2021-01-01'))).toBe(378_174);
    const { id: first } = lease.job.runs[0];
    expect(job.runs).toMatchObject([{ type: 'MODIFICATION', baseRunId: first, supersedesRunId: first }]);
    expect(await leases.actions()).toEqual(
      expect.arrayContaining(['lease.confirmed', 'lease.modified', 'engine.completed', 'close.completed']),
    );
  });

  it('charges an operating lease with stepped rent evenly, in its own book', async () => {
    const payments = [{ amount: '1000', frequency: 'monthly', timing: 'advance', stepPercent: '10' }];
    await leases.add({ ...SHOP, payments }, { standards: ['ASC842', 'IFRS16'] });
    await leases.close('2025-12', 'ASC842');

    const lines = (await leases.journals('ASC842')).flatMap((journal) => journal.lines);
    const costs = lines.filter(({ account }) => account === OPERATING_COST).map(({ amount }) => amount);
    expect(costs).toEqual(Array(24).fill('1050.00'));
    expect(await leases.balances('2025-12-31', 'ASC842')).toEqual({
      [OPERATING_COST]: 25_200,
      2690: -25_200,
    });
    expect(await leases.journals('IFRS16')).toHaveLength(1);
  });

  it('clears both balances on termination', async () => {
    const lease = await leases.add(SHOP);
    const { job } = await leases.change(lease, {
      type: 'termination',
      effectiveDate: '2024-07-01',
      penalty: '500',
    });
    expect(job.runs[0].type).toBe('TERMINATION');
    const balances = await leases.balances('2024-07-01');
    expect([balances[ASSET], balances[LIABILITY], balances[2690]]).toEqual([undefined, undefined, -6500]);
  });

  it('posts nothing ahead of time', async () => {
    const { id, contentHash } = await leases.draft({ ...SHOP, commencementDate: '2150-01-01' });
    const { taskId } = await tenant.approver.post('/v1/leases/confirm', { id, contentHash });
    await leases.close('2024-01');
    expect(await tenant.auditor.get(`/v1/engine/jobs/${taskId}`)).toMatchObject({
      runs: [{ status: 'queued' }],
    });
    expect(await leases.journals()).toEqual([]);

    const { fundId } = leases;
    const early = { fundId, standard: 'IFRS16', month: '2150-01' };
    expect(await tenant.preparer.refusal('POST', '/v1/engine/monthly-close', early)).toBe(
      '422 month_not_over',
    );
    expect(await tenant.preparer.refusal('POST', '/v1/engine/run', { agreementId: id })).toBe(
      '422 future_date',
    );
  });
});

describe('the close', () => {
  it('posts a month once, however often and however concurrently it is closed', async () => {
    await leases.add(SHOP);
    const jobs = await Promise.all([leases.close('2024-01'), leases.close('2024-01')]);
    jobs.push(await leases.close('2024-01'));
    expect(jobs.map(({ status, runs }) => `${status} ${runs.length}`).sort()).toEqual([
      'COMPLETED 0',
      'COMPLETED 0',
      'COMPLETED 1',
    ]);
    expect((await leases.journals()).map(({ date }) => date)).toEqual(['2024-01-01', '2024-01-31']);
    expect(await liabilityOn('2024-01-31')).toBeCloseTo(annuity(1000, 23), 2);
  });

  it('catches a change in a locked month up in the first open one', async () => {
    const lease = await leases.add(SHOP);
    await leases.close('2024-04');
    for (const month of ['2024-03', '2024-04']) await leases.lock(month);
    const locked = await leases.balances('2024-04-30');

    await leases.change(lease, HIGHER_RENT);
    expect(await leases.balances('2024-04-30')).toEqual(locked);
    expect((await leases.journals()).at(-1)).toMatchObject({
      date: '2024-05-01',
      description: 'No. 1: remeasurement, catch-up for 2024-03 to 2024-04',
    });
    expect(await liabilityOn('2024-05-01')).toBeCloseTo(annuity(1100, 20), 2);
    await expect(leases.close('2024-04')).rejects.toThrow('period_locked');
  });

  it('brings a lease that is confirmed late up to the last close', async () => {
    await leases.close('2024-03');
    const { job } = await leases.add(SHOP);
    expect(job.runs[0].through).toBe('2024-03-31');
    expect(await liabilityOn('2024-03-31')).toBeCloseTo(annuity(1000, 21), 2);
  });
});

describe('exchange rates', () => {
  // Rates are the tenant's, so each test has a currency of its own.
  const abroad = (currency) => ({ ...SHOP, currency, fxRate: '1.1' });
  const upload = (client, ...rows) =>
    client.post('/v1/fx-rates', form('rates.csv', ['Date,Base,Quote,Rate', ...rows].join('\n')));
  const waiting = ({ id }) => tenant.auditor.all(`/v1/agreement-changes?agreementId=${id}&status=proposed`);

  it('hold up the close, which names the lease, until a second person has approved them', async () => {
    await leases.add(SHOP);
    const paris = await leases.add(abroad('EUR'), { name: 'Paris' });
    const missing = { code: 'fx_rate_missing', message: expect.stringMatching(/^Paris: /) };
    expect(await leases.close('2024-01')).toMatchObject({ status: 'FAILED', error: missing });
    const catchUp = { agreementId: paris.id, date: '2024-01-31' };
    const [failed] = (await leases.finished(await tenant.preparer.post('/v1/engine/run', catchUp))).runs;
    expect(failed).toMatchObject({ status: 'failed', error: { code: 'fx_rate_missing' } });

    const { artefactId } = await upload(tenant.owner, '2024-01-30,EUR,USD,1.2', '2024-02-29,EUR,USD,1.3');
    for (const job of [await leases.close('2024-01'), await leases.close('2024-01')])
      expect(job.error).toMatchObject(missing);
    expect(await leases.journals()).toHaveLength(2);
    await expect(leases.pack('scope=IFRS16&to=2024-01-31')).rejects.toThrow('Paris: No EUR/USD rate');
    const proposals = await waiting(paris);
    expect(proposals).toMatchObject([
      { rates: [{ date: '2024-01-31', quotedOn: '2024-01-30', rate: '1.2', evidence: [{ artefactId }] }] },
    ]);
    expect(await approval(tenant.owner, proposals[0])).toBe('403 own_work');

    expect((await leases.approve(proposals[0])).job.runs).toMatchObject([
      { status: 'succeeded', supersedesRunId: failed.id, inputs: { fxArtefactIds: [artefactId] } },
    ]);
    await leases.close('2024-01');
    expect(await liabilityOn('2024-01-31')).toBeCloseTo(2.2 * annuity(1000, 23), 1);
  });

  it('are confirmed with the lease, and a later upload moves nothing until it is approved', async () => {
    await upload(tenant.owner, '2024-01-31,GBP,USD,1.2');
    const draft = await leases.draft(abroad('GBP'));
    expect(await confirmation(tenant.owner, draft)).toBe('403 own_work');
    await upload(tenant.preparer, '2024-01-31,GBP,USD,9');
    expect((await leases.draft(abroad('GBP'))).rates).toMatchObject([{ rate: '9' }]);

    await leases.confirm(draft);
    expect((await leases.close('2024-01')).status).toBe('COMPLETED');
    expect(await liabilityOn('2024-01-31')).toBeCloseTo(1.2 * annuity(1000, 23), 1);
    const { books } = await leases.pack('scope=IFRS16&to=2024-01-31');
    expect(books[0].figures.maturity.undiscounted).toBe('27600.00');
    expect(books[0].findings.map(({ code }) => code)).toContain('change_not_approved');

    await upload(tenant.preparer, '2024-01-31,GBP,USD,1.25');
    const correction = await leases.change(draft, { type: 'rates' });
    expect(await liabilityOn('2024-01-31')).toBeCloseTo(1.25 * annuity(1000, 23), 1);
    await expect(leases.propose(draft, { type: 'rates' })).rejects.toThrow('rates_unchanged');
    await expect(leases.propose(draft, { type: 'reversal', changeId: correction.id })).rejects.toThrow(
      'answered 400',
    );
  });

  it('are approved with the change that needs them', async () => {
    const lease = await leases.add(abroad('CHF'));
    await upload(tenant.owner, '2024-01-31,EUR,USD,1.2', '2024-01-31,EUR,CHF,0.96');
    const change = await leases.propose(lease, { type: 'termination', effectiveDate: '2024-02-01' });
    expect(change.rates).toMatchObject([{ date: '2024-01-31', rate: '1.25', evidence: [{}, {}] }]);
    expect(await approval(tenant.owner, change)).toBe('403 own_work');
    await leases.approve(change);
    expect((await leases.balances('2024-02-01'))[2690]).toBe(-1250);
  });
});

describe('the second person', () => {
  it('confirms the very terms they saw, and never ones they touched', async () => {
    const draft = await leases.draft(SHOP);
    const corrected = await tenant.owner.patch(`/v1/leases/${draft.id}`, { terms: { termMonths: 12 } });
    expect(await confirmation(tenant.approver, draft)).toBe('409 content_changed');
    expect(await confirmation(tenant.owner, corrected)).toBe('403 own_work');
    expect(await confirmation(await withToken(tenant.approver, { kind: 'agent' }), corrected)).toMatch(
      /^403/,
    );
    expect(await tenant.preparer.refusal('POST', '/v1/engine/run', { agreementId: draft.id })).toBe(
      '409 lease_not_confirmed',
    );
    await leases.close('2024-01');
    expect(await leases.journals()).toEqual([]);

    await leases.confirm(corrected);
    expect(await confirmation(tenant.approver, corrected)).toBe('409 lease_not_draft');
    expect(await tenant.preparer.refusal('PATCH', `/v1/leases/${draft.id}`, { name: 'Other' })).toBe(
      '409 lease_not_draft',
    );
    const rewrite = sqlAsApplication(tenant.tenantId, `UPDATE agreements SET original = '{}' WHERE id = $1`, [
      draft.id,
    ]);
    await expect(rewrite).rejects.toThrow('cannot be changed');
  });

  it('approves each change, which no run or close sees until then', async () => {
    const lease = await leases.add(SHOP);
    const change = await leases.propose(lease, HIGHER_RENT, tenant.owner);
    expect(await approval(tenant.owner, change)).toBe('403 own_work');
    await leases.close('2024-03');
    expect(await liabilityOn('2024-03-31')).toBeCloseTo(annuity(1000, 21), 2);

    const voiding = ['POST', `/v1/agreement-changes/${change.id}/void`, { reason: 'No letter' }];
    expect(await tenant.preparer.refusal(...voiding)).toBe('403 not_your_draft');
    await tenant.approver.send(...voiding);
    expect(await approval(tenant.approver, change)).toBe('409 change_not_proposed');
  });

  it('cannot approve a change that another has overtaken', async () => {
    const lease = await leases.add(SHOP);
    const rent = await leases.propose(lease, HIGHER_RENT);
    await leases.change(lease, { type: 'termination', effectiveDate: '2024-02-01' });
    expect(await approval(tenant.approver, rent)).toBe('422 lease_terminated');
  });
});

describe('corrections', () => {
  it('reverses a change, and names the run that it takes back', async () => {
    const lease = await leases.add(SHOP);
    await leases.close('2024-04');
    const before = await leases.balances('2024-04-30');
    const change = await leases.change(lease, HIGHER_RENT);
    expect(await leases.balances('2024-04-30')).not.toEqual(before);

    const reversal = { type: 'reversal', changeId: change.id };
    const twin = await leases.propose(lease, reversal);
    const { job } = await leases.change(lease, reversal);
    expect(job.runs).toMatchObject([{ type: 'REVERSAL', reversalOfRunId: change.job.runs[0].id }]);
    expect(await leases.balances('2024-04-30')).toEqual(before);
    expect(await approval(tenant.approver, twin)).toBe('409 change_reversed');
  });

  it("keeps a locked month's balances when the months before it are open", async () => {
    const lease = await leases.add(SHOP);
    await leases.close('2024-03');
    await leases.lock('2024-03');
    const locked = await leases.balances('2024-03-31');
    await leases.change(lease, { type: 'cancellation' });
    expect(await leases.balances('2024-03-31')).toEqual(locked);
    expect(await leases.balances('2024-04-01')).toEqual({});
  });

  it("keeps a locked month's balances when an older lease is confirmed late", async () => {
    await leases.close('2024-03');
    await leases.lock('2024-03');
    await leases.add(SHOP);
    expect(await leases.balances('2024-03-31')).toEqual({});
    expect(await liabilityOn('2024-04-01')).toBeCloseTo(annuity(1000, 21), 2);
    await expect(leases.close('2024-02')).rejects.toThrow('period_locked');
  });

  it('cancels a lease that should never have been confirmed', async () => {
    const lease = await leases.add(SHOP);
    await leases.close('2024-02');
    await leases.lock('2024-01');
    const { job } = await leases.change(lease, { type: 'cancellation' });
    await leases.close('2024-03');

    expect(job.runs[0].reversalOfRunId).toBe(lease.job.runs[0].id);
    expect(await liabilityOn('2024-01-31')).toBeCloseTo(annuity(1000, 23), 2);
    expect(await leases.balances('2024-03-31')).toEqual({});
    const { tiesOut, books } = await leases.pack('scope=IFRS16&to=2024-03-31');
    expect([tiesOut, books[0].figures.maturity.undiscounted, books[0].findings]).toEqual([true, '0.00', []]);
    await leases.add(SHOP, { name: lease.name });
  });
});

describe('validation', () => {
  it('lists errors and hints, and refuses to confirm by the name of the rule', async () => {
    const terms = { ...SHOP, termMonths: 12, currency: 'EUR', payments: [], discountRatePercent: undefined };
    const { fundId } = leases;
    const validation = await tenant.auditor.post('/v1/leases/validate', {
      fundId,
      standards: ['IFRS16'],
      terms,
    });
    expect(validation.findings.map(({ code }) => code)).toEqual([
      'payments_missing',
      'discount_rate_missing',
      'fx_rate_missing',
      'short_term_available',
    ]);
    const draft = await leases.draft(terms);
    expect(draft.validation).toEqual(validation);
    expect(await confirmation(tenant.approver, draft)).toBe('422 payments_missing');
    expect(await tenant.auditor.refusal('GET', `/v1/leases/${draft.id}/schedule`)).toBe('422 terms_invalid');
    expect(await confirmation(tenant.approver, await leases.draft({ ...SHOP, arrangement: 'lessor' }))).toBe(
      '422 arrangement_not_supported',
    );
    expect(await confirmation(tenant.approver, await leases.draft({ ...SHOP, fxRate: '1.1' }))).toBe(
      '422 fx_rate_not_needed',
    );
  });

  it('refuses a fund, a standard of revenue, and a name that is taken', async () => {
    const fund = await tenant.admin.post('/v1/funds', {
      portfolioId: tenant.portfolio.id,
      name: 'F',
      currency: 'USD',
    });
    await expect(leases.draft(SHOP, { fundId: fund.id })).rejects.toThrow('not_a_company');
    for (const standards of [[], ['IFRS16', 'IFRS15']])
      await expect(leases.draft(SHOP, { standards })).rejects.toThrow('standards must name IFRS16 or ASC842');
    const { name, id } = await leases.draft(SHOP);
    await expect(leases.draft(SHOP, { name })).rejects.toThrow('name_taken');
    expect(await tenant.auditor.refusal('GET', `/v1/revenue/contracts/${id}`)).toBe('404 not_found');
  });
});
