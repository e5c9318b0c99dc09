export { buildSnapshot } from './snapshot/build-snapshot.js';
export {
  HOLDING_FIGURES,
  type Claim,
  type ClaimField,
  type Decision,
  type HoldingMatch,
  type SourceDocument,
  type SourcePolicy,
} from './snapshot/claim.js';
export { STATEMENT_FIELDS } from './snapshot/resolve-fields.js';
export * from './snapshot/snapshot.js';
export { areRivals } from './snapshot/rivals.js';

export { differencesBetween, type PolicyDifference } from './policies/differences.js';
export { EXCEPTION_CATEGORIES, type ExceptionCategory } from './policies/exception-rules.js';
export {
  ALERT_RULES,
  DELTA_CATEGORIES,
  materialityPolicySchema,
  type AlertType,
  type DeltaCategory,
  type MaterialityPolicy,
} from './policies/materiality-policy.js';
export { SEVERITIES, type Severity } from './policies/settings.js';
export { sourcePolicySchema } from './policies/source-policy.js';
export { validationRulesetSchema, type ValidationRuleset } from './policies/validation-ruleset.js';

export type { AlertDraft } from './alerts/alerts.js';
export { assess, type Assessment } from './assessment/assess.js';
export { departuresFrom } from './assessment/departures.js';
export type { AssetAdjustment, CycleFacts, Departure, FundState, Period, Trend } from './assessment/facts.js';
export { navErrorOf, navOf, type NavError, type NavFigures } from './assessment/nav-error.js';
export { settingName, settingText } from './assessment/wording.js';
export { DELTA_KINDS, type DeltaDraft, type DeltaKind } from './deltas/delta.js';
export { deltasBetween } from './deltas/deltas.js';
export { exceptionOf, priorityOf, type ExceptionDraft, type ExceptionItem } from './exceptions/exception.js';
