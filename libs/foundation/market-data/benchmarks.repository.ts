import { Injectable } from '@nestjs/common';
import type { Currency, IsoDate, PricePoint } from '#core';
import {
  fromDateColumn,
  fromJsonColumn,
  paginate,
  toDateColumn,
  toJsonColumn,
  type Rows,
  type Tx,
  type Who,
} from '#platform';
import type { BenchmarkQuery } from './market-data.dto.js';

/** One version of a price series. */
export interface Benchmark {
  readonly id: string;
  readonly name: string;
  readonly version: number;
  readonly currency: Currency | null;
  readonly artefactId: string;
  /** Of the file that it was read from. */
  readonly sha256: string;
  readonly firstDate: IsoDate;
  readonly lastDate: IsoDate;
  readonly priceCount: number;
  readonly uploadedBy: Who;
  readonly createdAt: Date;
}

export interface PricedBenchmark extends Benchmark {
  readonly prices: readonly PricePoint[];
}

const omit = { prices: true } as const;

function benchmarkOf({ tenantId, createdBy, ...row }: Omit<Rows.Benchmark, 'prices'>): Benchmark {
  const dates = { firstDate: fromDateColumn(row.firstDate), lastDate: fromDateColumn(row.lastDate) };
  return { ...row, ...dates, uploadedBy: fromJsonColumn(createdBy) };
}

@Injectable()
export class BenchmarksRepository {
  async add(tx: Tx, benchmark: Omit<PricedBenchmark, 'id' | 'uploadedBy' | 'createdAt'>): Promise<Benchmark> {
    const data = {
      ...benchmark,
      firstDate: toDateColumn(benchmark.firstDate),
      lastDate: toDateColumn(benchmark.lastDate),
      prices: toJsonColumn(benchmark.prices),
      createdBy: toJsonColumn(tx.who),
      createdAt: tx.now,
    };
    return benchmarkOf(await tx.db.benchmark.create({ data, omit }));
  }

  async latestVersions(tx: Tx, names?: readonly string[]): Promise<Benchmark[]> {
    const rows = await tx.db.benchmark.findMany({
      where: { name: names && { in: [...names] } },
      distinct: 'name',
      orderBy: [{ name: 'asc' }, { version: 'desc' }],
      omit,
    });
    return rows.map(benchmarkOf);
  }

  async withPrices(tx: Tx, ids: readonly string[]): Promise<PricedBenchmark[]> {
    const rows = await tx.db.benchmark.findMany({
      where: { id: { in: [...ids] } },
      orderBy: { name: 'asc' },
    });
    return rows.map(({ prices, ...row }) => ({ ...benchmarkOf(row), prices: fromJsonColumn(prices) }));
  }

  /** JSON text of `{ name, prices: { date, price }[] }[]`, without the evidence that is most of a price's size. */
  async seriesJson(tx: Tx, ids: readonly string[]): Promise<string> {
    const [{ json }] = await tx.db.$queryRaw<[{ json: string }]>`
      SELECT coalesce(json_agg(json_build_object('name', name, 'prices', (
        SELECT json_agg(point ORDER BY date) FROM jsonb_to_recordset(prices) AS point (date text, price text)
      )) ORDER BY name), '[]')::text AS json
      FROM benchmarks WHERE id = ANY (${ids}::uuid[])`;
    return json;
  }

  async list(tx: Tx, query: BenchmarkQuery) {
    const latest = query.allVersions
      ? undefined
      : await this.latestVersions(tx, query.name === undefined ? undefined : [query.name]);
    return paginate(query, {
      where: { name: query.name, id: latest && { in: latest.map(({ id }) => id) } },
      find: (args) => tx.db.benchmark.findMany({ ...args, omit }),
      count: (args) => tx.db.benchmark.count(args),
      view: benchmarkOf,
    });
  }
}
