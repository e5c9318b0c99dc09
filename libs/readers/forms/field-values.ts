import { FIELDS, isIsin, type FieldKey, type IsoDate } from '#core';
import { cellText } from '../formats/grid.js';
import type { FieldReading } from '../reading.js';
import type { Labelled } from '../tables/vocabulary.js';
import { datesWithin } from '../values/dates.js';
import { splitNumber } from '../values/numbers.js';
import { meansNoValue, tidy } from '../values/text.js';
import { currencyOf, isSharedSign, PENCE } from '../values/units.js';
import { currencyOfMark } from '../values/value-reader.js';
import type { Answer, Entry, Form } from './form.js';
import { rightOf } from './spots.js';

export interface FieldSpec extends Labelled {
  readonly key: FieldKey;
}

type Parsed = Omit<FieldReading, 'key' | 'evidence' | 'confidence'> &
  Partial<Pick<FieldReading, 'confidence'>>;

const IDENTIFIERS: Partial<Record<FieldKey, RegExp>> = {
  isin: /\b[A-Z]{2}[A-Z0-9]{9}\d\b/,
  lei: /\b[A-Z0-9]{18}\d\d\b/,
  sedol: /\b[B-DF-HJ-NP-TV-Z0-9]{6}\d\b/,
  cusip: /\b[A-Z0-9]{8}\d\b/,
  ticker: /^[A-Z0-9][A-Z0-9./-]{0,9}(?: [A-Z]{2})?\b/,
};
const PERCENTAGE = /\d+(?:[.,]\d+)? ?(?:%|bps?\b)/g;
export const AMOUNT_IN_PROSE =
  /(?:[A-Z]{0,2}[$€£¥]|\b[A-Z]{3}) ?\d(?:[\d.,']*\d)?(?: ?(?:million|billion|thousand|mm|mn|bn|m|k)\b)?/;

export function dateIn(form: Form, answer: Answer, text = cellText(answer.cell)): IsoDate | undefined {
  const cell =
    typeof answer.cell === 'object' && text === answer.cell.text
      ? answer.cell
      : (datesWithin(text)[0]?.text ?? (text === answer.cell ? text : ''));
  return form.accept(form.reader.date(cell), answer);
}

/** An amount in whole currency units, from a cell that holds it alone or within a few words. */
export function amountIn(form: Form, answer: Answer, label: string, scaled = true): Parsed | undefined {
  const { cell } = answer;
  const written =
    typeof cell === 'object' || splitNumber(cell)
      ? cell
      : cell.length < 80 && AMOUNT_IN_PROSE.exec(cell)?.[0];
  if (!written) return undefined;
  const units = form.unitsFor(label, answer.spot);
  const inPence = units.currency === PENCE && splitNumber(cellText(written))?.currencyMark === undefined;
  const amount = form.accept(
    form.reader.number(written, 'money', inPence ? -2 : scaled ? units.scale : 0),
    answer,
  );
  if (!amount) return undefined;
  const stated =
    currencyOfMark(/^[A-Z]{3}$/.exec(rightOf(answer.spot)[0]?.text ?? '')?.[0]) ??
    currencyOfMark(units.currency);
  const mark = amount.currencyMark ?? '';
  const yields =
    mark === '' || (isSharedSign(mark) && stated !== undefined && !['EUR', 'GBP', 'CHF'].includes(stated));
  const currency = yields ? stated : currencyOfMark(mark);
  return { value: amount.value, ...(currency && { currency }) };
}

function percentageIn(form: Form, answer: Answer, label: string): Parsed | undefined {
  const { cell } = answer;
  if (typeof cell === 'string' && /^(no|none|nil)\.?$/i.test(cell.trim())) return { value: '0' };
  const marked: string[] = typeof cell === 'string' ? (cell.match(PERCENTAGE) ?? []) : [];
  // Nobody groups the digits of a percentage, so a mark that is not the file's is a decimal mark all the same.
  const [ownMark, fileMark] = [/[.,](?!\d{3} ?b)/.exec(marked[0] ?? '')?.[0], form.conventions.decimalMark];
  const isStray = ownMark !== undefined && fileMark !== undefined && ownMark !== fileMark;
  const written = isStray ? marked[0]?.replace(ownMark, fileMark) : marked[0];
  const amount = form.accept(
    form.reader.number(written ?? cell, 'percent', marked.length === 0 && /\bbps?\b/i.test(label) ? -2 : 0),
    answer,
  );
  // A bare 0.02 may be 2% or 0.02%, and a tiered fee has no single rate.
  const isMarked =
    marked.length === 1 ||
    (typeof cell === 'object' && cell.type === 'percent') ||
    (marked.length === 0 && /%|\bbps?\b/i.test(label));
  return amount && { value: amount.value, confidence: isMarked && !isStray ? 'sure' : 'needs_verification' };
}

function numberIn(form: Form, answer: Answer, key: FieldKey): Parsed | undefined {
  const days =
    key === 'redemptionNoticeDays'
      ? /(\d+)\)?[ -]?(calendar |business |working )?days?/i.exec(cellText(answer.cell))
      : null;
  const amount = form.accept(form.reader.number(days?.[1] ?? answer.cell, 'number'), answer);
  return (
    amount && {
      value: amount.value,
      confidence: /business|working/i.test(days?.[2] ?? '') ? 'needs_verification' : 'sure',
    }
  );
}

const ROLE =
  /^(the |co-|chief|senior|managing|lead|deputy|head|portfolio|fund|founder|partner|principal|director|president|chair|analyst|[A-Z]{2,4}$|Jr|Sr|Ph\.?D)/i;

function peopleIn({ lines }: Answer): Parsed | undefined {
  const parts = lines
    .join(';')
    .replace(/\([^()]*\)/g, '')
    .split(/[;,•]| and | & | [-–—] /)
    .map(tidy);
  const names = parts.filter(
    (part) => /^\p{Lu}\S* .*\p{L}/u.test(part) && !ROLE.test(part) && part.split(' ').length <= 5,
  );
  return names.length > 0 ? { value: names } : undefined;
}

function textIn(answer: Answer, key: FieldKey): Parsed | undefined {
  const text = tidy(answer.lines.join(' ')).replace(/^(A|Answer|Response): /, '');
  const shape = IDENTIFIERS[key];
  if (!shape)
    return (/\p{L}/u.test(text) && (!meansNoValue(text) || /^none$/i.test(text))) ||
      (key === 'gate' && text.includes('%'))
      ? { value: text }
      : undefined;
  const value = shape.exec(text)?.[0];
  return value === undefined
    ? undefined
    : { value, confidence: key !== 'isin' || isIsin(value) ? 'sure' : 'needs_verification' };
}

function parse(form: Form, { spec: { key }, label }: Entry<FieldSpec>, answer: Answer): Parsed | undefined {
  switch (FIELDS[key].type) {
    case 'text':
      return textIn(answer, key);
    case 'list':
      return peopleIn(answer);
    case 'percent':
      return percentageIn(form, answer, label);
    case 'number':
      return numberIn(form, answer, key);
    case 'date': {
      const value = dateIn(form, answer);
      return value && { value };
    }
    case 'money': {
      const amount = amountIn(form, answer, label, key !== 'navPerShare');
      const asOf =
        amount &&
        dateIn(form, answer, `${label} ${answer.evidence.text} ${rightOf(answer.spot)[0]?.text ?? ''}`);
      return amount && { ...amount, ...(asOf && { asOf }) };
    }
  }
}

/** The first of an entry's answers that is a value of its field's type. */
export function fieldOf(form: Form, entry: Entry<FieldSpec>): FieldReading | undefined {
  for (const answer of entry.answers) {
    const parsed = parse(form, entry, answer);
    if (!parsed) continue;
    const isRunOn = ['text', 'list'].includes(FIELDS[entry.spec.key].type) && !IDENTIFIERS[entry.spec.key];
    const evidence = isRunOn
      ? answer.evidence
      : { ...answer.evidence, location: answer.spot.location, text: cellText(answer.cell) };
    const isPerShare =
      entry.spec.key === 'nav' && currencyOf(splitNumber(evidence.text)?.currencyMark ?? '') === PENCE;
    return { key: isPerShare ? 'navPerShare' : entry.spec.key, confidence: 'sure', ...parsed, evidence };
  }
  return undefined;
}

/** One reading of each field at each date: the best-labelled. It needs verifying if the document also gives another figure. */
export function fieldsOf(form: Form, entries: readonly Entry<FieldSpec>[]): FieldReading[] {
  const chosen = new Map<string, FieldReading>();
  for (const entry of entries.toSorted((a, b) => Math.floor(a.rank) - Math.floor(b.rank))) {
    const field = fieldOf(form, entry);
    if (!field) continue;
    const slot = `${field.key} ${field.asOf ?? ''}`;
    const first = chosen.get(slot);
    const isExact = !['text', 'list'].includes(FIELDS[field.key].type) || field.key === 'isin';
    const differs = first && first.value !== field.value && Number(first.value) !== Number(field.value);
    if (!first) chosen.set(slot, field);
    else if (isExact && differs) chosen.set(slot, { ...first, confidence: 'needs_verification' });
  }
  return [...chosen.values()];
}
