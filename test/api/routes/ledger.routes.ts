import { companyWithLedger, postedJournal, transfer } from '../../support/ledger.js';

export async function samples({ tenant }) {
  const company = await companyWithLedger(tenant);
  const journal = transfer('2024-03-15', '10.00');
  const posted = await postedJournal(tenant, company, journal);
  const draft = () => tenant.preparer.post(`/v1/funds/${company.id}/journals`, journal);
  const [single, batched, voided] = [await draft(), await draft(), await draft()];
  const { contentHash } = posted;
  const params = { id: company.id };

  return {
    ids: { journals: posted.id },
    requests: {
      'GET /v1/funds/{id}/ledger': { params },
      'GET /v1/funds/{id}/ledger/status': { params },
      'GET /v1/funds/{id}/trial-balance': { params },
      'GET /v1/funds/{id}/balance-sheet': { params },
      'GET /v1/funds/{id}/income-statement': { params },
      'GET /v1/funds/{id}/account-statement': { params, query: 'account=1000' },
      'GET /v1/funds/{id}/journals/summary': { params },
      'GET /v1/funds/{id}/journals/export': { params, query: 'format=json' },
      'POST /v1/funds/{id}/accounts': { params, body: { code: '6000', name: 'Rent', type: 'expense' } },
      'PUT /v1/funds/{id}/account-mapping': { params, body: { accounts: [] } },
      'PUT /v1/funds/{id}/period-locks': { params, body: { month: '2020-01', locked: true } },
      'POST /v1/funds/{id}/journals': { params, body: journal },
      'POST /v1/journals/{id}/approve': { params: { id: single.id }, body: { contentHash } },
      'POST /v1/journal-approvals': { body: { journals: [{ id: batched.id, contentHash }] } },
      'POST /v1/journals/{id}/void': { params: { id: voided.id }, body: { reason: 'Twice' } },
      'POST /v1/journals/{id}/reverse': { body: { reason: 'Wrong' } },
      'PUT /v1/journals/{id}/posting-reference': { body: { reference: 'ERP-1' } },
    },
  };
}
