import { Body, Controller, Get, Post, Put, Query } from '@nestjs/common';
import { err } from 'neverthrow';
import {
  CompanyLocksService,
  CompanyMonth,
  CompanyPeriodLock,
  DisclosureExportQuery,
  DisclosurePeriodEnd,
  DisclosureQuery,
  DisclosureSelection,
  DisclosuresService,
  MonthlyCloseService,
  NewNarrativeOverride,
  OfCompany,
  pickStandards,
} from '#books/subledger';
import { CurrentCaller, Route, Transaction, type Caller, type Tx } from '#platform';
import { RevenueSubledger } from './revenue-subledger.js';

@Controller('v1/revenue')
export class RevenueReportingController {
  constructor(
    private readonly revenue: RevenueSubledger,
    private readonly disclosures: DisclosuresService,
    private readonly locks: CompanyLocksService,
    private readonly monthlyClose: MonthlyCloseService,
  ) {}

  @Post('engine/monthly-close')
  @Route({ permission: 'prepare', status: 202, summary: 'Close a month in a revenue book' })
  async close(@Transaction() tx: Tx, @Body() body: CompanyMonth) {
    const standard = pickStandards(this.revenue.standards, [body.standard], 'standard');
    return standard.isErr() ? err(standard.error) : this.monthlyClose.start(tx, body);
  }

  @Get('period-lock')
  @Route({ permission: 'read', summary: "List the locked months of a company's revenue books" })
  periodLocks(@Transaction() tx: Tx, @Query() { fundId }: OfCompany) {
    return this.locks.list(tx, this.revenue, fundId);
  }

  @Put('period-lock')
  @Route({ permission: 'approve', summary: 'Lock or unlock a month of a revenue book' })
  setPeriodLock(@Transaction() tx: Tx, @Body() body: CompanyPeriodLock) {
    return this.locks.set(tx, this.revenue, body);
  }

  @Get('disclosures')
  @Route({ permission: 'read', summary: 'Get the revenue disclosures from the books as they stand' })
  pack(@Transaction() tx: Tx, @Query() query: DisclosureQuery) {
    return this.disclosures.pack(tx, this.revenue, query);
  }

  @Post('disclosures')
  @Route({ permission: 'prepare', status: 201, summary: 'Generate a revenue disclosure pack, and keep it' })
  keep(@Transaction() tx: Tx, @Body() body: DisclosureSelection) {
    return this.disclosures.keep(tx, this.revenue, body);
  }

  @Get('disclosures/export')
  @Route({ permission: 'read', summary: 'Download the revenue disclosures as they stand' })
  export(@CurrentCaller() caller: Caller, @Query() query: DisclosureExportQuery) {
    return this.disclosures.export(caller, this.revenue, query);
  }

  @Get('disclosures/narrative-override')
  @Route({ permission: 'read', summary: "List the overridden narratives of a period's revenue notes" })
  overrides(@Transaction() tx: Tx, @Query() query: DisclosurePeriodEnd) {
    return this.disclosures.overrides(tx, this.revenue, query);
  }

  @Put('disclosures/narrative-override')
  @Route({ permission: 'approve', summary: 'Replace the narrative of a revenue note' })
  override(@Transaction() tx: Tx, @Body() body: NewNarrativeOverride) {
    return this.disclosures.override(tx, this.revenue, body);
  }
}
