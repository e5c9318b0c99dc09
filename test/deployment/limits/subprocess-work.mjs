// Work that passes a subprocess's limits. As a script, it has the built pool do one kind, and prints the refusal.
import { setTimeout as sleep } from 'node:timers/promises';
import { problemOf } from '../../../dist/libs/platform/http/problem.js';
import { SubprocessPool } from '../../../dist/libs/platform/subprocesses/subprocess-pool.js';

const CHUNK = 2 ** 26;

async function hoard(make) {
  for (const kept = []; ; await sleep(1)) kept.push(make());
}
export const fillHeap = () => hoard(() => Array(CHUNK / 8).fill(0.5));
export const fillBuffers = () => hoard(() => Buffer.alloc(CHUNK, 1));
export const wait = () => sleep(600_000);

const [task, amount, format] = process.argv.slice(2);
if (task) {
  const { SUBPROCESS_LIMITS } = await import('../../../dist/libs/platform/subprocesses/subprocesses.js');
  const pool = new SubprocessPool(SUBPROCESS_LIMITS);
  const call = (name) => pool.call({ module: import.meta.url, name, args: [] });
  const TASKS = {
    heap: () => call('fillHeap'),
    buffers: () => call('fillBuffers'),
    queue: () =>
      Promise.race(
        Array.from({ length: SUBPROCESS_LIMITS.subprocesses + Number(amount) }, () => call('wait')),
      ),
    time() {
      const waiting = call('wait');
      const later = performance.now() + amount * 1000;
      performance.now = () => later;
      return waiting;
    },
    render() {
      const table = { kind: 'table', columns: [{ heading: 'A' }], rows: Array(Number(amount)) };
      const module = import.meta.resolve('../../../dist/libs/foundation/documents/documents.subprocess.js');
      return pool.call({ module, name: 'render', args: [{ sections: [{ blocks: [table] }] }, format] });
    },
  };
  console.log(JSON.stringify(problemOf((await TASKS[task]()).error)));
  pool.close();
  process.exit();
}
