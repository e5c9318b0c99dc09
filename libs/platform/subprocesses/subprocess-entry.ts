import type { Result } from 'neverthrow';
import type { DomainError } from '#core';
import { yieldToRequests } from './priority.js';

export interface SubprocessCall {
  readonly module: string;
  readonly name: string;
  readonly args: readonly unknown[];
}

/** A `Result` loses its methods between processes, so it travels as this. */
export type SubprocessAnswer =
  { readonly value: unknown } | { readonly error: DomainError } | { readonly thrown: unknown };

type Answering = (
  ...args: readonly unknown[]
) => Result<unknown, DomainError> | Promise<Result<unknown, DomainError>>;

async function answer({ module, name, args }: SubprocessCall): Promise<SubprocessAnswer> {
  const call = ((await import(module)) as Record<string, Answering | undefined>)[name];
  if (!call) throw new Error(`${module} exports no ${name}`);
  const result = await call(...args);
  return result.isOk() ? { value: result.value } : { error: result.error };
}

const send = (message: SubprocessAnswer) => process.send?.(message);

yieldToRequests();
process.on('message', (call: SubprocessCall) => {
  answer(call)
    .then(send)
    .catch((thrown: unknown) => send({ thrown }));
});
// Ctrl-C reaches the whole process group, and the server needs its subprocesses while it drains.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);
process.on('disconnect', () => process.exit());
