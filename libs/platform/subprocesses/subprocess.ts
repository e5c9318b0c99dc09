import { fork, type ChildProcess } from 'node:child_process';
import { readFileSync } from 'node:fs';
import type { Socket } from 'node:net';
import { tooLarge } from '#core';
import type { SubprocessAnswer, SubprocessCall } from './subprocess-entry.js';

const WATCH_EVERY_MS = 100;
const KEPT_OUTPUT = 8000;

export interface CallLimits {
  readonly seconds: number;
  readonly heapMb: number;
  /** The heap and the buffers beside it, which V8 does not limit. Watched on Linux only. */
  readonly residentMb: number;
}

const outOfMemory = (megabytes: number) => ({
  error: tooLarge('memory_limit', `The work needed over ${megabytes} MB of memory.`),
});

/**
 * Runs one call at a time. A worker thread would not do: when one large allocation takes
 * it past its heap limit, V8 aborts the whole server.
 */
export class Subprocess {
  private readonly child: ChildProcess;
  private output = '';
  private settle?: (answer: SubprocessAnswer) => void;
  isAlive = true;

  constructor(private readonly limits: CallLimits) {
    this.child = fork(new URL('./subprocess-entry.js', import.meta.url), {
      execArgv: [`--max-old-space-size=${limits.heapMb}`],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    this.child
      .on('message', (answer: SubprocessAnswer) => this.settle?.(answer))
      .on('error', (thrown) => this.end({ thrown }))
      .on('exit', () => (this.isAlive = false))
      .on('close', (code, signal) => this.end(this.causeOfDeath(signal ?? code)));
    this.child.stderr?.on('data', (text) => (this.output = (this.output + String(text)).slice(-KEPT_OUTPUT)));
    for (const handle of [this.child, this.child.channel, this.child.stderr as Socket | null])
      handle?.unref();
  }

  async run(call: SubprocessCall): Promise<SubprocessAnswer> {
    const { seconds, residentMb } = this.limits;
    const deadlineMs = performance.now() + seconds * 1000;
    const watch = setInterval(() => {
      if (this.residentMb() > residentMb) this.end(outOfMemory(residentMb));
      else if (performance.now() > deadlineMs)
        this.end({ error: tooLarge('time_limit', `The work took over ${seconds} seconds.`) });
    }, WATCH_EVERY_MS);
    try {
      return await new Promise((settle) => {
        this.settle = settle;
        // If it dies meanwhile, its last words say more than the broken pipe.
        this.child.send(call, () => undefined);
      });
    } finally {
      clearInterval(watch);
      this.settle = undefined;
    }
  }

  residentMb(): number {
    try {
      const status = readFileSync(`/proc/${String(this.child.pid)}/status`, 'latin1');
      return Number(/VmRSS:\s*(\d+)/.exec(status)?.[1] ?? 0) / 1024;
    } catch {
      return 0;
    }
  }

  end(answer: SubprocessAnswer = { thrown: new Error('The subprocess was stopped.') }): void {
    this.isAlive = false;
    this.child.kill('SIGKILL');
    this.settle?.(answer);
  }

  private causeOfDeath(how: string | number | null): SubprocessAnswer {
    return /heap out of memory|Fatal JavaScript (invalid size|out of memory)/.test(this.output)
      ? outOfMemory(this.limits.heapMb)
      : { thrown: new Error(`The subprocess ended with ${String(how)}. ${this.output}`) };
  }
}
