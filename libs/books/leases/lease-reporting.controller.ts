import { Body, Controller, Get, Post, Put, Query } from '@nestjs/common';
import {
  CompanyLocksService,
  CompanyPeriodLock,
  DisclosureExportQuery,
  DisclosurePeriodEnd,
  DisclosureQuery,
  DisclosureSelection,
  DisclosuresService,
  NewNarrativeOverride,
  OfCompany,
} from '#books/subledger';
import { CurrentCaller, Route, Transaction, type Caller, type Tx } from '#platform';
import { LeaseSubledger } from './lease-subledger.js';

@Controller('v1/lease')
export class LeaseReportingController {
  constructor(
    private readonly leases: LeaseSubledger,
    private readonly disclosures: DisclosuresService,
    private readonly locks: CompanyLocksService,
  ) {}

  @Get('period-locks')
  @Route({ permission: 'read', summary: "List the locked months of a company's lease books" })
  periodLocks(@Transaction() tx: Tx, @Query() { fundId }: OfCompany) {
    return this.locks.list(tx, this.leases, fundId);
  }

  @Put('period-locks')
  @Route({ permission: 'approve', summary: 'Lock or unlock a month of a lease book' })
  setPeriodLock(@Transaction() tx: Tx, @Body() body: CompanyPeriodLock) {
    return this.locks.set(tx, this.leases, body);
  }

  @Get('disclosures')
  @Route({ permission: 'read', summary: 'Get the lease disclosures from the books as they stand' })
  pack(@Transaction() tx: Tx, @Query() query: DisclosureQuery) {
    return this.disclosures.pack(tx, this.leases, query);
  }

  @Post('disclosures')
  @Route({ permission: 'prepare', status: 201, summary: 'Generate a lease disclosure pack, and keep it' })
  keep(@Transaction() tx: Tx, @Body() body: DisclosureSelection) {
    return this.disclosures.keep(tx, this.leases, body);
  }

  @Get('disclosures/export')
  @Route({ permission: 'read', summary: 'Download the lease disclosures as they stand' })
  export(@CurrentCaller() caller: Caller, @Query() query: DisclosureExportQuery) {
    return this.disclosures.export(caller, this.leases, query);
  }

  @Get('disclosures/narrative-override')
  @Route({ permission: 'read', summary: "List the overridden narratives of a period's lease notes" })
  overrides(@Transaction() tx: Tx, @Query() query: DisclosurePeriodEnd) {
    return this.disclosures.overrides(tx, this.leases, query);
  }

  @Put('disclosures/narrative-override')
  @Route({ permission: 'approve', summary: 'Replace the narrative of a lease note' })
  override(@Transaction() tx: Tx, @Body() body: NewNarrativeOverride) {
    return this.disclosures.override(tx, this.leases, body);
  }
}
