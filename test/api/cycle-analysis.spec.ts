import { form } from '../support/client.js';
import { CYCLE, draftCycle, fundWithRows, PRICES, publishedCycle, upload } from '../support/cycles.js';
import { proposePolicy } from '../support/policies.js';
import { newTenant, sqlAsSuperuser } from '../support/tenant.js';

describe('a cycle that an earlier engine valued', () => {
  // 92 days before the valuation date.
  const PERIOD = 'bridge?from=2024-02-29';
  const OTHERS = ['bridge', 'series', 'triggers', 'calibration', 'explain?asset=Alder&date=2024-04-30'];

  /** With other settings in its pins, today's engine gives other figures than the cycle stored. */
  async function publishedEarlier(settings = {}) {
    const tenant = await newTenant();
    const { id, runId } = await publishedCycle(tenant, await fundWithRows(tenant));
    await sqlAsSuperuser(`
      SET session_replication_role = replica;
      UPDATE cycle_runs SET pins = pins || jsonb_build_object(
        'engineVersion', '0.9.0', 'settings', (pins -> 'settings') || '${JSON.stringify(settings)}') WHERE id = '${runId}';
      UPDATE valuations SET result = (result::jsonb || '{"engineVersion": "0.9.0"}')::json WHERE run_id = '${runId}'`);
    return { auditor: tenant.auditor, url: `/v1/cycles/${id}` };
  }

  it("answers everything while today's engine gives the same figures", async () => {
    const { auditor, url } = await publishedEarlier();
    for (const path of OTHERS)
      expect([path, (await auditor.send('GET', `${url}/${path}`)).status]).toEqual([path, 200]);
    // 1,000,000 × 1.1^0.5
    expect((await auditor.get(`${url}/explain?asset=Alder&date=2024-04-30`)).nav).toBe('1048808.85');
  });

  it.each([
    ['gives other figures', { defaultSensitivity: 1 }],
    ['refuses its inputs', { method: 'retired' }],
  ])("still ties out when today's engine %s", async (_, settings) => {
    const { auditor, url } = await publishedEarlier(settings);
    expect(await auditor.get(`${url}/explain?asset=Alder`)).toMatchObject({
      nav: '1100000.00',
      terms: [{ amount: '1000000.00', carried: '1100000.00', evidence: { file: 'rows.csv' } }],
      legs: [{ beta: 0.5, startPrice: { price: '100' }, endPrice: { price: '121' } }],
    });
    expect((await auditor.get(`${url}/${PERIOD}`)).total).toMatchObject({
      market: '150000.00',
      closing: '1650000.00',
    });
    expect((await auditor.get(`${url}/${PERIOD}&asset=Birch`)).total.closing).toBe('550000.00');
    expect(await auditor.refusal('GET', `${url}/explain?asset=Cedar`)).toBe('404 not_found');
    for (const path of OTHERS)
      expect(await auditor.refusal('GET', `${url}/${path}`)).toBe('409 engine_changed');
  });
});

describe('market data that a cycle does not use', () => {
  const RATES = 'Date,USD,JPY,\n2024-03-28,1.10,170.5,\n';
  let tenant, fund, cycle;
  const inputsChanged = async () => (await tenant.auditor.get(`/v1/cycles/${cycle.id}`)).inputsChanged;
  const addBenchmark = (name, prices) =>
    tenant.owner.post('/v1/benchmarks', form('prices.csv', prices, { name }));

  beforeEach(async () => {
    tenant = await newTenant();
    fund = await fundWithRows(tenant);
    cycle = await draftCycle(tenant, fund);
    await addBenchmark('Other', PRICES.replace('121', '144'));
    await tenant.owner.post('/v1/fx-rates', form('rates.csv', RATES));
  });

  it('leaves it current, and out of its content hash', async () => {
    expect(await inputsChanged()).toBe(false);
    expect((await draftCycle(tenant, fund)).contentHash).toBe(cycle.contentHash);
    await addBenchmark('Index', PRICES.replace('121', '125'));
    expect(await inputsChanged()).toBe(true);
  });

  it('is pinned once a setting or a document needs it', async () => {
    const settings = { ...CYCLE.settings, selectionByInvestment: { Birch: 'Other' }, baseCurrency: 'EUR' };
    // (1,000,000 × 1.21^0.5 + 500,000 × 1.44^0.5) ÷ 1.10
    expect((await draftCycle(tenant, fund, { ...CYCLE, settings })).headline.nav).toBe('1545454.55');

    const heading = 'portfolio,type,investment,asset,dataType,effectiveDate,knownDate,currency,value';
    await upload(
      tenant.preparer,
      fund,
      'euros.csv',
      `${heading}\nP,F,C,C,NAV,2024-05-31,2024-05-31,EUR,1000`,
    );
    expect((await draftCycle(tenant, fund)).headline.nav).toBe('1651100.00');
  });

  it('is still there to rank, to compare with and to preview a policy on', async () => {
    const url = `/v1/cycles/${cycle.id}`;
    const [{ candidates }] = (await tenant.auditor.get(`${url}/proxy-decisions`)).decisionRows;
    expect(candidates.map(({ benchmark }) => benchmark)).toEqual(['Index', 'Other']);
    expect((await tenant.auditor.send('GET', `${url}/performance?benchmark=Other`)).status).toBe(200);

    const content = { selectionByInvestment: { Birch: 'Other' }, baseCurrency: 'EUR' };
    const { id } = await proposePolicy(tenant, 'valuation', content);
    const { nav } = await tenant.admin.get(`/v1/policies/${id}/preview?cycleId=${cycle.id}`);
    expect(nav.after.nav).toBe('1545454.55');
  });
});
