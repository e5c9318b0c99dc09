import { addDays, addMonths } from '#core';
import { OFFICE, registerOf, RETAINER } from '../../support/agreements.js';
import { newFund, SETUP, START, TestFund } from '../../support/books.js';
import { form } from '../../support/client.js';
import { companyWithLedger, postedJournal, transfer } from '../../support/ledger.js';
import { csv, prices, times } from './files.js';
import { copyRow, seed } from './seeding.js';
import { ANY_ID, posting, sending } from './sending.js';

const AGREEMENTS = {
  lease: { path: '/v1/leases', terms: OFFICE, standards: ['IFRS16'] },
  contract: { path: '/v1/revenue/contracts', terms: RETAINER, standards: ['IFRS15'] },
};

const listed =
  (route, key, item, rest = {}, method = 'POST') =>
  (limit, { owner }) =>
    sending(owner, method, route, { ...rest, [key]: Array(limit + 1).fill(item) });

const exported = (format) => async (limit, tenant) => {
  const company = await companyWithLedger(tenant);
  const { id } = await postedJournal(tenant, company, transfer('2024-01-05', '1'));
  const line = JSON.stringify({ account: '1000', amount: '0' });
  await seed(
    `UPDATE journals SET lines = to_jsonb(array_fill('${line}'::jsonb, ARRAY[${limit + 1}])) WHERE id = '${id}'`,
  );
  return sending(tenant.auditor, 'GET', `/v1/funds/${company.id}/journals/export?format=${format}`);
};

const migrated = (part, heading, row) => async (limit, tenant) =>
  posting(
    tenant.admin,
    `/v1/funds/${(await newFund(tenant)).id}/migration-files`,
    form('a.csv', csv(heading, limit + 1, row), { part }),
  );

const fullRegister = (kind) => async (limit, tenant) => {
  const { path, terms, standards } = AGREEMENTS[kind];
  const { draft, fundId } = await registerOf(tenant, kind);
  await copyRow('agreements', (await draft(terms)).id, limit - 2, `'name', 'Copy ' || n`);
  await draft(terms);
  return posting(tenant.preparer, path, { fundId, name: 'One more', standards, terms });
};

const confirmed = (kind, termsOf) => async (limit, tenant) => {
  const { path, terms } = AGREEMENTS[kind];
  const { id, contentHash } = await (
    await registerOf(tenant, kind)
  ).draft({ ...terms, ...termsOf(limit + 1) });
  return posting(tenant.approver, `${path}/confirm`, { id, contentHash });
};

/** One change is made through the API, and then stands for `limit` of them. */
const changed =
  (kind, list, change, terms = {}) =>
  async (limit, tenant) => {
    const register = await registerOf(tenant, kind);
    const agreement = await register.add({ ...AGREEMENTS[kind].terms, ...terms });
    await register.change(agreement, change);
    await seed(`UPDATE agreements SET "current" = jsonb_set("current", '{${list}}',
                to_jsonb(array_fill("current" #> '{${list},-1}', ARRAY[${limit}]))) WHERE id = '${agreement.id}'`);
    return posting(tenant.preparer, `${AGREEMENTS[kind].path}/${agreement.id}/changes`, { change });
  };

