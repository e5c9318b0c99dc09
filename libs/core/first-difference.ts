export interface Difference {
  /** Such as `assets.0.nav`. */
  readonly path: string;
  readonly kept: unknown;
  readonly again: unknown;
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

/** The first place where a kept result and a new one part. Keys that only a later release writes are no difference. */
export function firstDifference(kept: unknown, again: unknown, path = ''): Difference | undefined {
  if (!isObject(kept) || !isObject(again)) return kept === again ? undefined : { path, kept, again };
  for (const key of [...Object.keys(kept), ...(Array.isArray(kept) ? ['length'] : [])]) {
    const difference = firstDifference(kept[key], again[key], path ? `${path}.${key}` : key);
    if (difference) return difference;
  }
  return undefined;
}
