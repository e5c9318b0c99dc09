import { execFile } from 'node:child_process';
import { request } from 'node:http';
import { promisify } from 'node:util';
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

export const PROCESS = {
  'Table cells in a PDF report': inSubprocess('render', 'pdf'),
  'Table cells in an XLSX report': inSubprocess('render', 'xlsx'),
  'Table cells in a CSV report': inSubprocess('render', 'csv'),
  'Bodies over 1 MiB held at once': async (limit, { auditor }) => {
    const uploads = await Promise.all(times(Math.floor(limit / PART_BYTES), () => stalled(auditor)));
    const another = posting(auditor, '/api/workflow/run', padded(PART_BYTES));
    return () => another().finally(() => uploads.forEach((upload) => upload.destroy()));
  },
  'Pieces of work waiting for a subprocess': inSubprocess('queue'),
  'Seconds for one piece of work': inSubprocess('time'),
  'Its heap': inSubprocess('heap'),
  'Its heap and buffers together, on Linux': inSubprocess('buffers'),
};
