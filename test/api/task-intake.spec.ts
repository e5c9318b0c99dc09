import { randomUUID } from 'node:crypto';
import { emptyFund, ROWS } from '../support/cycles.js';
import { base64, inlineFile, newNavTask } from '../support/tasks.js';
import { newTenant } from '../support/tenant.js';

const ROW = {
  portfolio: 'P',
  type: 'Fund',
  investment: 'Alder',
  asset: 'Alder',
  dataType: 'NAV',
  effectiveDate: '2024-03-31',
  knownDate: '2024-04-15',
  value: '1.250',
};
let tenant, preparer, fund, task;

beforeAll(async () => {
  tenant = await newTenant();
  ({ preparer } = tenant);
});

beforeEach(async () => {
  fund = await emptyFund(tenant, { currency: 'EUR' });
  task = await newNavTask(preparer, fund);
});

describe('files', () => {
  it('become ordinary artefacts, listed by source and downloaded only through their own task', async () => {
    const file = await preparer.post(
      `${task.path}/files`,
      inlineFile(ROWS, { origin: 'manager', period: '2024-05' }),
    );
    const fileRef = { provider: 'inline_base64', data: base64(ROWS).replace(/.{76}/g, '$&\n') };
    const again = await preparer.post(`${task.path}/files/ingest`, {
      source: 'agent',
      fileRef,
      signalTaskId: task.id,
    });
    expect([again.id, again.document.duplicate]).toEqual([file.id, true]);
    expect(await preparer.all(`/v1/funds/${fund.id}/artefacts`)).toMatchObject([
      { id: file.id, kind: 'source_rows', origin: 'manager', uploadedBy: { id: preparer.id } },
    ]);

    const listed = await preparer.all(`${task.path}/files?source=administrator`);
    expect(listed).toMatchObject([
      { id: file.id, filename: 'rows.csv', contentType: 'text/csv', period: '2024-05' },
    ]);
    expect(String(await tenant.auditor.get(listed[0].downloadUrl))).toBe(ROWS);
    const sibling = await newNavTask(preparer, fund);
    expect(await preparer.refusal('GET', `${sibling.path}/files/${file.id}/download`)).toBe('404 not_found');
  });

  it('keep their access scope', async () => {
    const { downloadUrl } = await preparer.post(
      `${task.path}/files`,
      inlineFile(ROWS, { accessScope: 'restricted' }),
    );
    expect(await tenant.admin.refusal('GET', downloadUrl)).toBe('403 restricted_artefact');
  });

  it('are refused with the cause, leaving the task where it was', async () => {
    const send = (fields) => preparer.refusal('POST', `${task.path}/files`, inlineFile(ROWS, fields));
    const refer = (fileRef) =>
      preparer.refusal('POST', `${task.path}/files/ingest`, { source: 'a', fileRef });
    expect(await send({ data: 'not,base64' })).toBe('400 invalid_request');
    expect(await send({ data: base64(ROWS.replace('500000', '-0.0.6')) })).toBe('400 invalid_rows');
    expect(await send({ data: Buffer.alloc(20 * 1024 * 1024 + 1).toString('base64') })).toBe(
      '413 file_too_large',
    );
    expect(await send({ signalTaskId: randomUUID() })).toBe('400 invalid_request');
    expect(await refer({ provider: 'url' })).toBe('400 invalid_request');
    expect(await refer({ provider: 'url', url: 'https://127.0.0.1:1/a.csv' })).toBe('422 source_not_allowed');
    expect(await refer({ provider: 'local', path: __filename })).toBe('422 source_not_allowed');
    expect((await preparer.get(task.path)).awaiting).toBe('FILE_UPLOAD');
  });
});

describe('data', () => {
  const ingest = (body, headers?) => preparer.send('POST', `${task.path}/data/ingest`, body, headers);
  const sized = (bytes) => ({ data: { text: 'x'.repeat(bytes - '{"text":""}'.length) } });

  it('answers in the shape it was sent, and keeps what is no source row without valuing it', async () => {
    const sourceRef = { emailId: 'one@mail.example' };
    const single = await ingest({ kind: 'expense', data: { amount: 12.5, toString: 'kept' }, sourceRef });
    const bulk = await ingest({ events: [{ data: { n: 1 } }, sized(256 * 1024)], signalName: 'sent' });
    expect(single.body).toMatchObject({ status: 'stored', artefactId: null });
    expect(bulk.body).toHaveLength(2);

    const ids = [single.body, ...bulk.body].map(({ id }) => id);
    const records = await preparer.all(`${task.path}/data`);
    expect(records.map(({ id }) => id)).toEqual(ids);
    expect(records[0]).toMatchObject({
      kind: 'expense',
      data: { amount: 12.5, toString: 'kept' },
      sourceRef,
    });
    expect(records[1].data).toEqual({ n: 1 });
    const { events } = await preparer.get(`${task.path}/events`);
    expect(events.filter(({ type }) => type === 'data.submitted').map(({ payload }) => payload.id)).toEqual(
      ids,
    );
    expect((await preparer.get(task.path)).awaiting).toBe('FILE_UPLOAD');
  });

  it("reads source rows in the fund's currency, with evidence, and only once", async () => {
    const batch = {
      kind: 'source_row',
      events: [{ data: ROW }, { data: { ...ROW, asset: 'Birch', value: 20 } }],
    };
    const headers = { 'idempotency-key': randomUUID() };
    const { body: results } = await ingest(batch, headers);
    expect(results.map(({ status }) => status)).toEqual(['accepted', 'accepted']);
    expect((await ingest(batch, headers)).body).toEqual(results);
    expect((await ingest(batch)).body[0].status).toBe('duplicate');

    const rows = await preparer.all(`${task.path}/rows?ledger=claims`);
    expect(rows).toMatchObject([
      { value: '1.25', currency: 'EUR' },
      { value: '20', evidence: { artefactId: results[1].artefactId, location: { path: '$[1].value' } } },
    ]);
  });

  it.each([
    ['both shapes', { data: {}, events: [{ data: {} }] }, 'invalid_request'],
    ['neither shape', {}, 'invalid_request'],
    ['no events', { events: [] }, 'invalid_request'],
    ['one event a byte too large', { events: [{ data: ROW }, sized(256 * 1024 + 1)] }, 'event_too_large'],
    ['one bad amount', { events: [{ data: ROW }, { data: { ...ROW, value: 'ten' } }] }, 'invalid_rows'],
    ['one event that is no row', { events: [{ data: ROW }, { data: { note: 'Hello' } }] }, 'invalid_rows'],
    ['a row without its columns', { data: { dataType: 'NAV' } }, 'invalid_rows'],
  ])('stores nothing of a batch with %s', async (_, batch, code) => {
    const status = code === 'event_too_large' ? 413 : 400;
    expect(await ingest(batch)).toMatchObject({ status, body: { code } });
    expect(await preparer.all(`${task.path}/data`)).toEqual([]);
    expect(await preparer.all(`/v1/funds/${fund.id}/artefacts`)).toEqual([]);
  });
});
