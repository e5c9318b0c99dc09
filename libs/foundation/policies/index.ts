export { PoliciesModule } from './policies.module.js';
export { pinOf, PoliciesService, type Policy } from './policies.service.js';
export { PolicyChanges } from './policy-changes.js';
export {
  MATERIALITY_POLICY,
  PolicyKinds,
  SOURCE_POLICY,
  VALIDATION_RULESET,
  VALUATION_POLICY,
} from './policy-kinds.js';
export { versionInForce, type PinnedPolicy, type PolicyKind } from './policy.js';
