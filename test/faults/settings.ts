export const COUNT = Number(process.env.TIEOUT_FAULTS ?? 6);
export const SEED = Number(process.env.TIEOUT_FAULT_SEED ?? 1);

/** How long anything may take before it counts as stuck. The more faults, the more of them may hit one task. */
export const PATIENCE_SECONDS = 120 + 10 * COUNT;
