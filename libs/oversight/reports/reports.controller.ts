import { Controller, Get, Query } from '@nestjs/common';
import { CurrentCaller, Id, Read, Route, Transaction, type Caller, type Reader, type Tx } from '#platform';
import { ReportFiles } from './report-files.js';
import { ReportFormatQuery, ReportQuery } from './reports.dto.js';
import { ReportsService } from './reports.service.js';

@Controller('v1/reports')
export class ReportsController {
  constructor(
    private readonly reports: ReportsService,
    private readonly files: ReportFiles,
  ) {}

  @Get()
  @Route({ permission: 'read_published', summary: 'List reports; a consumer sees only published ones' })
  list(@Read() reader: Reader, @Query() query: ReportQuery) {
    return this.reports.list(reader, query);
  }

  @Get(':id')
  @Route({ permission: 'read_published', summary: 'Get a report with its content' })
  get(@Transaction() tx: Tx, @Id() id: string) {
    return this.reports.get(tx, id);
  }

  @Get(':id/download')
  @Route({ permission: 'read_published', summary: 'Download a report as PDF, XLSX or JSON' })
  download(@CurrentCaller() caller: Caller, @Id() id: string, @Query() { format }: ReportFormatQuery) {
    return this.files.download(caller, id, format);
  }
}
