// Counts the pages that Postgres touches, which does not depend on how busy the machine is.
import { Client } from '../support/client.js';
import { advance, CYCLE, draftCycle, fundWithRows, rowsCsv, upload } from '../support/cycles.js';
import { activePolicy } from '../support/policies.js';
import { freePort, startTieout, stopEverything, tieout } from '../support/processes.js';
import { externalPostgres } from '../support/services.js';
import { newMember, withToken } from '../support/tenant.js';

const CYCLES_EACH = Number(process.env.TIEOUT_TEST_CYCLES_EACH ?? 3);
let postgres, team;

beforeAll(async () => {
  postgres = await externalPostgres();
  await postgres.sql("ALTER SYSTEM SET shared_preload_libraries = 'pg_stat_statements'");
  await postgres.sql('ALTER SYSTEM SET autovacuum = off');
  await postgres.process.stop();
  await postgres.start();
  await postgres.sql('CREATE EXTENSION pg_stat_statements', 'postgres');

  const env = { DATABASE_URL: postgres.urlAs('tieout_login'), TIEOUT_SECRET: 's'.repeat(32) };
  await tieout(['migrate'], { ...env, MIGRATION_DATABASE_URL: postgres.urlAs('schema_owner') });
  const created = await tieout(
    ['tenant', 'create', '--name', 'Acme', '--email', 'a@acme.example', '--json'],
    env,
  );
  const { email, password } = JSON.parse(created.stdout);
  const port = await freePort();
  await startTieout(['api', '--port', `${port}`], env).says('api ready');
  await startTieout(['worker'], env).says('worker ready');

  const url = `http://127.0.0.1:${port}`;
  const owner = new Client(
    url,
    (await new Client(url).post('/v1/auth/login', { email, password })).accessToken,
  );
  team = { owner, portfolio: await owner.post('/v1/portfolios', { name: 'Main' }) };
  for (const role of ['admin', 'preparer', 'reviewer', 'approver'])
    team[role] = await withToken(await newMember({ owner }, [role.toUpperCase()]), {});
}, 240_000);
afterAll(stopEverything);

/** From a document and a decision on one of its claims to publication, with an exception on the way. */
async function publish(fund, day) {
  const valuationDate = `2024-06-${String(day).padStart(2, '0')}`;
  const rows = rowsCsv(['Cedar', 'NAV', valuationDate, 1000 + day]);
  const document = await upload(team.preparer, fund, `${valuationDate}.csv`, rows);
  const [claim] = await team.preparer.all(`/v1/artefacts/${document.id}/claims`);
  await team.approver.post(`/v1/claims/${claim.id}/decisions`, { action: 'accept', note: 'Agreed' });
  const settings = { ...CYCLE.settings, defaultSensitivity: 0.6 };
  await advance(team, await draftCycle(team, fund, { valuationDate, settings }), 'published');
}

/** Copies a fund's rows under new ids. A copy of an audit chain would not be one, so that is left out. */
async function copy(fund, first, last) {
  const { rows: tables } = await postgres.sql(`
    SELECT table_name AS name, json_object_agg(column_name, data_type) AS columns FROM information_schema.columns
    WHERE table_schema = 'public' AND is_generated = 'NEVER' AND table_name NOT IN ('audit_entries', 'events')
    GROUP BY 1 HAVING table_name = 'funds' OR bool_or(column_name = 'fund_id')`);
  const inserts = tables.map(({ name, columns }) => {
    const values = Object.entries(columns).map(([column, type]) =>
      type === 'uuid' && !['tenant_id', 'portfolio_id'].includes(column)
        ? `md5("${column}"::text || n)::uuid`
        : `"${column}"`,
    );
    return `INSERT INTO ${name} ("${Object.keys(columns).join('", "')}") SELECT ${values.join()}
            FROM ${name}, generate_series(${first}, ${last}) n WHERE ${name === 'funds' ? 'id' : 'fund_id'} = '${fund.id}'`;
  });
  await postgres.sql(['SET session_replication_role = replica', ...inserts, 'ANALYZE'].join(';'));
}

/** Pages a call, for each statement on the road of a new fund's first two cycles. Those of the queue and the rate limit are left out. */
async function pagesByStatement() {
  await postgres.sql('SELECT pg_stat_statements_reset()', 'postgres');
  const fund = await fundWithRows(team);
  for (const day of [1, 2]) await publish(fund, day);
  const { rows } = await postgres.sql(
    `SELECT query, (sum(shared_blks_hit + shared_blks_read) / sum(calls))::float8 AS pages
     FROM pg_stat_statements WHERE userid = 'tieout_login'::regrole OR userid = 'tieout_app'::regrole
     GROUP BY query HAVING query !~ '^-- |sweep_due_jobs|throttle'`,
    'postgres',
  );
  return rows;
}

/** A new connection reads the catalogue too, which only ever adds pages. */
async function leastOfThree() {
  const least = new Map();
  for (let round = 0; round < 3; round++) {
    for (const { query, pages } of await pagesByStatement())
      least.set(query, Math.min(pages, least.get(query) ?? pages));
  }
  return least;
}

it('reads no more for a cycle among 1,000 funds than among 100', async () => {
  const original = await fundWithRows(team);
  await activePolicy(team, 'materiality', {}, { fundId: original.id });
  for (let day = 1; day <= CYCLES_EACH; day++) await publish(original, day);
  await copy(original, 2, 100);
  const amongFew = await leastOfThree();
  await copy(original, 101, 1000);
  const amongMany = await leastOfThree();

  expect(amongMany.size).toBeGreaterThan(50);
  // An index gains a level now and then, which costs a page on each look-up.
  const grown = [...amongMany].filter(([query, pages]) => pages > 2 * (amongFew.get(query) ?? Infinity) + 10);
  expect(grown).toEqual([]);
}, 600_000);
