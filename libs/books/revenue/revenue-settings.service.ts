import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { parsePriceMatrix } from '#accounting';
import { AgreementsService } from '#books/subledger';
import { contentHash } from '#core';
import { PolicyChanges, type Policy } from '#foundation/policies';
import type { AsyncResult, Tx } from '#platform';
import { PriceMatricesRepository, type PriceMatrixVersion } from './price-matrices.repository.js';
import { suppliersAfter } from './price-suppliers.js';
import { REVENUE_POLICY } from './revenue-subledger.js';
import type { NewPriceMatrix, NewRevenuePolicy } from './revenue.dto.js';

type PolicyProposal = Readonly<Parameters<PolicyChanges['propose']>[1]>;

/** Neither changes a figure by itself: each is copied into terms that a second person then approves. */
@Injectable()
export class RevenueSettingsService {
  constructor(
    private readonly matrices: PriceMatricesRepository,
    private readonly agreements: AgreementsService,
    private readonly policies: PolicyChanges,
  ) {}

  async matrix(tx: Tx, fundId: string): AsyncResult<PriceMatrixVersion> {
    return (await this.agreements.company(tx, fundId)).asyncMap(() => this.matrices.latest(tx, fundId));
  }

  async replaceMatrix(tx: Tx, { fundId, prices: given }: NewPriceMatrix): AsyncResult<PriceMatrixVersion> {
    const prices = (await this.agreements.lockCompany(tx, fundId)).andThen(() => parsePriceMatrix(given));
    if (prices.isErr()) return err(prices.error);
    const before = await this.matrices.latest(tx, fundId);
    const matrix = await this.matrices.add(tx, {
      fundId,
      version: before.version + 1,
      prices: prices.value,
      supplierIds: suppliersAfter(before, prices.value, tx.who.id),
    });
    const details = { version: matrix.version, contentHash: contentHash(matrix.prices) };
    tx.record({ action: 'ssp_matrix.replaced', subjectId: fundId, fundId, details, resource: matrix });
    return ok(matrix);
  }

  async proposePolicy(tx: Tx, { elections: content, ...request }: NewRevenuePolicy): AsyncResult<Policy> {
    const policy: PolicyProposal = { ...request, kind: REVENUE_POLICY.name, content };
    const company = await this.agreements.company(tx, request.fundId);
    return company.isErr() ? err(company.error) : this.policies.propose(tx, policy);
  }
}
