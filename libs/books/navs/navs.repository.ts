import { Injectable } from '@nestjs/common';
import type { IsoDate } from '#core';
import {
  fromDateColumn,
  fromJsonColumn,
  paginate,
  toDateColumn,
  toJsonColumn,
  type Prisma,
  type Rows,
  type Tx,
} from '#platform';
import type { Nav, NavFigures, NavSnapshot, NavStatus } from './nav.js';
import type { NavQuery } from './navs.dto.js';

const omit = { snapshot: true } as const;

function navOf({ tenantId, figures, ...row }: Omit<Rows.Nav, 'snapshot'>): Nav {
  return {
    ...row,
    ...fromJsonColumn<NavFigures>(figures),
    date: fromDateColumn(row.date),
    status: row.status as NavStatus,
  };
}

/** To a consumer, a NAV does not exist until it is published. */
const visibleTo = (tx: Tx) => (tx.seesDrafts ? {} : { status: 'published' });

@Injectable()
export class NavsRepository {
  async find(tx: Tx, id: string): Promise<Nav | null> {
    const row = await tx.db.nav.findFirst({ where: { id, ...visibleTo(tx) }, omit });
    return row && navOf(row);
  }

  async snapshotOf(tx: Tx, id: string): Promise<NavSnapshot | null> {
    const row = await tx.db.nav.findUnique({ where: { id }, select: { snapshot: true } });
    return row && fromJsonColumn(row.snapshot);
  }

  async latest(
    tx: Tx,
    fundId: string,
    statuses: readonly NavStatus[],
    through: IsoDate,
  ): Promise<Nav | null> {
    const where = { fundId, status: { in: [...statuses] }, date: { lte: toDateColumn(through) } };
    const row = await tx.db.nav.findFirst({ where, orderBy: { date: 'desc' }, omit });
    return row && navOf(row);
  }

  async add(
    tx: Tx,
    nav: Pick<Nav, 'id' | 'fundId' | 'date' | 'taskId' | 'contentHash'>,
    figures: NavFigures,
    snapshot: NavSnapshot,
  ): Promise<Nav> {
    const content = { figures: toJsonColumn(figures), snapshot: toJsonColumn(snapshot) };
    const data = { ...nav, ...content, date: toDateColumn(nav.date), status: 'pending', createdAt: tx.now };
    return navOf(await tx.db.nav.create({ data, omit }));
  }

  async setStatus(tx: Tx, id: string, status: NavStatus): Promise<Nav> {
    const data = { status, publishedAt: status === 'published' ? tx.now : null };
    return navOf(await tx.db.nav.update({ where: { id }, data, omit }));
  }

  list(tx: Tx, query: NavQuery) {
    const { fundId, status, from, to } = query;
    const date = { gte: from && toDateColumn(from), lte: to && toDateColumn(to) };
    const where: Prisma.NavWhereInput = { fundId, status, date, AND: visibleTo(tx) };
    return paginate(query, {
      where,
      find: (args) => tx.db.nav.findMany({ ...args, omit }),
      count: (args) => tx.db.nav.count(args),
      view: navOf,
    });
  }
}
