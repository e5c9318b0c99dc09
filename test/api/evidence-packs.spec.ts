import { createPublicKey, verify } from 'node:crypto';
import { sha256 } from '#core';
import { form } from '../support/client.js';
import {
  CYCLE,
  draftCycle,
  emptyFund,
  fundWithRows,
  PRICES,
  publishedCycle,
  ROW_HEADING,
  ROWS,
  rowsCsv,
  settled,
  upload,
} from '../support/cycles.js';
import { filesOf, jsonIn, verifyCommand } from '../support/packs.js';
import { activePolicy } from '../support/policies.js';
import { newMember, newTenant, sqlAsSuperuser } from '../support/tenant.js';

let tenant;
beforeEach(async () => {
  tenant = await newTenant();
});

const packOf = (client, cycle) => client.get(`/v1/cycles/${cycle.id}/evidence-pack`);

it('holds the files as uploaded, under a manifest that the published key signed', async () => {
  const cycle = await publishedCycle(tenant, await fundWithRows(tenant));
  const pack = await packOf(tenant.auditor, cycle);
  const { 'manifest.json': manifest, 'manifest.sig': signature, ...files } = filesOf(pack);
  const [key] = await tenant.consumer.all('/v1/signing-keys');

  expect(verify(null, manifest, key.publicKey, signature)).toBe(true);
  expect(key.fingerprint).toBe(
    sha256(createPublicKey(key.publicKey).export({ type: 'spki', format: 'der' })),
  );
  const summary = await tenant.auditor.get(`/v1/cycles/${cycle.id}/evidence-pack/summary`);
  expect(summary).toEqual(JSON.parse(manifest.toString()));
  expect(summary.files.map(({ path, sha256: hash }) => [path, hash])).toEqual(
    Object.entries(files).map(([path, bytes]) => [path, sha256(bytes)]),
  );
  const sources = Object.keys(files).filter((name) => name.startsWith('sources/'));
  expect(sources.map((name) => files[name].toString())).toEqual([PRICES, ROWS]);

  const { code, stdout } = await verifyCommand(pack, '--fingerprint', key.fingerprint.toUpperCase());
  expect(code).toBe(0);
  expect(stdout).toMatch(new RegExp(`${key.fingerprint}.*NAV 1650000.00 USD.*Verified\\.`, 's'));
});

it('stays the same after publication, whatever is uploaded, decided or activated', async () => {
  const fund = await fundWithRows(tenant);
  const cycle = await publishedCycle(tenant, fund);
  const before = await packOf(tenant.auditor, cycle);

  const [claim] = await tenant.reviewer.all(`/v1/cycles/${cycle.id}/claims`);
  await tenant.reviewer.post(`/v1/claims/${claim.id}/decisions`, {
    action: 'override',
    value: '7',
    note: 'Later',
  });
  await upload(tenant.preparer, fund, 'more.csv', rowsCsv(['Cedar', 'NAV', '2024-03-31', 9]));
  await tenant.preparer.post(
    '/v1/benchmarks',
    form('index.csv', `${PRICES}2024-06-28,90\n`, { name: 'Index' }),
  );
  await activePolicy(tenant, 'valuation', { defaultSensitivity: 1 });
  expect(sha256(await packOf(tenant.reviewer, cycle))).toBe(sha256(before));
});

it('reproduces a draft with an override and a second currency, and says that it is a draft', async () => {
  const fund = await fundWithRows(
    tenant,
    `${ROW_HEADING},currency\nP,Fund,Elm,Elm,NAV,2024-03-31,2024-03-31,1000,EUR`,
  );
  await tenant.preparer.post(
    '/v1/fx-rates',
    form('fx.csv', 'date,base,quote,rate\n2024-03-28,EUR,USD,1.10\n2024-05-31,EUR,USD,1.25'),
  );
  const [claim] = await tenant.reviewer.all(`/v1/artefacts/${fund.artefact.id}/claims`);
  await tenant.reviewer.post(`/v1/claims/${claim.id}/decisions`, {
    action: 'override',
    value: '2000',
    note: 'Typo',
  });
  const pack = await packOf(tenant.preparer, await draftCycle(tenant, fund));

  // 2,000 × 1.21^0.5 × 1.25
  expect((await verifyCommand(pack)).stdout).toMatch(/NOT APPROVED.*NAV 2750.00 USD.*Verified as a DRAFT/s);
  expect(jsonIn(pack, 'audit.json').map(({ action }) => action)).toContain('claim.decided');
});

