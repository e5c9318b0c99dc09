export { isIsoDate, isoDate } from '#core';
export type {
  AssetIdentity,
  Currency,
  DataType,
  DecimalString,
  DomainError,
  ErrorDetail,
  Evidence,
  Finding,
  FxRate,
  IsoDate,
  Location,
  Market,
  PricePoint,
  SourceRow,
  Timing,
} from '#core';
export type { BenchmarkSeries } from './engine/benchmark.js';
export type { ValuationInput } from './engine/book.js';
export type { AppliedRate } from './engine/fx.js';
export type { BetaSource } from './engine/holding.js';
export { checkSourceRows } from './engine/row-checks.js';
export type { Accuracy, Errors } from './engine/accuracy.js';
export type { Bridge } from './reports/amounts.js';
export {
  ENGINE_VERSION,
  type AssetValuation,
  type CitedRow,
  type Coverage,
  type PortfolioValuation,
  type Valuation,
} from './reports/valuation.js';
export type { BetaSelection, FitSummary, LevelEvidence } from './reports/beta-evidence.js';
export type { BridgeReport } from './reports/bridge.js';
export type { CalibrationReport, DateAccuracy, DecisionRow, ObservationRow } from './reports/calibration.js';
export type { Explanation, MarketLeg, Term } from './reports/explain.js';
export type { AssetRevision, HindsightReport, Revision } from './reports/hindsight.js';
export type { Performance, PerformanceReport } from './reports/performance.js';
export type { Interval } from './reports/position.js';
export type { ProxyCandidate, ProxyDecision, ProxyReport } from './reports/proxy-decisions.js';
export { GROUPINGS, type DayQuery, type Grouping, type PeriodQuery, type Scope } from './reports/query.js';
export type { NavSeries, ReportedPoint, SeriesPoint } from './reports/series.js';
export type { Trigger, TriggerReport } from './reports/triggers.js';
export { bridgeIn, explanationIn, type AssetWorkings, type Workings } from './reports/workings.js';
export { runValuation, valuePortfolio, type ValuationRun } from './run.js';
export {
  benchmarksNamedIn,
  DEFAULT_SETTINGS,
  METHODS,
  parseSettings,
  type Method,
  type ProxyChange,
  type ValuationSettings,
} from './settings.js';
export { STATELESS_LIMITS, type StatelessContext, type StatelessRequestBody } from './stateless/request.js';
export type { Snapshot } from './stateless/snapshot.js';
export {
  runStatelessStep,
  STATELESS_STEPS,
  type StatelessResponses,
  type StatelessStep,
} from './stateless/steps.js';
