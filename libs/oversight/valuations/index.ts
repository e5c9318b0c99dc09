export { ValuationsModule } from './valuations.module.js';
export type { Headline } from './valuations.repository.js';
export { ValuationsService, type ValuationPins } from './valuations.service.js';