it('leaves out a restricted file for someone who may not open it, and still verifies', async () => {
  const fund = await emptyFund(tenant);
  const { id } = await upload(tenant.preparer, fund, '../side letter?.csv', ROWS, {
    accessScope: 'restricted',
  });
  const cycle = await publishedCycle(tenant, fund);
  const path = `sources/${id}_side_letter_.csv`;

  expect(filesOf(await packOf(tenant.auditor, cycle))[path].toString()).toBe(ROWS);
  const partial = await packOf(tenant.admin, cycle);
  expect(Object.keys(filesOf(partial))).not.toContain(path);
  expect(await verifyCommand(partial)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining(`Withheld as restricted: ${path}`),
  });
});

it('has no pack for a run that failed', async () => {
  const fund = await emptyFund(tenant);
  const cycle = await settled(
    tenant.preparer,
    await tenant.preparer.post(`/v1/funds/${fund.id}/cycles`, CYCLE),
  );
  expect(await tenant.auditor.refusal('GET', `/v1/cycles/${cycle.id}/evidence-pack`)).toBe(
    '409 run_not_finished',
  );
});

describe('signing keys', () => {
  it('makes one key for each tenant, however many ask at once, and stores its private part sealed', async () => {
    const lists = await Promise.all([1, 2, 3, 4].map(() => tenant.auditor.all('/v1/signing-keys')));
    expect(new Set(lists.flat().map(({ id }) => id)).size).toBe(1);
    const [other] = await (await newTenant()).auditor.all('/v1/signing-keys');
    expect(other.fingerprint).not.toBe(lists[0][0].fingerprint);
    const { rows } = await sqlAsSuperuser('SELECT sealed_private_key FROM signing_keys WHERE id = $1', [
      other.id,
    ]);
    expect(rows[0].sealed_private_key).toMatch(/^v1\.[\w.-]+$/);
  });

  it('signs with a new key after a rotation, and keeps the old one listed for old packs', async () => {
    const cycle = await publishedCycle(tenant, await fundWithRows(tenant));
    const old = await packOf(tenant.auditor, cycle);
    const scoped = await newMember(tenant, ['ADMIN'], [tenant.portfolio.id]);
    expect(await scoped.refusal('POST', '/v1/signing-keys', {})).toBe('403 scope_too_narrow');
    await tenant.admin.post('/v1/signing-keys');

    const [current, retired] = await tenant.auditor.all('/v1/signing-keys');
    expect([current.retiredAt, retired.retiredAt]).toEqual([null, expect.any(String)]);
    expect(jsonIn(await packOf(tenant.auditor, cycle), 'manifest.json').key.fingerprint).toBe(
      current.fingerprint,
    );
    expect((await verifyCommand(old, '--fingerprint', retired.fingerprint)).code).toBe(0);
    const wrong = await verifyCommand(old, '--json', '--fingerprint', current.fingerprint);
    expect([wrong.code, JSON.parse(wrong.stdout).outcome]).toEqual([1, 'failed']);
    expect((await tenant.auditor.get('/v1/audit?action=signing_key.')).totalCount).toBe(3);
  });

  it('says so when the key cannot be opened, and recovers by rotation', async () => {
    const cycle = await publishedCycle(tenant, await fundWithRows(tenant));
    const [{ id }] = await tenant.auditor.all('/v1/signing-keys');
    await sqlAsSuperuser(`UPDATE signing_keys SET sealed_private_key = 'v1.a.b.c' WHERE id = $1`, [id]);
    const route = `/v1/cycles/${cycle.id}/evidence-pack`;
    expect(await tenant.auditor.refusal('GET', route)).toBe('409 signing_key_unreadable');
    await tenant.admin.post('/v1/signing-keys');
    expect((await tenant.auditor.send('GET', route)).status).toBe(200);
  });
});
