import { truncateSync } from 'node:fs';
import { newFund } from '../../support/books.js';
import { Receiver } from '../../support/receiver.js';
import { listenTo, newNavTask } from '../../support/tasks.js';
import { times } from './files.js';
import { ANY_ID, fileOf, padded, posting, sending } from './sending.js';

const taskOf = async (tenant) => newNavTask(tenant.preparer, await newFund(tenant));
const toTask = (route, make) => async (limit, tenant) =>
  posting(tenant.preparer, `${(await taskOf(tenant)).path}/${route}`, make(limit + 1));

/** `send` is given the address of a server that answers with too many bytes. */
const fromServer = (send) => async (limit, tenant) => {
  const [source, fund] = [await new Receiver().start(), await newFund(tenant)];
  source.answer = (response) => response.end(Buffer.alloc(limit + 1, ' '));
  return () => send(source.url, tenant, fund).finally(() => source.stop());
};

const endpoint = (eventTypes) => ({ url: 'http://127.0.0.1/never-called', eventTypes, enabled: false });

export const INTEGRATIONS = {
  'A request with a file in base64': toTask('files', padded),
  'An MCP message': (limit, { preparer }) => posting(preparer, '/mcp', padded(limit + 1)),
  'A file in base64': toTask('files', (bytes) => ({
    source: 'a',
    data: Buffer.alloc(bytes).toString('base64'),
  })),
  'A file from a URL': fromServer((url, { preparer }, { id }) =>
    preparer.send('POST', `/v1/funds/${id}/artefacts/fetch`, { url }),
  ),
  'A file from a folder': toTask('files/ingest', (bytes) => {
    const path = fileOf('');
    truncateSync(path, bytes);
    return { source: 'a', fileRef: { provider: 'local', path } };
  }),
  'A batch of data events': toTask('data/ingest', padded),
  'Events in a batch': toTask('data/ingest', (count) => ({ events: Array(count).fill({ data: {} }) })),
  'A data event': toTask('data/ingest', (bytes) => `{"data":${padded(bytes)}}`),
  "A task's events in a page": (limit, { auditor }) =>
    sending(auditor, 'GET', `/v1/tasks/${ANY_ID}/events?limit=${limit + 1}`),
  "A member's event streams, in each API process": async (limit, tenant) => {
    const task = await taskOf(tenant);
    const streams = await Promise.all(times(limit, () => listenTo(tenant.auditor, task)));
    const another = sending(tenant.auditor, 'GET', `${task.path}/events`, undefined, {
      accept: 'text/event-stream',
    });
    return () => another().finally(() => streams.forEach(({ close }) => close()));
  },
  "A tenant's webhook endpoints": async (limit, { admin }) => {
    for (let made = 0; made < limit; made++) await admin.post('/v1/webhooks', endpoint(['*']));
    return posting(admin, '/v1/webhooks', endpoint(['*']));
  },
  "An endpoint's event types": (limit, { admin }) =>
    posting(admin, '/v1/webhooks', endpoint(Array(limit + 1).fill('*'))),
  "An identity provider's answer": fromServer((issuer, { owner }) =>
    owner.send('PUT', '/v1/sso', { issuer, clientId: 'a' }),
  ),
};
