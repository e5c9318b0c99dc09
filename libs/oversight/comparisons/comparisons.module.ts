import { Module } from '@nestjs/common';
import { MarketDataModule } from '#foundation/market-data';
import { PoliciesModule } from '#foundation/policies';
import { AssessmentsModule } from '#oversight/assessments';
import { CyclesModule } from '#oversight/cycles';
import { DeltasModule } from '#oversight/deltas';
import { SnapshotsModule } from '#oversight/snapshots';
import { ComparisonsController } from './comparisons.controller.js';
import { PeriodDeltas } from './period-deltas.js';
import { PreviewPolicy } from './preview-policy.use-case.js';

@Module({
  imports: [PoliciesModule, AssessmentsModule, CyclesModule, DeltasModule, SnapshotsModule, MarketDataModule],
  controllers: [ComparisonsController],
  providers: [PeriodDeltas, PreviewPolicy],
})
export class ComparisonsModule {}
