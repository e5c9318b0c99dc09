import { read } from '@e965/xlsx';
import { parse } from 'csv-parse/sync';
import { newFund } from '../support/books.js';
import { approveJournal, balances, companyWithLedger, postedJournal, transfer } from '../support/ledger.js';
import { newTenant, sqlAsApplication, sqlAsSuperuser } from '../support/tenant.js';

let tenant, company, at;

beforeAll(async () => {
  tenant = await newTenant();
});

beforeEach(async () => {
  company = await companyWithLedger(tenant);
  at = (path) => `/v1/funds/${company.id}/${path}`;
});

const draft = (journal = transfer('2024-03-15', '100.00'), client = tenant.preparer) =>
  client.post(at('journals'), journal);
const post = (...args) => postedJournal(tenant, company, transfer(...args));
const lock = (month, fields = {}) =>
  tenant.approver.put(at('period-locks'), { month, locked: true, ...fields });
const approval = (client, { id, contentHash }) =>
  client.refusal('POST', `/v1/journals/${id}/approve`, { contentHash });

it('says whether an entity has books, without refusing', async () => {
  const status = async ({ id }) => (await tenant.auditor.get(`/v1/funds/${id}/ledger/status`)).setUp;
  expect([await status(company), await status(await newFund(tenant))]).toEqual([true, false]);
});

describe('a manual journal', () => {
  it('counts only once a second person has approved it', async () => {
    const journal = await draft(undefined, tenant.owner);
    expect(await approval(tenant.owner, journal)).toBe('403 own_work');
    expect(await approval(tenant.approver, { ...journal, contentHash: '0'.repeat(64) })).toBe(
      '409 content_changed',
    );
    expect(await balances(tenant.auditor, company)).toEqual({});

    const answers = await Promise.all([1, 2, 3].map(() => approval(tenant.approver, journal)));
    expect(answers.sort()).toEqual(['200 undefined', '409 journal_not_draft', '409 journal_not_draft']);
    expect(await balances(tenant.auditor, company)).toEqual({ 1000: '100.00', 4400: '-100.00' });
  });

  it.each([
    [
      '422 journal_unbalanced',
      {
        lines: [
          { account: '1000', amount: '1' },
          { account: '4400', amount: '-2' },
        ],
      },
    ],
    ['400 invalid_request', transfer('2024-03-15', '1', { debit: 'nowhere' })],
    ['400 too_many_decimals', transfer('2024-03-15', '1.001')],
    ['422 control_account', transfer('2024-03-15', '1', { credit: '2600', book: 'IFRS16' })],
  ])('is refused as %s', async (refusal, fields) => {
    const journal = { ...transfer('2024-03-15', '1'), ...fields };
    expect(await tenant.preparer.refusal('POST', at('journals'), journal)).toBe(refusal);
  });

  it('is approved in a batch only if all of the batch can be', async () => {
    const drafts = [await draft(), await draft(undefined, tenant.owner)];
    const journals = drafts.map(({ id, contentHash }) => ({ id, contentHash }));
    const { body } = await tenant.owner.send('POST', '/v1/journal-approvals', { journals });
    expect(body.errors).toMatchObject([{ field: 'journals.1', code: 'own_work' }]);
    expect(await balances(tenant.auditor, company)).toEqual({});

    await tenant.approver.post('/v1/journal-approvals', { journals });
    expect((await balances(tenant.auditor, company))[1000]).toBe('200.00');
  });

  it('is voided before approval, by its author or an approver', async () => {
    const voiding = (client, { id }) => client.refusal('POST', `/v1/journals/${id}/void`, { reason: 'No' });
    const journal = await draft();
    expect(await voiding(tenant.auditor, journal)).toBe('403 not_your_draft');
    expect(await voiding(tenant.preparer, journal)).toBe('200 undefined');
    expect(await voiding(tenant.approver, await draft())).toBe('200 undefined');
    expect(await approval(tenant.approver, journal)).toBe('409 journal_not_draft');
    expect(await voiding(tenant.approver, await post('2024-03-15', '1'))).toBe('409 journal_not_draft');
  });

  it('of a locked March is reversed in April, once, and with approval', async () => {
    const journal = await post('2024-03-15', '100.00');
    await lock('2024-03');
    const path = `/v1/journals/${journal.id}/reverse`;
    expect(await tenant.preparer.refusal('POST', path, { reason: 'Wrong', date: '2024-03-20' })).toBe(
      '409 period_locked',
    );
    const reversal = await tenant.preparer.post(path, { reason: 'Wrong' });
    expect(reversal).toMatchObject({ date: '2024-04-01', status: 'draft', reversalOfId: journal.id });
    expect(await tenant.preparer.refusal('POST', path, { reason: 'Again' })).toBe(
      '409 journal_already_reversed',
    );

    await approveJournal(tenant.approver, reversal);
    expect((await balances(tenant.auditor, company, 'date=2024-03-31'))[1000]).toBe('100.00');
    expect(await balances(tenant.auditor, company, 'date=2024-04-01')).toEqual({});
    expect((await tenant.auditor.get(`/v1/journals/${journal.id}`)).reversedById).toBe(reversal.id);
  });
});

