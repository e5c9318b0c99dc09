import { err, ok, type Result } from 'neverthrow';
import { invalidField, isoDate, MAX_YEAR, MIN_YEAR, type DomainError, type IsoDate } from '#core';

export const FIRST_DAY = isoDate(`${MIN_YEAR}-01-01`);
export const LAST_DAY = isoDate(`${MAX_YEAR}-12-31`);

/** `null` is an open end. */
export interface Period {
  readonly from: IsoDate | null;
  readonly to: IsoDate | null;
}

export function periodOf({ from, to }: { from?: IsoDate; to?: IsoDate }): Result<Period, DomainError> {
  return from && to && from > to
    ? err(invalidField('from', `from is ${from}, which is after ${to}.`))
    : ok({ from: from ?? null, to: to ?? null });
}
