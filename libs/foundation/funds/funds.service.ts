import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { conflict } from '#core';
import { PortfoliosService } from '#foundation/access';
import { found, type AsyncResult, type Page, type Tx } from '#platform';
import type { FundChanges, FundQuery, NewFund } from './funds.dto.js';
import { FundsRepository, type Fund, type Validation } from './funds.repository.js';

const BLANK_PROFILE = { status: 'active', tags: [], isin: null, lei: null, shareClasses: [] } as const;

@Injectable()
export class FundsService {
  constructor(
    private readonly funds: FundsRepository,
    private readonly portfolios: PortfoliosService,
  ) {}

  async get(tx: Tx, id: string): AsyncResult<Fund> {
    return found(await this.funds.find(tx, id), 'fund');
  }

  findAll(tx: Tx, filter: { ids?: readonly string[]; portfolioId?: string }): Promise<Fund[]> {
    return this.funds.findAll(tx, filter);
  }

  list(tx: Tx, query: FundQuery): AsyncResult<Page<Fund>> {
    return this.funds.list(tx, query);
  }

  /** The fund, with other writers to it and its cycles kept waiting until this transaction ends. */
  async lock(tx: Tx, id: string): AsyncResult<Fund> {
    if (!(await tx.tryLock(`fund:${id}`))) {
      // Work that holds a fund is long, so its writers are told at once instead of after the wait.
      const seen = await this.unlessHeld(tx, id);
      if (seen.isErr()) return seen;
      await tx.lock(`fund:${id}`);
    }
    return this.unlessHeld(tx, id);
  }

  private async unlessHeld(tx: Tx, id: string): AsyncResult<Fund> {
    return (await this.get(tx, id)).andThen((fund) =>
      fund.holdReason === null || tx.who.kind === 'system'
        ? ok(fund)
        : err(conflict('fund_on_hold', fund.holdReason, { fundId: id })),
    );
  }

  /** While a fund is on hold, `lock` refuses everyone but jobs with the reason. `null` lifts the hold. */
  async hold(tx: Tx, id: string, reason: string | null): Promise<void> {
    await tx.lock(`fund:${id}`);
    await this.funds.setHold(tx, id, reason);
    tx.record({
      action: reason === null ? 'fund.released' : 'fund.held',
      subjectId: id,
      fundId: id,
      details: { reason },
    });
  }

  async create(tx: Tx, request: NewFund): AsyncResult<Fund> {
    const { portfolioId, currency, kind = 'fund', ...profile } = request;
    const portfolio = await this.portfolios.get(tx, portfolioId);
    if (portfolio.isErr()) return err(portfolio.error);
    const fund = await this.funds.add(tx, { portfolioId, currency, kind }, { ...BLANK_PROFILE, ...profile });
    tx.record({
      action: 'fund.created',
      subjectId: fund.id,
      fundId: fund.id,
      details: request,
      resource: fund,
    });
    return ok(fund);
  }

  async update(tx: Tx, id: string, changes: FundChanges): AsyncResult<Fund> {
    const before = await this.lock(tx, id);
    if (before.isErr()) return before;
    const fund = await this.funds.update(tx, id, { ...before.value, ...changes });
    tx.record({
      action: 'fund.updated',
      subjectId: id,
      fundId: id,
      details: { before: before.value, changes },
      resource: fund,
    });
    return ok(fund);
  }

  /** Publishing an earlier date, as when history is loaded, leaves the fund's current state alone. */
  async noteValidation(tx: Tx, fund: Fund, validation: Validation): Promise<void> {
    if (fund.lastValidatedDate && fund.lastValidatedDate > validation.valuationDate) return;
    await this.funds.setValidation(tx, fund.id, validation);
  }
}
