import { addDays, Decimal, roundMoney, sum, type Currency, type IsoDate } from '#core';
import { firstDayOf, monthOf } from '../ledger/period-locks.js';
import { isMonthEnd } from '../time/calendar.js';
import type { Contract, Obligation, RevenueBasis } from './contract.js';
import { PriceShares } from './price-shares.js';
import { variableAmounts, type VariableAmount } from './variable-consideration.js';

export interface ObligationPosition {
  readonly obligation: Obligation;
  /** With the dates that modifications gave it. */
  readonly recognition: Obligation['recognition'];
  readonly allocated: Decimal;
  readonly recognised: Decimal;
  readonly progress: Decimal;
  readonly cancelled: boolean;
}

export interface Position {
  readonly obligations: readonly ObligationPosition[];
  readonly variable: readonly VariableAmount[];
  readonly billed: Decimal;
}

function includedFor(variable: readonly VariableAmount[], obligationId: string): Decimal {
  return sum(variable.filter((each) => each.obligationId === obligationId).map(({ included }) => included));
}

/** Cancelling leaves a resolved amount due in full, but only the delivered part of an estimate. */
function afterCancellation(amount: VariableAmount, price: PriceShares, currency: Currency): VariableAmount {
  const share = price.shares.find(({ obligation }) => obligation.id === amount.obligationId);
  if (amount.resolved || !share?.cancelled) return amount;
  return { ...amount, included: roundMoney(amount.included.times(share.delivered), currency, 'half-even') };
}

function obligationsOn(
  contract: Contract,
  price: PriceShares,
  variable: readonly VariableAmount[],
  day: IsoDate,
): ObligationPosition[] {
  // Time passes into revenue at month ends, so a run in mid-month posts its event and nothing else.
  const closedTo = isMonthEnd(day) ? day : addDays(firstDayOf(monthOf(day)), -1);
  return price.shares.map((share) => {
    const { obligation, recognition, cancelled } = share;
    const running = recognition.type === 'straight-line' && day < recognition.endDate;
    const progress = price.progress(share, running ? closedTo : day);
    const own = includedFor(variable, obligation.id);
    const ownEarned = cancelled ? own : roundMoney(own.times(progress), contract.terms.currency, 'half-even');
    return {
      obligation,
      recognition,
      cancelled,
      progress,
      allocated: share.earned.plus(share.price).plus(own),
      recognised: share.earned.plus(price.earnedSince(share, progress)).plus(ownEarned),
    };
  });
}

/**
 * Gives the contract at the end of each day asked for, in rising order. When the shared variable consideration
 * changes, the contract is replayed from inception as if that had been known. The change is thereby shared on
 * the original basis and then through each modification.
 */
export function trackPosition(contract: Contract, basis: RevenueBasis): (day: IsoDate) => Position {
  const { terms, events } = contract;
  const modifications = events.filter((event) => event.type === 'modification');
  const invoices = [...terms.billings, ...events.filter((event) => event.type === 'billing')];
  const promised = new Set(
    new PriceShares(contract, basis).add(terms.obligations).map(({ obligation }) => obligation.id),
  );
  let replay: { shared: Decimal; price: PriceShares; applied: number } | undefined;

  return (day) => {
    const amounts = variableAmounts(contract, basis.policy, day);
    const shared = sum(
      amounts.filter(({ obligationId = '' }) => !promised.has(obligationId)).map(({ included }) => included),
    );
    if (!replay?.shared.eq(shared)) {
      replay = { shared, price: new PriceShares(contract, basis), applied: 0 };
      replay.price.spread(shared.plus(terms.fixedPrice), replay.price.add(terms.obligations));
    }
    for (const change of modifications.slice(replay.applied).filter(({ date }) => date <= day)) {
      replay.price.modify(change);
      replay.applied++;
    }
    const billed = sum(invoices.filter(({ date }) => date <= day).map(({ amount }) => amount));
    const { price } = replay;
    const variable = amounts.map((amount) => afterCancellation(amount, price, terms.currency));
    return { obligations: obligationsOn(contract, price, variable, day), variable, billed };
  };
}

export function positionOn(contract: Contract, basis: RevenueBasis, day: IsoDate): Position {
  return trackPosition(contract, basis)(day);
}
