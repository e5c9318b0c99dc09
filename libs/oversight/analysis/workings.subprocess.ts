// Answers from the workings that a run stored. Nothing here runs the engine, so no upgrade changes an answer.
import { gunzipSync } from 'node:zlib';
import type { Result } from 'neverthrow';
import type { DomainError } from '#core';
import { bridgeIn, explanationIn, type Scope, type Workings } from '#valuation';

const READERS = { explain: explanationIn, bridge: bridgeIn };
export type StoredAnalysis = keyof typeof READERS;

export function recall(
  gzipped: Uint8Array,
  analysis: StoredAnalysis,
  scope: Scope,
): Result<Uint8Array, DomainError> {
  const workings = JSON.parse(gunzipSync(gzipped).toString()) as Workings;
  const report: Result<object, DomainError> = READERS[analysis](workings, scope);
  return report.map((answer) => new TextEncoder().encode(JSON.stringify(answer)));
}
