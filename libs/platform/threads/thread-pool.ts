import { err, ok } from 'neverthrow';
import { rateLimited } from '#core';
import type { AsyncResult } from '../result.js';
import type { ThreadCall } from './thread-entry.js';
import { Thread, type CallLimits } from './thread.js';

const IDLE_MS = 10 * 60_000;
/** A thread that has grown past this is ended after its call, which gives the memory back. */
const KEPT_UP_TO_MB = 400;

export interface PoolLimits extends CallLimits {
  readonly threads: number;
  /** Calls that may wait for a thread. The wait does not count against their time. */
  readonly waiting: number;
}

export class ThreadPool {
  private readonly busy = new Set<Thread>();
  private readonly idle: { thread: Thread; retirement: NodeJS.Timeout }[] = [];
  private readonly waiting: (() => void)[] = [];
  private turns = 0;
  private isClosed = false;

  constructor(private readonly limits: PoolLimits) {}

  async call<T>(call: ThreadCall): AsyncResult<T> {
    const { threads, waiting } = this.limits;
    if (this.turns < threads) this.turns++;
    else if (this.waiting.length < waiting) await new Promise<void>((begin) => this.waiting.push(begin));
    else {
      const message = `${waiting} pieces of work are already waiting. Try again shortly.`;
      return err(rateLimited('server_busy', message, { retryAfterSeconds: 5 }));
    }
    try {
      return await this.run<T>(call);
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.turns--;
    }
  }

  close(): void {
    this.isClosed = true;
    for (const thread of [...this.busy, ...this.idle.map((each) => each.thread)]) thread.end();
  }

  private async run<T>(call: ThreadCall): AsyncResult<T> {
    if (this.isClosed) throw new Error('The threads have been stopped.');
    const thread = this.take();
    this.busy.add(thread);
    try {
      const answer = await thread.run(call);
      if ('thrown' in answer) throw answer.thrown;
      return 'error' in answer ? err(answer.error) : ok(answer.value as T);
    } finally {
      this.busy.delete(thread);
      if (thread.residentMb() > KEPT_UP_TO_MB) thread.end();
      if (thread.isAlive)
        this.idle.push({ thread, retirement: setTimeout(() => thread.end(), IDLE_MS).unref() });
    }
  }

  /** The one used last, whose code is warm. */
  private take(): Thread {
    const rested = this.idle.pop();
    if (!rested) return new Thread(this.limits);
    clearTimeout(rested.retirement);
    return rested.thread.isAlive ? rested.thread : this.take();
  }
}
