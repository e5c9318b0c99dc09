import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { conflict, invalidField, notFound } from '#core';
import { AssessmentsService } from '#oversight/assessments';
import type { AsyncResult, Tx } from '#platform';
import type { NavError } from '#rules';
import type { Cycle, CycleRun } from './cycle.js';
import type { NewCycle } from './cycles.dto.js';
import { CyclesRepository } from './cycles.repository.js';
import { CyclesService } from './cycles.service.js';

export interface CycleStanding {
  /** It is published, and nothing has superseded it. */
  readonly current: boolean;
  readonly supersededByCycleId: string | null;
}

export interface Restatement extends CycleStanding, Pick<Cycle, 'supersedesCycleId' | 'reason'> {
  readonly cycleId: string;
  /** The error in the cycle that this one supersedes. */
  readonly navError: NavError | null;
}

/** A published cycle never changes, so that it has been superseded is read from its successor. */
export function standingOf({ id, state }: Cycle, successors: ReadonlyMap<string, string>): CycleStanding {
  return {
    current: state === 'published' && !successors.has(id),
    supersededByCycleId: successors.get(id) ?? null,
  };
}

@Injectable()
export class Restatements {
  constructor(
    private readonly cycles: CyclesService,
    private readonly repository: CyclesRepository,
    private readonly assessments: AssessmentsService,
  ) {}

  /** The cycle that a new one asks to supersede, if it asks to and it may. */
  async restatedBy(tx: Tx, fundId: string, request: NewCycle): AsyncResult<Cycle | null> {
    const { supersedesCycleId, reason, valuationDate } = request;
    if ((supersedesCycleId === undefined) !== (reason === undefined)) {
      return err(invalidField('reason', 'A restatement needs both supersedesCycleId and reason.'));
    }
    if (supersedesCycleId === undefined) return ok(null);
    const earlier = await this.repository.find(tx, supersedesCycleId);
    if (earlier?.fundId !== fundId) return err(notFound('cycle of this fund'));
    if (earlier.state !== 'published') {
      return err(
        conflict('not_published', 'Only a published cycle is restated. Run this one again instead.'),
      );
    }
    if (earlier.valuationDate !== valuationDate) {
      return err(
        invalidField('valuationDate', `valuationDate must be ${earlier.valuationDate}, as in that cycle.`),
      );
    }
    const successor = (await this.repository.successorsOf(tx, [earlier.id])).get(earlier.id);
    return successor
      ? err(conflict('already_superseded', `Cycle ${successor} has superseded that one.`))
      : ok(earlier);
  }

  async of(tx: Tx, cycle: Cycle): Promise<Restatement> {
    const { id: cycleId, supersedesCycleId, reason } = cycle;
    return {
      ...{ cycleId, supersedesCycleId, reason },
      ...standingOf(cycle, await this.repository.successorsOf(tx, [cycleId])),
      navError: await this.navErrorOf(tx, await this.cycles.runOf(tx, cycle)),
    };
  }

  /** `null` unless the run is of a restatement, and has succeeded. */
  async navErrorOf(tx: Tx, { id, pins, contentHash }: CycleRun): Promise<NavError | null> {
    return contentHash === null ? null : this.assessments.navErrorOf(tx, id, pins);
  }

  async announce(tx: Tx, { id, supersedesCycleId, reason }: Cycle): Promise<void> {
    const earlier = supersedesCycleId ? await this.repository.find(tx, supersedesCycleId) : null;
    if (!earlier) return;
    const standing: CycleStanding = { current: false, supersededByCycleId: id };
    this.cycles.record(tx, earlier, 'superseded', { supersededByCycleId: id, reason }, standing);
  }
}
