import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { FundSettingsService, type LockedFund } from '#books/fund-settings';
import { JournalsService, LedgersService } from '#books/ledger';
import { NavsService, type Nav } from '#books/navs';
import { conflict } from '#core';
import type { AsyncResult, Tx } from '#platform';
import { END_OF_DAY_SOURCE } from './close-day.use-case.js';
import { ClosesRepository } from './closes.repository.js';
import { FundRegisters, hashOf } from './registers.js';

/** Takes back the last close, so that a wrong price or trade can be put right before anyone deals on it. */
@Injectable()
export class ReopenDay {
  constructor(
    private readonly navs: NavsService,
    private readonly funds: FundSettingsService,
    private readonly ledgers: LedgersService,
    private readonly journals: JournalsService,
    private readonly registers: FundRegisters,
    private readonly closes: ClosesRepository,
  ) {}

  execute(tx: Tx, navId: string, reason: string): AsyncResult<Nav> {
    return this.navs.withdraw(tx, navId, reason, (fund, nav) => this.undo(tx, fund, nav, reason));
  }

  private async undo(tx: Tx, closed: LockedFund, { id, date }: Nav, reason: string): AsyncResult<void> {
    const undo = await this.closes.undoOf(tx, closed.id);
    if (undo?.navId !== id)
      return err(conflict('not_the_last_close', 'Only the latest end of day can be reopened.'));
    if (hashOf(await this.registers.read(tx, closed)) !== undo.afterHash) {
      const message = `Holdings, units, banks or fees have changed since ${date} closed, so it cannot be reopened.`;
      return err(conflict('changed_since_close', message));
    }
    const fund = await this.funds.closeThrough(tx, closed, undo.closedThrough);
    const open = await this.ledgers.checkOpen(tx, fund.ledger, 'main', date);
    if (open.isErr()) return open;
    const reversed = await this.journals.reverseAll(tx, fund.ledger, { type: END_OF_DAY_SOURCE, id }, reason);
    if (reversed.isErr()) return reversed;
    await this.registers.write(tx, fund, undo.before);
    await this.closes.setUndo(tx, fund.id, null);
    return ok();
  }
}
