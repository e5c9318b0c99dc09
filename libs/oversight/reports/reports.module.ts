import { Module } from '@nestjs/common';
import { AccessModule } from '#foundation/access';
import { DocumentsModule } from '#foundation/documents';
import { FundsModule } from '#foundation/funds';
import { AlertsModule } from '#oversight/alerts';
import { AssessmentsModule } from '#oversight/assessments';
import { ClaimsModule } from '#oversight/claims';
import { DeltasModule } from '#oversight/deltas';
import { ExceptionsModule } from '#oversight/exceptions';
import { SnapshotsModule } from '#oversight/snapshots';
import { ValuationsModule } from '#oversight/valuations';
import { DraftReports } from './draft-reports.use-case.js';
import { MemoFindings } from './memo-findings.js';
import { MemoOverrides } from './memo-overrides.js';
import { QuarterlyPacksController } from './quarterly/quarterly-packs.controller.js';
import { QuarterlyPacksService } from './quarterly/quarterly-packs.service.js';
import { ReportFiles } from './report-files.js';
import { ReportsController } from './reports.controller.js';
import { ReportsRepository } from './reports.repository.js';
import { ReportsService } from './reports.service.js';

@Module({
  imports: [
    AccessModule,
    AlertsModule,
    AssessmentsModule,
    ClaimsModule,
    DeltasModule,
    DocumentsModule,
    ExceptionsModule,
    FundsModule,
    SnapshotsModule,
    ValuationsModule,
  ],
  controllers: [ReportsController, QuarterlyPacksController],
  providers: [
    ReportsService,
    ReportsRepository,
    DraftReports,
    MemoFindings,
    MemoOverrides,
    ReportFiles,
    QuarterlyPacksService,
  ],
  exports: [DraftReports, ReportsService, ReportFiles],
})
export class ReportsModule {}
