import { form } from '../../support/client.js';
import { stranger } from '../../support/tenant.js';
import { day, times } from './files.js';
import { ANY_ID, nested, padded, posting, sending, valued } from './sending.js';

const keys = (count) => Object.fromEntries(times(count, (at) => [`k${at}`, 1]));
const nav = (asset, date, value = 100) => ({
  portfolio: 'P',
  type: 'Fund',
  investment: asset,
  asset,
  dataType: 'NAV',
  effectiveDate: date,
  knownDate: date,
  value,
});
const series = (indexName, count) => ({
  indexName,
  timeSeries: times(count, (at) => ({ date: day(at), price: 100 + (at % 7) })),
});

const body =
  (make) =>
  (limit, { admin }) =>
    posting(admin, '/v1/portfolios', make(limit + 1));
const upload =
  (fields) =>
  (limit, { preparer }) =>
    posting(preparer, '/v1/benchmarks', form('a.csv', 'a', fields(limit + 1)));
const query =
  (route) =>
  (limit, { auditor }) =>
    sending(auditor, 'GET', route(limit));
const stateless =
  (make, step = 'workflow') =>
  (limit, { auditor }) =>
    posting(auditor, `/api/${step}/run`, make(limit + 1));

export const REQUESTS = {
  'A JSON body': body(padded),
  'A JSON body on a route that needs no credentials': (limit) =>
    posting(stranger(), '/v1/auth/login', padded(limit + 1)),
  'Values in a JSON body': body(valued),
  'Keys of one object in a body': body(keys),
  'Nesting of a body': body(nested),
  'Fields of a form': upload(keys),
  'A field of a form': upload((bytes) => ({ name: 'x'.repeat(bytes) })),
  'Rows of a page': query((limit) => `/v1/funds?limit=${limit + 1}`),
  "Points of a valuation's series": query((limit) => `/v1/cycles/${ANY_ID}/series?maxPoints=${limit + 1}`),
  'The first year of a date': query((year) => `/v1/funds/${ANY_ID}/trial-balance?date=${year - 1}-12-31`),
  'The last year of a date': query((year) => `/v1/funds/${ANY_ID}/trial-balance?date=${year + 1}-01-01`),
  "A policy's characters of JSON": (limit, { admin }) =>
    posting(admin, '/v1/policies', {
      kind: 'valuation',
      changeNote: 'Long',
      content: JSON.parse(padded(limit + 1)),
    }),
  'Exceptions or alerts decided at once': (limit, { reviewer }) =>
    posting(reviewer, '/v1/exception-decisions', { exceptionIds: Array(limit + 1).fill(ANY_ID) }),
  "Days from a period's end to its scheduled cycle": (limit, { owner }) =>
    sending(owner, 'PUT', `/v1/funds/${ANY_ID}/schedule`, { frequency: 'monthly', lagDays: limit + 1 }),

  'A stateless request': stateless(padded),
  'Its values': stateless(valued),
  'Its source rows': stateless((count) => ({ sourceRows: Array(count).fill(nav('A', day(0))) })),
  'Its benchmarks': stateless((count) => ({ benchmarks: times(count, (at) => series(`B${at}`, 1)) })),
  'Their prices in all': stateless((count) => ({
    benchmarks: [series('Odd', count % 10), ...Array(10).fill(series('B', Math.floor(count / 10)))],
  })),
  'Its exchange rates': stateless((count) => ({
    fxRates: Array(count).fill({ date: day(0), base: 'EUR', quote: 'USD', rate: 1.1 }),
  })),
  'Snapshots sent or returned': stateless((count) => ({ history: { snapshots: Array(count).fill({}) } })),
  'Days in a timeline, or carried': stateless(
    (count) => ({ sourceRows: [nav('A', day(10))], settings: { valuationDate: day(9 + count) } }),
    'timeline',
  ),
  'Investments × benchmarks': stateless(
    (count) => ({
      sourceRows: times(Math.ceil(count / 100), (at) => nav(`A${at}`, day(1))),
      benchmarks: times(100, (at) => series(`B${at}`, 3)),
      timeline: { checkpointDate: day(2) },
    }),
    'proxy',
  ),
  // Each report of one asset moves the pooled beta of all the others.
  'Beta changes returned': stateless((count) => {
    const side = Math.ceil(Math.sqrt(count) * 1.2);
    return {
      sourceRows: times(side, (at) => [
        nav(`A${at}`, day(1)),
        nav(`A${at}`, day(100 + at), 100 + (at % 11)),
      ]).flat(),
      benchmarks: [series('B', side + 200)],
      settings: { valuationDate: day(side + 150), defaultBenchmark: 'B' },
    };
  }),
};