export const BOOKS = {
  'Accounts in a chart': async (limit, tenant) => {
    const { id } = await companyWithLedger(tenant);
    const account = (code) => ({ code, name: 'An account', type: 'asset' });
    const chart = JSON.stringify(times(limit, (at) => account(`A${at}`)));
    await seed(`UPDATE ledgers SET chart = '${chart}' WHERE fund_id = '${id}'`);
    return posting(tenant.admin, `/v1/funds/${id}/accounts`, account('B'));
  },
  'Lines of a journal': listed(
    `/v1/funds/${ANY_ID}/journals`,
    'lines',
    { account: '1', amount: '1' },
    transfer(START, '1'),
  ),
  'Journals approved at once': listed('/v1/journal-approvals', 'journals', { id: ANY_ID }),
  'Lines exported as XLSX': exported('xlsx'),
  'Lines exported as CSV': exported('csv'),
  'Lines exported as JSON or hledger': exported('json'),
  "A fund's bank accounts": async (limit, tenant) => {
    const fund = await TestFund.setUp(tenant, {
      bankAccounts: times(limit, (at) => ({ name: `Bank ${at}` })),
    });
    return posting(tenant.admin, fund.at('bank-accounts'), { name: 'One more' });
  },
  'Investors at set-up; register the rest afterwards': listed(
    `/v1/funds/${ANY_ID}/books`,
    'investors',
    { name: 'A', amount: '1' },
    SETUP,
  ),
  "A fund's open holdings": async (limit, tenant) => {
    const fund = await TestFund.funded(tenant);
    await copyRow('holdings', (await fund.buy('ACME', '1', '1')).id, limit - 1, `'instrument', 'Copy ' || n`);
    return posting(tenant.preparer, fund.at('holdings'), { kind: 'equity', instrument: 'One more' });
  },
  'Prices in a file': async (limit, tenant) =>
    posting(
      tenant.preparer,
      (await TestFund.setUp(tenant)).at('prices'),
      form('prices.csv', prices(limit + 1)),
    ),
  'Calendar days of one end-of-day catch-up': async (limit, tenant) =>
    posting(tenant.preparer, (await TestFund.funded(tenant)).at('end-of-day'), {
      date: addDays(START, limit + 1),
    }),
  'Bank accounts in a migration': migrated(
    'bankAccounts',
    'Bank,Ledger account,Statement balance',
    (at) => `B${at},A${at},1`,
  ),
  'Investors in a migration': migrated('investors', 'Investor,Units,Cost', (at) => `I${at},1,1`),
  'Holdings in a migration': migrated('holdings', 'Type,Instrument,Cost', (at) => `Equity,E${at},1`),
  'Balances in a migration': migrated('balances', 'Account code,Debit,Credit', (at) => `A${at},1,`),

  "A company's leases, drafts included": fullRegister('lease'),
  'Leases in a register file': async (limit, tenant) => {
    const { fundId } = await registerOf(tenant, 'lease');
    const register = csv(
      'Lease,Start date,Term (months),Annual rent,IBR',
      limit + 1,
      (at) => `L${at},2024-01-01,36,480,6%`,
    );
    return posting(
      tenant.preparer,
      '/v1/leases/extract-file',
      form('a.csv', register, { fundId, standards: 'IFRS16' }),
    );
  },
  'Months of a lease': confirmed('lease', (termMonths) => ({ termMonths })),
  'Payments of a lease': confirmed('lease', (count) => {
    const stream = (toMonth) => ({ amount: '1', frequency: 'monthly', timing: 'advance', toMonth });
    return { payments: [...times(Math.floor(count / 100), () => stream(100)), stream(count % 100)] };
  }),
  'Changes to a lease': changed('lease', 'changes', {
    type: 'modification',
    effectiveDate: '2016-01-01',
    discountRatePercent: '6',
  }),
  "A company's contracts, drafts included": fullRegister('contract'),
  'Months of a contract': confirmed('contract', (months) => ({
    billings: [{ date: addMonths(RETAINER.inceptionDate, months), amount: '12000' }],
  })),
  'Obligations of a contract': confirmed('contract', (count) => ({
    obligations: times(count, (at) => ({ ...RETAINER.obligations[0], id: `o${at}` })),
  })),
  'Events of a contract': changed('contract', 'events', { type: 'billing', date: '2024-02-01', amount: '1' }),
  'Modifications of a contract': changed('contract', 'events', {
    type: 'modification',
    date: '2024-02-01',
    treatment: 'catch-up',
    priceChange: '1',
  }),
  'Prices in a matrix': listed(
    '/v1/revenue/ssp-matrix',
    'prices',
    { product: 'A', currency: 'USD', price: '1' },
    { fundId: ANY_ID },
    'PUT',
  ),
};
