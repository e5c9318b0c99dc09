import { err, ok } from 'neverthrow';
import { rateLimited } from '#core';
import type { AsyncResult } from '../result.js';
import type { SubprocessCall } from './subprocess-entry.js';
import { Subprocess, type CallLimits } from './subprocess.js';

const IDLE_MS = 10 * 60_000;
/** A subprocess that has grown past this is ended after its call, which gives the memory back. */
const KEPT_UP_TO_MB = 400;

export interface PoolLimits extends CallLimits {
  readonly subprocesses: number;
  /** Calls that may wait for a subprocess. The wait does not count against their time. */
  readonly waiting: number;
}

export class SubprocessPool {
  private readonly busy = new Set<Subprocess>();
  private readonly idle: { subprocess: Subprocess; retirement: NodeJS.Timeout }[] = [];
  private readonly waiting: (() => void)[] = [];
  private turns = 0;
  private isClosed = false;

  constructor(private readonly limits: PoolLimits) {}

  async call<T>(call: SubprocessCall): AsyncResult<T> {
    const { subprocesses, waiting } = this.limits;
    if (this.turns < subprocesses) this.turns++;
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
    for (const subprocess of [...this.busy, ...this.idle.map((each) => each.subprocess)]) subprocess.end();
  }

  private async run<T>(call: SubprocessCall): AsyncResult<T> {
    if (this.isClosed) throw new Error('The subprocesses have been stopped.');
    const subprocess = this.take();
    this.busy.add(subprocess);
    try {
      const answer = await subprocess.run(call);
      if ('thrown' in answer) throw answer.thrown;
      return 'error' in answer ? err(answer.error) : ok(answer.value as T);
    } finally {
      this.busy.delete(subprocess);
      if (subprocess.residentMb() > KEPT_UP_TO_MB) subprocess.end();
      if (subprocess.isAlive)
        this.idle.push({ subprocess, retirement: setTimeout(() => subprocess.end(), IDLE_MS).unref() });
    }
  }

  /** The one used last, whose code is warm. */
  private take(): Subprocess {
    const rested = this.idle.pop();
    if (!rested) return new Subprocess(this.limits);
    clearTimeout(rested.retirement);
    return rested.subprocess.isAlive ? rested.subprocess : this.take();
  }
}
