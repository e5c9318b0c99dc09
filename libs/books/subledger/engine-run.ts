import type { Month } from '#accounting';
import type { DomainError, IsoDate } from '#core';
import type { Who } from '#platform';
import type { AccountingStandard } from './agreement.js';

/** These measure afresh, so each supersedes the one before it. */
const MEASURING = [
  'INITIAL_RECOGNITION',
  'MODIFICATION',
  'REMEASUREMENT',
  'TERMINATION',
  'RECALCULATION',
  'REVERSAL',
] as const;
export const RUN_TYPES = [...MEASURING, 'EVENT', 'CATCH_UP', 'MONTHLY_CLOSE'] as const;
export type RunType = (typeof RUN_TYPES)[number];

export const RUN_STATUSES = ['queued', 'succeeded', 'failed'] as const;
export type EngineRunStatus = (typeof RUN_STATUSES)[number];

export type EngineRunError = Pick<DomainError, 'code' | 'message' | 'errors'>;

export interface EngineRunInputs {
  /** The hash of the agreement's `current` terms when the run took place. */
  readonly termsHash: string;
  /** The uploads that its exchange rates came from. */
  readonly fxArtefactIds: readonly string[];
}

/** One run of one lease or contract in one book. */
export interface EngineRun {
  readonly id: string;
  readonly fundId: string;
  readonly agreementId: string;
  readonly standard: AccountingStandard;
  readonly type: RunType;
  readonly status: EngineRunStatus;
  /** The day of what it records. It stays queued until then. */
  readonly date: IsoDate;
  /** The last day that it brought up to date. */
  readonly through: IsoDate | null;
  readonly taskId: string;
  readonly changeId: string | null;
  /** The run that first recognised the agreement in this book. */
  readonly baseRunId: string | null;
  /** The failed run that it retries, or else the measurement that it replaces. */
  readonly supersedesRunId: string | null;
  readonly reversalOfRunId: string | null;
  readonly inputs: EngineRunInputs | null;
  readonly journalIds: readonly string[];
  readonly error: EngineRunError | null;
  readonly finishedAt: Date | null;
  readonly createdBy: Who;
  readonly createdAt: Date;
}

export interface MonthlyClose {
  readonly id: string;
  readonly fundId: string;
  readonly standard: AccountingStandard;
  readonly month: Month;
  readonly taskId: string;
  /** Both are 0 when there was nothing left to post. */
  readonly runCount: number;
  readonly journalCount: number;
  readonly createdBy: Who;
  readonly createdAt: Date;
}

export type Lineage = Pick<EngineRun, 'baseRunId' | 'supersedesRunId' | 'reversalOfRunId'>;

/** `earlier` is the successful runs of the same agreement and book, oldest first. */
export function lineageOf(
  run: EngineRun,
  earlier: readonly EngineRun[],
  reversedChangeId: string | null,
): Lineage {
  const measures = ({ type }: EngineRun) => MEASURING.some((each) => each === type);
  const [base] = earlier;
  const reversed = reversedChangeId ? earlier.find(({ changeId }) => changeId === reversedChangeId) : base;
  return {
    baseRunId: base?.id ?? null,
    supersedesRunId: run.supersedesRunId ?? (measures(run) ? (earlier.findLast(measures)?.id ?? null) : null),
    reversalOfRunId: run.type === 'REVERSAL' ? (reversed?.id ?? null) : null,
  };
}
