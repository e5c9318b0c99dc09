import { Controller, Get, Query } from '@nestjs/common';
import { err } from 'neverthrow';
import { REVENUE_STANDARDS } from '#accounting';
import { JournalExportQuery, JournalReportsService, JournalSelection, LedgersService } from '#books/ledger';
import { Field, Route, Transaction, type Tx } from '#platform';
import { STANDARDS, type AccountingStandard } from './agreement.js';
import { pickStandards } from './agreements.service.js';

class CompanyJournals extends JournalSelection {
  @Field.Id({ description: 'The company.' })
  fundId!: string;
}

class CompanyJournalExport extends JournalExportQuery {
  @Field.Id({ description: 'The company.' })
  fundId!: string;
}

/** The ledger's own summary and export, at the paths where a lease or revenue close looks for them. */
@Controller('v1')
export class CompanyJournalsController {
  constructor(
    private readonly ledgers: LedgersService,
    private readonly reports: JournalReportsService,
  ) {}

  @Get('revenue/journals/summary')
  @Route({ permission: 'read', summary: 'Total the journals of the revenue standard given as book' })
  async summary(@Transaction() tx: Tx, @Query() query: CompanyJournals) {
    const ledger = await this.ledgerOf(tx, query, REVENUE_STANDARDS);
    return ledger.isErr() ? err(ledger.error) : this.reports.summary(tx, ledger.value, query);
  }

  @Get('revenue/journals/export')
  @Route({ permission: 'read', summary: 'Export the posted journals of the revenue standard given as book' })
  async exportRevenue(@Transaction() tx: Tx, @Query() query: CompanyJournalExport) {
    const ledger = await this.ledgerOf(tx, query, REVENUE_STANDARDS);
    return ledger.isErr() ? err(ledger.error) : this.reports.export(tx, ledger.value, query);
  }

  @Get('journal-entries/export')
  @Route({ permission: 'read', summary: 'Export the posted journals of the standard given as book' })
  async export(@Transaction() tx: Tx, @Query() query: CompanyJournalExport) {
    const ledger = await this.ledgerOf(tx, query, STANDARDS);
    return ledger.isErr() ? err(ledger.error) : this.reports.export(tx, ledger.value, query);
  }

  /** Falling back on the main book would hand an ERP an export with no lease or contract in it. */
  private async ledgerOf(
    tx: Tx,
    { fundId, book }: Pick<CompanyJournals, 'fundId' | 'book'>,
    books: readonly AccountingStandard[],
  ) {
    return (await this.ledgers.get(tx, fundId)).andThrough(() => pickStandards(books, [book], 'book'));
  }
}
