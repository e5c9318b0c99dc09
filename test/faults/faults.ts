import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { Client, eventually } from '../support/client.js';
import { PATIENCE_SECONDS } from './settings.js';

const AIM_FOR_MS = 10_000;

/** The processes that are in the middle of a change: they hold one of the product's locks, in an open transaction. */
const CHANGING = `SELECT DISTINCT application_name AS name FROM pg_stat_activity JOIN pg_locks USING (pid)
                  WHERE locktype = 'advisory' AND state = 'idle in transaction'`;

async function restartPostgres({ postgres, apis }, { signal, downMs, token }) {
  await postgres.process.stop(signal);
  for (const { url } of apis.filter(({ isUp }) => isUp)) {
    expect(await new Client(url, token).refusal('GET', '/v1/funds')).toBe('503 unavailable');
    expect((await new Client(url).send('GET', '/health/ready')).status).toBe(503);
  }
  await sleep(downMs);
  await postgres.start();
}

async function stopRedis({ redis }, { downMs }) {
  await redis.process.stop('SIGKILL');
  await sleep(downMs);
  await redis.start();
}

const wipeRedis = ({ redis }) => redis.wipe();
const kill = (_, { target }) => target.kill();

/** A fault waits for one of `among` to be in the middle of a change, and then strikes. */
const FAULTS = [
  { name: 'kill -9 a worker', among: 'workers', strike: kill },
  { name: 'kill -9 an API', among: 'apis', strike: kill },
  { name: 'restart Postgres', among: 'processes', strike: restartPostgres, signal: 'SIGINT' },
  { name: 'crash Postgres', among: 'processes', strike: restartPostgres, signal: 'SIGQUIT' },
  { name: 'stop Redis', among: 'workers', strike: stopRedis, needs: 'redis' },
  { name: 'wipe Redis', among: 'workers', strike: wipeRedis, needs: 'redis' },
];

async function changingOne({ postgres }, candidates) {
  const watcher = new pg.Client(postgres.urlAs('postgres')).on('error', () => undefined);
  await watcher.connect();
  try {
    for (const deadline = Date.now() + AIM_FOR_MS; Date.now() < deadline; await sleep(20)) {
      const { rows } = await watcher.query(CHANGING);
      const found = candidates.find(({ name, isUp }) => isUp && rows.some((row) => row.name === name));
      if (found) return found;
    }
    return undefined;
  } finally {
    void watcher.end();
  }
}

/** Strikes `count` times, in shuffled rounds of every kind. Answers `{ name: { struck, inFlight } }`. */
export async function inflictFaults(cluster, { count, random, token, progress, isLost }) {
  const kinds = FAULTS.filter(({ needs }) => !needs || cluster[needs]);
  const tally = Object.fromEntries(kinds.map(({ name }) => [name, { struck: 0, inFlight: 0 }]));
  let deck = [];
  for (let struck = 0; struck < count && !isLost(); struck++) {
    // Killing faster than processes start would leave no work to hit.
    const mayKill = cluster.processes.every(({ isUp }) => isUp);
    if (deck.length === 0) deck = kinds.filter(({ strike }) => strike !== kill || mayKill);
    const [fault] = deck.splice(random.between(0, deck.length - 1), 1);
    const candidates = random.between(0, 1) ? cluster[fault.among] : cluster[fault.among].toReversed();
    const downMs = random.between(0, 1500);
    await progress(random.between(1, 4));

    const standing = () => candidates.find(({ isUp }) => isUp);
    await eventually(() => expect(standing()).toBeDefined(), PATIENCE_SECONDS);
    const changing = await changingOne(cluster, candidates);
    await fault.strike(cluster, { ...fault, target: changing ?? standing(), downMs, token });
    tally[fault.name].struck++;
    if (changing) tally[fault.name].inFlight++;
  }
  return tally;
}
