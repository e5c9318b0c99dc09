import { err, ok, type Result } from 'neverthrow';
import { firstDifference, type DomainError } from '#core';
import type { Valuation, ValuationRun } from '#valuation';
import { runOn, type PackedInput } from '../valuations/valuation.subprocess.js';

export type Analysis = Exclude<keyof ValuationRun, 'valuation' | 'workings'>;

/** A later engine may word its findings otherwise. */
const figuresOf = ({ engineVersion, findings, ...figures }: Valuation) => figures;

/** Runs the engine again. With `expected`, it answers `null` unless the engine still gives those figures. */
export function analyse(
  input: PackedInput,
  analysis: Analysis,
  query: object,
  expected: Valuation | null,
): Result<Uint8Array | null, DomainError> {
  const engine = runOn(input);
  if (engine.isErr()) return expected ? ok(null) : err(engine.error);
  const { run } = engine.value;
  if (expected && firstDifference(figuresOf(expected), run.valuation)) return ok(null);
  const report: Result<object, DomainError> = run[analysis](query);
  return report.map((answer) => new TextEncoder().encode(JSON.stringify(answer)));
}
