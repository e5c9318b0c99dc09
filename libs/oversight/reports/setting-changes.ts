import { departuresOf, type AssessmentPins } from '#oversight/assessments';
import { differencesBetween, settingText } from '#rules';
import type { ValuationSettings } from '#valuation';
import type { SettingChange } from './memo.js';

const textOf = (value: unknown) => (value === null ? null : settingText(value));

/** Shares in issue and the reporting currency are facts about the fund, not choices of method. */
const methodOf = ({ unitsShares, baseCurrency, ...method }: ValuationSettings) => method;

export function settingChanges(before: ValuationSettings, after: ValuationSettings): SettingChange[] {
  return differencesBetween(methodOf(before), methodOf(after)).map(({ path, from, to }) => ({
    setting: path,
    from: textOf(from),
    to: textOf(to),
  }));
}

/** To choose something on which the policy is silent is no departure from it. */
export function departuresIn(pins: AssessmentPins): SettingChange[] {
  return departuresOf(pins)
    .filter(({ policy }) => policy !== null)
    .map(({ setting, policy, used }) => ({ setting, from: textOf(policy), to: textOf(used) }));
}
