import { setTimeout as sleep } from 'node:timers/promises';
import { addDays } from '#core';
import { median, timed } from '../measure.mjs';
import { awaitRun, MONTH_ENDS, startCycle } from './fund.mjs';
import { teamOf } from './seed.mjs';
import { hotReads, READS_A_SECOND, readSteadily } from './traffic.mjs';

const BACKLOG = 500;
const WINDOW_SECONDS = 20;

/** Starts cycles on a tenant's funds in turn, each for a date after its last. */
async function cycleStarter({ sql, api }, tenant) {
  const { PREPARER: preparer } = teamOf(api.url, tenant);
  const funds = await sql('SELECT id FROM funds WHERE tenant_id = $1', [tenant.id]);
  let count = 0;
  const start = () => {
    const date = addDays(MONTH_ENDS.at(-1), 1 + Math.floor(count / funds.length));
    return startCycle(preparer, funds[count++ % funds.length].id, date);
  };
  return { start, run: () => timed(async () => awaitRun(preparer, (await start()).id)) };
}

export async function measureCycles(site) {
  const [busy, other] = await Promise.all(site.tenants.slice(2, 4).map((each) => cycleStarter(site, each)));
  const byKind = Object.values(await hotReads(site));
  const requests = byKind.at(-1).flatMap((_, index) => byKind.map((kind) => kind[index % kind.length]));
  const waiting = async () => {
    const [{ queued, failed }] = await site.sql(`
      SELECT count(*) FILTER (WHERE status IN ('PENDING', 'IN_PROGRESS'))::int AS queued,
             count(*) FILTER (WHERE status = 'FAILED')::int AS failed FROM tasks`);
    if (failed > 0) throw new Error(`${failed} runs failed`);
    return queued;
  };
  const topUp = async () => {
    for (let missing = BACKLOG - (await waiting()); missing > 0; missing--) await busy.start();
  };
  const perMinute = async () => {
    const before = await waiting();
    const { ms } = await timed(() => sleep(WINDOW_SECONDS * 1000));
    const after = await waiting();
    if (after === 0) throw new Error('The backlog ran out before the measurement did');
    return Math.round(((before - after) * 60_000) / ms);
  };
  const otherTenantsRun = async () => {
    const times = [];
    for (let run = 0; run < 7; run++) times.push((await other.run()).ms);
    return median(times);
  };

  let worker = await site.startWorker();
  await otherTenantsRun();
  const alone = await otherTenantsRun();
  await readSteadily(site.api.url, requests, WINDOW_SECONDS);
  const idle = await readSteadily(site.api.url, requests, WINDOW_SECONDS);
  await worker.stop();

  await topUp();
  worker = await site.startWorker();
  const behindBacklog = await otherTenantsRun();
  const stillWaiting = await waiting();
  const oneWorker = await perMinute();
  const running = await readSteadily(site.api.url, requests, WINDOW_SECONDS);
  if ((await waiting()) === 0) throw new Error('The backlog ran out before the reads did');
  await worker.stop();

  await topUp();
  const workers = await Promise.all([site.startWorker(), site.startWorker()]);
  await sleep(10_000);
  const twoWorkers = await perMinute();
  await Promise.all(workers.map((each) => each.stop()));

  const latency = ({ p50, p99 }) => `p50 ${p50.toFixed(1)} ms, p99 ${p99.toFixed(1)} ms`;
  const times = (value, base) => `${(value / base).toFixed(2)}×`;
  console.log(`Cycles, ${site.funds} funds
  Cycles a minute: ${oneWorker} with one worker, ${twoWorkers} with two (${times(twoWorkers, oneWorker)})
  ${READS_A_SECOND} reads a second, idle: ${latency(idle)}
  While cycles run: ${latency(running)} (${times(running.p99, idle.p99)} the idle p99)
  One cycle, from request to result: ${alone.toFixed(0)} ms alone, ${behindBacklog.toFixed(0)} ms while another tenant
    has ${BACKLOG} queued (${stillWaiting} of them were still waiting afterwards)`);
}
