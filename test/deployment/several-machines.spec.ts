import pg from 'pg';
import { Client, eventually } from '../support/client.js';
import { CYCLE, fundWithRows, settled } from '../support/cycles.js';
import { expectMainJobToWork } from '../support/main-job.js';
import { freePort, startTieout, stopEverything, tieout } from '../support/processes.js';
import { Receiver } from '../support/receiver.js';
import { externalPostgres, externalRedis } from '../support/services.js';
import { listenTo, newNavTask } from '../support/tasks.js';
import { newMember, withToken } from '../support/tenant.js';

let postgres, redis, env, api, worker, team, fund;

async function startApi() {
  const port = await freePort();
  const started = await startTieout(['api', '--port', `${port}`], env).says('api ready');
  return Object.assign(started, { url: `http://127.0.0.1:${port}` });
}

const startWorker = () => startTieout(['worker'], env).says('worker ready');
const createTenant = (name) =>
  tieout(['tenant', 'create', '--name', name, '--email', `a@${name}.example`, '--json'], env);
const openCycle = ({ id } = fund) => team.preparer.post(`/v1/funds/${id}/cycles`, CYCLE);
const rowsOf = async (statement) => (await postgres.sql(statement)).rows;

/** Takes a lock, so that whatever needs it stays in flight until `release`. */
async function obstruct(statement) {
  const holder = new pg.Client(postgres.urlAs('postgres'));
  await holder.connect();
  await holder.query(`BEGIN; ${statement}`);
  const waiters = (count) =>
    eventually(async () => {
      const rows = await rowsOf(
        `SELECT pid FROM pg_stat_activity WHERE ${holder.processID} = ANY (pg_blocking_pids(pid))`,
      );
      expect(rows).toHaveLength(count);
      return rows;
    });
  return { waiters, release: () => holder.end() };
}

const obstructRuns = () => obstruct('LOCK snapshots IN SHARE MODE');

beforeAll(async () => {
  [postgres, redis] = [await externalPostgres(), await externalRedis()];
  env = {
    DATABASE_URL: postgres.urlAs('tieout_login'),
    REDIS_URL: redis.url,
    TIEOUT_SECRET: 's'.repeat(32),
    TIEOUT_PRIVATE_DESTINATIONS: '127.0.0.1',
  };
});
afterAll(stopEverything);

it('will not start before it is migrated', async () => {
  expect(await tieout(['api', '--port', '0'], env)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('tieout migrate'),
  });
});

it('does the main job on Postgres 15 and Redis, with API and worker apart', async () => {
  expect(
    await tieout(['migrate'], { ...env, MIGRATION_DATABASE_URL: postgres.urlAs('schema_owner') }),
  ).toMatchObject({ code: 0 });
  const { email, password } = JSON.parse((await createTenant('acme')).stdout);
  [api, worker] = await Promise.all([startApi(), startWorker()]);

  const { url } = api;
  const owner = new Client(
    url,
    (await new Client(url).post('/v1/auth/login', { email, password })).accessToken,
  );
  team = { owner };
  for (const role of ['admin', 'preparer', 'reviewer', 'approver', 'consumer']) {
    team[role] = await withToken(await newMember({ owner }, [role.toUpperCase()]), {});
  }
  ({ fund } = await expectMainJobToWork(team));
  expect((await postgres.sql('SELECT count(*)::int AS n FROM bullmq.event')).rows[0].n).toBe(0);
}, 240_000);

it('keeps no offers in memory while Redis is down, and runs their jobs when it returns empty', async () => {
  await redis.process.stop('SIGKILL');
  const cycle = await openCycle();
  await api.says('job left for the sweep');
  await redis.start();
  expect((await settled(team.preparer, cycle)).runStatus).toBe('succeeded');
});

it("runs a routine in one tenant while another's is held up", async () => {
  await createTenant('zenith');
  await postgres.sql(`INSERT INTO idempotency_records (tenant_id, scope, payload_hash, response, expires_at)
                      SELECT id, name, '', '', '2020-01-01' FROM tenants`);
  const obstacle = await obstruct("SELECT FROM idempotency_records WHERE scope = 'acme' FOR UPDATE");
  // Routines that Redis has lost are set up again, and run at once.
  redis.wipe();
  await obstacle.waiters(1);
  await eventually(async () =>
    expect(await rowsOf('SELECT scope FROM idempotency_records')).toEqual([{ scope: 'acme' }]),
  ).finally(obstacle.release);
});

it('keeps a few jobs, not one an event, behind a slow webhook receiver', async () => {
  const receiver = await new Receiver().start();
  receiver.answer = () => undefined;
  const { id } = await team.owner.post('/v1/webhooks', {
    url: receiver.url,
    eventTypes: ['*'],
    publishedOnly: false,
  });
  for (let event = 0; event < 10; event++) await team.owner.post(`/v1/webhooks/${id}/test`);
  const jobs = `SELECT FROM jobs WHERE subject_id = '${id}'`;
  await eventually(async () => expect((await rowsOf(jobs)).length).toBeLessThanOrEqual(2), 9);
  await team.owner.delete(`/v1/webhooks/${id}`);
  await receiver.stop();
});