it('locks a month of one book, against drafts made earlier too', async () => {
  const early = await draft();
  await lock('2024-03');
  expect(await approval(tenant.approver, early)).toBe('409 period_locked');
  await post('2024-03-15', '7.00', { book: 'IFRS16' });
  expect(await balances(tenant.auditor, company, 'book=IFRS16')).toEqual({ 1000: '7.00', 4400: '-7.00' });
  expect(await balances(tenant.auditor, company)).toEqual({});

  await lock('2024-03', { locked: false, reason: 'Late invoice' });
  expect((await approveJournal(tenant.approver, early)).status).toBe('posted');
});

it("keeps a locked month's balances from the months before it", async () => {
  const posted = await post('2024-01-10', '5.00');
  const early = await draft(transfer('2024-02-10', '1.00'));
  await lock('2024-03');
  expect(await approval(tenant.approver, early)).toBe('409 period_locked');
  await expect(draft(transfer('2023-12-31', '1.00'))).rejects.toThrow('locked up to the end of 2024-03');
  const reversal = await tenant.preparer.post(`/v1/journals/${posted.id}/reverse`, { reason: 'Wrong' });
  expect(reversal.date).toBe('2024-04-01');

  const unlock = (month) => lock(month, { locked: false, reason: 'Late invoice' });
  await lock('2024-02');
  await expect(unlock('2024-02')).rejects.toThrow('later_month_locked');
  await expect(lock('2150-01')).rejects.toThrow('future_date');
  for (const month of ['2024-03', '2024-02']) await unlock(month);
  expect((await approveJournal(tenant.approver, early)).status).toBe('posted');
});

describe('the database itself', () => {
  const sql = (text, values) => sqlAsApplication(tenant.tenantId, text, values);
  const insert = (amounts, date = '2024-03-15') =>
    sql(
      `INSERT INTO journals (id, fund_id, book, number, date, description, currency, lines, status, source_type,
                             source_id, content_hash, created_by, created_at)
       VALUES (gen_random_uuid(), $1, 'main', 99, $2, '', 'USD', $3, 'posted', 'deal', $1, '', '{}', now())`,
      [company.id, date, JSON.stringify(amounts.map((amount) => ({ account: '1000', amount })))],
    );

  it('refuses a journal that does not balance, is in a locked month, or lacks approval', async () => {
    await expect(insert(['1', '-2'])).rejects.toThrow(/debits_equal_credits/);
    await lock('2024-02');
    for (const date of ['2024-02-29', '2023-12-31'])
      await expect(insert(['1', '-1'], date)).rejects.toThrow(/is locked/);
    const { id } = await draft();
    await expect(sql("UPDATE journals SET status = 'posted' WHERE id = $1", [id])).rejects.toThrow(
      /needs approval/,
    );
    await insert(['1', '-1']);
  });

  it('keeps a posted journal and its totals as they are', async () => {
    const { id } = await post('2024-03-15', '1');
    await expect(
      sqlAsSuperuser("UPDATE journals SET date = '2020-01-01' WHERE id = $1", [id]),
    ).rejects.toThrow(/cannot be changed/);
    await expect(sqlAsSuperuser('DELETE FROM journals WHERE id = $1', [id])).rejects.toThrow(
      /cannot be changed/,
    );
    await expect(sql('UPDATE account_totals SET amount = 0')).rejects.toThrow(/permission denied/);
    await expect(sql('INSERT INTO postings SELECT * FROM postings')).rejects.toThrow(/permission denied/);
  });
});

