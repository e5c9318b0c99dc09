// Twenty tenants. Running 24,000 cycles would take hours, so one fund's are run and its rows are copied under new ids.
import { randomUUID } from 'node:crypto';
import { Config, SETTINGS } from '#platform';
import { createTeam } from '../../dist/apps/cli/demo/create-team.js';
import { createContext } from '../../dist/apps/worker/create-context.js';
import { clientOf } from '../client.mjs';
import { publishTwoYears, setUpTenant } from './fund.mjs';
import { SECRET } from './installation.mjs';

const TENANTS = 20;
const ROLES = ['OWNER', 'ADMIN', 'PREPARER', 'REVIEWER', 'APPROVER', 'CONSUMER'];
// No read here touches these, and a copy of an audit chain would not be one.
const NOT_COPIED = ['audit_entries', 'events', 'tasks', 'task_events'];

async function createTenants(installation) {
  const config = new Config(SETTINGS.parse({ LOG_LEVEL: 'error' }), installation.applicationUrl, SECRET);
  const app = await createContext(config);
  const tenants = [];
  for (let index = 0; index < TENANTS; index++) {
    const id = randomUUID();
    const members = ROLES.map((role) => ({ role, name: role, email: `${role}@${id}.example`.toLowerCase() }));
    const team = await createTeam(app, { tenantId: id, name: `Tenant ${index}`, members });
    tenants.push({ id, members: Object.fromEntries(team._unsafeUnwrap().map((each) => [each.role, each])) });
  }
  await app.close();
  return tenants;
}

export const teamOf = (url, { members }) =>
  Object.fromEntries(ROLES.map((role) => [role, clientOf(url, members[role].token)]));

/** Gives every copy the original's rows, interleaved in time as if all had been made together. */
async function copyFund({ sql }, fundId, copies) {
  await sql('SET session_replication_role = replica');
  await sql(
    'CREATE TEMPORARY TABLE copies AS SELECT * FROM jsonb_array_elements($1) WITH ORDINALITY c (ids, n)',
    [JSON.stringify(copies)],
  );
  const tables = await sql(`
    SELECT table_name AS name, json_object_agg(column_name, data_type) AS columns FROM information_schema.columns
    WHERE table_schema = 'public' AND is_generated = 'NEVER' GROUP BY 1
    HAVING table_name = 'funds' OR bool_or(column_name = 'fund_id')`);
  for (const { name, columns } of tables.filter(({ name }) => !NOT_COPIED.includes(name))) {
    const values = Object.entries(columns).map(([column, type]) => {
      const value = `original."${column}"`;
      if (type === 'uuid') return `coalesce(ids ->> ${value}::text, md5(${value}::text || n))::uuid`;
      return column === 'created_at' ? `${value} + n * interval '1 ms'` : value;
    });
    await sql(
      `INSERT INTO ${name} ("${Object.keys(columns).join('", "')}") SELECT ${values.join()}
       FROM (SELECT * FROM ${name} WHERE ${name === 'funds' ? 'id' : 'fund_id'} = $1) original, copies
       ORDER BY ${columns.created_at ? 'original.created_at, ' : ''}n`,
      [fundId],
    );
  }
  await sql('RESET session_replication_role');
}

export async function seed(installation, fundCount) {
  const tenants = await createTenants(installation);
  const [api, worker] = await Promise.all([installation.startApi(), installation.startWorker()]);
  for (const tenant of tenants) {
    const team = teamOf(api.url, tenant);
    tenant.portfolioId = (await team.ADMIN('/v1/portfolios', { name: 'Synthetic funds' })).id;
    await setUpTenant(team);
  }
  const [first] = tenants;
  const team = teamOf(api.url, first);
  const fund = await team.ADMIN('/v1/funds', {
    portfolioId: first.portfolioId,
    name: 'Synthetic Fund',
    currency: 'USD',
  });
  await publishTwoYears(team, fund.id);
  await Promise.all([api.stop(), worker.stop()]);

  const idsOf = ({ id, portfolioId, members }) => [id, portfolioId, ...ROLES.map((role) => members[role].id)];
  const copies = Array.from({ length: fundCount - 1 }, (_, index) => {
    const ids = idsOf(tenants[(index + 1) % TENANTS]);
    return Object.fromEntries(idsOf(first).map((id, place) => [id, ids[place]]));
  });
  await copyFund(installation, fund.id, copies);
  // Readers see one portfolio rather than all, so that the scope is at work in every query.
  for (const { portfolioId, members } of tenants) {
    await installation.sql(
      'UPDATE members SET all_portfolios = false, portfolio_ids = $1 WHERE id = ANY ($2)',
      [[portfolioId], [members.CONSUMER.id, members.REVIEWER.id]],
    );
  }
  await installation.sql('VACUUM ANALYZE');
  await installation.sql('CHECKPOINT');
  return tenants;
}
