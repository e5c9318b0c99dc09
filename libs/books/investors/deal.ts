import type { DecimalString, IsoDate } from '#core';
import type { Who } from '#platform';

export const DEAL_STATUSES = ['pending', 'executed', 'rejected', 'cancelled'] as const;
export type DealStatus = (typeof DEAL_STATUSES)[number];

export const DEAL_SIDES = ['purchase', 'redemption'] as const;
export type DealSide = (typeof DEAL_SIDES)[number];

export interface Deal {
  readonly id: string;
  readonly fundId: string;
  readonly investorId: string;
  /** `opening` is what a migration brought in. */
  readonly side: DealSide | 'opening';
  readonly date: IsoDate;
  readonly status: DealStatus;
  readonly price: DecimalString | null;
  /** A price that was `agreed` is neither the offer's nor a NAV, and needs a second person. */
  readonly priceBasis: 'offer' | 'nav' | 'agreed' | 'migration';
  readonly navId: string | null;
  readonly units: DecimalString;
  readonly amount: DecimalString;
  /** What it adds to the investor's cost or, for a redemption, takes from it. */
  readonly cost: DecimalString;
  /** The units or the amount that was asked for. */
  readonly order: { readonly units?: DecimalString; readonly amount?: DecimalString };
  readonly bankAccountId: string | null;
  readonly journalId: string | null;
  readonly journalNumber: number | null;
  readonly contentHash: string;
  readonly createdBy: Who;
  readonly createdAt: Date;
}
