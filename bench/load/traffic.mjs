import autocannon from 'autocannon';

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

export async function send(url, { path, headers }) {
  const response = await fetch(url + path, { headers });
  if (!response.ok) throw new Error(`${path} answered ${response.status}: ${await response.text()}`);
  return response;
}
