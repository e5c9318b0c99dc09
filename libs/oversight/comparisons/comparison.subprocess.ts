import { ok } from 'neverthrow';
import { deltasBetween, type FundState, type MaterialityPolicy } from '#rules';

export function compare(before: FundState, after: FundState, policy: MaterialityPolicy) {
  return ok(deltasBetween(before, after, policy));
}
