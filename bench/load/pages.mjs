import { median, timed } from '../measure.mjs';
import { send } from './traffic.mjs';

const LISTS = [
  ['CONSUMER', '/v1/reports?sort=createdAt:desc'],
  ['CONSUMER', '/v1/reports?sort=valuationDate:desc'],
  ['REVIEWER', '/v1/reports?sort=createdAt:desc'],
  ['CONSUMER', '/v1/alerts?sort=priority:desc'],
  ['REVIEWER', '/v1/exceptions?sort=priority:desc'],
  ['REVIEWER', '/v1/exceptions?sort=dueDate:asc'],
  ['REVIEWER', '/v1/cycles?sort=createdAt:desc'],
  ['REVIEWER', '/v1/cycles?sort=valuationDate:desc'],
  ['REVIEWER', '/v1/approvals?sort=createdAt:desc'],
  ['REVIEWER', '/v1/deltas?from=2023-01-01&to=2024-12-31'],
];
const PAGE = 50;
const SAMPLES = 150;

/** The first page and the last. The walk to it is cut so that both are full, whatever the list's length. */
async function firstAndLast({ api, tenants }, role, path) {
  const request = (query) => ({
    path: `${path}&${query}`,
    headers: { authorization: `Bearer ${tenants[1].members[role].token}` },
  });
  const get = async (query) => JSON.parse(await send(api.url, request(query)));
  const walk = async (upTo) => {
    let [seen, cursor] = [0, ''];
    while (cursor !== undefined && seen < upTo) {
      const page = await get(`limit=${Math.min(200, upTo - seen)}${cursor}`);
      seen += page.data.length;
      cursor = page.hasMore ? `&cursor=${page.nextCursor}` : undefined;
    }
    return { seen, cursor };
  };
  const { seen: length } = await walk(Infinity);
  const { cursor } = await walk(length - PAGE);
  return { length, first: request(`limit=${PAGE}`), last: request(`limit=${PAGE}${cursor}`) };
}

/** One request at a time, to the two installations in turn. */
export async function measurePages(sites) {
  const lines = {};
  for (const [role, path] of LISTS) {
    const pages = await Promise.all(sites.map((site) => firstAndLast(site, role, path)));
    const line = { rows: pages.map(({ length }) => length).join(' → ') };
    for (const which of ['first', 'last']) {
      const times = sites.map(() => []);
      for (let sample = 0; sample < SAMPLES; sample++) {
        for (const [index, { api }] of sites.entries()) {
          times[index].push((await timed(() => send(api.url, pages[index][which]))).ms);
        }
      }
      const [small, large] = times.map(median);
      line[`${which} page, ms`] =
        `${small.toFixed(1)} → ${large.toFixed(1)} (${(large / small).toFixed(2)}×)`;
    }
    lines[`${role.toLowerCase()} ${path}`] = line;
  }
  console.log(`A page of ${PAGE}, at ${sites.map(({ funds }) => funds).join(' and ')} funds`);
  console.table(lines);
}
