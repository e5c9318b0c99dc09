import type { Currency, IsoDate } from '#core';
import type { Failure } from '#foundation/tasks';
import type { AssessmentPins } from '#oversight/assessments';
import type { ClaimPins } from '#oversight/claims';
import type { Who } from '#platform';
import type { ValuationSettings } from '#valuation';
import type { CyclePolicies } from './cycle-policies.js';

export const CYCLE_STATES = ['draft', 'review', 'approved', 'published', 'failed'] as const;
export type CycleState = (typeof CYCLE_STATES)[number];

export type RunStatus = 'queued' | 'running' | 'succeeded' | 'failed';

export interface Milestone {
  readonly name: 'created' | 'run' | 'submitted' | 'approved' | 'rejected' | 'published' | 'abandoned';
  readonly at: string;
  readonly by: Who;
  readonly note?: string;
}

export interface Cycle {
  readonly id: string;
  readonly fundId: string;
  readonly valuationDate: IsoDate;
  readonly state: CycleState;
  /** As the preparer gave them. The run's pins have the complete set. */
  readonly settings: Partial<ValuationSettings>;
  /** The latest run. */
  readonly runId: string;
  readonly runStatus: RunStatus;
  /** What an approval binds to. `null` until the run succeeds. */
  readonly contentHash: string | null;
  /** Everyone who had a hand in the content, and so cannot approve it. */
  readonly preparers: readonly Who[];
  readonly milestones: readonly Milestone[];
  /** The published cycle that this one corrects, and why. */
  readonly supersedesCycleId: string | null;
  readonly reason: string | null;
  readonly createdBy: Who;
  readonly createdAt: Date;
}

/** Everything that a run's result depends on. The same pins give the same content hash. */
export interface RunPins extends AssessmentPins {
  readonly engineVersion: string;
  readonly fund: { readonly name: string; readonly currency: Currency };
  readonly sources: ClaimPins;
  readonly policies: CyclePolicies;
}

export interface CycleRun {
  readonly id: string;
  readonly fundId: string;
  readonly cycleId: string;
  readonly number: number;
  readonly taskId: string;
  readonly pins: RunPins;
  /** A hash of each step's output, by step. */
  readonly digests: Record<string, string> | null;
  /** SHA-256 of the RFC 8785 form of `{ pins, digests }`. */
  readonly contentHash: string | null;
  readonly error: Failure | null;
  readonly createdBy: Who;
  readonly createdAt: Date;
  readonly finishedAt: Date | null;
}

/** It stays so until someone runs it again. */
export const isAbandoned = ({ milestones }: Cycle): boolean => milestones.at(-1)?.name === 'abandoned';

/** What consumers hear of a published cycle. Its settings, and the notes of its review, are for staff. */
export function forConsumers(cycle: Cycle): object {
  const { id, fundId, valuationDate, state, runId, contentHash, supersedesCycleId, reason } = cycle;
  return { id, fundId, valuationDate, state, runId, contentHash, supersedesCycleId, reason };
}

export function withPreparers(cycle: Cycle, people: readonly Who[]): Cycle {
  const preparers = [...cycle.preparers];
  for (const who of people) {
    if (who.kind !== 'system' && !preparers.some(({ id }) => id === who.id)) preparers.push(who);
  }
  return { ...cycle, preparers };
}
