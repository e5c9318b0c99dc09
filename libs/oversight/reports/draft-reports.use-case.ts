import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import type { PinnedPolicy } from '#foundation/policies';
import { periodStartOf, type AssessmentPins } from '#oversight/assessments';
import type { ClaimPins } from '#oversight/claims';
import { SnapshotsService, type Snapshot } from '#oversight/snapshots';
import { ValuationsService } from '#oversight/valuations';
import { Subprocesses, type AsyncResult, type Tx } from '#platform';
import type { Valuation } from '#valuation';
import { MemoFindings } from './memo-findings.js';
import { MemoOverrides } from './memo-overrides.js';
import type { CycleMemo, MemoValuation } from './memo.js';
import type { Report } from './report.js';
import { ReportsRepository } from './reports.repository.js';
import type * as Analysing from './reports.subprocess.js';
import { departuresIn, settingChanges } from './setting-changes.js';
import { snapshotSummary, weightedNavAge } from './snapshot-summary.js';
import { TEMPLATE_VERSION } from './templates/common.js';

interface ReportedRun {
  readonly id: string;
  readonly fundId: string;
  readonly cycleId: string;
  readonly pins: AssessmentPins & {
    readonly engineVersion: string;
    readonly fund: { readonly name: string };
    readonly sources: ClaimPins;
    readonly policies: Record<'source' | 'validation' | 'materiality' | 'valuation', PinnedPolicy>;
  };
}

/** Stores what a run's reports say. They are drawn only when someone downloads one. */
@Injectable()
export class DraftReports {
  private readonly subprocess;

  constructor(
    private readonly reports: ReportsRepository,
    private readonly snapshots: SnapshotsService,
    private readonly valuations: ValuationsService,
    private readonly findings: MemoFindings,
    private readonly overrides: MemoOverrides,
    subprocesses: Subprocesses,
  ) {
    this.subprocess = subprocesses.of<typeof Analysing>(new URL('./reports.subprocess.js', import.meta.url));
  }

  async execute(tx: Tx, { id: runId, fundId, cycleId, pins }: ReportedRun): AsyncResult<{ reports: number }> {
    const { valuationDate, settings, policies, baseline } = pins;
    const snapshot = await this.snapshots.ofRun(tx, runId);
    if (snapshot.isErr()) return err(snapshot.error);
    const valuation = (await this.valuations.ofRun(tx, runId)).unwrapOr(null);
    const previous = baseline && (await this.reports.memoOf(tx, baseline.runId));
    const analysis = valuation ? await this.analyse(tx, pins, snapshot.value, valuation, previous) : ok(null);
    if (analysis.isErr()) return err(analysis.error);

    const memo: CycleMemo = {
      sources: pins.sources.artefacts,
      benchmarks: pins.market.benchmarks
        .filter(({ name }) => valuation?.assets.some(({ proxy }) => proxy === name))
        .map(({ name, version, sha256 }) => ({ name, version, sha256 })),
      ...snapshotSummary(snapshot.value),
      valuation: analysis.value?.summary ?? null,
      settings,
      departures: departuresIn(pins),
      methodChanges: previous ? settingChanges(previous.content.settings, settings) : [],
      ...(await this.overrides.of(tx, pins.sources)),
      ...(await this.findings.comparison(tx, runId, pins)),
    };
    const { currency = pins.fund.currency, nav = null, navPerShare = null } = valuation ?? {};
    const report = {
      fundId,
      fundName: pins.fund.name,
      cycleId,
      runId,
      valuationDate,
      templateVersion: TEMPLATE_VERSION,
      summary: { currency, nav, navPerShare },
      basis: {
        engineVersion: pins.engineVersion,
        policies: [policies.source, policies.validation, policies.materiality, policies.valuation].map(
          ({ content, ...version }) => version,
        ),
        restatesCycleId: memo.restatement?.cycleId ?? null,
      },
    };
    await this.reports.add(tx, { ...report, type: 'memo' }, JSON.stringify(memo));
    if (!analysis.value) return ok({ reports: 1 });
    await this.reports.add(tx, { ...report, type: 'valuation' }, JSON.stringify(valuation));
    await this.reports.add(tx, { ...report, type: 'calibration' }, analysis.value.calibrationJson);
    return ok({ reports: 3 });
  }

  private async analyse(
    tx: Tx,
    pins: AssessmentPins,
    snapshot: Snapshot,
    valuation: Valuation,
    previous: Report | null,
  ): AsyncResult<{ summary: MemoValuation; calibrationJson: string }> {
    const { assets, interval, accuracy, currency } = valuation;
    const input = await this.valuations.inputOf(tx, snapshot, pins);
    const analysis = await this.subprocess('analyse', input, periodStartOf(pins));
    return analysis.map(({ movement, calibrationJson }) => ({
      calibrationJson,
      summary: {
        assets: assets.length,
        interval,
        accuracy,
        navAgeDays: weightedNavAge(valuation),
        movement,
        publishedOpening: previous?.summary.currency === currency ? previous.summary.nav : null,
      },
    }));
  }
}
