import type { DecimalString, IsoDate } from '#core';
import type { Who } from '#platform';

export const TRADE_TYPES = [
  'buy',
  'sell',
  'dividend',
  'dividend_receipt',
  'split',
  'coupon',
  'maturity',
  'contribution',
  'distribution',
] as const;
export type TradeType = (typeof TRADE_TYPES)[number];

export interface BookedTrade {
  readonly id: string;
  readonly fundId: string;
  readonly holdingId: string;
  /** Counts from 1 in each holding. */
  readonly number: number;
  readonly type: TradeType;
  readonly date: IsoDate;
  /** The figures as they were given, with the exchange rate that was used. */
  readonly request: Readonly<Record<string, string | undefined>>;
  /** Into the bank; negative when it is paid out. */
  readonly cash: DecimalString;
  readonly realisedGain: DecimalString | null;
  readonly accruedInterest: DecimalString | null;
  readonly bankAccountId: string | null;
  /** `null` when it moves no amount, as a split does. */
  readonly journalId: string | null;
  readonly cancelledAt: Date | null;
  readonly createdBy: Who;
  readonly createdAt: Date;
}
