import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const HEAP_MB = 512;

/** The built server, as the API tests run it. Its subprocesses are held to the same `heapMb`. */
export async function startCappedServer(heapMb) {
  const directory = mkdtempSync(path.join(os.tmpdir(), 'tieout-limits-'));
  const child = fork('test/support/server.mjs', [directory], {
    execArgv: [],
    env: {
      ...process.env,
      NODE_OPTIONS: heapMb ? `--max-old-space-size=${heapMb}` : '',
      TIEOUT_PRIVATE_DESTINATIONS: '127.0.0.1',
      TIEOUT_SOURCE_URLS: 'http://127.0.0.1:*',
      TIEOUT_SOURCE_DIRS: os.tmpdir(),
      TIEOUT_PROXY_HOPS: '1',
    },
  });
  const exited = once(child, 'exit');
  const [addresses] = await Promise.race([once(child, 'message'), exited]);
  if (!addresses?.url) throw new Error('The server did not start.');
  process.env.TIEOUT_TEST_SERVER = JSON.stringify(addresses);
  return {
    pid: child.pid,
    async stop() {
      if (child.connected) child.disconnect();
      await exited;
      rmSync(directory, { recursive: true, force: true });
    },
  };
}
