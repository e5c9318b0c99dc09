import { utcDateOf, type IsoDate } from '#core';
import type { Caller, Permission, Who } from '../caller.js';
import type { Prisma } from './generated/client.js';

/** One caller's view of the database. Postgres shows it only that tenant's rows in the caller's portfolios. */
export abstract class Reader {
  readonly today: IsoDate;

  constructor(
    readonly caller: Caller,
    readonly now: Date,
  ) {
    this.today = utcDateOf(now);
  }

  get who(): Who {
    return this.caller.who;
  }

  can(permission: Permission): boolean {
    return this.caller.permissions.has(permission);
  }

  /** To a consumer, nothing exists until it is published. */
  get seesDrafts(): boolean {
    return this.can('read') || this.who.kind === 'system';
  }

  /** The two arguments of the database's `act_for`. */
  get scope(): [tenantId: string, portfolioIds: string] {
    const { tenantId, portfolioIds } = this.caller;
    return [tenantId, portfolioIds ? `{${portfolioIds.join()}}` : ''];
  }

  /** Select a DATE column as text, so that it never meets a time zone. */
  abstract select<Row>(statement: Prisma.Sql): Promise<Row[]>;
}
