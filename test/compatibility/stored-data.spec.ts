// Each folder in fixtures/ is what a release stored: a backup of its synthetic demo tenant, an evidence pack and its
// API description. They are never edited. TIEOUT_STORE_RELEASE=<version> adds one from the current code.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { sum } from '#core';
import { savePack, serve, serveDemo, stocktake, verifyPack } from '../support/demo.js';
import { scratchFolder, stopEverything, tieout } from '../support/processes.js';
import { teamOf } from '../support/tenant.js';

const FIXTURES = path.join(__dirname, 'fixtures');
const NEW_RELEASE = process.env.TIEOUT_STORE_RELEASE;

async function storeRelease(folder) {
  const { team, users, directory } = await serveDemo();
  const date = new Date().toISOString().slice(0, 10);
  mkdirSync(folder);
  await savePack(team, path.join(folder, 'evidence-pack.zip'));
  const auditors = users.filter(({ role }) => role === 'AUDITOR').map(({ role, token }) => ({ role, token }));
  writeFileSync(
    path.join(folder, 'contents.json'),
    JSON.stringify({ date, auditors, holds: await stocktake(team, date) }, null, 2),
  );
  await tieout(['backup', path.join(folder, 'demo.backup'), '--data-dir', directory]);
  writeFileSync(path.join(folder, 'openapi.json.gz'), gzipSync(readFileSync('openapi.json')));
}

/** Each published NAV is the sum of its assets' arithmetic, and each memo's movement is its bridge's. */
async function expectToTieOut({ auditor }) {
  const published = await auditor.all('/v1/cycles?state=published');
  expect(published).not.toEqual([]);
  for (const { id, headline } of published) {
    const values = [];
    for (const { portfolio, type, investment, asset } of (await auditor.get(`/v1/cycles/${id}/valuation`))
      .assets) {
      const scope = new URLSearchParams({ portfolio, type, investment, asset });
      const { nav, terms } = await auditor.get(`/v1/cycles/${id}/explain?${scope}`);
      expect(terms.filter(({ evidence }) => !evidence.artefactId)).toEqual([]);
      values.push(nav);
    }
    expect(sum(values).toFixed(2)).toBe(headline.nav);

    const [memo] = await auditor.all(`/v1/cycles/${id}/reports?type=memo`);
    const { from, total } = (await auditor.get(`/v1/reports/${memo.id}`)).content.valuation.movement;
    expect((await auditor.get(`/v1/cycles/${id}/bridge?from=${from}`)).total).toEqual(total);
  }
}

beforeAll(() => NEW_RELEASE && storeRelease(path.join(FIXTURES, NEW_RELEASE)), 240_000);
afterAll(stopEverything);

it.each([...readdirSync(FIXTURES), ...(NEW_RELEASE ? [NEW_RELEASE] : [])])(
  'opens and verifies what %s stored',
  async (release) => {
    const stored = (name) => path.join(FIXTURES, release, name);
    const { date, auditors, holds } = JSON.parse(readFileSync(stored('contents.json'), 'utf8'));
    expect(await verifyPack(stored('evidence-pack.zip'), holds.fingerprints[0])).toBe('verified');

    const flags = ['--data-dir', scratchFolder()];
    expect(await tieout(['restore', stored('demo.backup'), ...flags])).toMatchObject({ code: 0 });
    const team = teamOf((await serve(flags)).url, auditors);
    // Routines such as escalation start on overdue items at once, so the chain may have grown past its stored head.
    const { chain, reports, ...figures } = holds;
    const now = await stocktake(team, date);
    expect(now).toMatchObject({ ...figures, chain: { valid: true } });
    expect(Object.keys(now.reports)).toEqual(Object.keys(reports));
    expect(await team.auditor.all('/v1/audit')).toContainEqual(expect.objectContaining(chain.head));
    await expectToTieOut(team);
    expect(await verifyPack(await savePack(team), holds.fingerprints[0])).toBe('verified');
  },
);
