import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { conflict } from '#core';
import { ApprovalsService } from '#foundation/approvals';
import { AuditService, type AuditEntry } from '#foundation/audit';
import { ClaimsService } from '#oversight/claims';
import { CyclesService, type Cycle, type CycleRun } from '#oversight/cycles';
import { exportOf, ReportsService, type FullReport } from '#oversight/reports';
import { SnapshotsService, type Snapshot } from '#oversight/snapshots';
import { ValuationsService } from '#oversight/valuations';
import type { AsyncResult, Tx } from '#platform';
import { PackFindings } from './pack-findings.js';
import { PATHS, type PackManifest } from './pack-format.subprocess.js';
import { PackSources } from './pack-sources.js';
import type { PackEntry } from './pack.subprocess.js';

export interface GatheredEvidence extends Pick<PackManifest, 'cycle' | 'withheld'> {
  readonly entries: readonly PackEntry[];
  readonly memo: FullReport | null;
}

/** The part that the run hashed. */
function contentOf(snapshot: Snapshot): object {
  const { id, fundId, cycleId, runId, valuationDate, pins, createdAt, ...rest } = snapshot;
  const { rowCount, knownRowCount, currencies, ...content } = rest;
  return content;
}

/** Publication closes a cycle's record, so that its pack stays the same from then on. */
function untilPublication(entries: readonly AuditEntry[], { id }: Cycle): readonly AuditEntry[] {
  const end = entries.find(({ action, subjectId }) => action === 'cycle.published' && subjectId === id);
  if (!end) return entries;
  return entries.filter(
    ({ seq, createdAt }) => seq <= end.seq || createdAt.getTime() === end.createdAt.getTime(),
  );
}

@Injectable()
export class GatherEvidence {
  constructor(
    private readonly cycles: CyclesService,
    private readonly sources: PackSources,
    private readonly findings: PackFindings,
    private readonly claims: ClaimsService,
    private readonly snapshots: SnapshotsService,
    private readonly valuations: ValuationsService,
    private readonly reports: ReportsService,
    private readonly approvals: ApprovalsService,
    private readonly audit: AuditService,
  ) {}

  async execute(tx: Tx, cycleId: string): AsyncResult<GatheredEvidence> {
    const found = await this.cycles.get(tx, cycleId);
    if (found.isErr()) return err(found.error);
    const cycle = found.value;
    const { fundId, valuationDate, state, contentHash } = cycle;
    if (contentHash === null) {
      const message = 'A cycle has an evidence pack once its run has succeeded.';
      return err(conflict('run_not_finished', message, { fundId, cycleId }));
    }
    const run = await this.cycles.runOf(tx, cycle);
    const snapshot = await this.snapshots.ofRun(tx, run.id);
    if (snapshot.isErr()) return err(snapshot.error);
    const sources = await this.sources.of(tx, run.pins);
    if (sources.isErr()) return err(sources.error);
    const memo = await this.reports.ofRun(tx, run.id, 'memo');

    return ok({
      cycle: { id: cycleId, fundId, fundName: run.pins.fund.name, valuationDate, state, contentHash },
      withheld: sources.value.withheld,
      memo,
      entries: [
        { path: PATHS.cycle, json: cycle },
        { path: PATHS.run, json: run },
        { path: PATHS.policies, json: run.pins.policies },
        ...sources.value.entries,
        ...(await this.calculation(tx, run, snapshot.value)),
        ...(await this.review(tx, cycle, run, memo)),
      ],
    });
  }

  private async calculation(tx: Tx, run: CycleRun, snapshot: Snapshot): Promise<PackEntry[]> {
    const testimony = await this.claims.testimony(tx, run.pins.sources);
    const input = await this.valuations.inputOf(tx, snapshot, run.pins);
    const valuation = await this.valuations.ofRun(tx, run.id);
    const workings = await this.valuations.workingsOf(tx, run.id);
    return [
      { path: PATHS.claims, pages: testimony.claimPages },
      { path: PATHS.decisions, json: testimony.decisions },
      { path: PATHS.matches, json: testimony.matches },
      { path: PATHS.readerFindings, json: testimony.readerFindings },
      { path: PATHS.benchmarks, json: input.benchmarks },
      { path: PATHS.fxRates, json: input.fxRates ?? [] },
      { path: PATHS.snapshot, json: contentOf(snapshot) },
      { path: PATHS.sourceRows, gzipped: input.sourceRows },
      ...(valuation.isOk() ? [{ path: PATHS.valuation, json: valuation.value }] : []),
      ...(workings.isOk() ? [{ path: PATHS.workings, gzipped: workings.value }] : []),
    ];
  }

  private async review(
    tx: Tx,
    cycle: Cycle,
    { pins }: CycleRun,
    memo: FullReport | null,
  ): Promise<PackEntry[]> {
    const calibration = await this.reports.ofRun(tx, cycle.runId, 'calibration');
    const findings = await this.findings.of(tx, cycle);
    const { sources, market, policies } = pins;
    const subjects = [
      cycle.id,
      ...[...sources.artefacts, ...market.benchmarks, ...market.fxFiles].map(({ artefactId }) => artefactId),
      ...market.benchmarks.map(({ id }) => id),
      ...sources.enteredClaimIds,
      ...sources.matchIds,
      ...(await this.claims.pinnedDecisions(tx, sources)).map(
        ({ claimId, artefactId }) => claimId ?? artefactId,
      ),
      ...[policies.source, policies.validation, policies.materiality, policies.valuation].flatMap(
        ({ id }) => id ?? [],
      ),
      ...findings.ids,
    ];
    return [
      ...findings.entries,
      ...(memo ? [{ path: PATHS.memo, json: exportOf(memo) }] : []),
      ...(calibration ? [{ path: PATHS.calibration, json: exportOf(calibration) }] : []),
      { path: PATHS.approvals, json: await this.approvals.historyOf(tx, cycle.id) },
      { path: PATHS.audit, json: untilPublication(await this.audit.about(tx, subjects), cycle) },
    ];
  }
}
