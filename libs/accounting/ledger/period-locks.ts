import { addDays, endOfMonth, type IsoDate } from '#core';

/** A calendar month, `YYYY-MM`. */
export type Month = string;

export const monthOf = (date: IsoDate): Month => date.slice(0, 7);
export const firstDayOf = (month: Month): IsoDate => `${month}-01` as IsoDate;

/**
 * The date itself when it is open, else the first day after the latest locked month. A lock covers the months
 * before it too, because their postings are part of its balances.
 */
export function firstOpenDate(date: IsoDate, lockedThrough: Month | null): IsoDate {
  if (lockedThrough === null || monthOf(date) > lockedThrough) return date;
  return addDays(endOfMonth(firstDayOf(lockedThrough)), 1);
}
