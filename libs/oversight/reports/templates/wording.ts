import type { Currency, DecimalString, FieldType, FieldValue, IsoDate } from '#core';
import { printCell } from '#foundation/documents';
import type { PinnedPolicy } from '#foundation/policies';
import type { Who } from '#platform';
import type { Accuracy, Interval } from '#valuation';

export const day = (date: IsoDate): string => printCell(date, { type: 'date' });

export const percent = (fraction: number | string | null): string => printCell(fraction, { type: 'percent' });

export const money = (amount: DecimalString, currency: Currency): string =>
  `${currency}\u00A0${printCell(amount, { type: 'number' })}`;

/** An interval's ends, to no more digits than they deserve. */
export function range({ low, high }: Interval, currency: Currency): string {
  const size = Math.min(Math.abs(Number(low)), Math.abs(Number(high)));
  const [unit, word] = size >= 1e9 ? [1e9, '\u00A0billion'] : size >= 1e6 ? [1e6, '\u00A0million'] : [1, ''];
  const rounded = (amount: string) => printCell(Number(amount) / unit, { type: 'number', places: 2 }) + word;
  return `${currency}\u00A0${rounded(low)} to ${rounded(high)}`;
}

export const count = (many: number, noun: string, plural = `${noun}s`): string =>
  `${many === 0 ? 'no' : printCell(many, { type: 'number' })} ${many === 1 ? noun : plural}`;

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** `needs_verification` as "Needs verification". */
export const labelOf = (code: string): string => capitalised(code.replaceAll('_', ' '));

export const namesOf = (people: readonly Who[]): string =>
  people.map(({ name, kind }) => (kind === 'person' ? name : `${name} (${kind})`)).join(', ');

export const policyVersionName = ({ kind, scope, version }: Omit<PinnedPolicy, 'content'>): string =>
  `${labelOf(kind)} ${version === 0 ? 'defaults' : `v${version}`}${scope === 'tenant' ? '' : ` (${scope})`}`;

export const METHOD_NAMES = {
  pooled: "Pooled. Each beta blends the asset's own history with that of its type and portfolio",
  hierarchy: "Hierarchy. Each beta is the asset's own fit, else the portfolio's, else the default",
};

/** Says so as plainly when the model does worse. */
export function backTestVerdict({ observations, model, cashOnly }: Accuracy): string {
  if (model.portfolioError === null || cashOnly.portfolioError === null) {
    return 'There is no back-test yet: it needs two reported NAVs of one asset.';
  }
  const [ours, plain] = [percent(model.portfolioError), percent(cashOnly.portfolioError)];
  const standing = model.portfolioError < cashOnly.portfolioError ? 'better than' : 'worse than';
  return (
    `Tested against ${count(observations, 'reported NAV')}, the estimate missed the portfolio total by ${ours} on ` +
    `average. That is ${ours === plain ? 'the same as' : standing} carrying values forward with cash flows only (${plain}).`
  );
}

export function valueText(
  value: FieldValue | null,
  type?: FieldType,
  currency?: Currency | null,
): string | null {
  if (typeof value !== 'string') return value?.join(', ') ?? null;
  if (type === 'percent') return `${value}%`;
  if (type === 'money' && currency) return money(value, currency);
  return printCell(value, {
    type: type === 'date' ? type : type === 'money' || type === 'number' ? 'number' : 'text',
  });
}

export const thresholdText = (crossed: boolean | null): string =>
  crossed === null ? 'The error could not be measured' : crossed ? 'Crossed' : 'Not crossed';
