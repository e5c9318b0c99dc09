import { Injectable } from '@nestjs/common';
import { err, Result } from 'neverthrow';
import { invalidField, notFound, type IsoDate } from '#core';
import { AssessmentsService } from '#oversight/assessments';
import { CyclesService, isOfCurrentRun } from '#oversight/cycles';
import { DeltasRepository, type Delta, type PeriodDeltaQuery } from '#oversight/deltas';
import { Subprocesses, type AsyncResult, type Page, type Tx } from '#platform';
import type { DeltaDraft } from '#rules';
import type * as Comparing from './comparison.subprocess.js';
import type { NetDeltaQuery } from './comparisons.dto.js';

export interface NetDeltas extends Page<DeltaDraft> {
  readonly from: { readonly cycleId: string; readonly valuationDate: IsoDate };
  readonly to: NetDeltas['from'];
}

/** Changes over a period, by its published cycles. A cycle that has been superseded counts for nothing. */
@Injectable()
export class PeriodDeltas {
  private readonly subprocess;

  constructor(
    private readonly cycles: CyclesService,
    private readonly deltas: DeltasRepository,
    private readonly assessments: AssessmentsService,
    subprocesses: Subprocesses,
  ) {
    this.subprocess = subprocesses.of<typeof Comparing>(
      new URL('./comparison.subprocess.js', import.meta.url),
    );
  }

  ofEachCycle(tx: Tx, query: PeriodDeltaQuery): AsyncResult<Page<Delta>> {
    return this.deltas.listOfPeriod(tx, query, isOfCurrentRun);
  }

  /** From one end of the period to the other, scored by the policy that the later cycle pinned. */
  async net(tx: Tx, fundId: string, query: NetDeltaQuery): AsyncResult<NetDeltas> {
    const { from, to, material, cursor = '0', limit } = query;
    if (from && to && from > to) return err(invalidField('from', 'from must not be after to.'));
    const cycles = await this.cycles.findAll(tx, { fundId, to, current: true });
    const [last] = cycles;
    const first =
      cycles.find(({ valuationDate }) => from !== undefined && valuationDate <= from) ?? cycles.at(-1);
    if (!first || !last) return err(notFound('published cycle of this fund by that date'));

    const states = Result.combine([
      await this.assessments.stateOf(tx, first.runId),
      await this.assessments.stateOf(tx, last.runId),
    ]);
    if (states.isErr()) return err(states.error);
    const { policies } = (await this.cycles.runOf(tx, last)).pins;
    return (await this.subprocess('compare', ...states.value, policies.materiality.content)).map((all) => {
      const deltas = all.filter(
        ({ materiality }) => material === undefined || materiality.material === material,
      );
      const end = Number(cursor) + limit;
      return {
        from: { cycleId: first.id, valuationDate: first.valuationDate },
        to: { cycleId: last.id, valuationDate: last.valuationDate },
        data: deltas.slice(Number(cursor), end),
        totalCount: deltas.length,
        totalCountIsExact: true,
        hasMore: end < deltas.length,
        nextCursor: end < deltas.length ? String(end) : null,
      };
    });
  }
}
