import { JSON_PAGE_LENGTH } from '#core';
import { form } from '../support/client.js';
import {
  advance,
  CYCLE,
  draftCycle,
  emptyFund,
  fundWithRows,
  PRICES,
  publishedCycle,
  ROWS,
  rowsCsv,
  settled,
  upload,
} from '../support/cycles.js';
import { newMember, newTenant, sqlAsApplication, withToken } from '../support/tenant.js';

const UNKNOWN_BENCHMARK = { ...CYCLE, settings: { defaultBenchmark: 'Not uploaded' } };

describe('every state, action and role', () => {
  const NEXT = {
    draft: { run: 'draft', submit: 'review' },
    failed: { run: 'draft' },
    review: { run: 'draft', approve: 'approved', reject: 'draft' },
    approved: { run: 'draft', reject: 'draft', publish: 'published' },
    published: {},
  };
  const MAY = {
    run: ['preparer', 'owner'],
    submit: ['preparer', 'owner'],
    approve: ['reviewer', 'approver', 'owner'],
    reject: ['reviewer', 'approver', 'owner'],
    publish: ['approver', 'owner'],
  };
  const ROLES = ['preparer', 'reviewer', 'approver', 'admin', 'owner', 'auditor', 'consumer'];

  async function cycleIn(tenant, state) {
    const fund = await fundWithRows(tenant);
    if (state === 'failed')
      return settled(
        tenant.preparer,
        await tenant.preparer.post(`/v1/funds/${fund.id}/cycles`, UNKNOWN_BENCHMARK),
      );
    const draft = await draftCycle(tenant, fund);
    return state === 'draft' ? draft : advance(tenant, draft, state);
  }

  it.each(Object.keys(NEXT))('from %s', async (state) => {
    const tenant = await newTenant();
    let cycle = await cycleIn(tenant, state);
    for (const action of Object.keys(MAY)) {
      for (const role of ROLES) {
        const body =
          { approve: { contentHash: cycle.contentHash ?? '0'.repeat(64) }, reject: { reason: 'No' } }[
            action
          ] ?? {};
        const response = await tenant[role].send('POST', `/v1/cycles/${cycle.id}/${action}`, body);
        const next = NEXT[state][action];
        const status = !MAY[action].includes(role) ? 403 : !next ? 409 : action === 'run' ? 202 : 200;
        expect({ action, role, status: response.status }).toEqual({ action, role, status });
        if (status >= 400) continue;
        expect(response.body.state).toBe(next);
        cycle = await cycleIn(tenant, state);
      }
      expect((await tenant.auditor.get(`/v1/cycles/${cycle.id}`)).state).toBe(state);
    }
  });
});

