import { ok } from 'neverthrow';
import { contentHash, type IsoDate } from '#core';
import { assess, navOf, type CycleFacts } from '#rules';
import { runOn, type PackedInput } from '../valuations/valuation.subprocess.js';
import { periodOf } from './period.subprocess.js';

function valueOver(from: IsoDate, packed: PackedInput) {
  return runOn(packed).andThen(({ run, rows }) =>
    periodOf(run, rows, from).map((period) => ({ valuation: run.valuation, period })),
  );
}

export function assessCycle(
  given: Omit<CycleFacts, 'valuation' | 'period'>,
  from: IsoDate,
  input: PackedInput | null,
) {
  const valued = input ? valueOver(from, input) : ok({ valuation: null, period: null });
  return valued.map((outcome) => {
    const facts = { ...given, ...outcome };
    const assessment = assess(facts);
    return { ...assessment, nav: navOf(facts), digest: contentHash(assessment) };
  });
}
