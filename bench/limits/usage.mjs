import { readFileSync } from 'node:fs';

const TICKS_A_SECOND = 100;

function procFile(pid, name) {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'latin1');
  } catch {
    return '';
  }
}

const childrenOf = (pid) => procFile(pid, `task/${pid}/children`).split(' ').filter(Boolean);
const sum = (numbers) => numbers.reduce((total, each) => total + each, 0);

/** Of the server and its subprocesses, without Postgres. */
function residentMb(pid) {
  const subprocesses = childrenOf(pid).filter((child) =>
    procFile(child, 'cmdline').includes('subprocess-entry'),
  );
  const kilobytes = (each) => Number(/VmRSS:\s*(\d+)/.exec(procFile(each, 'status'))?.[1] ?? 0);
  return sum([pid, ...subprocesses].map(kilobytes)) / 1024;
}

/** Of the server and all that it has started, Postgres included. A process that has ended counts in its parent. */
function cpuSeconds(pid) {
  const ticks = procFile(pid, 'stat').split(') ').at(-1).split(' ').slice(11, 15).map(Number);
  return sum(ticks) / TICKS_A_SECOND + sum(childrenOf(pid).map(cpuSeconds));
}

export async function measured(pid, work) {
  let peakMb = residentMb(pid);
  const sampling = setInterval(() => (peakMb = Math.max(peakMb, residentMb(pid))), 20);
  const [started, cpuBefore] = [performance.now(), cpuSeconds(pid)];
  const value = await work().finally(() => clearInterval(sampling));
  return { value, seconds: (performance.now() - started) / 1000, cpu: cpuSeconds(pid) - cpuBefore, peakMb };
}