describe('reports', () => {
  beforeEach(async () => {
    await post('2024-02-10', '20.00');
    await post('2023-12-31', '1.00');
    await post('2024-02-10', '300.00');
    await post('2024-01-31', '4000.00');
    await post('2024-02-11', '0.50', { debit: '5650', credit: '1000' });
    await draft();
  });

  it('give balances at any date', async () => {
    const bankAt = async (date) => (await balances(tenant.auditor, company, `date=${date}`))[1000];
    const dates = ['2023-12-30', '2023-12-31', '2024-01-31', '2024-02-09', '2024-02-10', '2025-01-01'];
    expect(await Promise.all(dates.map(bankAt))).toEqual([
      undefined,
      '1.00',
      '4001.00',
      '4001.00',
      '4321.00',
      '4320.50',
    ]);
    expect((await tenant.auditor.get(at('balance-sheet?date=2024-02-11'))).netAssets).toBe('4320.50');
    expect((await tenant.auditor.get(at('income-statement?from=2024-02-10&to=2024-02-29'))).profit).toBe(
      '319.50',
    );
  });

  it("carry an account's balance from page to page", async () => {
    const path = at('account-statement?account=1000&from=2024-01-01&limit=2');
    const first = await tenant.auditor.get(path);
    const second = await tenant.auditor.get(`${path}&cursor=${first.nextCursor}`);
    expect(first).toMatchObject({ opening: '1.00', closing: '4320.50', totalCount: 4 });
    expect([...first.data, ...second.data].map((line) => line.balance)).toEqual([
      '4001.00',
      '4021.00',
      '4321.00',
      '4320.50',
    ]);
    expect(second.hasMore).toBe(false);
  });

  it('summarise and export posted journals through the mapping', async () => {
    const summary = await tenant.auditor.get(at('journals/summary?from=2024-01-01&sourceType=manual'));
    expect(summary.accounts[0]).toEqual({
      account: '1000',
      name: 'Bank',
      debits: '4320.00',
      credits: '0.50',
    });
    expect(summary.counts.map(({ status, journals }) => [status, journals])).toEqual([
      ['draft', 1],
      ['posted', 4],
    ]);

    await tenant.admin.put(at('account-mapping'), { accounts: [{ account: '1000', exportAs: 'ERP-11' }] });
    const exported = async (query = '') =>
      JSON.parse(await tenant.auditor.get(at(`journals/export?format=json${query}`))).journals;
    const journals = await exported();
    expect(journals.map(({ number }) => number)).toEqual([2, 4, 1, 3, 5]);
    expect(journals[0].lines).toMatchObject([
      { account: 'ERP-11', debit: '1.00' },
      { account: '4400', credit: '1.00' },
    ]);

    await tenant.preparer.put(`/v1/journals/${journals[0].id}/posting-reference`, { reference: 'SAP-7' });
    expect(await exported('&referenced=false')).toHaveLength(4);
    expect(await exported('&sourceType=deal')).toEqual([]);
  });

  it('export spreadsheets in which amounts are numbers and text is never a formula', async () => {
    await post('2025-01-01', '5.00', { description: '=1+1' });
    const file = (format) => tenant.auditor.get(at(`journals/export?format=${format}&from=2025-01-01`));
    expect(parse(await file('csv'), { columns: true, bom: true })).toMatchObject([
      { Date: '2025-01-01', Description: "'=1+1", Account: '1000', Debit: '5.00', Credit: '' },
      { Account: '4400', Debit: '', Credit: '5.00' },
    ]);
    const cells = Object.values(read(await file('xlsx')).Sheets.Journals);
    expect(cells.filter(({ t, v }) => t === 'n' && v === 5)).toHaveLength(2);
    expect(cells.filter(({ v, f }) => v === '=1+1' && !f)).toHaveLength(2);
  });
});
