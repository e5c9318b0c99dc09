import { Controller, Get, Query } from '@nestjs/common';
import { err } from 'neverthrow';
import { AlertQuery, AlertsService } from '#oversight/alerts';
import { ClaimQuery, ClaimsService } from '#oversight/claims';
import { DeltaQuery, DeltasRepository } from '#oversight/deltas';
import { ExceptionQuery, ExceptionsService } from '#oversight/exceptions';
import { ReportQuery, ReportsService } from '#oversight/reports';
import { evidenceMapOf, fieldSetOf, SnapshotsService } from '#oversight/snapshots';
import { ValuationsService } from '#oversight/valuations';
import {
  Id,
  Read,
  Route,
  Transaction,
  type AsyncResult,
  type Page,
  type Reader,
  type Sql,
  type Tx,
} from '#platform';
import type { CycleState } from './cycle.js';
import { latestRunId } from './cycles.repository.js';
import { CyclesService } from './cycles.service.js';
import { Restatements } from './restatements.js';

/** What a cycle's latest run read and made. */
@Controller('v1/cycles/:id')
export class CycleOutputsController {
  constructor(
    private readonly cycles: CyclesService,
    private readonly claims: ClaimsService,
    private readonly snapshots: SnapshotsService,
    private readonly valuations: ValuationsService,
    private readonly exceptions: ExceptionsService,
    private readonly deltas: DeltasRepository,
    private readonly alerts: AlertsService,
    private readonly restatements: Restatements,
    private readonly reports: ReportsService,
  ) {}

  @Get('claims')
  @Route({ permission: 'read', summary: "List the claims in a cycle's documents" })
  listClaims(@Transaction() tx: Tx, @Id() id: string, @Query() query: ClaimQuery) {
    return this.ofRun(tx, id, async (runId, state) => {
      const { pins } = await this.cycles.runOf(tx, { runId });
      return this.claims.listPinned(tx, pins.sources, state === 'published', query);
    });
  }

  @Get('snapshot')
  @Route({
    permission: 'read',
    summary: "A cycle's snapshot: fields, holdings, proposed matches and findings",
  })
  snapshot(@Transaction() tx: Tx, @Id() id: string) {
    return this.ofRun(tx, id, (runId) => this.snapshots.ofRun(tx, runId));
  }

  @Get('fields')
  @Route({ permission: 'read', summary: "A cycle's fields, each with its state and claims" })
  async fields(@Transaction() tx: Tx, @Id() id: string) {
    return (await this.snapshot(tx, id)).map(fieldSetOf);
  }

  @Get('evidence')
  @Route({ permission: 'read', summary: "Where each of a cycle's fields and holdings came from" })
  async evidence(@Transaction() tx: Tx, @Id() id: string) {
    return (await this.snapshot(tx, id)).map(evidenceMapOf);
  }

  @Get('valuation')
  @Route({ permission: 'read_published', summary: "A cycle's valuation, as `tieout value --json` prints it" })
  valuation(@Transaction() tx: Tx, @Id() id: string) {
    return this.ofRun(tx, id, (runId) => this.valuations.ofRun(tx, runId));
  }

  @Get('exceptions')
  @Route({ permission: 'read', summary: "List a cycle's exceptions, what matters most first" })
  listExceptions(@Read() reader: Reader, @Id() id: string, @Query() query: ExceptionQuery) {
    return this.pageOfRun(reader, id, (runId) => this.exceptions.list(reader, query, runId));
  }

  @Get('deltas')
  @Route({ permission: 'read', summary: 'List what changed since the last published cycle' })
  listDeltas(@Transaction() tx: Tx, @Id() id: string, @Query() query: DeltaQuery) {
    return this.ofRun(tx, id, (runId) => this.deltas.listOfRun(tx, runId, query));
  }

  @Get('alerts')
  @Route({ permission: 'read_published', summary: "List a cycle's alerts" })
  listAlerts(@Read() reader: Reader, @Id() id: string, @Query() query: AlertQuery) {
    return this.pageOfRun(reader, id, (runId) => this.alerts.list(reader, query, runId));
  }

  @Get('restatement')
  @Route({
    permission: 'read_published',
    summary: 'Whether a cycle is current, what it supersedes, and the NAV error that it corrects',
  })
  async restatement(@Transaction() tx: Tx, @Id() id: string) {
    return (await this.cycles.get(tx, id)).asyncMap((cycle) => this.restatements.of(tx, cycle));
  }

  @Get('reports')
  @Route({ permission: 'read_published', summary: "List a cycle's reports" })
  listReports(@Read() reader: Reader, @Id() id: string, @Query() query: ReportQuery) {
    return this.ofRun(reader, id, () => this.reports.list(reader, Object.assign(query, { cycleId: id })));
  }

  /** Saves a round trip: the list finds the run itself, and only an empty page has to ask if the cycle exists. */
  private async pageOfRun<T>(
    reader: Reader,
    id: string,
    list: (runId: Sql) => AsyncResult<Page<T>>,
  ): AsyncResult<Page<T>> {
    const page = await list(latestRunId(reader, id));
    return page.isOk() && page.value.data.length > 0
      ? page
      : this.ofRun(reader, id, () => Promise.resolve(page));
  }

  private async ofRun<T>(
    reader: Reader,
    id: string,
    read: (runId: string, state: CycleState) => AsyncResult<T>,
  ): AsyncResult<T> {
    const cycle = await this.cycles.latestRun(reader, id);
    if (cycle.isErr()) return err(cycle.error);
    const { fundId, runId, state } = cycle.value;
    return (await read(runId, state)).mapErr((error) => ({ ...error, fundId, cycleId: id }));
  }
}