it('blames no job for a lost connection, or for a run that is replaced in mid-step', async () => {
  const portfolio = await team.admin.post('/v1/portfolios', { name: 'Rerun' });
  const fund = await fundWithRows({ ...team, portfolio });
  const obstacle = await obstructRuns();
  const cycle = await openCycle(fund);
  const [{ pid }] = await obstacle.waiters(1);
  await postgres.sql(`SELECT pg_terminate_backend(${pid}, 10000)`);
  await obstacle.waiters(1);
  const job = `SELECT attempts, failures FROM jobs WHERE subject_id = '${cycle.taskId}'`;
  expect(await rowsOf(job)).toEqual([{ attempts: 2, failures: 0 }]);

  const [claim] = await team.reviewer.all(`/v1/artefacts/${fund.artefact.id}/claims`);
  await team.reviewer.post(`/v1/claims/${claim.id}/decisions`, {
    action: 'override',
    value: '7',
    note: 'Typo',
  });
  await obstacle.release();
  expect((await settled(team.preparer, cycle)).runId).not.toBe(cycle.runId);
  await eventually(async () => expect(await rowsOf(job)).toEqual([]));
  expect(worker.output).not.toContain('job failed');
});

it('lets a worker finish its job on SIGTERM', async () => {
  const obstacle = await obstructRuns();
  const cycle = await openCycle();
  await obstacle.waiters(1);
  const exited = worker.stop('SIGTERM');
  await worker.says('draining');
  await obstacle.release();
  expect(await exited).toBe(0);
  expect(worker.output).not.toContain('cut short');
  expect((await team.preparer.get(`/v1/cycles/${cycle.id}`)).runStatus).toBe('succeeded');
});

it('gives up on a task after 6 failures, or 30 attempts of any kind', async () => {
  const [interrupted, deadly, faulty] = [await openCycle(), await openCycle(), await openCycle()];
  await postgres.sql(`
    UPDATE jobs SET attempts = 29, failures = 5 WHERE subject_id = '${interrupted.taskId}';
    UPDATE jobs SET attempts = 30 WHERE subject_id = '${deadly.taskId}';
    UPDATE jobs SET attempts = 6, failures = 6 WHERE subject_id = '${faulty.taskId}'`);
  worker = await startWorker();
  expect((await settled(team.preparer, interrupted)).runStatus).toBe('succeeded');
  for (const cycle of [deadly, faulty])
    expect((await settled(team.preparer, cycle)).error.code).toBe('attempts_exhausted');
});

it('counts an unexpected error as a failure, and tries again', async () => {
  await postgres.sql('ALTER TABLE snapshots ADD CONSTRAINT broken CHECK (false) NOT VALID');
  const cycle = await openCycle();
  await eventually(async () =>
    expect(
      await rowsOf(`SELECT FROM jobs WHERE subject_id = '${cycle.taskId}' AND failures > 0`),
    ).toHaveLength(1),
  );
  await postgres.sql('ALTER TABLE snapshots DROP CONSTRAINT broken');
  expect((await settled(team.preparer, cycle)).runStatus).toBe('succeeded');
});

describe('a second API', () => {
  let second;

  beforeAll(async () => {
    second = await startApi();
  });

  it("shares a token's rate limit", async () => {
    const here = await withToken(team.owner, {});
    const there = new Client(second.url, here.token);
    await team.owner.put('/v1/rate-limit', { requestsPerMinute: 3 });
    const responses = await Promise.all(
      Array.from({ length: 40 }, (_, index) => (index % 2 ? here : there).send('GET', '/v1/funds')),
    );
    expect(responses.map(({ status }) => status).sort()).toEqual([
      ...Array(6).fill(200),
      ...Array(34).fill(429),
    ]);
    await team.owner.put('/v1/rate-limit', { requestsPerMinute: 1000 });
  });

  it('on SIGTERM ends its streams, answers the requests in flight and writes its access log', async () => {
    const admin = new Client(second.url, team.admin.token);
    const stream = await listenTo(admin, await newNavTask(team.preparer, fund));
    const obstacle = await obstruct('LOCK webhook_endpoints');
    const write = admin.send('POST', '/v1/webhooks', { url: 'https://127.0.0.1:1', eventTypes: ['none.*'] });
    const read = admin.send('GET', '/v1/webhooks', undefined, { 'x-request-id': 'the-last-read' });
    await obstacle.waiters(2);
    const exited = second.stop('SIGTERM');
    await stream.ended;
    await eventually(() => expect(admin.send('GET', '/health/live')).rejects.toThrow());
    await obstacle.release();

    expect([(await write).status, (await read).status, await exited]).toEqual([201, 200, 0]);
    expect(second.output).not.toContain('cut short');
    expect(await rowsOf("SELECT status FROM access_log WHERE request_id = 'the-last-read'")).toEqual([
      { status: 200 },
    ]);
  });
});

it.each([
  ['ALTER ROLE tieout_app BYPASSRLS', 'ALTER ROLE tieout_app NOBYPASSRLS', 'can bypass'],
  [
    'ALTER TABLE funds NO FORCE ROW LEVEL SECURITY',
    'ALTER TABLE funds FORCE ROW LEVEL SECURITY',
    'on: funds',
  ],
])('will not start after %s', async (weaken, restore, message) => {
  await postgres.sql(weaken);
  const attempt = await tieout(['api', '--port', '0'], env);
  await postgres.sql(restore);
  expect(attempt).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
});
