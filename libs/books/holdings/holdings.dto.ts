import {
  DAY_COUNTS,
  SIMPLE_DAY_COUNTS,
  type BondTerms,
  type DayCount,
  type SimpleDayCount,
} from '#accounting';
import { Settlement } from '#books/bank-accounts';
import { Percentage, PositiveDecimal } from '#books/fund-settings';
import type { IsoDate } from '#core';
import { Field, ListQuery } from '#platform';
import { HOLDING_KINDS, type HoldingKind } from './position.js';
import { TRADE_TYPES, type TradeType } from './trade.js';

export class NewBondTerms {
  @Field.Date({ description: 'The day interest starts to run.' })
  issueDate!: IsoDate;

  @Field.Date()
  maturityDate!: IsoDate;

  @Percentage()
  couponRatePercent!: string;

  @Field.Integer(1, 12, { description: '1, 2, 4 or 12.' })
  couponsPerYear!: BondTerms['couponsPerYear'];

  @Field.OneOf(DAY_COUNTS)
  dayCount!: DayCount;

  @Field.Date({ optional: true, description: 'Needed only for a long first period.' })
  firstCouponDate?: IsoDate;

  @Field.Date({ optional: true, description: 'Needed only for an odd last period.' })
  penultimateCouponDate?: IsoDate;

  @Field.Boolean({ optional: true })
  endOfMonth?: boolean;
}

export class NewDepositTerms {
  @PositiveDecimal()
  principal!: string;

  @Percentage()
  ratePercent!: string;

  @Field.OneOf(SIMPLE_DAY_COUNTS, { optional: true, description: '`ACT/365` unless given.' })
  dayCount?: SimpleDayCount;

  @Field.Date()
  maturityDate!: IsoDate;
}

export class NewFixedAssetTerms {
  @PositiveDecimal()
  cost!: string;

  @Field.Decimal({ optional: true })
  residualValue?: string;

  @Field.Integer(1, 1200)
  usefulLifeMonths!: number;
}

export class NewValuationLink {
  @Field.Id({ optional: true, description: 'A fund of the same portfolio. This one, unless given.' })
  fundId?: string;

  @Field.Text({
    optional: true,
    description: "The asset's name in the valuation. The instrument, unless given.",
  })
  asset?: string;

  @Field.Text({ optional: true, description: 'To tell apart assets of one name.' })
  investment?: string;

  @Field.Text({ optional: true })
  portfolio?: string;
}

/** A deposit or a fixed asset is paid for as it is added, on `date`. The rest are then traded. */
export class NewHolding extends Settlement {
  @Field.OneOf(HOLDING_KINDS)
  kind!: HoldingKind;

  @Field.Text({
    description: 'What price files call it: a ticker, an ISIN or a name. For a currency, its code.',
  })
  instrument!: string;

  @Field.Text({ optional: true })
  name?: string;

  @Field.Pattern(/^[A-Z]{2}[A-Za-z]$/, 'a currency code, or one such as GBp', {
    optional: true,
    description: "The fund's own, unless given. An equity may be priced in hundredths, such as `GBp`.",
  })
  currency?: string;

  @Field.Nested(NewBondTerms, { optional: true })
  bond?: NewBondTerms;

  @Field.Nested(NewDepositTerms, { optional: true })
  deposit?: NewDepositTerms;

  @Field.Nested(NewFixedAssetTerms, { optional: true })
  fixedAsset?: NewFixedAssetTerms;

  @Field.Nested(NewValuationLink, { optional: true })
  link?: NewValuationLink;
}

const Figure = (description: string) => Field.Decimal({ optional: true, description });

/** Each kind of trade takes some of the figures, and refuses the rest. */
export class NewTrade extends Settlement {
  @Field.OneOf(TRADE_TYPES)
  type!: TradeType;

  @Figure("Shares, a bond's face, or an amount of currency.")
  quantity?: string;

  @Figure("For one share, or clean for 100 of face. A bond's `maturity` repays 100 unless given.")
  price?: string;

  @Figure(
    "Of a private asset's trade or flow, in its currency; of a dividend or a fixed asset's sale, in the fund's.",
  )
  amount?: string;

  @Figure("The fund's currency for one of the holding's. The day's uploaded rate, unless given.")
  fxRate?: string;

  @Figure("In the fund's currency.")
  fees?: string;

  @Figure('The cash on the contract note, fees included, in place of the calculated amount.')
  cash?: string;

  @Figure('Of a dividend.')
  perShare?: string;

  @Figure('Interest received before tax, when it is not what accrued.')
  interest?: string;

  @Figure('Withheld at source.')
  tax?: string;

  @Field.Boolean({
    optional: true,
    description: 'Of a dividend receipt: the rest stays owed, instead of being written off.',
  })
  partial?: boolean;

  @Figure('The part of a distribution that is gain.')
  gain?: string;

  @Figure('A split gives this many for every `oldShares`.')
  newShares?: string;

  @Figure('See `newShares`.')
  oldShares?: string;
}

export class FundHoldingQuery extends ListQuery('instrument:asc', 'createdAt') {
  @Field.OneOf(HOLDING_KINDS, { optional: true })
  kind?: HoldingKind;

  @Field.Boolean({ optional: true })
  open?: boolean;

  @Field.Text({ optional: true, description: 'Part of an instrument or a name.' })
  search?: string;
}

export class TradeQuery extends ListQuery('createdAt:desc', 'date') {
  @Field.Id({ optional: true })
  holdingId?: string;

  @Field.Date({ optional: true })
  from?: IsoDate;

  @Field.Date({ optional: true })
  to?: IsoDate;
}
