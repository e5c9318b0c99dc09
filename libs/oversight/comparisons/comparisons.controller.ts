import { Controller, Get, Query } from '@nestjs/common';
import { PeriodDeltaQuery } from '#oversight/deltas';
import { Id, Route, Transaction, type Tx } from '#platform';
import { NetDeltaQuery, PolicyPreviewQuery } from './comparisons.dto.js';
import { PeriodDeltas } from './period-deltas.js';
import { PreviewPolicy } from './preview-policy.use-case.js';

@Controller('v1')
export class ComparisonsController {
  constructor(
    private readonly deltas: PeriodDeltas,
    private readonly previewPolicy: PreviewPolicy,
  ) {}

  @Get('deltas')
  @Route({ permission: 'read', summary: 'List the deltas of every published cycle in a period' })
  listDeltas(@Transaction() tx: Tx, @Query() query: PeriodDeltaQuery) {
    return this.deltas.ofEachCycle(tx, query);
  }

  @Get('funds/:id/deltas')
  @Route({ permission: 'read', summary: 'What changed in a fund from one end of a period to the other' })
  netDeltas(@Transaction() tx: Tx, @Id() fundId: string, @Query() query: NetDeltaQuery) {
    return this.deltas.net(tx, fundId, query);
  }

  @Get('policies/:id/preview')
  @Route({ permission: 'read', summary: 'What a policy version would have changed in a cycle' })
  preview(@Transaction() tx: Tx, @Id() id: string, @Query() { cycleId }: PolicyPreviewQuery) {
    return this.previewPolicy.execute(tx, id, cycleId);
  }
}
