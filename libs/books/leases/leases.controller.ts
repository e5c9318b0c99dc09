import { Body, Controller, Get, Patch, Post, Query } from '@nestjs/common';
import { err } from 'neverthrow';
import type { Lease } from '#accounting';
import {
  AgreementChangesService,
  AgreementConfirmation,
  AgreementCorrection,
  AgreementQuery,
  AgreementScheduleQuery,
  AgreementsService,
  AgreementTerms,
  AgreementUpload,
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
import { LeaseSubledger } from './lease-subledger.js';

@Controller('v1/leases')
export class LeasesController {
  constructor(
    private readonly leases: LeaseSubledger,
    private readonly agreements: AgreementsService,
    private readonly drafts: DraftsService,
    private readonly extraction: ExtractAgreements,
    private readonly changes: AgreementChangesService,
    private readonly terms: ChangedTerms,
  ) {}

  @Post()
  @Route({ permission: 'prepare', status: 201, summary: 'Draft a lease' })
  draft(@Transaction() tx: Tx, @Body() body: NewAgreement) {
    return this.drafts.create(tx, this.leases, body);
  }

  @Post('extract-file')
  @Route({
    permission: 'prepare',
    status: 201,
    upload: true,
    summary: 'Draft leases from a term sheet or a register',
  })
  extract(@CurrentCaller() caller: Caller, @Upload() file: UploadedFile, @Body() form: AgreementUpload) {
    return this.extraction.execute(caller, this.leases, file, form);
  }

  @Post('validate')
  @Route({ permission: 'read', summary: "Check a lease's terms without storing them" })
  validate(@Transaction() tx: Tx, @Body() body: AgreementTerms) {
    return this.drafts.validate(tx, this.leases, body);
  }

  @Post('confirm')
  @Route({
    permission: 'approve',
    status: 202,
    summary: "Confirm someone else's draft, which recognises the lease",
  })
  confirm(@Transaction() tx: Tx, @Body() body: AgreementConfirmation) {
    return this.drafts.confirm(tx, this.leases, body);
  }

  @Get()
  @Route({ permission: 'read', summary: 'The lease register' })
  list(@Transaction() tx: Tx, @Query() query: AgreementQuery) {
    return this.agreements.list(tx, 'lease', query);
  }

  @Get(':id')
  @Route({ permission: 'read', summary: 'Get a lease with its validation and evidence' })
  get(@Transaction() tx: Tx, @Id() id: string) {
    return this.agreements.get<Lease>(tx, id, 'lease');
  }

  @Patch(':id')
  @Route({ permission: 'prepare', summary: 'Correct a draft lease' })
  correct(@Transaction() tx: Tx, @Id() id: string, @Body() body: AgreementCorrection) {
    return this.drafts.correct(tx, this.leases, id, body);
  }

  @Post(':id/void')
  @Route({ permission: 'read', summary: 'Void a draft lease, as its preparer or as an approver' })
  void(@Transaction() tx: Tx, @Id() id: string, @Body() { reason }: Reject) {
    return this.drafts.void(tx, this.leases, id, reason);
  }

  @Get(':id/schedule')
  @Route({ permission: 'read', summary: "Get a lease's classification and its schedule, month by month" })
  async schedule(@Transaction() tx: Tx, @Id() id: string, @Query() query: AgreementScheduleQuery) {
    const terms = await this.terms.preview(tx, this.leases, id, query);
    return terms.isErr() ? err(terms.error) : this.leases.schedule(terms.value);
  }

  @Post(':id/changes')
  @Route({
    permission: 'prepare',
    status: 201,
    summary: 'Propose a modification, remeasurement, termination or reversal',
  })
  proposeChange(@Transaction() tx: Tx, @Id() id: string, @Body() body: NewAgreementChange) {
    return this.changes.propose(tx, 'lease', id, body);
  }
}
