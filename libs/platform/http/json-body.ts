import type { FastifyRequest } from 'fastify';
import { err, ok, Result } from 'neverthrow';
import { describeSize, invalid, oversizedJson, tooLarge, type DomainError } from '#core';
import type { AsyncResult } from '../result.js';
import type { BodyHold } from './body-budget.js';
import { checkPlainData, MAX_DEPTH } from './plain-data.js';
import type { RouteRules } from './route.js';

const KIB = 1024;
const MAX_BYTES = 1024 * KIB;
const MAX_STRANGERS_BYTES = 16 * KIB;
/** Validation runs on the event loop, and its time grows with the square of an object's keys. */
const MOST = { values: 100_000, depth: MAX_DEPTH, keys: 10_000 };

const parse = Result.fromThrowable(
  (bytes: Buffer): unknown => (bytes.length === 0 ? undefined : JSON.parse(new TextDecoder().decode(bytes))),
  (error) => invalid('invalid_json', `The body is not JSON: ${(error as Error).message}`),
);

function plainDataOf(bytes: Buffer): Result<unknown, DomainError> {
  const oversized = oversizedJson(bytes, MOST);
  if (oversized) return err(oversized);
  return parse(bytes).andThen((body) => {
    const problem = checkPlainData(body);
    return problem ? err(problem) : ok(body);
  });
}

export async function readJson(
  request: FastifyRequest,
  rules: RouteRules,
  hold: BodyHold,
): AsyncResult<unknown> {
  const { maxBodyBytes = rules.permission === 'open' ? MAX_STRANGERS_BYTES : MAX_BYTES, rawBody } = rules;
  const bodyTooLarge = () =>
    tooLarge('body_too_large', `The body may be at most ${describeSize(maxBodyBytes)}.`);
  if (Number(request.headers['content-length']) > maxBodyBytes) return err(bodyTooLarge());
  const bytes = await hold
    .read(request.raw, { tenantId: request.caller?.tenantId, maxBytes: maxBodyBytes, tooLarge: bodyTooLarge })
    .catch(() => err(invalid('invalid_request', 'The body was cut short.')));
  return bytes.isErr() || rawBody ? bytes : plainDataOf(bytes.value);
}
