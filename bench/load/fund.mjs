// One synthetic fund of ten investments, taken through 24 monthly cycles by the API.
import { addMonths, endOfMonth } from '#core';
import { syntheticFund } from '../../dist/apps/cli/demo/synthetic-fund.js';
import { until } from './installation.mjs';

export const MONTH_ENDS = Array.from({ length: 24 }, (_, month) =>
  endOfMonth(addMonths('2023-01-31', month)),
);
const SETTINGS = { defaultBenchmark: 'Index', unitsShares: 10_000_000 };
const { prices, investments } = syntheticFund('2025-03-31');

function form(fileName, lines, fields = {}) {
  const body = new FormData();
  for (const [name, value] of Object.entries(fields)) body.set(name, value);
  body.set('file', new Blob([lines.join('\n')]), fileName);
  return body;
}

// Strict enough that a cycle has a handful of exceptions, none of which blocks it.
const POLICIES = {
  source: { maxAgeDays: { values: 100 } },
  validation: {
    requiredFields: ['isin'],
    rules: { required_field_missing: { blocking: false } },
    ranges: [{ field: 'managementFee', max: 1 }],
    trueUpRate: 0.005,
  },
};

export async function setUpTenant({ OWNER: owner, ADMIN: admin, PREPARER: preparer }) {
  for (const [kind, content] of Object.entries(POLICIES)) {
    const { id } = await admin('/v1/policies', { kind, content, changeNote: 'For a benchmark' });
    await owner(`/v1/policies/${id}/activate`, {});
  }
  const lines = [...prices].map(([date, price]) => `${date},${price.toFixed(2)}`);
  await preparer('/v1/benchmarks', form('index.csv', ['Date,Close', ...lines], { name: 'Index' }));
}

/** The rows that became known after one date and by another. */
function sourceRows(after, through) {
  return investments.flatMap(({ name, type, quarters }) =>
    quarters
      .flatMap(({ end, reportedOn, nav, flowDate, contribution, distribution }) => [
        ['NAV', end, reportedOn, nav],
        ['Call', flowDate, flowDate, contribution],
        ['Distribution', flowDate, flowDate, distribution],
      ])
      .filter(([, , known, value]) => value > 0 && known > after && known <= through)
      .map((row) => ['Fund', type, name, name, ...row].join()),
  );
}

/** A fee and a manager change every month, so that every cycle has alerts. */
function factsheet(month) {
  return [
    `Factsheet as of,${MONTH_ENDS[month]}`,
    'Fund name,Synthetic Fund',
    `Management fee,${month % 2 ? '1.25' : '1.50'}%`,
    `Portfolio managers,"Ada Finch, ${month % 2 ? 'Ben Okoro' : 'Cy Larsen'}"`,
    'Administrator,North Fund Services Ltd',
    'Auditor,Gray & Lowe LLP',
  ];
}

export const startCycle = (preparer, fundId, valuationDate) =>
  preparer(`/v1/funds/${fundId}/cycles`, { valuationDate, settings: SETTINGS });

export async function awaitRun(preparer, id) {
  let cycle;
  await until(async () => (cycle = await preparer(`/v1/cycles/${id}`)).run.finishedAt !== null, 'a run');
  if (cycle.runStatus !== 'succeeded') throw new Error(`A run failed: ${JSON.stringify(cycle.error)}`);
  return cycle;
}

export async function publishTwoYears(
  { PREPARER: preparer, REVIEWER: reviewer, APPROVER: approver },
  fundId,
) {
  for (const [month, date] of MONTH_ENDS.entries()) {
    const heading = 'portfolio,type,investment,asset,dataType,effectiveDate,knownDate,value';
    const rows = sourceRows(MONTH_ENDS[month - 1] ?? '', date);
    const upload = (name, lines) => preparer(`/v1/funds/${fundId}/artefacts`, form(name, lines));
    if (rows.length > 0) await upload(`rows-${date}.csv`, [heading, ...rows]);
    await upload(`factsheet-${date}.csv`, factsheet(month));
    const { id, contentHash } = await awaitRun(preparer, (await startCycle(preparer, fundId, date)).id);
    await preparer(`/v1/cycles/${id}/submit`, {});
    await reviewer(`/v1/cycles/${id}/approve`, { contentHash });
    await approver(`/v1/cycles/${id}/publish`, {});
  }
}
