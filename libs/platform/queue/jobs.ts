import { Injectable } from '@nestjs/common';
import type { Caller } from '../caller.js';
import type { Tx } from '../database/transaction.js';
import { Log } from '../logging/log.js';
import { JobsRepository } from './jobs.repository.js';
import { QueueBackend } from './queue-backend.js';

export interface JobHandler {
  /** Must be safe to repeat. A throw is retried. */
  run(caller: Caller, subjectId: string): Promise<void>;
  /** Called instead of `run` once the attempts are spent. */
  giveUp(caller: Caller, subjectId: string): Promise<void>;
}

export interface Routine {
  readonly everySeconds: number;
  /** Called once for each tenant. */
  run(caller: Caller): Promise<unknown>;
}

/** Work for later. A job is a row in the caller's transaction; the queue only hurries it to a worker. */
@Injectable()
export class Jobs {
  readonly handlers = new Map<string, JobHandler>();
  readonly routines = new Map<string, Routine>();

  constructor(
    private readonly repository: JobsRepository,
    private readonly backend: QueueBackend,
    private readonly log: Log,
  ) {}

  handle(kind: string, handler: JobHandler): void {
    this.handlers.set(kind, handler);
  }

  repeat(name: string, routine: Routine): void {
    this.routines.set(name, routine);
  }

  async schedule(tx: Tx, kind: string, subjectId: string, runAt: Date = tx.now): Promise<void> {
    const job = await this.repository.add(tx, kind, subjectId, runAt);
    if (runAt > tx.now) return;
    // Not awaited: if the queue is down, the request has still succeeded and the sweep finds the row.
    tx.whenCommitted.push(() => {
      this.backend.offer([job]).catch((error: unknown) => this.log.error('job left for the sweep', error));
    });
  }

  /** Adds no job if one is waiting. Only for work that has already committed: that job may begin at any moment. */
  async remind(tx: Tx, kind: string, subjectId: string, runAt: Date): Promise<void> {
    if (!(await this.repository.isWaiting(tx, kind, subjectId, runAt)))
      await this.schedule(tx, kind, subjectId, runAt);
  }
}
