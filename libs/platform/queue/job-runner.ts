import { Injectable } from '@nestjs/common';
import { systemCaller } from '../caller.js';
import { Database } from '../database/database.js';
import { isOutage } from '../database/failures.js';
import { Log } from '../logging/log.js';
import { Metrics } from '../metrics/metrics.js';
import { Jobs } from './jobs.js';
import { JobsRepository } from './jobs.repository.js';

const MAX_FAILURES = 6;
/** A kill or an outage is seldom the job's fault, so those count only towards this, which stops one that causes them. */
const MAX_ATTEMPTS = 30;
const backoffMs = (failures: number) => Math.min(60_000, 1000 * 2 ** failures);

@Injectable()
export class JobRunner {
  constructor(
    private readonly jobs: Jobs,
    private readonly repository: JobsRepository,
    private readonly database: Database,
    private readonly metrics: Metrics,
    private readonly log: Log,
  ) {}

  async runJob(tenantId: string, id: string): Promise<void> {
    const job = await this.database.commit(systemCaller(tenantId), (tx) => this.repository.claim(tx, id));
    if (!job) return;
    const caller = systemCaller(tenantId, job.requestId);
    const stopTimer = this.metrics.jobSeconds.startTimer({ kind: job.kind });
    try {
      const handler = this.jobs.handlers.get(job.kind);
      if (!handler) throw new Error(`This worker has no handler for ${job.kind}`);
      await (job.failures >= MAX_FAILURES || job.attempts > MAX_ATTEMPTS
        ? handler.giveUp(caller, job.subjectId)
        : handler.run(caller, job.subjectId));
      await this.database.commit(caller, (tx) => this.repository.remove(tx, id));
      stopTimer({ outcome: 'done' });
    } catch (error) {
      const outcome = isOutage(error) ? 'interrupted' : 'failed';
      stopTimer({ outcome });
      const { requestId, kind, attempts: attempt, failures } = job;
      this.log.error(`job ${outcome}`, error, { requestId, kind, attempt });
      await this.database.commit(caller, (tx) => {
        const runAt = new Date(tx.now.getTime() + backoffMs(failures));
        return this.repository.postpone(tx, id, runAt, outcome === 'failed' ? failures + 1 : failures);
      });
    }
  }

  /** One that fails is not retried: its next turn does the work. */
  async runRoutine(name: string, tenantId: string): Promise<void> {
    await this.jobs.routines
      .get(name)
      ?.run(systemCaller(tenantId))
      .catch((error: unknown) => this.log.error('routine failed', error, { routine: name, tenantId }));
  }
}
