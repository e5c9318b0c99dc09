import { once } from 'node:events';
import { Agent, get } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import autocannon from 'autocannon';
import { quantile } from '../measure.mjs';

/** The three hot reads, each as a list of requests spread over every tenant. */
export async function hotReads({ sql, tenants }) {
  const cycles = await sql(
    'SELECT id, tenant_id FROM cycles WHERE state = $1 ORDER BY md5(id::text) LIMIT 200',
    ['published'],
  );
  const request = ({ id, members }, role, path) => ({
    path,
    headers: { authorization: `Bearer ${members[role].token}`, 'x-tenant': id },
  });
  const tenantOf = (cycle) => tenants.find(({ id }) => id === cycle.tenant_id);
  return {
    'Published reports': tenants.map((tenant) => request(tenant, 'CONSUMER', '/v1/reports')),
    Alerts: tenants.map((tenant) => request(tenant, 'CONSUMER', '/v1/alerts')),
    "A cycle's exceptions": cycles.map((cycle) =>
      request(tenantOf(cycle), 'REVIEWER', `/v1/cycles/${cycle.id}/exceptions`),
    ),
  };
}

/** As many requests as 16 connections can get answered. Gives each one's milliseconds. */
export async function saturate(url, requests, seconds) {
  const times = [];
  let connection = 0;
  const run = autocannon({
    url,
    connections: 16,
    duration: seconds,
    // Each starts elsewhere in the list, or all would ask for the same tenant at once.
    setupClient(client) {
      const start = (connection++ * 7) % requests.length;
      client.setRequests([...requests.slice(start), ...requests.slice(0, start)]);
    },
  });
  run.on('response', (_client, _status, _bytes, ms) => times.push(ms));
  const { non2xx, errors, duration } = await run;
  if (non2xx + errors > 0) throw new Error(`${non2xx + errors} requests to ${url} failed`);
  return { times, perSecond: times.length / duration };
}

const agent = new Agent({ keepAlive: true });

/** Plain `http`, because `fetch` costs more than the request that it would time. */
export async function send(url, { path, headers }) {
  const [response] = await once(get(url + path, { agent, headers }), 'response');
  const body = Buffer.concat(await response.toArray());
  if (response.statusCode !== 200) throw new Error(`${path} answered ${response.statusCode}: ${body}`);
  return body;
}

export const READS_A_SECOND = 100;

/** Reads arrive on a timetable and are timed from it, so a stall cannot hide the requests that it delayed. */
export async function readSteadily(url, requests, seconds) {
  const started = performance.now();
  const answers = [];
  for (let index = 0; index < READS_A_SECOND * seconds; index++) {
    const due = started + (index * 1000) / READS_A_SECOND;
    if (due > performance.now()) await sleep(due - performance.now());
    const answer = send(url, requests[index % requests.length]);
    answers.push(answer.then(() => performance.now() - due));
  }
  const times = await Promise.all(answers);
  return { p50: quantile(times, 0.5), p99: quantile(times, 0.99) };
}
