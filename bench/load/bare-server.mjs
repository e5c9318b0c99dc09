// The yardstick: Fastify and pg alone, with prepared statements. It believes the tenant that a header names, bypasses
// row-level security, and checks, limits and logs nothing. It answers with the same rows and count as Tieout.
import Fastify from 'fastify';
import pg from 'pg';

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL, max: 20, options: '-c jit=off' });
const server = Fastify();

function list(path, { columns, from, order, view }) {
  const text = `SELECT ${columns}, (SELECT count(*)::int FROM (SELECT FROM ${from} LIMIT 10001) rows) AS counted
    FROM ${from} ORDER BY ${order} DESC, id DESC LIMIT 51`;
  server.get(path, async ({ headers, params }) => {
    const { rows } = await pool.query({
      name: path,
      text,
      values: [headers['x-tenant'], ...Object.values(params)],
    });
    return {
      data: rows.slice(0, 50).map(view),
      totalCount: rows[0]?.counted ?? 0,
      hasMore: rows.length > 50,
    };
  });
}

const FOLLOW_UP = `id, fund_id, subject_type, subject_id, date::text, code, category, severity, blocking, priority,
  content, current, published, carried_from_id, status, due_date::text, history, created_at`;

const today = new Date().toISOString().slice(0, 10);
const followUpOf = (row) => ({
  id: row.id,
  fundId: row.fund_id,
  fundName: row.content.fundName,
  subjectType: row.subject_type,
  subjectId: row.subject_id,
  cycleId: row.subject_id,
  date: row.date,
  severity: row.severity,
  priority: row.priority,
  title: row.content.title,
  summary: row.content.summary,
  recommendedAction: row.content.recommendedAction,
  evidence: row.content.evidence,
  deltaIds: row.content.deltaIds,
  status: row.status,
  owner: row.history.at(-1).owner,
  dueDate: row.due_date,
  overdue: row.current && row.due_date < today,
  current: row.current,
  published: row.published,
  carriedFromId: row.carried_from_id,
  history: row.history,
  createdAt: row.created_at,
});

list('/v1/reports', {
  columns: `id, fund_id, fund_name, cycle_id, run_id, valuation_date::text, type, template_version, status, summary,
    basis, approval, published_at, created_at,
    (SELECT by_cycle_id FROM report_supersessions WHERE tenant_id = $1 AND report_id = reports.id)`,
  from: `reports WHERE tenant_id = $1 AND status = 'published'`,
  order: 'created_at',
  view: (row) => ({
    id: row.id,
    fundId: row.fund_id,
    fundName: row.fund_name,
    cycleId: row.cycle_id,
    runId: row.run_id,
    valuationDate: row.valuation_date,
    type: row.type,
    templateVersion: row.template_version,
    status: row.status,
    current: row.by_cycle_id === null,
    supersededByCycleId: row.by_cycle_id,
    summary: row.summary,
    basis: row.basis,
    approval: row.approval,
    publishedAt: row.published_at,
    createdAt: row.created_at,
  }),
});

list('/v1/alerts', {
  columns: FOLLOW_UP,
  from: `follow_ups WHERE tenant_id = $1 AND kind = 'alert' AND current AND published`,
  order: 'priority',
  view: (row) => Object.assign(followUpOf(row), { type: row.code, history: [] }),
});

list('/v1/cycles/:id/exceptions', {
  columns: FOLLOW_UP,
  from: `follow_ups WHERE tenant_id = $1 AND kind = 'exception'
    AND run_id = (SELECT run_id FROM cycles WHERE tenant_id = $1 AND id = $2)`,
  order: 'priority',
  view: (row) =>
    Object.assign(followUpOf(row), row.content.details, {
      code: row.code,
      category: row.category,
      blocking: row.blocking,
      decision: null,
    }),
});

await server.listen({ port: Number(process.env.PORT), host: '127.0.0.1' });
console.log('ready');
