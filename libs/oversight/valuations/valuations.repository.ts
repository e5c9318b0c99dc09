import { Injectable } from '@nestjs/common';
import type { Currency, DecimalString } from '#core';
import { fromJsonColumn, toJsonColumn, type Tx } from '#platform';
import type { Valuation } from '#valuation';

export interface Headline {
  readonly currency: Currency;
  readonly nav: DecimalString;
  readonly navPerShare: DecimalString | null;
}

@Injectable()
export class ValuationsRepository {
  async add(
    tx: Tx,
    fundId: string,
    runId: string,
    valuation: Valuation,
    workings: Uint8Array,
  ): Promise<void> {
    const { currency, nav, navPerShare } = valuation;
    const data = {
      fundId,
      runId,
      currency,
      nav,
      navPerShare,
      result: toJsonColumn(valuation),
      workings: workings as Uint8Array<ArrayBuffer>,
    };
    await tx.db.valuation.create({ data, select: { id: true } });
  }

  async find(tx: Tx, runId: string): Promise<Valuation | null> {
    const row = await tx.db.valuation.findFirst({ where: { runId }, select: { result: true } });
    return row && fromJsonColumn(row.result);
  }

  async workingsOf(tx: Tx, runId: string): Promise<Uint8Array | null> {
    const row = await tx.db.valuation.findFirst({ where: { runId }, select: { workings: true } });
    return row?.workings ?? null;
  }

  /** By run. Read as text, which keeps the trailing zeros of an amount. */
  async headlines(tx: Tx, runIds: readonly string[]): Promise<Map<string, Headline>> {
    const rows = await tx.db.$queryRaw<(Headline & { runId: string })[]>`
      SELECT run_id AS "runId", currency, nav::text, nav_per_share::text AS "navPerShare"
      FROM valuations WHERE run_id = ANY (${runIds}::uuid[])`;
    return new Map(rows.map(({ runId, ...headline }) => [runId, headline]));
  }
}
