import { Settlement } from '#books/bank-accounts';
import { PositiveDecimal } from '#books/fund-settings';
import type { IsoDate } from '#core';
import { Field, ListQuery } from '#platform';
import { DEAL_SIDES, DEAL_STATUSES, type DealSide, type DealStatus } from './deal.js';

class InvestorContact {
  @Field.Text({
    optional: true,
    nullable: true,
    max: 100,
    description: 'Your own number for them, unique in the fund.',
  })
  reference?: string | null;

  @Field.Email({ optional: true, nullable: true })
  email?: string | null;
}

export class NewInvestor extends InvestorContact {
  @Field.Text()
  name!: string;
}

export class InvestorChanges extends InvestorContact {
  @Field.Text({ optional: true })
  name?: string;
}

export class InvestorQuery extends ListQuery('name:asc', 'createdAt') {
  @Field.Text({ optional: true, description: 'Part of a name, or a whole reference.' })
  search?: string;
}

export class NewDeal extends Settlement {
  @Field.OneOf(DEAL_SIDES)
  side!: DealSide;

  @PositiveDecimal({ optional: true, description: 'Give this or `amount`.' })
  units?: string;

  @PositiveDecimal({ optional: true })
  amount?: string;

  @PositiveDecimal({ optional: true, description: 'Any price but the going one waits for approval.' })
  price?: string;
}

export class StatementPeriod {
  @Field.Date({ optional: true })
  from?: IsoDate;

  @Field.Date({ optional: true })
  to?: IsoDate;
}

export class DealQuery extends ListQuery('date:desc', 'createdAt') {
  @Field.Id({ optional: true })
  investorId?: string;

  @Field.OneOf(DEAL_STATUSES, { optional: true })
  status?: DealStatus;

  @Field.Date({ optional: true })
  from?: IsoDate;

  @Field.Date({ optional: true })
  to?: IsoDate;
}
