import { Decimal, roundMoney, sum, type IsoDate } from '#core';
import { percentOf } from '../time/day-count.js';
import type { Contract, Outcomes, RevenuePolicy, VariableConsideration } from './contract.js';

export interface VariableAmount {
  readonly id: string;
  readonly obligationId?: string;
  readonly resolved: boolean;
  readonly estimate: Decimal;
  /** The part of the estimate that passes the constraint, and so is in the transaction price. */
  readonly included: Decimal;
}

function chanceOf(outcomes: Outcomes, counts: (amount: Decimal) => boolean): Decimal {
  return sum(
    outcomes.filter(({ amount }) => counts(new Decimal(amount))).map((each) => each.probabilityPercent),
  );
}

/** Outcomes of one amount are one outcome. Of several that are equally likely, the lowest is taken. */
function mostLikely(outcomes: Outcomes): Decimal {
  const chances = outcomes.map(({ amount }) => ({
    amount,
    chance: chanceOf(outcomes, (other) => other.eq(amount)),
  }));
  const highest = Decimal.max(...chances.map(({ chance }) => chance));
  return Decimal.min(...chances.filter(({ chance }) => chance.eq(highest)).map(({ amount }) => amount));
}

function estimateOf(method: VariableConsideration['method'], outcomes: Outcomes): Decimal {
  return method === 'most-likely'
    ? mostLikely(outcomes)
    : sum(outcomes.map((each) => percentOf(each.amount, each.probabilityPercent)));
}

/** The largest outcome that will be met or beaten with the policy's confidence. */
function assuredAmount(outcomes: Outcomes, policy: RevenuePolicy): Decimal {
  const assured = outcomes.filter(({ amount }) =>
    chanceOf(outcomes, (other) => other.gte(amount)).gte(policy.constraintConfidencePercent),
  );
  return Decimal.max(...assured.map(({ amount }) => amount));
}

/** Each variable amount as it was known on a day, rounded half-even. No estimate undoes a resolution. */
export function variableAmounts(
  { terms, events }: Contract,
  policy: RevenuePolicy,
  day: IsoDate,
): VariableAmount[] {
  return terms.variableConsideration.map(({ id, obligationId, method, marketDependent, outcomes: first }) => {
    const news = events.filter(
      (event) => 'variableId' in event && event.variableId === id && event.date <= day,
    );
    const resolution = news.findLast((event) => event.type === 'resolution');
    if (resolution) {
      const amount = new Decimal(resolution.amount);
      return { id, obligationId, resolved: true, estimate: amount, included: amount };
    }
    const outcomes = news.findLast((event) => event.type === 'estimate')?.outcomes ?? first;
    const estimate = estimateOf(method, outcomes);
    const included = Decimal.min(estimate, assuredAmount(outcomes, policy), marketDependent ? 0 : estimate);
    const round = (amount: Decimal): Decimal => roundMoney(amount, terms.currency, 'half-even');
    return { id, obligationId, resolved: false, estimate: round(estimate), included: round(included) };
  });
}
