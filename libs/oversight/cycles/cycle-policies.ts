import type { Currency, IsoDate } from '#core';
import type { Fund } from '#foundation/funds';
import {
  MATERIALITY_POLICY,
  pinOf,
  SOURCE_POLICY,
  VALIDATION_RULESET,
  VALUATION_POLICY,
  versionInForce,
  type PinnedPolicy,
  type PoliciesService,
  type PolicyKind,
} from '#foundation/policies';
import type { Tx } from '#platform';
import type { MaterialityPolicy, SourcePolicy, ValidationRuleset } from '#rules';
import type { ValuationSettings } from '#valuation';

export interface CyclePolicies {
  readonly source: PinnedPolicy<SourcePolicy>;
  readonly validation: PinnedPolicy<ValidationRuleset>;
  readonly materiality: PinnedPolicy<MaterialityPolicy>;
  readonly valuation: PinnedPolicy<ValuationSettings>;
}

/** Work is done under the rules of the day it is done, even when it is about an earlier date. */
export async function policiesFor(
  tx: Tx,
  policies: PoliciesService,
  fund: Fund,
  valuationDate: IsoDate,
): Promise<CyclePolicies> {
  const on = valuationDate > tx.today ? valuationDate : tx.today;
  const active = await policies.activatedFor(tx, [fund]);
  const inForce = <Content extends object>(kind: PolicyKind<Content>) =>
    pinOf(
      kind,
      versionInForce(
        active.filter((version) => version.kind === kind.name),
        on,
      ),
    );
  return {
    source: inForce(SOURCE_POLICY),
    validation: inForce(VALIDATION_RULESET),
    materiality: inForce(MATERIALITY_POLICY),
    valuation: inForce(VALUATION_POLICY),
  };
}

/** The pins that follow from the policies, with the preparer's settings over the valuation policy. */
export function pinsUnder(policies: CyclePolicies, currency: Currency, given: Partial<ValuationSettings>) {
  return {
    policies,
    settings: { baseCurrency: currency, ...policies.valuation.content, ...given },
  };
}
