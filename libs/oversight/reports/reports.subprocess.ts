import { Result } from 'neverthrow';
import { compareText, Decimal, describeSource, type DomainError, type IsoDate } from '#core';
import type { BridgeReport, CalibrationReport, ObservationRow, Trigger } from '#valuation';
import { runOn, type PackedInput } from '../valuations/valuation.subprocess.js';

const MAX_HISTORY_ROWS = 10_000;
const MAX_MOVERS = 10;

export interface CalibrationContent extends Omit<CalibrationReport, 'observations'> {
  /** `observations` and `decisions` keep the latest 10,000 each. These count all of them. */
  readonly observationCount: number;
  readonly decisionCount: number;
  readonly observations: readonly (Omit<ObservationRow, 'evidence'> & { readonly source: string | null })[];
}

export interface PeriodMovement extends Pick<BridgeReport, 'from' | 'total'> {
  /** The assets whose value moved most, cash flows aside. */
  readonly movers: BridgeReport['rows'];
  readonly triggerRate: number;
  readonly breaches: readonly Omit<Trigger, 'contributors'>[];
}

function calibrationOf({ observations, decisions, ...report }: CalibrationReport): CalibrationContent {
  return {
    ...report,
    observationCount: observations.length,
    decisionCount: decisions.length,
    decisions: decisions.slice(-MAX_HISTORY_ROWS),
    observations: observations
      .toSorted((a, b) => compareText(a.to, b.to))
      .slice(-MAX_HISTORY_ROWS)
      .map(({ evidence, ...row }) => ({ ...row, source: describeSource(evidence.at(-1)) })),
  };
}

function moversOf({ rows }: BridgeReport): BridgeReport['rows'] {
  return rows
    .map((row) => ({ row, size: new Decimal(row.closing).minus(row.opening).minus(row.cashFlow).abs() }))
    .filter(({ size }) => !size.isZero())
    .sort((a, b) => b.size.comparedTo(a.size))
    .slice(0, MAX_MOVERS)
    .map(({ row }) => row);
}

/** What the reports need of the engine. It is kept with the run, because a later engine may answer otherwise. */
export function analyse(
  input: PackedInput,
  from: IsoDate,
): Result<{ movement: PeriodMovement; calibrationJson: string }, DomainError> {
  return runOn(input)
    .andThen(({ run }) => Result.combine([run.bridge({ from }), run.triggers({ from }), run.calibration()]))
    .map(([bridge, { triggerRate, days }, calibration]) => ({
      movement: {
        from,
        total: bridge.total,
        movers: moversOf(bridge),
        triggerRate,
        breaches: days.filter(({ breached }) => breached).map(({ contributors, ...day }) => day),
      },
      calibrationJson: JSON.stringify(calibrationOf(calibration)),
    }));
}
