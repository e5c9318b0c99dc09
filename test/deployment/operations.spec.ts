import { readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Client } from '../support/client.js';
import { savePack, serve, serveDemo, stocktake, verifyPack } from '../support/demo.js';
import { expectMainJobToWork } from '../support/main-job.js';
import { freePort, scratchFolder, stopEverything, tieout } from '../support/processes.js';
import { externalPostgres } from '../support/services.js';
import { teamOf } from '../support/tenant.js';

const TODAY = new Date().toISOString().slice(0, 10);
let demo, backup, before, metrics;

beforeAll(async () => {
  const port = await freePort();
  demo = await serveDemo({ TIEOUT_METRICS_PORT: `${port}` });
  await savePack(demo.team);
  before = await stocktake(demo.team, TODAY);
  metrics = String(await new Client(`http://127.0.0.1:${port}`).get('/metrics'));
  backup = path.join(scratchFolder(), 'tieout.backup');
  expect(await tieout(['backup', backup, '--data-dir', demo.directory])).toMatchObject({ code: 0 });
  await demo.server.stop();
}, 240_000);
afterAll(stopEverything);

async function expectWhole(flags, env?) {
  const { server, url } = await serve(flags, env);
  const team = teamOf(url, demo.users);
  expect(await stocktake(team, TODAY)).toEqual(before);
  expect(await verifyPack(await savePack(team), before.fingerprints[0])).toBe('verified');
  return { server, team };
}

it('counts requests by route and jobs by kind', () => {
  expect(metrics).toMatch(
    /tieout_http_request_duration_seconds_count{method="POST",route="\/v1\/cycles\/:id\/publish",status="200"} 1\n/,
  );
  expect(metrics).toMatch(/tieout_job_duration_seconds_count{kind="task",outcome="done"} [1-9]/);
  expect(metrics).toContain('tieout_queue_jobs{state="active"}');
});

it('restores into an empty folder, where packs, chain, balances and keys hold and work goes on', async () => {
  expect([before.chain.valid, Object.keys(before.balances).length, statSync(backup).mode & 0o777]).toEqual([
    true,
    3,
    0o600,
  ]);
  const flags = ['--data-dir', scratchFolder()];
  expect(await tieout(['restore', backup, ...flags])).toMatchObject({ code: 0 });
  expect(await tieout(['restore', backup, ...flags])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('already holds an installation'),
  });
  const { server, team } = await expectWhole(flags);
  await expectMainJobToWork(team);
  await server.stop();
});

it('restores nothing from a damaged backup', async () => {
  const flags = ['--data-dir', scratchFolder()];
  const cut = path.join(scratchFolder(), 'cut.backup');
  writeFileSync(cut, readFileSync(backup).subarray(0, -5));
  expect(await tieout(['restore', cut, ...flags])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('cut.backup'),
  });
  expect(await tieout(['restore', backup, ...flags])).toMatchObject({ code: 0 });
});

it('moves to an external Postgres, and changes its secret there', async () => {
  const postgres = await externalPostgres();
  const urls = {
    DATABASE_URL: postgres.urlAs('tieout_login'),
    MIGRATION_DATABASE_URL: postgres.urlAs('schema_owner'),
  };
  const [first, second] = ['a', 'b'].map((letter) => ({ ...urls, TIEOUT_SECRET: letter.repeat(32) }));
  expect(await tieout(['restore', backup], first)).toMatchObject({ code: 0 });
  expect(
    await tieout(['rotate-secret'], { ...first, TIEOUT_NEW_SECRET: second.TIEOUT_SECRET }),
  ).toMatchObject({ code: 0 });
  expect(await tieout(['api', '--port', '0'], first)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('TIEOUT_SECRET'),
  });

  // Back again, from an owner whom row-level security binds.
  const [again, flags] = [path.join(scratchFolder(), 'again.backup'), ['--data-dir', scratchFolder()]];
  expect(await tieout(['backup', again], second)).toMatchObject({ code: 0 });
  expect(await tieout(['restore', again, ...flags])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('TIEOUT_SECRET'),
  });
  expect(await tieout(['restore', again, ...flags], { TIEOUT_SECRET: second.TIEOUT_SECRET })).toMatchObject({
    code: 0,
  });
  await (await expectWhole(flags, { TIEOUT_SECRET: second.TIEOUT_SECRET })).server.stop();
}, 240_000);

it('changes a kept secret', async () => {
  const secret = () => readFileSync(path.join(demo.directory, 'secret'), 'utf8');
  const old = secret();
  expect(await tieout(['rotate-secret', '--data-dir', demo.directory])).toMatchObject({ code: 0 });
  expect(secret()).not.toBe(old);
  await expectWhole(['--data-dir', demo.directory]);
});
