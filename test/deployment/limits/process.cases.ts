import { execFile } from 'node:child_process';
import { request } from 'node:http';
import { promisify } from 'node:util';
import { newTenant } from '../../support/tenant.js';
import { times } from './files.js';
import { padded, posting } from './sending.js';

const PART_BYTES = 30 * 2 ** 20;

/** On the built pool without a server, since no request reaches these limits cheaply. */
const inSubprocess =
  (task, format = '') =>
  (limit) =>
  async () => {
    const args = ['test/deployment/limits/subprocess-work.mjs', task, String(limit + 1), format];
    const body = JSON.parse((await promisify(execFile)(process.execPath, args)).stdout);
    return { status: body.status, body };
  };

/** A request that has sent all but its last byte. */
function stalled({ url, token }) {
  const headers = {
    authorization: `Bearer ${token}`,
    'content-type': 'application/json',
    'content-length': PART_BYTES + 1,
  };
  const upload = request(`${url}/api/workflow/run`, { method: 'POST', headers, agent: false }).on(
    'error',
    () => undefined,
  );
  return new Promise((sent) => upload.write(Buffer.alloc(PART_BYTES, ' '), () => sent(upload)));
}

/** Each client holds one part, and the last of them then sends one more. */
async function crowded(clients) {
  const uploads = await Promise.all(clients.map(stalled));
  const another = posting(clients.at(-1), '/api/workflow/run', padded(PART_BYTES));
  return () => another().finally(() => uploads.forEach((upload) => upload.destroy()));
}

export const PROCESS = {
  'Table cells in a PDF report': inSubprocess('render', 'pdf'),
  'Table cells in an XLSX report': inSubprocess('render', 'xlsx'),
  'Table cells in a CSV report': inSubprocess('render', 'csv'),
  "One tenant's bodies over 1 MiB held at once": (limit, { auditor }) =>
    crowded(times(Math.floor(limit / PART_BYTES), () => auditor)),
  "All tenants' bodies over 1 MiB held at once": async (limit) => {
    const tenants = await Promise.all(times(3, () => newTenant()));
    return crowded(times(Math.floor(limit / PART_BYTES), (at) => tenants[Math.floor(at / 3)].auditor));
  },
  'Pieces of work waiting for a subprocess': inSubprocess('queue'),
  'Seconds for one piece of work': inSubprocess('time'),
  'Its heap': inSubprocess('heap'),
  'Its heap and buffers together, on Linux': inSubprocess('buffers'),
};
