import { Decimal, readableAmount } from '#core';
import { ratio } from '../assessment/exposure.js';
import type { AssetAdjustment, CycleFacts } from '../assessment/facts.js';
import { navEvidence } from '../assessment/nav-error.js';
import { oneLine, percentage, settingName, settingText } from '../assessment/wording.js';
import type { ExceptionItem, ItemsByRule } from './exception.js';

/** Adjustments of at least `rate` of what the asset would be worth without them, that matter to the fund too. */
function beyond(rate: number, what: string, adjustments: readonly AssetAdjustment[], facts: CycleFacts) {
  const { valuation, ruleset } = facts;
  if (!valuation) return [];
  return adjustments.flatMap(({ asset, amount, closing, evidence }): ExceptionItem | [] => {
    const size = new Decimal(amount).abs();
    const without = new Decimal(closing).minus(amount);
    const share = ratio(size, new Decimal(valuation.nav));
    if (size.isZero() || size.lt(without.abs().times(rate)) || (share ?? 1) < ruleset.immaterialShare)
      return [];
    const relative = ratio(size, without);
    const measure = relative === null ? '' : `, ${percentage(relative)} of its value without it`;
    const message = `${oneLine(asset)} had ${what} of ${readableAmount(amount, valuation.currency)}${measure}.`;
    return { subject: asset, message, share, evidence };
  });
}

/** The largest first. */
export function breachItems({ period, valuation }: CycleFacts) {
  return (period?.breaches ?? [])
    .map(({ portfolio, date, adjustment, nav, assets, evidence }) => {
      const rate = ratio(new Decimal(adjustment).abs(), new Decimal(nav));
      const measure = rate === null ? '' : `, ${percentage(rate)} of its NAV`;
      const message = `On ${date}, adjustments moved ${oneLine(portfolio)} by ${readableAmount(adjustment, valuation?.currency)}${measure}.`;
      const item: ExceptionItem = { subject: `${portfolio}, ${date}`, message, share: rate, evidence };
      return { item, assets };
    })
    .sort((one, other) => (other.item.share ?? 1) - (one.item.share ?? 1));
}

/** Rows that are dated into the past move no trigger in this period, so they show only here. */
function publishedNavMoved(facts: CycleFacts): ExceptionItem[] {
  const { period, valuation, baseline, materiality } = facts;
  const published = baseline?.valuation;
  if (!period || !published || published.currency !== valuation?.currency) return [];
  const gap = new Decimal(period.openingNav).minus(published.nav).abs();
  if (gap.isZero() || gap.lt(new Decimal(period.openingNav).abs().times(materiality.navError.rate)))
    return [];
  const [was, is] = [published.nav, period.openingNav].map((nav) => readableAmount(nav, published.currency));
  const { before, after } = navEvidence(baseline, facts);
  return [
    {
      subject: period.from,
      message: `${was} was published for ${period.from}; this cycle's inputs give ${is} for that day.`,
      share: ratio(gap, new Decimal(period.openingNav)),
      evidence: [...after, ...before],
    },
  ];
}

export function checkValuation(facts: CycleFacts): ItemsByRule {
  const { period, ruleset, departures } = facts;
  const told = (value: unknown) => oneLine(settingText(value));
  return {
    large_true_up: beyond(ruleset.trueUpRate, 'a true-up', period?.trueUps ?? [], facts),
    large_idiosyncratic: beyond(
      ruleset.idiosyncraticRate,
      'an adjustment',
      period?.idiosyncratic ?? [],
      facts,
    ),
    trigger_breach: breachItems(facts).map(({ item }) => item),
    published_nav_moved: publishedNavMoved(facts),
    policy_departure: departures
      .filter(({ policy }) => policy !== null)
      .map(({ setting, policy, used }) => ({
        subject: settingName(setting),
        message: `${settingName(setting)} is ${told(used)}, where the policy says ${told(policy)}.`,
        share: null,
        evidence: [],
      })),
  };
}
