import { seeded } from '../../libs/accounting/testing/books.js';
import { eventually } from '../support/client.js';
import { stopEverything } from '../support/processes.js';
import {
  checkAmounts,
  checkAuditChain,
  checkEvents,
  checkProcesses,
  checkRecords,
  checkTasks,
} from './checks.js';
import { startCluster } from './cluster.js';
import { complaintAbout, DAMAGE } from './damage.js';
import { inflictFaults } from './faults.js';
import { COUNT, PATIENCE_SECONDS, SEED } from './settings.js';
import { Traffic } from './traffic.js';
import { newTenant, Workload } from './workload.js';

jest.setTimeout((4 * PATIENCE_SECONDS + 30 * COUNT) * 1000);

describe.each(['redis', 'postgres'])(
  `after ${COUNT} faults of seed ${SEED}, with the queue in %s`,
  (queue) => {
    const report = { queue, seed: SEED, events: 0, repeats: 0 };
    let cluster, tenants, workload;

    beforeAll(async () => {
      cluster = await startCluster(queue);
      const traffic = new Traffic(cluster.apis.map(({ url }) => url));
      tenants = await Promise.all(['alder', 'birch'].map((name) => newTenant(cluster, traffic, name)));
      workload = new Workload(tenants, SEED);
      report.faults = await inflictFaults(cluster, {
        count: COUNT,
        random: seeded(SEED),
        token: tenants[0].maker.token,
        progress: (writes) => traffic.progress(writes),
        isLost: () => workload.failures.length > 0,
      }).finally(() => workload.finish());
      await cluster.allUp();
      Object.assign(report, traffic.counts, {
        longestTaskSeconds: Math.round(workload.longestTaskMs / 1000),
      });
    });

    afterAll(async () => {
      process.stdout.write(`${JSON.stringify(report)}\n`);
      await cluster?.retire();
      await stopEverything();
    });

    const inEachTenant = (check) => () => Promise.all(tenants.map(check));

    it('most faults fell in the middle of a change', () => {
      expect(Object.values(report.faults).reduce((sum, { inFlight }) => sum + inFlight, 0)).toBeGreaterThan(
        COUNT / 2,
      );
    });

    it('every request succeeded, after nothing worse than a 503 or a lost connection', () => {
      expect(workload.failures.map((failure) => [failure, ...cluster.logOf(failure)])).toEqual([]);
    });

    it('nothing acknowledged is lost, and nothing is there twice', inEachTenant(checkRecords));

    it("published figures and ledgers equal the model's", inEachTenant(checkAmounts));

    it('no task is stuck or failed, and no step ran twice', async () => {
      report.tasks = await checkTasks(cluster);
    });

    it('each event occurred once, and was delivered', async () => {
      for (const tenant of tenants) {
        const { events, repeats } = await checkEvents(tenant);
        report.events += events;
        report.repeats += repeats;
      }
    });

    it('the audit chain verifies', inEachTenant(checkAuditChain));

    it('no process died by itself, and no job was blamed', () => checkProcesses(cluster));

    // The checks are the same on both queues, so they are tried on one.
    if (queue === 'postgres') {
      describe('the checks notice', () => {
        it.each(DAMAGE)('$name', async (damage) => {
          expect(await complaintAbout(damage, cluster, tenants[0])).toContain(damage.says);
        });

        it('a job that was blamed', async () => {
          await cluster.postgres
            .sql(`INSERT INTO jobs (id, tenant_id, kind, subject_id, request_id, priority, run_at)
                                      SELECT id, id, 'unknown', id, 'damage', 1, now() FROM tenants LIMIT 1`);
          await eventually(() => expect(() => checkProcesses(cluster)).toThrow('no handler for unknown'));
        });

        it('a process that ended without being struck', async () => {
          await cluster.apis[0].lives.at(-1).stop('SIGKILL');
          // A fault that strikes before it has started again must not take the blame.
          await cluster.apis[0].kill();
          expect(() => checkProcesses(cluster)).toThrow('api-1 died');
        });
      });
    }
  },
);
