import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { UploadForm } from '#foundation/artefacts';
import {
  CurrentCaller,
  Id,
  Route,
  Transaction,
  Upload,
  type Caller,
  type Tx,
  type UploadedFile,
} from '#platform';
import { BenchmarksRepository } from './benchmarks.repository.js';
import { FxRatesRepository } from './fx-rates.repository.js';
import { MarketDataUploads } from './market-data-uploads.js';
import { BenchmarkForm, BenchmarkQuery, FxRateQuery } from './market-data.dto.js';
import { MarketDataService } from './market-data.service.js';

@Controller('v1')
export class MarketDataController {
  constructor(
    private readonly marketData: MarketDataService,
    private readonly uploads: MarketDataUploads,
    private readonly benchmarks: BenchmarksRepository,
    private readonly rates: FxRatesRepository,
  ) {}

  @Post('benchmarks')
  @Route({ permission: 'prepare', status: 201, upload: true, summary: 'Upload a price series' })
  uploadBenchmark(
    @CurrentCaller() caller: Caller,
    @Upload() file: UploadedFile,
    @Body() form: BenchmarkForm,
  ) {
    return this.uploads.uploadBenchmark(caller, file, form);
  }

  @Get('benchmarks')
  @Route({ permission: 'read', summary: 'List benchmarks' })
  listBenchmarks(@Transaction() tx: Tx, @Query() query: BenchmarkQuery) {
    return this.benchmarks.list(tx, query);
  }

  @Get('benchmarks/:id')
  @Route({ permission: 'read', summary: 'Get one version of a benchmark, with its prices' })
  getBenchmark(@Transaction() tx: Tx, @Id() id: string) {
    return this.marketData.get(tx, id);
  }

  @Post('fx-rates')
  @Route({
    permission: 'prepare',
    status: 201,
    upload: true,
    summary: 'Upload exchange rates, adding to those known',
  })
  uploadRates(@CurrentCaller() caller: Caller, @Upload() file: UploadedFile, @Body() form: UploadForm) {
    return this.uploads.uploadRates(caller, file, form);
  }

  @Get('fx-rates')
  @Route({ permission: 'read', summary: 'List stored exchange rates' })
  listRates(@Transaction() tx: Tx, @Query() query: FxRateQuery) {
    return this.rates.list(tx, query);
  }
}
