import { netAssetsOf, type FundBooks, type Holding } from '#accounting';
import { Decimal, formatAmount, type Currency, type DecimalString } from '#core';

export const HOLDING_KINDS = ['equity', 'bond', 'currency', 'private', 'deposit', 'fixed-asset'] as const;
export type HoldingKind = (typeof HOLDING_KINDS)[number];

/** Names one asset in a fund's published valuations. */
export interface ValuationLink {
  readonly fundId: string;
  readonly asset: string;
  readonly investment?: string;
  readonly portfolio?: string;
}

/** A holding as it is stored. `state` is what the calculations take and give back. */
export interface Position {
  readonly id: string;
  readonly fundId: string;
  readonly kind: HoldingKind;
  readonly instrument: string;
  readonly name: string;
  readonly link: ValuationLink | null;
  /** Something is held or owed, so the end of day values it. */
  readonly open: boolean;
  readonly state: Holding;
  readonly createdAt: Date;
}

/** Amounts are in the fund's currency, as of the last close and the trades since. */
export interface FundHolding extends Position {
  readonly currency: Currency;
  /** Shares, a bond's face, or an amount of currency. */
  readonly quantity: DecimalString | null;
  readonly cost: DecimalString;
  readonly unrealisedGain: DecimalString;
  readonly value: DecimalString;
  /** Interest and dividends owed, which are not part of `value`. */
  readonly incomeDue: DecimalString;
}

export function viewOf(books: FundBooks, position: Position): FundHolding {
  const { state } = position;
  const text = (amount: Decimal | string) => formatAmount(amount, books.currency);
  const interest = 'interestReceivable' in state ? state.interestReceivable : '0';
  const incomeDue = new Decimal(state.kind === 'equity' ? state.dividendsDue : interest);
  const quantity = 'quantity' in state ? state.quantity : null;
  return {
    ...position,
    currency: 'currency' in state ? state.currency : books.currency,
    quantity: state.kind === 'bond' ? state.face : quantity,
    cost: text(state.cost),
    unrealisedGain: text('unrealised' in state ? state.unrealised : '0'),
    value: text(netAssetsOf(state).minus(incomeDue)),
    incomeDue: text(incomeDue),
  };
}
