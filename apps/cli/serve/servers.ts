import { setTimeout as sleep } from 'node:timers/promises';
import type { INestApplicationContext } from '@nestjs/common';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import {
  JobWorker,
  Log,
  Metrics,
  migrate,
  openDataDirectory,
  Readiness,
  StartupError,
  yieldToRequests,
} from '#platform';
import { createApi } from '../../api/create-api.js';
import { createContext } from '../../worker/create-context.js';
import { configOf, withInstallation, type InstallationFlags } from './installation.js';

const DRAIN_LIMIT_MS = 30_000;

/** Listens from the start, so that Ctrl-C during start-up also stops Postgres. npm sends the signal twice. */
function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve());
  });
}

/** Lets requests and jobs finish, within a limit. What is cut short is rolled back, and done again on the next start. */
async function drain(app: INestApplicationContext): Promise<void> {
  const log = app.get(Log);
  log.info('draining');
  const isLate = await Promise.race([app.close(), sleep(DRAIN_LIMIT_MS, true, { ref: false })]);
  if (isLate) log.warn('work cut short', { afterMs: DRAIN_LIMIT_MS });
}

function drainApi(api: NestFastifyApplication): Promise<void> {
  // Closing ends only the connections that are idle now. The others would be kept alive after their answers.
  api.getHttpServer().keepAliveTimeout = 1;
  return drain(api);
}

async function listen(api: NestFastifyApplication, host: string, port: number): Promise<string> {
  await api.init();
  await api.get(Metrics).serve();
  await api.listen(port, host).catch((error: unknown) => {
    throw new StartupError(
      `Cannot listen on HOST ${host}, PORT ${port}: ${(error as Error).message}. Try --port.`,
    );
  });
  return api.getUrl();
}

/** API and worker in one process, on a database that it brings up to date. */
export async function serve(flags: InstallationFlags): Promise<void> {
  const stopped = stopSignal();
  await withInstallation(flags, async (installation) => {
    const config = configOf(installation);
    const { HOST, PORT, TIEOUT_DATA_DIR } = config.settings;
    if (installation.shared)
      throw new StartupError(`Another Tieout is already using ${openDataDirectory(TIEOUT_DATA_DIR)}.`);
    await migrate(installation.ownerUrl, installation.applicationUrl);
    const api = await createApi(config);
    const url = await listen(api, flags.demo ? '127.0.0.1' : HOST, PORT);
    await api.get(JobWorker).start();

    let greeting = `Tieout is ready at ${url}\nAPI reference: ${url}/docs\nAdd a tenant with: tieout tenant create --help`;
    if (flags.demo) {
      console.log('Preparing the demo…');
      const { prepareDemo } = await import('../demo/prepare-demo.js');
      greeting = await api.get(Log).quietly(() => prepareDemo(api, url, openDataDirectory(TIEOUT_DATA_DIR)));
    }
    api.get(Readiness).started = true;
    console.log(`\n${greeting}\n`);
    await stopped;
    await drainApi(api);
  });
  process.exit();
}

export async function serveApi(flags: InstallationFlags): Promise<void> {
  const stopped = stopSignal();
  await withInstallation(flags, async (installation) => {
    const config = configOf(installation);
    const api = await createApi(config);
    const url = await listen(api, config.settings.HOST, config.settings.PORT);
    api.get(Readiness).started = true;
    api.get(Log).info('api ready', { url });
    await stopped;
    await drainApi(api);
  });
  process.exit();
}

export async function work(flags: InstallationFlags): Promise<void> {
  const stopped = stopSignal();
  await withInstallation(flags, async (installation) => {
    const config = configOf(installation);
    const worker = await createContext(config);
    yieldToRequests();
    await worker.get(Metrics).serve();
    await worker.get(JobWorker).start();
    worker.get(Log).info('worker ready');
    await stopped;
    await drain(worker);
  });
  process.exit();
}
