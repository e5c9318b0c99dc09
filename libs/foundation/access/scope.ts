import { forbidden, type DomainError } from '#core';

/** The portfolios that someone may see. `null` is all of them, present and future. */
export type Scope = readonly string[] | null;

export function covers(wider: Scope, narrower: Scope): boolean {
  return wider === null || (narrower?.every((id) => wider.includes(id)) ?? false);
}

export function overlapOf(one: Scope, other: Scope): Scope {
  return one === null || other === null ? (one ?? other) : one.filter((id) => other.includes(id));
}

export function scopeColumns(scope: Scope) {
  return { allPortfolios: scope === null, portfolioIds: [...new Set(scope)] };
}

export function scopeOfRow(row: { allPortfolios: boolean; portfolioIds: string[] }): Scope {
  return row.allPortfolios ? null : row.portfolioIds;
}

/** For settings that bear on every portfolio. */
export function wholeTenantRefusal(
  scope: Scope,
  message = 'This needs access to all portfolios.',
): DomainError | undefined {
  return scope ? forbidden('scope_too_narrow', message) : undefined;
}
