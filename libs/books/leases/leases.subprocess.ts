import { ok, type Result } from 'neverthrow';
import {
  changeLease,
  leaseSchedule,
  parseLease,
  rateDays,
  validateLease,
  type Lease,
  type LeaseContext,
  type LeaseSchedule,
  type LeaseStandard,
} from '#accounting';
import type { Assessment } from '#books/subledger';
import type { DomainError, IsoDate } from '#core';

export { leaseDisclosures, runLease } from '#accounting';
export { readLeases } from './read-leases.subprocess.js';

type Outcome<T> = Result<T, DomainError>;

export function assess(terms: object, context: LeaseContext): Outcome<Assessment<Lease>> {
  const parsed = parseLease(terms, context).match(
    (current) => ({ current, currency: current.terms.currency, startsOn: current.terms.commencementDate }),
    (refusal) => ({ refusal }),
  );
  return ok({ validation: validateLease(terms, context), ...parsed });
}

export function amend(from: Lease, changes: readonly object[], context: LeaseContext): Outcome<Lease> {
  return changes.reduce<Outcome<Lease>>(
    (lease, change) => lease.andThen((before) => changeLease(before, change, context)),
    ok(from),
  );
}

export function daysToTranslate(lease: Lease, standards: readonly LeaseStandard[]): Outcome<IsoDate[]> {
  return ok(rateDays(lease, standards));
}

export function schedule(lease: Lease, standard: LeaseStandard): Outcome<LeaseSchedule> {
  return ok(leaseSchedule(lease, standard));
}
