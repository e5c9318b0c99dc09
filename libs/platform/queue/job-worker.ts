import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import type { Job, Worker } from 'bullmq';
import { Clock } from '../clock.js';
import { Config } from '../config/config.js';
import { isOutage } from '../database/failures.js';
import { Log } from '../logging/log.js';
import { JobRunner } from './job-runner.js';
import { Jobs } from './jobs.js';
import { JobsRepository, type JobTicket } from './jobs.repository.js';
import { FORGET_WHEN_DONE, QueueBackend } from './queue-backend.js';

const SWEEP_EVERY_MS = 2000;
const REST_MS = 1000;
const RECOVERY = {
  // Short, so that a killed worker's job moves on soon. Heavy work is in subprocesses and cannot delay renewal.
  lockDuration: 10_000,
  stalledInterval: 2000,
  // The job's row bounds its attempts. BullMQ would drop it the second time that its worker died.
  maxStalledCount: 1000,
  runRetryDelay: REST_MS,
};

/** A job's ticket, a routine's turn in one tenant, or the tick that gives every tenant its turn. */
type Ticket = Partial<JobTicket>;

/** Takes jobs from the queue, and gives the queue back whatever it has lost. */
@Injectable()
export class JobWorker implements OnModuleDestroy {
  private worker?: Worker<Ticket>;
  private readonly stopping = new AbortController();

  constructor(
    private readonly backend: QueueBackend,
    private readonly jobs: Jobs,
    private readonly runner: JobRunner,
    private readonly repository: JobsRepository,
    private readonly config: Config,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  async start(): Promise<void> {
    const concurrency = this.config.settings.TIEOUT_CONCURRENCY;
    const worker = await this.backend.newWorker<Ticket>((job) => this.process(job), {
      concurrency,
      ...RECOVERY,
    });
    this.worker = worker;
    worker.on('error', (error) => {
      if (isOutage(error)) void this.rest(worker);
    });
    // Left unhandled: a worker whose loop has broken should end, and be started again.
    void worker.run();
    void this.keepSweeping();
  }

  /** Lets running jobs finish. */
  async onModuleDestroy(): Promise<void> {
    this.stopping.abort();
    await this.worker?.close();
  }

  private async process({ name, data: { id, tenantId } }: Job<Ticket>): Promise<void> {
    if (!tenantId) return this.backend.offerRoutine(name, await this.repository.tenantIds());
    return id ? this.runner.runJob(tenantId, id) : this.runner.runRoutine(name, tenantId);
  }

  /** BullMQ pauses only when a connection is refused. It would ask a Postgres that is still recovering without rest. */
  private async rest(worker: Worker<Ticket>): Promise<void> {
    if (worker.isPaused()) return;
    await worker.pause(true);
    await sleep(REST_MS);
    if (!this.stopping.signal.aborted) await worker.resume();
  }

  private async keepSweeping(): Promise<void> {
    const { signal } = this.stopping;
    while (!signal.aborted) {
      await this.sweep().catch((error: unknown) => {
        if (!signal.aborted) this.log.error('sweep failed', error);
      });
      await sleep(SWEEP_EVERY_MS, undefined, { signal }).catch(() => undefined);
    }
  }

  private async sweep(): Promise<void> {
    // First, so that no job is marked as offered while the queue is down.
    const scheduled = await this.backend.queue.getJobSchedulers();
    await this.backend.offer(await this.repository.dueInAnyTenant(this.clock.now()));

    for (const [name, { everySeconds }] of this.jobs.routines) {
      const every = everySeconds * 1000;
      if (scheduled.some((scheduler) => scheduler.key === name && Number(scheduler.every) === every))
        continue;
      await this.backend.queue.upsertJobScheduler(name, { every }, { name, opts: FORGET_WHEN_DONE });
    }
  }
}
