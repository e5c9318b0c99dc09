export { HoldingsModule } from './holdings.module.js';
export { HoldingsService } from './holdings.service.js';
export { newHolding, type HoldingTerms } from './new-holding.js';
export type { HoldingKind, Position, ValuationLink } from './position.js';
export { TradesService } from './trades.service.js';
