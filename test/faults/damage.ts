import { stripVTControlCharacters } from 'node:util';
import { checkAmounts, checkAuditChain, checkEvents, checkRecords, checkTasks } from './checks.js';

const checkEventsAtOnce = (tenant) => checkEvents(tenant, 0);

const copy = (table, where, changes) =>
  `INSERT INTO ${table} SELECT copy.* FROM ${table} model,
     jsonb_populate_record(model, jsonb_build_object('id', gen_random_uuid(), ${changes})) copy
   WHERE ${where} LIMIT 1`;

const LAST_EVENT = '(SELECT max(seq) FROM events WHERE tenant_id = audit_entries.tenant_id)';

/**
 * What a fault might do to a faulty product, the check that must notice, and words of its complaint.
 * `sql` is given the ids of a fund that has books and of one that has a cycle.
 */
export const DAMAGE = [
  {
    name: 'a lost trade',
    tables: ['trades'],
    sql: ({ books }) => `DELETE FROM trades WHERE fund_id = '${books}' AND number = 1`,
    check: checkRecords,
    says: '"trades"',
  },
  {
    name: 'a cycle that nobody asked for',
    tables: ['cycles'],
    sql: ({ books, valued }) => copy('cycles', `model.fund_id = '${valued}'`, `'fund_id', '${books}'`),
    check: checkRecords,
    says: '"cycles"',
  },
  {
    name: 'a fund left locked',
    tables: ['funds'],
    sql: ({ books }) => `UPDATE funds SET hold_reason = 'left locked' WHERE id = '${books}'`,
    check: checkRecords,
    says: 'left locked',
  },
  {
    name: 'a balance that is off by a cent',
    tables: ['account_totals'],
    sql: ({ books }) =>
      `UPDATE account_totals SET amount = amount + 0.01 WHERE fund_id = '${books}' AND account = '1200'`,
    check: checkAmounts,
    says: '"1200"',
  },
  {
    name: 'a stuck task',
    tables: ['tasks'],
    sql: ({ valued }) => `UPDATE tasks SET status = 'IN_PROGRESS' WHERE fund_id = '${valued}'`,
    check: checkTasks,
    says: 'IN_PROGRESS',
  },
  {
    name: 'a step that ran twice',
    tables: ['task_events'],
    sql: () => copy('task_events', `model.payload->>'step' = 'seal'`, `'seq', 1000`),
    check: checkTasks,
    says: 'seal,seal',
  },
  {
    name: 'a step that ran in place of another',
    tables: ['task_events'],
    sql: () => `UPDATE task_events SET payload = '{"step": "start"}' WHERE payload->>'step' = 'seal'`,
    check: checkTasks,
    says: 'reports,start',
  },
  {
    name: 'an event that occurred twice',
    tables: ['events'],
    sql: ({ valued }) =>
      copy('events', `model.fund_id = '${valued}' AND model.type = 'cycle.published'`, `'seq', 0`),
    check: checkEventsAtOnce,
    says: '"cycle.published": 2',
  },
  {
    name: 'an event that was never delivered',
    tables: ['events'],
    sql: () => `UPDATE events SET id = gen_random_uuid() WHERE type = 'cycle.approved'`,
    check: checkEventsAtOnce,
    says: '"cycle.approved"',
  },
  {
    name: 'a lost audit entry',
    tables: ['audit_entries'],
    sql: () => 'DELETE FROM audit_entries WHERE seq = 5',
    check: checkAuditChain,
    says: 'Entry 5 is missing',
  },
  {
    name: 'a sound audit chain that stops short of the last change',
    tables: ['audit_entries', 'audit_heads'],
    sql: () => `DELETE FROM audit_entries WHERE seq >= ${LAST_EVENT};
                UPDATE audit_heads SET (seq, hash) = (SELECT seq, hash FROM audit_entries
                  WHERE tenant_id = audit_heads.tenant_id ORDER BY seq DESC LIMIT 1)`,
    check: checkAuditChain,
    says: 'toBeGreaterThanOrEqual',
  },
];

/** Answers what the check complained of, if anything, and puts the tables back. Triggers are off. */
export async function complaintAbout({ tables, sql, check }, { postgres }, tenant) {
  const run = (statements) =>
    postgres.sql(['SET session_replication_role = replica', ...statements].join(';'));
  const fundWith = (list) => tenant.funds.find(({ records }) => records[list].length > 0).id;
  await run([
    ...tables.map((table) => `CREATE TABLE kept_${table} AS TABLE ${table}`),
    sql({ books: fundWith('trades'), valued: fundWith('cycles') }),
  ]);
  try {
    await check({ ...tenant, postgres });
    return 'nothing';
  } catch (error) {
    return stripVTControlCharacters(error.message);
  } finally {
    await run(
      tables.map(
        (table) => `DELETE FROM ${table}; INSERT INTO ${table} TABLE kept_${table}; DROP TABLE kept_${table}`,
      ),
    );
  }
}
