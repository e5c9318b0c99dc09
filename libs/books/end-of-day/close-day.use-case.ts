import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import {
  balanceSheet,
  checkClosingDate,
  closeDay,
  isClosed,
  type ClosedDay,
  type EndOfDayPhase,
} from '#accounting';
import { FundSettingsService, type BookedFund, type LockedFund } from '#books/fund-settings';
import { BalancesService, JournalsService, LedgersService } from '#books/ledger';
import { NavsService, type Nav } from '#books/navs';
import { conflict, formatAmount, type IsoDate } from '#core';
import { ExceptionsService } from '#oversight/exceptions';
import type { AsyncResult, Tx, Who } from '#platform';
import { ClosesRepository } from './closes.repository.js';
import { exceptionsOf } from './day-exceptions.js';
import { DayMarket, type LoadedMarket } from './day-market.js';
import { DayPreparers } from './day-preparers.js';
import { FundRegisters, hashOf, type Registers } from './registers.js';

export const END_OF_DAY_SOURCE = 'end_of_day';

/** A day on its way through the phases, all of which share one transaction. */
export interface OpenDay {
  /** Also the source of the day's journals. */
  readonly navId: string;
  readonly day: IsoDate;
  readonly fund: LockedFund;
  readonly registers: Registers;
  readonly market: LoadedMarket;
}

export interface ValuedDay extends OpenDay {
  readonly closed: ClosedDay;
  readonly journalIds: string[];
}

@Injectable()
export class CloseDay {
  constructor(
    private readonly funds: FundSettingsService,
    private readonly ledgers: LedgersService,
    private readonly balances: BalancesService,
    private readonly journals: JournalsService,
    private readonly registers: FundRegisters,
    private readonly market: DayMarket,
    private readonly preparers: DayPreparers,
    private readonly navs: NavsService,
    private readonly exceptions: ExceptionsService,
    private readonly closes: ClosesRepository,
  ) {}

  async validate(
    tx: Tx,
    { id: fundId, ledger, settings, closedThrough }: BookedFund,
    day: IsoDate,
  ): AsyncResult<void> {
    // A hold lets jobs through, for the sake of the migration that set it.
    const { holdReason } = ledger.fund;
    if (holdReason !== null) return err(conflict('fund_on_hold', holdReason, { fundId }));
    const checked = checkClosingDate(settings.calendar, closedThrough, day);
    return checked.isErr() ? checked : this.ledgers.checkOpen(tx, ledger, 'main', day);
  }

  /** Locks the fund, and checks the day again now that nothing can change. */
  async open(tx: Tx, fundId: string, day: IsoDate): AsyncResult<OpenDay> {
    const locked = await this.funds.lock(tx, fundId);
    if (locked.isErr()) return err(locked.error);
    const fund = locked.value;
    return (await this.validate(tx, fund, day)).asyncMap(async () => {
      const registers = await this.registers.read(tx, fund);
      const market = await this.market.load(tx, fund, registers.positions, day);
      return { navId: randomUUID(), day, fund, registers, market };
    });
  }

  async value(tx: Tx, open: OpenDay): Promise<ValuedDay> {
    const { fund, registers, day, market } = open;
    const totals = await this.balances.totals(tx, fund.ledger, 'main', day);
    const balanceOf = (code: string) => totals.find(({ account }) => account === code)?.amount ?? '0';
    const state = {
      netAssets: balanceSheet(fund.ledger.chart, fund.books.currency, totals).netAssets,
      unitsInIssue: registers.unitsInIssue,
      holdings: registers.positions.map((position) => position.state),
      banks: registers.banks.map(({ account, interest }) => ({
        ...interest,
        account,
        balance: balanceOf(account),
      })),
      fees: registers.fees,
    };
    return { ...open, closed: closeDay(fund.books, state, day, market), journalIds: [] };
  }

  /** A phase with nothing to post posts nothing. */
  async post(
    tx: Tx,
    valued: ValuedDay,
    phase: EndOfDayPhase,
    title: string,
  ): AsyncResult<Record<string, unknown>> {
    const { fund, day: date, navId, closed, journalIds } = valued;
    const lines = closed.journals.find((journal) => journal.phase === phase)?.lines;
    if (!lines) return ok({ journalId: null });
    const content = { book: 'main', date, description: `End of day: ${title.toLowerCase()}`, lines } as const;
    const journal = await this.journals.post(
      tx,
      fund.ledger,
      { type: END_OF_DAY_SOURCE, id: navId },
      content,
    );
    return journal.map(({ id, total }) => {
      journalIds.push(id);
      return { journalId: id, total };
    });
  }

  async strike(tx: Tx, valued: ValuedDay, taskId: string, requestedBy: Who): AsyncResult<Nav> {
    const { navId: id, fund, day: date, registers, market, closed, journalIds } = valued;
    const { currency } = fund.books;
    const { netAssets, unitsInIssue, navPerUnit, marks, findings } = closed;
    const sheet = await this.balances.totals(tx, fund.ledger, 'main', date);
    const inLedger = balanceSheet(fund.ledger.chart, currency, sheet).netAssets;
    if (inLedger !== netAssets) throw new Error(`Net assets of ${netAssets} are ${inLedger} in the ledger.`);

    const after = registersAfter(registers, closed);
    await this.registers.write(tx, fund, after);
    await this.funds.closeThrough(tx, fund, date);
    await this.closes.setUndo(tx, fund.id, {
      navId: id,
      closedThrough: fund.closedThrough,
      before: registers,
      afterHash: hashOf(after),
    });

    const balances = sheet.map(({ account, amount }) => ({
      account,
      amount: formatAmount(amount, currency),
    }));
    const nav = await this.navs.strike(tx, {
      id,
      fundId: fund.id,
      date,
      taskId,
      figures: { currency, netAssets, unitsInIssue, navPerUnit },
      snapshot: { balances, marks, rates: market.rates, journalIds, findings },
      preparerIds: [
        requestedBy.id,
        ...market.uploaderIds,
        ...(await this.preparers.idsOf(tx, fund, registers, date)),
      ],
    });
    const owner = requestedBy.kind === 'system' ? null : requestedBy;
    const subject = { type: 'nav', id, fundId: fund.id, date, owner };
    return (await this.exceptions.raise(tx, subject, exceptionsOf(findings, marks, netAssets))).map(
      () => nav,
    );
  }
}

/** `closeDay` gives holdings and banks back in the order it got them. */
function registersAfter(before: Registers, { holdings, banks, fees }: ClosedDay): Registers {
  return {
    ...before,
    fees,
    positions: before.positions.map((position, index) => {
      const state = holdings[index] ?? position.state;
      return { ...position, state, open: !isClosed(state) };
    }),
    banks: before.banks.map((bank, index) => {
      const accrued = banks[index];
      if (!accrued) return bank;
      const { account, balance, ...interest } = accrued;
      return { ...bank, interest };
    }),
  };
}
