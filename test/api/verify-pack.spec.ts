import { readFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { contentHash } from '#core';
import { verifyPack } from '../../apps/cli/verify/verify-pack.js';
import { fundWithRows, publishedCycle } from '../support/cycles.js';
import { filesOf, jsonIn, resigned, verifyCommand, zipped } from '../support/packs.js';
import { newTenant } from '../support/tenant.js';

let tenant, pack, files, release;
beforeAll(async () => {
  tenant = await newTenant();
  const cycle = await publishedCycle(tenant, await fundWithRows(tenant));
  pack = await tenant.auditor.get(`/v1/cycles/${cycle.id}/evidence-pack`);
  files = filesOf(pack);
  release = jsonIn(pack, 'manifest.json').release;
});

/** The outcome, and each problem as `check file: message`. */
async function check(bytes) {
  const { outcome, checks } = await verifyPack(bytes, { release });
  const problems = checks.flatMap(({ name, problems }) =>
    problems.map(({ file, message }) => `${name} ${file}: ${message}`),
  );
  return `${outcome}\n${problems.join('\n')}`.trim();
}

function flipped(bytes, at, bit = 0) {
  const copy = Buffer.from(bytes);
  copy[at] ^= 1 << bit;
  return copy;
}

describe('damage', () => {
  it('accepts the pack as issued, and zipped again', async () => {
    expect([await check(pack), await check(zipped(files))]).toEqual(['verified', 'verified']);
  });

  it('names any file with a changed byte, or that is missing or added', async () => {
    expect(Object.keys(files).length).toBeGreaterThan(20);
    for (const [name, bytes] of Object.entries(files)) {
      const named = new RegExp(`^failed\n.*${name}`);
      expect(await check(zipped({ ...files, [name]: flipped(bytes, bytes.length >> 1) }))).toMatch(named);
      expect(
        await check(zipped(Object.fromEntries(Object.entries(files).filter(([key]) => key !== name)))),
      ).toMatch(named);
    }
    expect(await check(zipped({ ...files, 'note.txt': Buffer.from('Hello') }))).toMatch(
      /^failed\nfiles note.txt: It has been added/,
    );
  });

  it('fails on a changed bit anywhere in the archive', async () => {
    const anywhere = fc.sample(fc.nat(pack.length - 1), { seed: 9, numRuns: 40 });
    const inTheEnding = Array.from({ length: 50 }, (_, index) => pack.length - 1 - index * 3);
    const inTheFirstHeader = Array.from({ length: 15 }, (_, index) => index * 2);
    for (const at of [...anywhere, ...inTheEnding, ...inTheFirstHeader]) {
      expect([at, await check(flipped(pack, at, at % 8))]).toEqual([at, expect.stringMatching(/^failed/)]);
    }
    expect(await check(pack.subarray(0, -1))).toMatch(/^failed/);
    expect(await check(Buffer.concat([pack, Buffer.from('x')]))).toMatch(/^failed/);
  });

  it('refuses a name that is there twice', async () => {
    const twice = zipped({ 'run.jsoX': Buffer.from('{}'), ...files })
      .toString('latin1')
      .replaceAll('run.jsoX', 'run.json');
    expect(await check(Buffer.from(twice, 'latin1'))).toMatch(
      /^failed\narchive run.json: It is in the archive twice/,
    );
  });

  it.each([
    [2 ** 31, /past 500 MiB/],
    [10, /damaged/],
  ])('stops at a file that claims to unpack to %i bytes', async (size, message) => {
    const archive = zipped({ 'zeros.bin': new Uint8Array(1_000_000) });
    archive.writeUInt32LE(size, archive.indexOf('PK\x01\x02') + 24);
    expect(await check(archive)).toMatch(message);
  });

  it('exits with 1 and no stack trace on what is not a pack', async () => {
    expect(await verifyCommand(Buffer.from('Not a ZIP'))).toEqual({
      code: 1,
      stdout: expect.stringMatching(/not a sound ZIP.*FAILED/s),
      stderr: '',
    });
    expect((await verifyCommand(pack, '--fingerprint', '')).stderr).toContain('64 hexadecimal digits');
  });
});

describe('a forgery signed with another key', () => {
  it.each([
    [
      'results/valuation.json',
      (valuation) => (valuation.nav = '1.00'),
      /valuation results.valuation.json: nav is "1.00" in the pack, but "1650000.00"/,
    ],
    [
      'market/benchmarks.json',
      ([{ prices }]) => (prices[2].price = '144'),
      /nav is "1650000.00" in the pack, but "1800000.00"/,
    ],
    [
      'results/workings.json',
      ({ assets }) => (assets[0].legs[0].beta = 1),
      /workings results.workings.json: Alder: its market factor from 2024-03-31 does not follow/,
    ],
    ['results/workings.json', ({ assets }) => assets.pop(), /do not come to the valuation's NAV/],
    ['claims/claims.json', ([claim]) => (claim.value = '5'), /snapshot claims.claims.json: .*rows.0.value/],
    ['claims/decisions.json', (decisions) => decisions.push({ id: 'x' }), /snapshot claims.decisions.json/],
    ['results/source-rows.json', (rows) => rows.pop(), /contentHash results.snapshot.json/],
    ['run.json', ({ pins }) => (pins.settings.triggerRate = 1), /contentHash run.json/],
    ['policies.json', ({ valuation }) => (valuation.version = 9), /contentHash policies.json/],
    ['reports/memo.json', ({ summary }) => (summary.nav = '1.00'), /contentHash reports.memo.json/],
    ['approvals.json', ([approval]) => (approval.contentHash = '0'), /no approval of this content hash/],
    [
      'approvals.json',
      ([approval]) => (approval.decidedBy.id = tenant.preparer.id),
      /approved their own work/,
    ],
    ['audit.json', ([entry]) => (entry.actor.name = 'Nobody'), /audit audit.json: Entry \d+ does not match/],
    ['audit.json', (entries) => entries.splice(0), /no cycle.approved entry/],
    ['run.json', (run) => delete run.pins, /not as Tieout writes them/],
  ])('is caught in %s (%#)', async (name, change, problem) => {
    const verdict = await check(resigned(pack, ({ editJson }) => editJson(name, change)));
    expect(verdict).toMatch(/^failed/);
    expect(verdict).toMatch(problem);
  });

  it('is caught in a source file', async () => {
    const name = Object.keys(files).find((key) => key.endsWith('rows.csv'));
    const forged = resigned(pack, ({ files: own }) => (own[name] = Buffer.from('Other')));
    expect(await check(forged)).toBe(`failed\nsources ${name}: It is not the file that the run pinned.`);
  });
});

describe('other releases', () => {
  /** The pack as an earlier engine would have made it, with every hash in agreement. */
  const fromEngine = (version, differences = {}) =>
    resigned(pack, ({ editJson, manifest }) => {
      const valuation = editJson('results/valuation.json', (old) =>
        Object.assign(old, { engineVersion: version, ...differences }),
      );
      editJson('reports/memo.json', ({ summary }) => (summary.nav = valuation.nav));
      const { contentHash: hash } = editJson('run.json', (run) => {
        run.pins.engineVersion = version;
        run.digests.valuation = contentHash(valuation);
        run.contentHash = contentHash({ pins: run.pins, digests: run.digests });
      });
      const draft = { state: 'draft', contentHash: hash };
      Object.assign(manifest.cycle, draft);
      editJson('cycle.json', (cycle) => Object.assign(cycle, draft));
      editJson('audit.json', (entries) => {
        const { hash: _, ...entry } = entries.find(({ action }) => action === 'cycle.run_succeeded');
        entry.details.contentHash = hash;
        entries.splice(0, Infinity, { ...entry, hash: contentHash(entry) });
      });
    });

  it('says when another engine made the pack, and does not call a difference forgery', async () => {
    expect(await verifyCommand(fromEngine('0.9.0'))).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('Engine 0.9.0 made the pack; this is engine'),
    });
    expect(await verifyCommand(fromEngine('0.9.0', { market: '1.00', trueUp: '1649999.00' }))).toMatchObject({
      code: 2,
      stdout: expect.stringMatching(/Engine 0.9.0 made the pack.*INCONCLUSIVE: .* its figures tie out/s),
    });
  });

  it("fails a NAV that the pack's own workings do not give, whichever engine it names", async () => {
    expect(await check(fromEngine('0.9.0', { nav: '1650000.01' }))).toMatch(
      /^failed\nworkings results.workings.json: Its assets do not come to/,
    );
  });

  it('asks for a later release when the format is later', async () => {
    expect(await check(resigned(pack, ({ manifest }) => (manifest.formatVersion = 2)))).toMatch(
      /format 2.*later release/,
    );
  });

  it('still verifies a pack of format 1', async () => {
    // Synthetic. Never make it again: if this fails, so do the packs that auditors hold.
    const kept = readFileSync(path.join(__dirname, '../support/evidence-pack-format-1.zip'));
    const { checks } = await verifyPack(kept, { release: 'a later one' });
    const statuses = Object.fromEntries(checks.map(({ name, status }) => [name, status]));
    const sound = ['archive', 'signature', 'files', 'sources', 'contentHash', 'approval', 'audit'];
    expect(sound.filter((name) => statuses[name] !== 'passed')).toEqual([]);
    // A result may differ only if the version that makes it has changed too.
    expect([statuses.snapshot, statuses.valuation]).not.toContain('failed');
  });
});
