export type ValueType = 'text' | 'money' | 'number' | 'percent' | 'date' | 'currency' | 'choice';

/** One column of a table, or one label of a form. */
export interface ColumnSpec<Key extends string = string> {
  readonly key: Key;
  /** Best first. Case, spacing, punctuation, units and footnote marks don't matter, and the key counts as a label. */
  readonly labels: readonly string[];
  /** Only `money` is multiplied by a scale such as "in thousands". */
  readonly type: ValueType;
  /** The column must exist, and every row must have a value in it unless `mayBeEmpty`. */
  readonly required?: boolean;
  readonly mayBeEmpty?: boolean;
  /** For `choice`: each value, with other spellings of it. */
  readonly choices?: Readonly<Record<string, readonly string[]>>;
  /** An unreadable cell is left out with a finding, instead of refusing the file. */
  readonly lenient?: boolean;
}

/** Splits a list of labels written as `a | b | c`. */
export function labels(list: string): string[] {
  return list.split('|').map((label) => label.trim());
}

/** A column or a label, with its labels written as `best | next best | …`. */
export function spec<const Key extends string>(
  key: Key,
  type: ValueType,
  list: string,
  more: Pick<ColumnSpec, 'required' | 'mayBeEmpty' | 'choices'> = {},
): ColumnSpec<Key> {
  return { key, type, labels: labels(list), ...more };
}
