import { Module } from '@nestjs/common';
import { LedgerModule } from '#books/ledger';
import { ApprovalsModule } from '#foundation/approvals';
import { ArtefactsModule } from '#foundation/artefacts';
import { DocumentsModule } from '#foundation/documents';
import { FundsModule } from '#foundation/funds';
import { MarketDataModule } from '#foundation/market-data';
import { TasksModule } from '#foundation/tasks';
import { AgentsModule } from '#oversight/agents';
import { AgreementsRepository } from './agreements.repository.js';
import { AgreementsService } from './agreements.service.js';
import { ChangedTerms } from './changed-terms.js';
import { AgreementChangesController } from './changes.controller.js';
import { AgreementChangesRepository } from './changes.repository.js';
import { AgreementChangesService } from './changes.service.js';
import { MonthlyClosesRepository } from './closes.repository.js';
import { CompanyJournalsController } from './company-journals.controller.js';
import { CompanyLocksService } from './company-locks.service.js';
import { DisclosurePacksController } from './disclosure-packs.controller.js';
import { DisclosuresRepository } from './disclosures.repository.js';
import { DisclosuresService } from './disclosures.service.js';
import { DraftsService } from './drafts.service.js';
import { EngineController } from './engine.controller.js';
import { ExchangeRates } from './exchange-rates.js';
import { ExtractAgreements } from './extract-agreements.use-case.js';
import { MonthlyCloseService } from './monthly-close.service.js';
import { PackBuilder } from './pack-builder.js';
import { RunPoster } from './run-poster.js';
import { EngineRunsRepository } from './runs.repository.js';
import { RunsService } from './runs.service.js';
import { Subledgers } from './subledger.js';
import { ValidationTools } from './validation-tools.js';

const SHARED = [
  AgreementChangesService,
  AgreementsService,
  ChangedTerms,
  CompanyLocksService,
  DisclosuresService,
  DraftsService,
  ExtractAgreements,
  MonthlyCloseService,
  RunsService,
  Subledgers,
];

@Module({
  imports: [
    AgentsModule,
    ApprovalsModule,
    ArtefactsModule,
    DocumentsModule,
    FundsModule,
    LedgerModule,
    MarketDataModule,
    TasksModule,
  ],
  controllers: [
    AgreementChangesController,
    CompanyJournalsController,
    DisclosurePacksController,
    EngineController,
  ],
  providers: [
    ...SHARED,
    AgreementChangesRepository,
    AgreementsRepository,
    DisclosuresRepository,
    EngineRunsRepository,
    ExchangeRates,
    MonthlyClosesRepository,
    PackBuilder,
    RunPoster,
    ValidationTools,
  ],
  exports: SHARED,
})
export class SubledgerModule {}
