import { Webhook } from 'standardwebhooks';
import { eventually } from '../support/client.js';
import { balances } from '../support/ledger.js';
import { PATIENCE_SECONDS } from './settings.js';

const idsOf = (rows) => rows.map(({ id }) => id).sort();

const LISTS = {
  cycles: (id) => `/v1/cycles?fundId=${id}`,
  navs: (id) => `/v1/navs?fundId=${id}`,
  deals: (id) => `/v1/funds/${id}/deals`,
  trades: (id) => `/v1/funds/${id}/trades`,
  migrations: (id) => `/v1/funds/${id}/migrations`,
};

/** Everything acknowledged is there, and nothing else is. */
export async function checkRecords({ maker, funds }) {
  const stored = await maker.all('/v1/funds');
  expect(idsOf(stored)).toEqual(idsOf(funds));
  expect(stored.filter(({ holdReason }) => holdReason)).toEqual([]);
  for (const { id, records } of funds) {
    // A fund that has a cycle has no books.
    for (const list of records.cycles.length > 0 ? ['cycles'] : Object.keys(LISTS))
      expect({ [list]: idsOf(await maker.all(LISTS[list](id))) }).toEqual({
        [list]: records[list].toSorted(),
      });
  }
}

export async function checkAmounts({ maker, funds }) {
  for (const fund of funds) {
    if (fund.records.cycles.length > 0) {
      const reports = await maker.all(`/v1/reports?fundId=${fund.id}&type=valuation&status=published`);
      const contents = await Promise.all(reports.map(({ id }) => maker.get(`/v1/reports/${id}`)));
      expect(contents.map(({ content }) => content.nav)).toEqual(fund.published);
    } else {
      const navs = await maker.all(`/v1/navs?fundId=${fund.id}&status=published&sort=date:asc`);
      expect(navs.map(({ netAssets, navPerUnit }) => `${netAssets} ${navPerUnit}`)).toEqual(fund.published);
      expect(await balances(maker, fund)).toEqual(fund.balances);
    }
  }
}

/** Each event occurred as often as the model says, and reached the receiver, signed, at least once. */
export async function checkEvents({ maker, funds, receiver, endpoint }, seconds = PATIENCE_SECONDS) {
  const events = (await maker.all('/v1/events')).filter(({ fundId }) => fundId);
  for (const { id, events: expected } of funds) {
    const countOf = (type) => events.filter((event) => event.fundId === id && event.type === type).length;
    expect(Object.fromEntries(Object.keys(expected).map((type) => [type, countOf(type)]))).toEqual(expected);
  }
  await eventually(() => {
    const heard = new Set(receiver.requests.map(({ headers }) => headers['webhook-id']));
    expect(events.filter(({ id }) => !heard.has(id)).map(({ type }) => type)).toEqual([]);
  }, seconds);
  const webhook = new Webhook(endpoint.secret);
  for (const { body, headers } of receiver.requests) {
    const sentAt = new Date(headers['webhook-timestamp'] * 1000);
    expect(headers['webhook-signature']).toBe(webhook.sign(headers['webhook-id'], sentAt, body));
  }
  const deliveries = receiver.requests.map(({ headers }) => headers['webhook-id']);
  return { events: events.length, repeats: deliveries.length - new Set(deliveries).size };
}

/** A chain that has lost its end still verifies, so it must also reach the last event, which shares its number. */
export async function checkAuditChain({ maker }) {
  const events = await maker.all('/v1/events');
  const { valid, problem, head } = await maker.get('/v1/audit/verify');
  expect({ valid, problem }).toEqual({ valid: true, problem: null });
  expect(head.seq).toBeGreaterThanOrEqual(Math.max(...events.map(({ seq }) => seq)));
}

/** Every task completed, and each of its steps once. Answers how many there were. */
export async function checkTasks({ postgres }) {
  const { rows } = await postgres.sql(`
    SELECT title, status,
           (SELECT string_agg(step->>'id', ',') FROM jsonb_array_elements(steps) step) AS steps,
           (SELECT string_agg(payload->>'step', ',' ORDER BY seq) FROM task_events
            WHERE tenant_id = tasks.tenant_id AND task_id = tasks.id AND type = 'step.completed') AS completed
    FROM tasks`);
  expect(rows).not.toEqual([]);
  expect(rows.filter((task) => task.status !== 'COMPLETED' || task.completed !== task.steps)).toEqual([]);
  return rows.length;
}

/** No process ended unless it was killed, or refused to start in an outage. No job was blamed for a fault. */
export function checkProcesses({ processes }) {
  for (const each of processes) {
    for (const life of each.lives) {
      if (life.ended && !life.killed && each.wasReady(life))
        throw new Error(`${each.name} died:\n${life.output.slice(-3000)}`);
      expect(life.output.split('\n').filter((line) => line.includes('"job failed"'))).toEqual([]);
    }
  }
}
