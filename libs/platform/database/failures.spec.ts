import { setTimeout as sleep } from 'node:timers/promises';
import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { isOutage } from './failures.js';
import { PrismaClient } from './generated/client.js';

/** What Prisma's adapter throws when the driver reports `error` for a statement. */
async function reported(error) {
  const pool = Object.assign(new pg.Pool(), { query: () => Promise.reject(error) });
  const adapter = await new PrismaPg(pool).connect();
  return adapter.executeRaw({ sql: 'COMMIT', args: [], argTypes: [] }).catch((thrown) => thrown);
}

it.each(['ECONNRESET', 'ECONNREFUSED', 'ETIMEDOUT', 'EPIPE'])(
  'takes %s for an outage, however it is wrapped',
  async (code) => {
    const error = await reported(
      Object.assign(new Error(`read ${code}`), { code, syscall: 'read', errno: -1 }),
    );
    expect(isOutage(error)).toBe(true);
    expect(isOutage({ code: 'P2010', meta: { driverAdapterError: error } })).toBe(true);
  },
);

it('does not take a refused statement for one', async () => {
  expect(isOutage(await reported({ code: '23514', severity: 'ERROR', message: 'refused' }))).toBe(false);
});

it('takes a wait for a connection for one, but not a transaction that ran too long', async () => {
  const connection = Object.assign(new pg.Client(), { query: async () => ({}), release: () => undefined });
  const failureOf = (connect, limits) => {
    const prisma = new PrismaClient({ adapter: new PrismaPg(Object.assign(new pg.Pool(), { connect })) });
    return prisma.$transaction(() => sleep(50), limits).catch((thrown) => thrown);
  };
  const waited = await failureOf(() => new Promise(() => undefined), { maxWait: 10 });
  const overran = await failureOf(async () => connection, { maxWait: 60_000, timeout: 10 });
  expect([waited.code, overran.code]).toEqual(['P2028', 'P2028']);
  expect([isOutage(waited), isOutage(overran)]).toEqual([true, false]);
});
