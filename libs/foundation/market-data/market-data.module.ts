import { Module } from '@nestjs/common';
import { ArtefactsModule } from '#foundation/artefacts';
import { BenchmarksRepository } from './benchmarks.repository.js';
import { FxRatesRepository } from './fx-rates.repository.js';
import { MarketDataUploads } from './market-data-uploads.js';
import { MarketDataController } from './market-data.controller.js';
import { MarketDataService } from './market-data.service.js';

@Module({
  imports: [ArtefactsModule],
  controllers: [MarketDataController],
  providers: [MarketDataService, MarketDataUploads, BenchmarksRepository, FxRatesRepository],
  exports: [MarketDataService],
})
export class MarketDataModule {}
