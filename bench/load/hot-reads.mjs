import assert from 'node:assert';
import { median, quantile } from '../measure.mjs';
import { hotReads, saturate, send } from './traffic.mjs';

const ROUNDS = 5;
const SECONDS = 2;

/** Tieout and the bare server take turns, so that both meet the same machine. */
export async function measureHotReads(site) {
  const bare = await site.startBare();
  const servers = [site.api.url, bare.url];
  const lines = {};
  for (const [name, requests] of Object.entries(await hotReads(site))) {
    const [ours, theirs] = await Promise.all(
      servers.map(async (url) => JSON.parse(await send(url, requests[0]))),
    );
    assert.deepStrictEqual([ours.data, ours.totalCount], [theirs.data, theirs.totalCount]);
    assert(ours.data.length > 0);

    const runs = servers.map(() => []);
    for (const url of servers) await saturate(url, requests, SECONDS * 2);
    for (let round = 0; round < ROUNDS; round++) {
      for (const [index, url] of servers.entries()) runs[index].push(await saturate(url, requests, SECONDS));
    }
    const [tieout, yardstick] = runs.map((rounds) => {
      const times = rounds.flatMap((round) => round.times);
      const latency = [0.5, 0.99].map((share) => quantile(times, share).toFixed(1)).join(' / ');
      return { perSecond: median(rounds.map((round) => round.perSecond)), latency };
    });
    lines[name] = {
      rows: ours.data.length,
      'Tieout, a second': Math.round(tieout.perSecond),
      'p50 / p99 ms': tieout.latency,
      'bare, a second': Math.round(yardstick.perSecond),
      'bare p50 / p99 ms': yardstick.latency,
      ratio: (tieout.perSecond / yardstick.perSecond).toFixed(2),
    };
  }
  await bare.stop();
  console.log(`Hot reads, ${site.funds} funds`);
  console.table(lines);
}
