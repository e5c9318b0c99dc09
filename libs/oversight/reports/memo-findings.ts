import { Injectable } from '@nestjs/common';
import { Decimal, describeSource, isDecimalString, type DecimalString, type FieldValue } from '#core';
import { AlertsService } from '#oversight/alerts';
import { AssessmentsService, type AssessmentPins } from '#oversight/assessments';
import { DeltasRepository, type Delta } from '#oversight/deltas';
import { ExceptionsService, type RaisedException } from '#oversight/exceptions';
import type { Tx } from '#platform';
import type { MemoChange, MemoComparison, MemoException, MemoRestatement } from './memo.js';

const MAX_CHANGES = 1000;

function changeOf({
  category,
  subject,
  summary,
  type,
  oldValue,
  newValue,
  materiality,
  evidence,
}: Delta): MemoChange {
  const figure = (value: FieldValue | null) => (type !== 'text' && isDecimalString(value) ? value : null);
  return {
    category,
    subject,
    description: summary,
    before: figure(oldValue),
    after: figure(newValue),
    score: materiality.score,
    sourceBefore: describeSource(evidence.before[0]),
    source: describeSource(evidence.after[0]),
  };
}

function exceptionOf(exception: RaisedException): MemoException {
  const { id, title, severity, category, blocking, summary, itemCount, items, status, decision } = exception;
  return {
    id,
    title,
    severity,
    category,
    blocking,
    summary,
    itemCount,
    items: items.map(({ subject, message, evidence }) => ({
      subject,
      message,
      source: describeSource(evidence[0]),
    })),
    status,
    note: decision?.note ?? null,
    decidedBy: decision?.by.name ?? null,
    decidedAt: decision?.at ?? null,
  };
}

/** So that a difference lines up under the figure that it is a difference of. */
function withPlacesOf(figure: DecimalString | null, difference: DecimalString | null): DecimalString | null {
  if (difference === null) return null;
  const places = [figure, difference].map((amount) => amount?.split('.')[1]?.length ?? 0);
  return new Decimal(difference).toFixed(Math.max(...places));
}

/** What a run's assessment found, in the memo's shapes. */
@Injectable()
export class MemoFindings {
  constructor(
    private readonly assessments: AssessmentsService,
    private readonly deltas: DeltasRepository,
    private readonly alerts: AlertsService,
    private readonly raised: ExceptionsService,
  ) {}

  async exceptions(tx: Tx, runId: string): Promise<MemoException[]> {
    return (await this.raised.ofRun(tx, runId)).map(exceptionOf);
  }

  async comparison(tx: Tx, runId: string, pins: AssessmentPins): Promise<MemoComparison> {
    const { baseline } = pins;
    const material = await this.deltas.findAll(tx, { runId, material: true });
    const alerts = await this.alerts.ofRun(tx, runId);
    return {
      comparedWith: baseline && { cycleId: baseline.cycleId, valuationDate: baseline.valuationDate },
      changeCount: (await this.deltas.count(tx, runId)).deltas,
      materialChangeCount: material.length,
      materialChanges: material.slice(0, MAX_CHANGES).map(changeOf),
      alerts: alerts.map(({ severity, summary, recommendedAction }) => ({
        severity,
        summary,
        action: recommendedAction,
      })),
      restatement: await this.restatement(tx, runId, pins),
    };
  }

  private async restatement(tx: Tx, runId: string, pins: AssessmentPins): Promise<MemoRestatement | null> {
    const { restates } = pins;
    const error = await this.assessments.navErrorOf(tx, runId, pins);
    if (!restates || !error) return null;
    const isMeasured = error.amount !== null || error.perShare !== null;
    return {
      cycleId: restates.cycleId,
      reason: restates.reason,
      publishedNav: error.published.nav,
      correctedNav: error.corrected.nav,
      navError: withPlacesOf(error.corrected.nav, error.amount),
      errorRate: error.rate,
      errorPerShare: withPlacesOf(error.corrected.navPerShare, error.perShare),
      thresholdCrossed: isMeasured ? error.perShareCrossed || error.rateCrossed : null,
    };
  }
}
