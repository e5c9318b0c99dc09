import fc from 'fast-check';
import { measureJson } from './json-size.js';

function sizeOf(value) {
  if (typeof value !== 'object' || value === null) return { values: 1, depth: 0, keys: 0 };
  const inner = Object.values(value).map(sizeOf);
  return {
    values: inner.reduce((sum, { values }) => sum + values, 1),
    depth: 1 + Math.max(0, ...inner.map(({ depth }) => depth)),
    keys: Math.max(Array.isArray(value) ? 0 : inner.length, ...inner.map(({ keys }) => keys)),
  };
}

it('measures JSON text as a walk of its parsed value does', () => {
  fc.assert(
    fc.property(fc.jsonValue(), fc.constantFrom(0, 2), (value, indent) => {
      expect(measureJson(Buffer.from(JSON.stringify(value, null, indent)), {})).toEqual(sizeOf(value));
    }),
    { seed: 1, numRuns: 500 },
  );
});
