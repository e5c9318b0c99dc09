import { invalidField, type DomainError } from '#core';

export const MAX_DEPTH = 32;
// Postgres stores neither a NUL nor half of a surrogate pair.
const UNSTORABLE = /[\0\p{Surrogate}]/u;

/** Refuses, with its place, whatever in a parsed body or query could not be stored or safely walked. */
export function checkPlainData(value: unknown, path = '', depth = 0): DomainError | undefined {
  const refuse = (cause: string) => invalidField(path || 'body', `${path || 'The body'} ${cause}.`);
  if (typeof value === 'string')
    return UNSTORABLE.test(value) ? refuse('has a character that is not text') : undefined;
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : refuse('is too large a number');
  if (typeof value !== 'object' || value === null || value instanceof Uint8Array) return undefined;
  if (depth >= MAX_DEPTH) return refuse(`is nested more than ${MAX_DEPTH} deep`);

  for (const [key, child] of Object.entries(value)) {
    if (key === '__proto__' || key === 'constructor' || UNSTORABLE.test(key))
      return refuse('has a key that is not allowed');
    const problem = checkPlainData(child, path ? `${path}.${key}` : key, depth + 1);
    if (problem) return problem;
  }
  return undefined;
}
