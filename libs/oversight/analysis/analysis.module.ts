import { Module } from '@nestjs/common';
import { MarketDataModule } from '#foundation/market-data';
import { CyclesModule } from '#oversight/cycles';
import { SnapshotsModule } from '#oversight/snapshots';
import { ValuationsModule } from '#oversight/valuations';
import { AnalysisController } from './analysis.controller.js';
import { AnalysisService } from './analysis.service.js';

@Module({
  imports: [CyclesModule, SnapshotsModule, ValuationsModule, MarketDataModule],
  controllers: [AnalysisController],
  providers: [AnalysisService],
  exports: [AnalysisService],
})
export class AnalysisModule {}
