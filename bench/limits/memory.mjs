import { readFileSync } from 'node:fs';

function procFile(pid, name) {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'latin1');
  } catch {
    return '';
  }
}

/** Of the server and its subprocesses, without Postgres. */
function residentMb(pid) {
  const subprocesses = procFile(pid, `task/${pid}/children`)
    .split(' ')
    .filter((child) => child && procFile(child, 'cmdline').includes('subprocess-entry'));
  const kilobytes = (each) => Number(/VmRSS:\s*(\d+)/.exec(procFile(each, 'status'))?.[1] ?? 0);
  return [pid, ...subprocesses].reduce((sum, each) => sum + kilobytes(each), 0) / 1024;
}

export async function measured(pid, work) {
  let peakMb = residentMb(pid);
  const sampling = setInterval(() => (peakMb = Math.max(peakMb, residentMb(pid))), 20);
  const started = performance.now();
  const value = await work().finally(() => clearInterval(sampling));
  return { value, ms: performance.now() - started, peakMb };
}
