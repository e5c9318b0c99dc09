import { addDays, addMonths, endOfMonth, type IsoDate } from '#core';
import type { Role } from '#foundation/access';
import type { CycleDetail } from '#oversight/cycles';
import type { DemoClient, DemoFile } from './demo-client.js';
import { capitalAccount, factsheet, ledgerWorkbook } from './synthetic-documents.js';
import { FUND_NAME, INDEX_NAME, syntheticFund, type SyntheticInvestment } from './synthetic-fund.js';

const SETTINGS = { unitsShares: 10_000_000 };
const LATE_REPORTER = 'Elmstead Ventures V';
const DISPUTED = 'Alder Ridge Buyout Fund IV';

/** One manager goes quiet for months, and then reports a write-down just before `valuationDate`. */
function withLateNav(investment: SyntheticInvestment, valuationDate: IsoDate): SyntheticInvestment {
  const quarters = investment.quarters.filter(({ end }) => end <= addDays(valuationDate, -140));
  const last = quarters.pop();
  if (investment.name !== LATE_REPORTER || !last) return investment;
  const late = { ...last, nav: Math.round(last.nav * 0.84), reportedOn: addDays(valuationDate, -9) };
  return { ...investment, quarters: [...quarters, late] };
}

/** One published month, and the next waiting for its reviewer with a late NAV, a conflict and a fee rise in it. */
export async function tellCycleStory(team: Record<Role, DemoClient>, today: IsoDate) {
  const { ADMIN: admin, PREPARER: preparer, REVIEWER: reviewer, APPROVER: approver } = team;
  const [publishedDate, reviewDate] = [endOfMonth(addMonths(today, -2)), endOfMonth(addMonths(today, -1))];
  // Older NAVs are in the administrator's workbook. Those since come as managers' statements.
  const statementsFrom = addDays(publishedDate, -95);
  const { prices, ...book } = syntheticFund(today);
  const investments = book.investments.map((investment) => withLateNav(investment, reviewDate));

  const portfolio = await admin.post('/v1/portfolios', { name: 'Registered funds (synthetic)' });
  const fund = await admin.post('/v1/funds', {
    portfolioId: portfolio.id,
    name: FUND_NAME,
    currency: 'USD',
    tags: ['interval fund', 'synthetic'],
    shareClasses: [{ name: 'Class I', code: 'LARK-I' }],
  });
  const content = ['Date,Close', ...[...prices].map(([date, price]) => `${date},${price.toFixed(2)}`)].join(
    '\n',
  );
  await preparer.upload(
    '/v1/benchmarks',
    { name: 'synthetic-index.csv', content },
    { name: INDEX_NAME, origin: 'vendor' },
  );

  const policy = await admin.post('/v1/policies', {
    kind: 'valuation',
    portfolioId: portfolio.id,
    content: { defaultBenchmark: INDEX_NAME },
    changeNote: 'Carry private assets along the equity index.',
  });
  await team.OWNER.post(`/v1/policies/${policy.id}/activate`);

  const upload = (file: DemoFile, origin: string, knownDate: IsoDate) =>
    preparer.upload(`/v1/funds/${fund.id}/artefacts`, file, { origin, knownDate });

  const uploadMonth = async (after: IsoDate, through: IsoDate, managementFee: string) => {
    await upload(ledgerWorkbook(investments, through, statementsFrom), 'administrator', through);
    await upload(await factsheet(through, managementFee), 'manager', through);
    for (const { name, quarters } of investments) {
      for (const quarter of quarters.filter(
        ({ reportedOn }) => reportedOn > after && reportedOn <= through,
      )) {
        await upload(await capitalAccount(name, quarter), 'manager', quarter.reportedOn);
      }
    }
  };

  const prepare = async (valuationDate: IsoDate) => {
    const { id } = await preparer.post(`/v1/funds/${fund.id}/cycles`, { valuationDate, settings: SETTINGS });
    await preparer.poll<CycleDetail>(`/v1/cycles/${id}`, ({ run }) => run.finishedAt !== null);
    return preparer.post<CycleDetail>(`/v1/cycles/${id}/submit`);
  };

  await uploadMonth(statementsFrom, publishedDate, '1.25');
  const { id, contentHash } = await prepare(publishedDate);
  await reviewer.post(`/v1/cycles/${id}/approve`, {
    contentHash,
    note: "Agreed to the managers' statements.",
  });
  await approver.post(`/v1/cycles/${id}/publish`);

  await uploadMonth(publishedDate, reviewDate, '1.50');
  const disputed = investments
    .find(({ name }) => name === DISPUTED)
    ?.quarters.findLast(({ reportedOn }) => reportedOn <= reviewDate);
  if (disputed) {
    const secondOpinion = await capitalAccount(
      DISPUTED,
      { ...disputed, nav: disputed.nav - 412_500 },
      'administrator',
    );
    await upload(secondOpinion, 'administrator', reviewDate);
  }
  await prepare(reviewDate);
  return { portfolioId: portfolio.id, fundId: fund.id };
}
