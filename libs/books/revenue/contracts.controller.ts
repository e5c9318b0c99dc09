import { Body, Controller, Get, Patch, Post, Query } from '@nestjs/common';
import { err } from 'neverthrow';
import {
  AgreementChangesService,
  AgreementConfirmation,
  AgreementCorrection,
  AgreementQuery,
  AgreementsService,
  AgreementTerms,
  AgreementUpload,
  CatchUpRequest,
  ChangedTerms,
  DraftsService,
  ExtractAgreements,
  NewAgreement,
  NewAgreementChange,
} from '#books/subledger';
import { Reject } from '#foundation/approvals';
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
import { RecalculateContract } from './recalculate-contract.use-case.js';
import { RevenueSubledger } from './revenue-subledger.js';
import { ContractScheduleQuery } from './revenue.dto.js';
import type { GovernedContract } from './revenue.subprocess.js';

@Controller('v1/revenue/contracts')
export class RevenueContractsController {
  constructor(
    private readonly revenue: RevenueSubledger,
    private readonly agreements: AgreementsService,
    private readonly drafts: DraftsService,
    private readonly extraction: ExtractAgreements,
    private readonly changes: AgreementChangesService,
    private readonly terms: ChangedTerms,
    private readonly recalculation: RecalculateContract,
  ) {}

  @Post()
  @Route({ permission: 'prepare', status: 201, summary: 'Draft a contract' })
  draft(@Transaction() tx: Tx, @Body() body: NewAgreement) {
    return this.drafts.create(tx, this.revenue, body);
  }

  @Post('extract/file')
  @Route({ permission: 'prepare', status: 201, upload: true, summary: 'Draft a contract from a workbook' })
  extract(@CurrentCaller() caller: Caller, @Upload() file: UploadedFile, @Body() form: AgreementUpload) {
    return this.extraction.execute(caller, this.revenue, file, form);
  }

  @Post('validate')
  @Route({ permission: 'read', summary: "Check a contract's terms without storing them" })
  validate(@Transaction() tx: Tx, @Body() body: AgreementTerms) {
    return this.drafts.validate(tx, this.revenue, body);
  }

  @Post('confirm')
  @Route({
    permission: 'approve',
    status: 202,
    summary: "Confirm someone else's draft, which recognises the contract",
  })
  confirm(@Transaction() tx: Tx, @Body() body: AgreementConfirmation) {
    return this.drafts.confirm(tx, this.revenue, body);
  }

  @Get()
  @Route({ permission: 'read', summary: 'The contract register' })
  list(@Transaction() tx: Tx, @Query() query: AgreementQuery) {
    return this.agreements.list(tx, 'contract', query);
  }

  @Get(':id')
  @Route({ permission: 'read', summary: 'Get a contract with its validation and evidence' })
  get(@Transaction() tx: Tx, @Id() id: string) {
    return this.agreements.get<GovernedContract>(tx, id, 'contract');
  }

  @Patch(':id')
  @Route({ permission: 'prepare', summary: 'Correct a draft contract' })
  correct(@Transaction() tx: Tx, @Id() id: string, @Body() body: AgreementCorrection) {
    return this.drafts.correct(tx, this.revenue, id, body);
  }

  @Post(':id/void')
  @Route({ permission: 'read', summary: 'Void a draft contract, as its preparer or as an approver' })
  void(@Transaction() tx: Tx, @Id() id: string, @Body() { reason }: Reject) {
    return this.drafts.void(tx, this.revenue, id, reason);
  }

  @Get(':id/schedule')
  @Route({ permission: 'read', summary: "Get a contract's allocation and its revenue, month by month" })
  async schedule(@Transaction() tx: Tx, @Id() id: string, @Query() query: ContractScheduleQuery) {
    const terms = await this.terms.preview(tx, this.revenue, id, query);
    return terms.isErr() ? err(terms.error) : this.revenue.schedule(terms.value, query.date ?? tx.today);
  }

  @Post(':id/changes')
  @Route({
    permission: 'prepare',
    status: 201,
    summary: 'Propose a billing, delivery, estimate, modification or reversal',
  })
  proposeChange(@Transaction() tx: Tx, @Id() id: string, @Body() body: NewAgreementChange) {
    return this.changes.propose(tx, 'contract', id, body);
  }

  @Post(':id/recalculate')
  @Route({
    permission: 'prepare',
    status: 202,
    summary: 'Retry a failed run, and propose the elections now in force',
  })
  recalculate(@Transaction() tx: Tx, @Id() id: string, @Body() body: CatchUpRequest) {
    return this.recalculation.execute(tx, id, body);
  }
}
