import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { notFound, type DomainError } from '#core';
import { found, type AsyncResult, type Tx } from '#platform';
import { PortfoliosRepository, type Portfolio } from './portfolios.repository.js';
import { wholeTenantRefusal, type Scope } from './scope.js';

@Injectable()
export class PortfoliosService {
  constructor(private readonly portfolios: PortfoliosRepository) {}

  async get(tx: Tx, id: string): AsyncResult<Portfolio> {
    return found((await this.portfolios.findAll(tx, [id]))[0], 'portfolio');
  }

  async create(tx: Tx, name: string): AsyncResult<Portfolio> {
    const refusal = wholeTenantRefusal(
      tx.caller.portfolioIds,
      'Only an admin of all portfolios can add one.',
    );
    if (refusal) return err(refusal);
    const portfolio = await this.portfolios.add(tx, name);
    tx.record({
      action: 'portfolio.created',
      subjectId: portfolio.id,
      portfolioId: portfolio.id,
      details: { name },
    });
    return ok(portfolio);
  }

  async rename(tx: Tx, id: string, name: string): AsyncResult<Portfolio> {
    const before = await this.get(tx, id);
    if (before.isErr()) return before;
    tx.record({
      action: 'portfolio.renamed',
      subjectId: id,
      portfolioId: id,
      details: { from: before.value.name, name },
    });
    return ok(await this.portfolios.rename(tx, id, name));
  }

  /** Refuses a scope that names a portfolio the caller cannot see. */
  async checkScope(tx: Tx, scope: Scope): Promise<DomainError | undefined> {
    if (scope === null) return undefined;
    const visible = await this.portfolios.findAll(tx, scope);
    return visible.length === new Set(scope).size ? undefined : notFound('portfolio');
  }
}
