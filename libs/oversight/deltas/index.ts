export { DeltaQuery, PeriodDeltaQuery } from './deltas.dto.js';
export { DeltasModule } from './deltas.module.js';
// The rules make deltas and nothing changes them, so there is no service between them and their readers.
export { DeltasRepository, type Delta } from './deltas.repository.js';