describe('the second person', () => {
  let tenant;
  beforeAll(async () => (tenant = await newTenant()));
  const approval = (client, { id, contentHash }) =>
    client.refusal('POST', `/v1/cycles/${id}/approve`, { contentHash });

  it('is never the one who ran the cycle, even an owner', async () => {
    const asOwner = { ...tenant, preparer: tenant.owner };
    const cycle = await advance(tenant, await draftCycle(asOwner, await fundWithRows(tenant)), 'review');
    expect(await approval(tenant.owner, cycle)).toBe('403 own_work');
    expect((await tenant.owner.get(`/v1/cycles/${cycle.id}`)).actions.approve).toEqual({
      allowed: false,
      reason: expect.stringContaining('someone else'),
    });
  });

  it('is never the one who uploaded its documents', async () => {
    const fund = await fundWithRows({ ...tenant, preparer: tenant.owner });
    expect(
      await approval(tenant.owner, await advance(tenant, await draftCycle(tenant, fund), 'review')),
    ).toBe('403 own_work');
  });

  it('is never the one who uploaded the prices that it follows', async () => {
    await tenant.owner.post('/v1/benchmarks', form('own.csv', PRICES, { name: 'Own' }));
    const request = { ...CYCLE, settings: { defaultBenchmark: 'Own' } };
    const cycle = await advance(
      tenant,
      await draftCycle(tenant, await fundWithRows(tenant), request),
      'review',
    );
    expect(await approval(tenant.owner, cycle)).toBe('403 own_work');
  });

  it.each(['agent', 'service'])('is never the one whose %s token prepared it', async (kind) => {
    const preparer = await withToken(tenant.owner, { kind, roles: ['PREPARER'] });
    const cycle = await advance(tenant, await draftCycle({ preparer }, await fundWithRows(tenant)), 'review');
    expect(await approval(tenant.owner, cycle)).toBe('403 own_work');
  });

  it('may be someone whose uploads a published cycle has already had checked', async () => {
    const fund = await fundWithRows({ ...tenant, preparer: tenant.owner });
    await publishedCycle(tenant, fund);
    const next = await draftCycle(tenant, fund, { ...CYCLE, valuationDate: '2024-06-03' });
    expect((await advance({ ...tenant, reviewer: tenant.owner }, next, 'approved')).reviewer.id).toBe(
      tenant.owner.id,
    );
  });

  it('approves only the content that they reviewed', async () => {
    const fund = await fundWithRows(tenant);
    const opened = await advance(tenant, await draftCycle(tenant, fund), 'review');
    await upload(tenant.preparer, fund, 'call.csv', rowsCsv(['Alder', 'Contribution', '2024-05-31', 1000]));
    expect((await tenant.reviewer.get(`/v1/cycles/${opened.id}`)).inputsChanged).toBe(true);
    await advance(
      tenant,
      await settled(tenant.preparer, await tenant.preparer.post(`/v1/cycles/${opened.id}/run`)),
      'review',
    );
    expect(await approval(tenant.reviewer, opened)).toBe('409 content_changed');
  });

  it('takes effect once, of twenty at the same moment', async () => {
    const { id, contentHash } = await advance(
      tenant,
      await draftCycle(tenant, await fundWithRows(tenant)),
      'review',
    );
    const reviewers = [tenant.reviewer, tenant.approver, tenant.owner];
    const answers = await Promise.all(
      Array.from({ length: 20 }, (_, index) =>
        reviewers[index % 3].send('POST', `/v1/cycles/${id}/approve`, { contentHash }),
      ),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([200, ...Array(19).fill(409)]);
    expect((await tenant.auditor.get(`/v1/audit?subjectId=${id}&action=cycle.approved`)).totalCount).toBe(1);
  });
});

describe('a run', () => {
  it('gives the same content hash from the same pins, and another from a new benchmark version', async () => {
    const tenant = await newTenant();
    const fund = await fundWithRows(tenant);
    const [first, second] = [await draftCycle(tenant, fund), await draftCycle(tenant, fund)];
    expect(second.contentHash).toBe(first.contentHash);

    await tenant.preparer.post(
      '/v1/benchmarks',
      form('index.csv', PRICES.replace('121', '144'), { name: 'Index' }),
    );
    const third = await draftCycle(tenant, fund);
    expect(third.contentHash).not.toBe(first.contentHash);
    expect(third.run.pins.market.benchmarks).toMatchObject([{ name: 'Index', version: 2 }]);
    // 1,500,000 × 1.44^0.5, while the first cycle keeps its own prices.
    expect(third.headline.nav).toBe('1800000.00');
    expect((await tenant.auditor.get(`/v1/cycles/${first.id}/bridge`)).total.closing).toBe('1650000.00');
  });

  it('says why it failed, and can be run again', async () => {
    const { preparer, ...tenant } = await newTenant();
    const fund = await fundWithRows({ preparer, ...tenant });
    const failed = await settled(
      preparer,
      await preparer.post(`/v1/funds/${fund.id}/cycles`, UNKNOWN_BENCHMARK),
    );
    expect(failed).toMatchObject({
      state: 'failed',
      error: { step: 'valuation', message: expect.stringContaining('Not uploaded') },
    });

    await preparer.post('/v1/benchmarks', form('late.csv', PRICES, { name: 'Not uploaded' }));
    const again = await settled(preparer, await preparer.post(`/v1/cycles/${failed.id}/run`));
    expect(again).toMatchObject({
      state: 'draft',
      error: null,
      run: { number: 2 },
      headline: { nav: '1650000.00' },
    });
  });

  it('fails rather than value nothing at zero', async () => {
    const tenant = await newTenant();
    const start = async (fund, request) =>
      settled(tenant.preparer, await tenant.preparer.post(`/v1/funds/${fund.id}/cycles`, request));
    expect((await start(await emptyFund(tenant), CYCLE)).error.code).toBe('no_documents');
    expect((await start(await fundWithRows(tenant), { valuationDate: '2020-01-01' })).error.code).toBe(
      'nothing_to_value',
    );
  });

  it('names its fund and cycle in a refusal of a list', async () => {
    const tenant = await newTenant();
    const { id, fundId } = await draftCycle(tenant, await fundWithRows(tenant));
    for (const list of ['claims', 'deltas', 'exceptions', 'alerts', 'reports']) {
      const { status, body } = await tenant.auditor.send('GET', `/v1/cycles/${id}/${list}?cursor=abc`);
      expect({ list, ...body, status }).toMatchObject({ list, status: 400, fundId, cycleId: id });
    }
  });

  it('refuses a misspelt setting before it starts', async () => {
    const tenant = await newTenant();
    const fund = await fundWithRows(tenant);
    const { status, body } = await tenant.preparer.send('POST', `/v1/funds/${fund.id}/cycles`, {
      ...CYCLE,
      settings: { metod: 'pooled' },
    });
    expect([status, body.errors[0].field]).toEqual([400, 'metod']);
    expect((await tenant.preparer.get('/v1/cycles')).totalCount).toBe(0);
  });

  it('converts at the last stored rate, and names the pair when there is none', async () => {
    const tenant = await newTenant();
    const euros =
      'portfolio,type,investment,asset,dataType,effectiveDate,knownDate,currency,value\nP,F,A,A,NAV,2024-05-31,2024-05-31,EUR,1000';
    const fund = await fundWithRows(tenant, euros);
    const saturday = { valuationDate: '2024-06-01' };
    const failed = await settled(
      tenant.preparer,
      await tenant.preparer.post(`/v1/funds/${fund.id}/cycles`, saturday),
    );
    expect(failed.error.message).toMatch(/EUR.*USD/);

    const rates = 'Date,USD,JPY,\n2024-05-31,1.10,170.5,\n2024-05-30,1.08,170.1,\n';
    expect(await tenant.preparer.post('/v1/fx-rates', form('rates.csv', rates))).toMatchObject({
      storedCount: 4,
    });
    expect(await tenant.preparer.post('/v1/fx-rates', form('again.csv', rates))).toMatchObject({
      storedCount: 0,
    });
    const { id } = await draftCycle(tenant, fund, saturday);
    expect(await tenant.auditor.get(`/v1/cycles/${id}/valuation`)).toMatchObject({
      nav: '1100.00',
      assets: [{ fxRate: { date: '2024-05-31' } }],
    });
  });
});

describe('what is published', () => {
  let tenant, fund, cycle;
  beforeAll(async () => {
    tenant = await newTenant();
    fund = await fundWithRows(tenant);
    cycle = await publishedCycle(tenant, fund);
  });

  it('is all that a consumer sees', async () => {
    const approved = await advance(
      tenant,
      await draftCycle(tenant, fund, { ...CYCLE, valuationDate: '2024-06-03' }),
      'approved',
    );
    const [report] = await tenant.auditor.all(`/v1/cycles/${approved.id}/reports`);
    for (const path of [
      `reports/${report.id}`,
      `cycles/${approved.id}/reports`,
      `cycles/${approved.id}/valuation`,
    ]) {
      expect(await tenant.consumer.refusal('GET', `/v1/${path}`)).toBe('404 not_found');
    }
    expect(new Set((await tenant.consumer.all('/v1/reports')).map(({ cycleId }) => cycleId))).toEqual(
      new Set([cycle.id]),
    );
    expect(await tenant.consumer.all('/v1/reports?status=approved')).toEqual([]);
    const elsewhere = await newMember(tenant, ['CONSUMER'], []);
    expect(await elsewhere.all('/v1/reports')).toEqual([]);
  });

  it('stays as it was when its document is superseded', async () => {
    const before = await tenant.consumer.get(`/v1/cycles/${cycle.id}/valuation`);
    await upload(tenant.preparer, fund, 'rows.csv', ROWS.replace('1000000', '2000000'), {
      supersedesArtefactId: fund.artefact.id,
    });
    expect(await tenant.consumer.get(`/v1/cycles/${cycle.id}/valuation`)).toEqual(before);
  });

  it('is one cycle for a fund and date', async () => {
    const rival = await advance(tenant, await draftCycle(tenant, fund), 'approved');
    expect(await tenant.approver.refusal('POST', `/v1/cycles/${rival.id}/publish`)).toBe(
      '409 already_published',
    );
  });
});

describe("plain SQL as the application's role", () => {
  let tenant, cycle, draft;
  beforeAll(async () => {
    tenant = await newTenant();
    cycle = await advance(tenant, await draftCycle(tenant, await fundWithRows(tenant)), 'approved');
    draft = await advance(tenant, await draftCycle(tenant, await fundWithRows(tenant)), 'review');
  });

  it('reads no row of another tenant, from any table', async () => {
    const other = await newTenant();
    const { rows } = await sqlAsApplication(
      null,
      `SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename NOT LIKE '\\_%'`,
    );
    const count = rows
      .map(
        ({ tablename }) =>
          `(SELECT count(*) FROM ${tablename} WHERE ${tablename === 'tenants' ? 'id' : 'tenant_id'} = $1)`,
      )
      .join(' + ');
    const seenFrom = async (tenantId) =>
      Number((await sqlAsApplication(tenantId, `SELECT ${count} AS n`, [tenant.tenantId])).rows[0].n);
    expect(await seenFrom(tenant.tenantId)).toBeGreaterThan(30);
    expect([await seenFrom(other.tenantId), await seenFrom(null)]).toEqual([0, 0]);
    await expect(
      sqlAsApplication(
        other.tenantId,
        `INSERT INTO portfolios VALUES (gen_random_uuid(), $1, 'Planted', now())`,
        [tenant.tenantId],
      ),
    ).rejects.toThrow(/row-level security/);
  });

  it('finds the tenant in every foreign key', async () => {
    const { rows } = await sqlAsApplication(
      null,
      `SELECT pg_get_constraintdef(oid) AS key FROM pg_constraint WHERE contype = 'f' AND connamespace = 'public'::regnamespace`,
    );
    expect(rows.length).toBeGreaterThan(40);
    expect(
      rows.filter(({ key }) => !/^FOREIGN KEY \(tenant_id\b|REFERENCES tenants\(id\)/.test(key)),
    ).toEqual([]);
  });

  it.each([
    'UPDATE valuations SET nav = 1',
    'DELETE FROM valuations',
    `UPDATE snapshots SET content = '{}'`,
    'UPDATE claims SET figure = 1',
    `UPDATE cycle_runs SET content_hash = 'x'`,
    `UPDATE cycles SET content_hash = 'x' WHERE state = 'approved'`,
    `UPDATE cycles SET settings = '{}', state = 'published' WHERE state = 'approved'`,
    `UPDATE cycles SET state = 'approved' WHERE state = 'review'`,
    `UPDATE reports SET fund_name = 'x'`,
    `UPDATE reports SET status = 'published'`,
    `UPDATE approvals SET note = 'x' WHERE status = 'approved'`,
    `UPDATE approvals SET status = 'approved', decided_by = created_by WHERE status = 'pending'`,
    `UPDATE artefacts SET file_name = 'x'`,
    'DELETE FROM blobs',
    `UPDATE audit_entries SET action = 'x'`,
    'DELETE FROM audit_entries',
    'TRUNCATE audit_entries',
    'ALTER TABLE valuations DISABLE TRIGGER frozen',
    'SET session_replication_role = replica',
  ])('is refused: %s', async (sql) => {
    await expect(sqlAsApplication(tenant.tenantId, sql)).rejects.toMatchObject({
      code: expect.stringMatching(/^(23|42501)/),
    });
    expect((await tenant.auditor.get(`/v1/cycles/${cycle.id}`)).contentHash).toBe(cycle.contentHash);
    expect((await tenant.auditor.get(`/v1/cycles/${draft.id}`)).state).toBe('review');
  });
});

it('keeps every row of a document that is longer than a page of claims', async () => {
  const tenant = await newTenant();
  const calls = Array.from({ length: JSON_PAGE_LENGTH }, (_, at) => [
    'Łódź',
    'Contribution',
    '2024-03-29',
    at + 1,
  ]);
  const fund = await fundWithRows(tenant, rowsCsv(...calls, ['Łódź', 'NAV', '2024-03-31', 1_000_000]));
  const { id, taskId } = await draftCycle(tenant, fund);
  const { steps } = await tenant.preparer.get(`/v1/tasks/${taskId}`);
  expect(steps.find((step) => step.id === 'snapshot').output.rows).toBe(calls.length + 1);
  const { nav, assets } = await tenant.preparer.get(`/v1/cycles/${id}/valuation`);
  expect(nav).toBe('1100000.00');
  expect(assets[0].anchor.evidence.location.line).toBe(calls.length + 2);
});
