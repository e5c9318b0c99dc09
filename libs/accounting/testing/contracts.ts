import { parseContract, recordContractEvent, revenuePolicySchema } from '../index.js';
import { must } from './books.js';

export const basisOf = (standard = 'IFRS15', elections = {}) => ({
  standard,
  currency: 'USD',
  policy: revenuePolicySchema.parse(elections),
});
export const basis = basisOf();

export const goods = (id, standalonePrice, satisfiedOn) => ({
  id,
  standalonePrice,
  recognition: { type: 'point-in-time', satisfiedOn },
});
export const service = (id, standalonePrice, startDate = '2026-01-01', endDate = '2026-12-31') => ({
  id,
  standalonePrice,
  recognition: { type: 'straight-line', startDate, endDate },
});

export const subscription = {
  customer: 'Synthetic Ltd',
  currency: 'USD',
  inceptionDate: '2026-01-01',
  fixedPrice: '1200',
  obligations: [service('S', '1200')],
};

export function contractOf(terms, ...events) {
  const contract = must(parseContract({ ...subscription, ...terms }, basis));
  return events.reduce((current, event) => must(recordContractEvent(current, event, basis)), contract);
}
