import {
  compareText,
  Decimal,
  readableAmount,
  roundTo,
  type Currency,
  type FieldType,
  type FieldValue,
} from '#core';

const MAX_QUOTED = 120;

/** A document's words, cut to fit in a one-line summary. */
export function oneLine(text: string): string {
  const characters = [...text.replace(/\s+/g, ' ').trim()];
  return characters.length > MAX_QUOTED
    ? `${characters.slice(0, MAX_QUOTED - 1).join('')}…`
    : characters.join('');
}

export function percentage(fraction: Decimal | number): string {
  return `${roundTo(new Decimal(fraction).times(100), 2, 'half-even').toFixed()}%`;
}

export function inWords(value: FieldValue, type: FieldType, currency: Currency | null): string {
  if (typeof value !== 'string') return oneLine(value.join(', '));
  if (type === 'percent') return `${value}%`;
  return type === 'money' || type === 'number' ? readableAmount(value, currency) : `"${oneLine(value)}"`;
}

export const andMore = (count: number): string => (count > 1 ? ` And ${count - 1} more.` : '');

/** `selectionByInvestment.Alder II` as "Selection by investment: Alder II". */
export function settingName(path: string): string {
  const [key = '', ...rest] = path.split('.');
  const words = key.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  const name = words.charAt(0).toUpperCase() + words.slice(1);
  return rest.length > 0 ? `${name}: ${rest.join('.')}` : name;
}

/** A setting's value without the punctuation of JSON. */
export function settingText(value: unknown): string {
  if (typeof value !== 'object' || value === null) return String(value);
  const parts = Array.isArray(value)
    ? value.map((item) => (typeof item === 'object' ? `(${settingText(item)})` : settingText(item)))
    : Object.entries(value)
        .sort(([one], [other]) => compareText(one, other))
        .map(([name, item]) => `${name}: ${settingText(item)}`);
  return parts.join(', ') || 'none';
}
