import type { SourceRow } from '#core';

/** Statements overlap. A row counts as often as the one file that has it most, so repeats within a file survive. */
export function mergeFiles(files: readonly SourceRow[][]): SourceRow[] {
  const kept = new Map<string, number>();
  return files.flatMap((rows) => {
    const seen = new Map<string, number>();
    return rows.filter((row) => {
      const known = row.dataType === 'NAV' || row.dataType === 'Estimate' ? row.knownDate : '';
      const key = JSON.stringify([
        row.portfolio,
        row.type,
        row.investment,
        row.asset,
        row.dataType,
        row.effectiveDate,
        row.timing,
        known,
        row.currency,
        +row.value,
      ]);
      const count = (seen.get(key) ?? 0) + 1;
      seen.set(key, count);
      if (count <= (kept.get(key) ?? 0)) return false;
      kept.set(key, count);
      return true;
    });
  });
}
