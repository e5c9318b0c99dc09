import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Client } from '../support/client.js';
import { expectMainJobToWork } from '../support/main-job.js';
import { freePort, scratchFolder, start, stopEverything } from '../support/processes.js';
import { teamOf } from '../support/tenant.js';

const IS_ROOT = process.getuid() === 0;
const USERS = IS_ROOT
  ? { root: {}, 'an ordinary user': { uid: 65_534, gid: 65_534 } }
  : { 'an ordinary user': {} };
const PROGRAM = `
import { createClient } from 'tieout/client';
import { isoDate, valuePortfolio, type SourceRow } from 'tieout/valuation';

const day = isoDate('2024-03-31');
const names = { portfolio: 'P', type: 'T', investment: 'A', asset: 'A' };
const row: SourceRow = { ...names, market: 'Private', dataType: 'NAV', effectiveDate: day, knownDate: day, timing: 'EOD', currency: 'USD', value: '12.5' };
const result = valuePortfolio({ rows: [row], benchmarks: [], valuationDate: day });
if (result.isErr()) throw new Error(result.error.message);
// @ts-expect-error Amounts are strings, which only real types can know.
const nav: number = result.value.nav;
console.log(nav, typeof createClient);
`;

let project;
const run = (command, args, cwd = project) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] });

// TIEOUT_INSTALL_FROM takes anything that npm installs, such as a git URL, in place of a fresh tarball.
beforeAll(() => {
  project = scratchFolder();
  writeFileSync(path.join(project, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  const pack = () =>
    JSON.parse(
      run('npm', ['pack', '--json', '--foreground-scripts=false', '--pack-destination', project], '.'),
    )[0].filename;
  run('npm', [
    'install',
    '--prefer-offline',
    '--no-audit',
    '--no-fund',
    process.env.TIEOUT_INSTALL_FROM ?? `./${pack()}`,
  ]);
}, 900_000);
afterAll(stopEverything);

it.each(Object.keys(USERS))(
  'installed in an empty folder, serves the web app and does the main job as %s',
  async (user) => {
    const [home, port] = [scratchFolder(), await freePort()];
    const args = ['serve', '--demo', '--port', `${port}`, '--data-dir', path.join(home, 'data')];
    const options = { ...USERS[user], cwd: project, env: { HOME: home } };
    const server = await start(path.join(project, 'node_modules/.bin/tieout'), args, options).says(
      'Tieout is ready',
    );

    const url = `http://127.0.0.1:${port}`;
    const [, script] = /src="(\/[^"]+\.js)"/.exec(String(await new Client(url).get('/')));
    expect((await new Client(url).send('GET', script)).headers.get('content-type')).toContain('javascript');
    const team = teamOf(url, JSON.parse(readFileSync(path.join(home, 'data', 'demo.json'), 'utf8')).users);
    const { reportId } = await expectMainJobToWork(team);
    expect(String(await team.consumer.get(`/v1/reports/${reportId}/download?format=pdf`))).toMatch(/^%PDF/);
    expect(await server.stop()).toBe(0);
  },
  240_000,
);

it('offers the engine and the client, with types', () => {
  mkdirSync(path.join(project, 'src'));
  writeFileSync(path.join(project, 'src/program.ts'), PROGRAM);
  run(path.resolve('node_modules/.bin/tsc'), [
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2023',
    '--skipLibCheck',
    'src/program.ts',
  ]);
  expect(run(process.execPath, ['src/program.js'])).toBe('12.50 function\n');
});

describe('in a clone', () => {
  it('builds the types for a tarball, but not to run `npx tieout`', () => {
    const clone = scratchFolder();
    const { bin, scripts } = JSON.parse(readFileSync('package.json', 'utf8'));
    const stubs = { prepare: scripts.prepare, 'build:types': 'touch typed' };
    const manifest = { name: 'tieout', version: '0.0.0', bin, scripts: stubs };
    for (const file of ['apps/a', 'libs/a', 'prisma/a', bin.tieout, 'dist/built']) {
      mkdirSync(path.dirname(path.join(clone, file)), { recursive: true });
      writeFileSync(path.join(clone, file), '#!/bin/sh\necho ran\n');
    }
    writeFileSync(path.join(clone, 'package.json'), JSON.stringify(manifest));
    cpSync('scripts', path.join(clone, 'scripts'), { recursive: true });

    expect(run('npx', ['--offline', '--cache', scratchFolder(), 'tieout'], clone)).toBe('ran\n');
    expect(existsSync(path.join(clone, 'typed'))).toBe(false);
    run('npm', ['pack', '--dry-run'], clone);
    expect(existsSync(path.join(clone, 'typed'))).toBe(true);
  });

  it.each([
    ['test', 'simulated-year'],
    ['test:real', 'books-hledger'],
    ['test:deployment', 'one-machine'],
  ])('runs only the named spec for `npm run %s -- %s`', (script, name) => {
    const list = run('npm', ['run', '--silent', '--ignore-scripts', script, '--', name, '--listTests'], '.');
    expect(list.match(/[^/]+\.spec\.ts$/gm)).toEqual([`${name}.spec.ts`]);
  });
});
