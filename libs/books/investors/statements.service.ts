import { Injectable } from '@nestjs/common';
import { valueUnitHolding, type FundBooks, type UnitHolding } from '#accounting';
import type { BookedFund } from '#books/fund-settings';
import { LAST_DAY, periodOf } from '#books/ledger';
import { NavsService, type Nav } from '#books/navs';
import { Decimal, formatAmount, sum, type Currency, type DecimalString, type IsoDate } from '#core';
import type { AsyncResult, Tx } from '#platform';
import type { Deal } from './deal.js';
import { DealsRepository } from './deals.repository.js';
import type { Investor } from './investor.js';
import type { StatementPeriod } from './investors.dto.js';

/** Valued at an approved NAV. Without one there is no value to show. */
export interface ValuedUnits extends UnitHolding {
  readonly averageCost: DecimalString | null;
  readonly value: DecimalString | null;
  readonly unrealisedGain: DecimalString | null;
  readonly navPerUnit: DecimalString | null;
  readonly navDate: IsoDate | null;
}

export interface InvestorStatement {
  readonly investor: Investor;
  readonly currency: Currency;
  readonly from: IsoDate | null;
  readonly to: IsoDate | null;
  readonly opening: UnitHolding;
  readonly deals: readonly Deal[];
  readonly closing: ValuedUnits;
  /** On the period's redemptions, over average cost. */
  readonly realisedGain: DecimalString;
}

export function valued<T extends UnitHolding>(
  books: FundBooks,
  holding: T,
  nav: Nav | null,
): T & ValuedUnits {
  const navPerUnit = nav?.navPerUnit ?? null;
  return {
    ...holding,
    ...valueUnitHolding(books, holding, navPerUnit),
    navPerUnit,
    navDate: nav?.date ?? null,
  };
}

function holdingAfter({ unitPlaces, currency }: FundBooks, deals: readonly Deal[]): UnitHolding {
  const total = (figure: 'units' | 'cost') =>
    sum(deals.map((deal) => new Decimal(deal[figure]).times(deal.side === 'redemption' ? -1 : 1)));
  return { units: total('units').toFixed(unitPlaces), cost: formatAmount(total('cost'), currency) };
}

@Injectable()
export class InvestorStatementsService {
  constructor(
    private readonly deals: DealsRepository,
    private readonly navs: NavsService,
  ) {}

  async of(
    tx: Tx,
    fund: BookedFund,
    investor: Investor,
    query: StatementPeriod,
  ): AsyncResult<InvestorStatement> {
    const { books } = fund;
    const { from, to = LAST_DAY } = query;
    return periodOf(query).asyncMap(async (period) => {
      const all = await this.deals.executed(tx, fund, investor.id, to);
      const deals = all.filter(({ date }) => from === undefined || date >= from);
      const redemptions = deals.filter(({ side }) => side === 'redemption');
      return {
        investor,
        currency: books.currency,
        ...period,
        opening: holdingAfter(books, all.slice(0, all.length - deals.length)),
        deals,
        closing: valued(books, holdingAfter(books, all), await this.navs.latestApproved(tx, fund.id, to)),
        realisedGain: formatAmount(
          sum(redemptions.map(({ amount, cost }) => new Decimal(amount).minus(cost))),
          books.currency,
        ),
      };
    });
  }
}
