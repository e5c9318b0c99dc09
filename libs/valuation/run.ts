import { ok, type Result } from 'neverthrow';
import type { DomainError } from '#core';
import { openBook, type EngineInput } from './engine/book.js';
import { bridgeReport, type BridgeReport } from './reports/bridge.js';
import { calibrationReport, type CalibrationReport } from './reports/calibration.js';
import { explain, type Explanation } from './reports/explain.js';
import { guarded } from './reports/guarded.js';
import { hindsightReport, type HindsightReport } from './reports/hindsight.js';
import { performanceReport, type PerformanceReport } from './reports/performance.js';
import { proxyReport, type ProxyReport } from './reports/proxy-decisions.js';
import { viewOf, type DayQuery, type Grouping, type PeriodQuery, type View } from './reports/query.js';
import { navSeries, type NavSeries } from './reports/series.js';
import { triggerReport, type TriggerReport } from './reports/triggers.js';
import { valuationOf, type Valuation } from './reports/valuation.js';
import { workingsReport, type Workings } from './reports/workings.js';

type Report<Query, Answer> = (query?: Query) => Result<Answer, DomainError>;

/** One run of the engine. Each report checks its query and answers with plain JSON. */
export interface ValuationRun {
  readonly valuation: Valuation;
  /** Opening to closing NAV over a period. */
  readonly bridge: Report<PeriodQuery & { readonly groupBy?: Grouping }, BridgeReport>;
  /** The days on which true-ups and write-downs moved a portfolio, and which of them breach. */
  readonly triggers: Report<PeriodQuery, TriggerReport>;
  /** Every observation and beta decision, and the model against cash only. */
  readonly calibration: Report<DayQuery, CalibrationReport>;
  /** Each investment's candidate benchmarks, ranked by fit. */
  readonly proxyDecisions: Report<DayQuery, ProxyReport>;
  /** The arithmetic behind one asset's value, with the source of every input. */
  readonly explain: Report<DayQuery, Explanation>;
  /** What was known on a day, beside what is now known of it. */
  readonly hindsight: Report<DayQuery, HindsightReport>;
  /** Paid-in, distributed, multiples, XIRR and PME. */
  readonly performance: Report<
    DayQuery & { readonly groupBy?: Grouping; readonly benchmark?: string },
    PerformanceReport
  >;
  /** Points for a chart. */
  readonly series: Report<PeriodQuery & { readonly maxPoints?: number }, NavSeries>;
  /** `explain` for every asset and the bridge over a period, to keep beside the valuation. */
  readonly workings: Report<PeriodQuery, Workings>;
}

export function runValuation(input: EngineInput): Result<ValuationRun, DomainError> {
  return guarded(() =>
    openBook(input).map((book) => {
      const checked =
        <T>(build: (view: View) => Result<T, DomainError>): Report<unknown, T> =>
        (query = {}) =>
          guarded(() => viewOf(book, query).andThen(build));
      const report = <T>(build: (view: View) => T) => checked((view) => ok(build(view)));
      return {
        valuation: valuationOf(book),
        bridge: report(bridgeReport),
        triggers: report(triggerReport),
        calibration: report(calibrationReport),
        proxyDecisions: report(proxyReport),
        explain: checked(explain),
        hindsight: checked(hindsightReport),
        performance: checked(performanceReport),
        series: report(navSeries),
        workings: report(workingsReport),
      };
    }),
  );
}

/** Values every asset on one date. The result is plain JSON, and does not depend on the order of the input. */
export function valuePortfolio(input: EngineInput): Result<Valuation, DomainError> {
  return runValuation(input).map(({ valuation }) => valuation);
}
