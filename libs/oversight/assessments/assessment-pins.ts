import { addDays, type Currency, type IsoDate } from '#core';
import type { ValuationPins } from '#oversight/valuations';
import { departuresFrom, type Departure, type MaterialityPolicy, type ValidationRuleset } from '#rules';
import type { ValuationSettings } from '#valuation';

/** A published cycle that a run is measured against. */
export interface PinnedCycle {
  readonly cycleId: string;
  readonly runId: string;
  readonly valuationDate: IsoDate;
  readonly contentHash: string | null;
}

export interface AssessmentPins extends ValuationPins {
  readonly valuationDate: IsoDate;
  readonly fund: { readonly currency: Currency };
  readonly policies: {
    readonly validation: { readonly content: ValidationRuleset };
    readonly materiality: { readonly content: MaterialityPolicy };
    readonly valuation: { readonly content: ValuationSettings };
  };
  /** The last published cycle, which deltas are measured from. */
  readonly baseline: PinnedCycle | null;
  /** The published cycle that this one corrects. */
  readonly restates: (PinnedCycle & { readonly reason: string }) | null;
}

/** A cycle's period opens at the last published cycle, or for a first cycle as far back as the ruleset says. */
export function periodStartOf({ baseline, valuationDate, policies }: AssessmentPins): IsoDate {
  return baseline?.valuationDate ?? addDays(valuationDate, -policies.validation.content.firstPeriodDays);
}

/** Where the settings that a run used are not those of its valuation policy. */
export function departuresOf({ fund, policies, settings }: AssessmentPins): Departure[] {
  return departuresFrom({ baseCurrency: fund.currency, ...policies.valuation.content }, settings);
}
