import { err, Result } from 'neverthrow';
import { invalid, oversizedJson, type DomainError } from '#core';
import { runStatelessStep, type StatelessContext, type StatelessStep } from '#valuation';

export type StoredContext = Omit<StatelessContext, 'defaultBenchmarks'> & { readonly benchmarksJson: string };

const MOST = { values: 3_000_000, depth: 32, keys: Infinity };

const parse = Result.fromThrowable(
  (body: Uint8Array): unknown => (body.length === 0 ? {} : JSON.parse(new TextDecoder().decode(body))),
  (error) => invalid('invalid_json', `The body is not JSON: ${(error as Error).message}`),
);

/** Parsing and serialising happen here too: for a large request they take as long as the arithmetic. */
export function calculate(
  step: StatelessStep,
  body: Uint8Array,
  { benchmarksJson, ...context }: StoredContext,
): Result<Uint8Array, DomainError> {
  const oversized = oversizedJson(body, MOST);
  if (oversized) return err(oversized);
  const request = parse(body);
  if (request.isErr()) return err(request.error);
  const defaultBenchmarks = JSON.parse(benchmarksJson) as StatelessContext['defaultBenchmarks'];
  return runStatelessStep(step, request.value, { ...context, defaultBenchmarks }).map((answer) =>
    new TextEncoder().encode(JSON.stringify(answer)),
  );
}
