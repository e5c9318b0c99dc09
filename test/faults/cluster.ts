import { setTimeout as sleep } from 'node:timers/promises';
import { eventually } from '../support/client.js';
import { freePort, startTieout, tieout } from '../support/processes.js';
import { externalPostgres, externalRedis } from '../support/services.js';
import { PATIENCE_SECONDS } from './settings.js';

/** One process of the product, started again whenever it ends, as an operator's supervisor would. */
class Supervised {
  /** Every life so far, the present one last. */
  lives = [];
  private retired = false;

  constructor(
    readonly name,
    private readonly args,
    private readonly env,
    readonly url?,
  ) {
    void this.supervise();
  }

  get isUp() {
    const life = this.lives.at(-1);
    return !life.ended && this.wasReady(life);
  }

  wasReady({ output }) {
    return output.includes(`"${this.args[0]} ready"`);
  }

  kill() {
    const life = this.lives.at(-1);
    if (!life.ended) life.killed = true;
    return life.stop('SIGKILL');
  }

  retire() {
    this.retired = true;
    return this.kill();
  }

  private async supervise() {
    while (!this.retired) {
      const life = startTieout(this.args, this.env);
      this.lives.push(life);
      await life.exited;
      await sleep(100);
    }
  }
}

/** Two APIs and two workers on an external Postgres, with the queue in `redis` or in `postgres`. */
export async function startCluster(queue) {
  const postgres = await externalPostgres();
  const redis = queue === 'redis' ? await externalRedis() : undefined;
  const env = {
    DATABASE_URL: postgres.urlAs('tieout_login'),
    REDIS_URL: redis?.url,
    TIEOUT_SECRET: 's'.repeat(32),
    TIEOUT_PRIVATE_DESTINATIONS: '127.0.0.1',
  };
  const migrated = await tieout(['migrate'], {
    ...env,
    MIGRATION_DATABASE_URL: postgres.urlAs('schema_owner'),
  });
  expect(migrated).toMatchObject({ code: 0 });

  // Postgres shows each process's connections under its name.
  const named = (name) => ({ ...env, DATABASE_URL: `${env.DATABASE_URL}?application_name=${name}` });
  const [apis, workers] = [[], []];
  for (const number of [1, 2]) {
    const [api, worker, port] = [`api-${number}`, `worker-${number}`, await freePort()];
    apis.push(new Supervised(api, ['api', '--port', `${port}`], named(api), `http://127.0.0.1:${port}`));
    workers.push(new Supervised(worker, ['worker'], named(worker)));
  }
  const processes = [...apis, ...workers];
  return {
    postgres,
    redis,
    apis,
    workers,
    processes,
    env,
    allUp: () =>
      eventually(
        () => expect(processes.filter(({ isUp }) => !isUp).map(({ name }) => name)).toEqual([]),
        PATIENCE_SECONDS,
      ),
    /** What the APIs logged about the request that this refusal names. */
    logOf(refusal) {
      const [, requestId] = /"requestId":"(.+?)"/.exec(refusal) ?? [];
      const lines = apis.flatMap(({ lives }) => lives.flatMap(({ output }) => output.split('\n')));
      return lines.filter((line) => requestId && line.includes(requestId));
    },
    retire: () => Promise.all(processes.map((each) => each.retire())),
  };
}
