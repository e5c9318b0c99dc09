import { Injectable } from '@nestjs/common';
import { fromJsonColumn, toJsonColumn, type Rows, type Tx, type Who } from '#platform';
import type { SuppliedPrices } from './price-suppliers.js';

export interface PriceMatrixVersion extends SuppliedPrices {
  readonly fundId: string;
  /** 0 until the company has one. */
  readonly version: number;
  readonly createdBy: Who | null;
  readonly createdAt: Date | null;
}

function matrixOf({ id, tenantId, prices, createdBy, ...row }: Rows.PriceMatrix): PriceMatrixVersion {
  return { ...row, prices: fromJsonColumn(prices), createdBy: fromJsonColumn(createdBy) };
}

@Injectable()
export class PriceMatricesRepository {
  async latest(tx: Tx, fundId: string): Promise<PriceMatrixVersion> {
    const row = await tx.db.priceMatrix.findFirst({ where: { fundId }, orderBy: { version: 'desc' } });
    return row
      ? matrixOf(row)
      : { fundId, version: 0, prices: [], supplierIds: [], createdBy: null, createdAt: null };
  }

  async add(
    tx: Tx,
    matrix: Omit<PriceMatrixVersion, 'createdBy' | 'createdAt'>,
  ): Promise<PriceMatrixVersion> {
    const data = {
      ...matrix,
      prices: toJsonColumn(matrix.prices),
      supplierIds: [...matrix.supplierIds],
      createdBy: toJsonColumn(tx.who),
      createdAt: tx.now,
    };
    return matrixOf(await tx.db.priceMatrix.create({ data }));
  }
}
