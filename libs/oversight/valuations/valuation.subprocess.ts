import { createHash } from 'node:crypto';
import { serialize } from 'node:v8';
import { gunzipSync, gzipSync } from 'node:zlib';
import { ok, type Result } from 'neverthrow';
import { contentHash, type DomainError, type IsoDate, type SourceRow } from '#core';
import { runValuation, type ValuationInput, type ValuationRun } from '#valuation';

/** The engine's input, with its rows still as the snapshot stores them. */
export type PackedInput = Omit<ValuationInput, 'rows'> & { readonly sourceRows: Uint8Array };

function unpack({ sourceRows, ...input }: PackedInput): ValuationInput {
  return { ...input, rows: JSON.parse(gunzipSync(sourceRows).toString()) as SourceRow[] };
}

interface EngineRun {
  readonly run: ValuationRun;
  readonly rows: readonly SourceRow[];
}

let latest: { readonly key: string; readonly held: WeakRef<EngineRun> } | undefined;

/** Three steps of a cycle's run ask about one input in turn, so a subprocess keeps its last run while memory allows. */
export function runOn(packed: PackedInput): Result<EngineRun, DomainError> {
  const key = createHash('sha256').update(serialize(packed)).digest('hex');
  const known = latest?.key === key ? latest.held.deref() : undefined;
  if (known) return ok(known);
  const input = unpack(packed);
  return runValuation(input)
    .map((run) => ({ run, rows: input.rows }))
    .andTee((made) => (latest = { key, held: new WeakRef(made) }));
}

/** The workings go with the valuation, because a later engine may not give either again. */
export function value(input: PackedInput, periodStart: IsoDate) {
  return runOn(input).andThen(({ run: { valuation, workings } }) =>
    workings({ from: periodStart }).map((worked) => ({
      valuation,
      workings: gzipSync(JSON.stringify(worked), { level: 1 }),
      digest: contentHash(valuation),
    })),
  );
}
