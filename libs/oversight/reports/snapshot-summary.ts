import { describeSource, FIELDS } from '#core';
import { FIELD_STATES, type FieldState, type SnapshotContent } from '#rules';
import type { Valuation } from '#valuation';
import type { CycleMemo } from './memo.js';

function countsOf(items: readonly { state: FieldState }[]): Record<FieldState, number> {
  const counts = FIELD_STATES.map((state) => [state, items.filter((item) => item.state === state).length]);
  return Object.fromEntries(counts) as Record<FieldState, number>;
}

/** A field that no document states is left out. If the ruleset requires it, there is an exception. */
export function snapshotSummary({
  fields,
  holdings,
}: SnapshotContent): Pick<CycleMemo, 'fields' | 'validation'> {
  const stated = fields.filter(({ state }) => state !== 'missing');
  return {
    fields: stated.map(({ claims, ...field }) => ({
      ...field,
      type: FIELDS[field.key].type,
      source: describeSource(claims[0]?.evidence),
    })),
    validation: { fields: countsOf(stated), holdings: countsOf(holdings) },
  };
}

export function weightedNavAge({ assets }: Valuation): number | null {
  let [days, weight] = [0, 0];
  for (const { nav, navAgeDays } of assets) {
    if (navAgeDays === null) continue;
    days += Math.abs(Number(nav)) * navAgeDays;
    weight += Math.abs(Number(nav));
  }
  return weight > 0 ? Math.round(days / weight) : null;
}
