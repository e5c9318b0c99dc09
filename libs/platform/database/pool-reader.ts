import type pg from 'pg';
import type { Caller } from '../caller.js';
import type { Prisma } from './generated/client.js';
import { Reader } from './reader.js';

// Filters combine into thousands of statements, and every connection keeps each named one.
const MAX_PREPARED = 200;
const names = new Map<string, string>();

function nameOf(text: string): string | undefined {
  if (!names.has(text) && names.size < MAX_PREPARED) names.set(text, `select ${names.size}`);
  return names.get(text);
}

/** Reads without opening a transaction: one prepared statement and one round trip, where a `Tx` takes five. */
export class PoolReader extends Reader {
  constructor(
    private readonly pool: pg.Pool,
    caller: Caller,
    now: Date,
  ) {
    super(caller, now);
  }

  async select<Row>({ text: statement, values }: Prisma.Sql): Promise<Row[]> {
    // The inner query waits on the result of act_for, and OFFSET 0 stops the planner from merging the two.
    // If it did ever run first, it would have no tenant and so see no rows.
    const text = `SELECT found.* FROM act_for($${values.length + 1}, $${values.length + 2}) acting,
      LATERAL (SELECT * FROM (${statement}) rows WHERE acting OFFSET 0) found`;
    const query = { name: nameOf(text), text, values: [...values, ...this.scope] };
    return (await this.pool.query(query)).rows as Row[];
  }
}
