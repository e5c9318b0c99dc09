import { availableParallelism } from 'node:os';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import type { Result } from 'neverthrow';
import type { DomainError } from '#core';
import type { AsyncResult } from '../result.js';
import { SubprocessPool, type PoolLimits } from './subprocess-pool.js';

/** An operator who sets Node's own limit means it for the subprocesses too. */
function heapFlagMb(): number | undefined {
  const flags = [process.env['NODE_OPTIONS'] ?? '', ...process.execArgv].join(' ');
  const [, megabytes] = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1) ?? [];
  return megabytes === undefined ? undefined : Number(megabytes);
}

const heapMb = heapFlagMb() ?? 1536;

export const SUBPROCESS_LIMITS: PoolLimits = {
  subprocesses: Math.max(4, Math.min(8, availableParallelism())),
  waiting: 200,
  seconds: 120,
  heapMb,
  residentMb: heapMb + 1024,
};

type Answer<F> = F extends (...args: never[]) => infer R
  ? Awaited<R> extends Result<infer T, DomainError>
    ? T
    : never
  : never;
type Arguments<F> = F extends (...args: infer A) => unknown ? A : never;

/** Calls a module's `Result`-returning functions in a subprocess. Arguments and values must be plain data. */
export type InSubprocess<Module> = <Name extends keyof Module & string>(
  name: Name,
  ...args: Arguments<Module[Name]>
) => AsyncResult<Answer<Module[Name]>>;

/** Keeps parsing, valuing and rendering off the event loop, under limits of time and memory. */
@Injectable()
export class Subprocesses implements OnApplicationShutdown {
  private readonly pool = new SubprocessPool(SUBPROCESS_LIMITS);

  /** `module` is a package import such as `#readers`, or a file's URL. */
  of<Module>(module: string | URL): InSubprocess<Module> {
    return <T>(name: string, ...args: unknown[]) =>
      this.pool.call<T>({ module: module.toString(), name, args });
  }

  onApplicationShutdown(): void {
    this.pool.close();
  }
}
