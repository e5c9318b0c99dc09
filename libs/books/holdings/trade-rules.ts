import { err, ok, type Result } from 'neverthrow';
import {
  closeDeposit,
  declareDividend,
  receiveCoupon,
  receiveDividend,
  recordPrivateFlow,
  redeemBond,
  sellFixedAsset,
  splitEquity,
  tradeBond,
  tradeCurrency,
  tradeEquity,
  tradePrivateAsset,
  type Bank,
  type BondLimits,
  type Books,
  type Holding,
  type Trade,
} from '#accounting';
import { invalidField, ruleBroken, type DecimalString, type DomainError, type IsoDate } from '#core';
import type { NewTrade } from './holdings.dto.js';
import type { HoldingKind } from './position.js';
import type { TradeType } from './trade.js';

type Figure = Exclude<keyof NewTrade, 'type' | 'date' | 'bankAccountId' | 'partial'>;
export type Figures = Partial<Record<Figure, DecimalString>>;
export type Traded = Trade<Holding> & { readonly accruedInterest?: DecimalString };

export interface TradeContext<T extends Holding = Holding> {
  readonly books: Books;
  readonly holding: T;
  readonly bank: Bank;
  readonly date: IsoDate;
  readonly limits: BondLimits;
  readonly partial?: boolean;
}

export interface TradeRule<T extends Holding = Holding> {
  readonly needs: readonly Figure[];
  readonly takes: readonly Figure[];
  apply(context: TradeContext<T>, figures: Figures): Result<Traded, DomainError>;
}

type Of<Kind extends HoldingKind> = Extract<Holding, { kind: Kind }>;

/** The figures that a rule `needs` are checked before it is applied. */
const ruleOn =
  <Kind extends HoldingKind>(_kind: Kind) =>
  <Need extends Figure = never>(
    needs: readonly Need[],
    takes: readonly Figure[],
    apply: (
      context: TradeContext<Of<Kind>>,
      figures: Figures & Record<Need, string>,
    ) => Result<Traded, DomainError>,
  ) =>
    ({ needs, takes, apply }) as TradeRule;

const equity = ruleOn('equity');
const bond = ruleOn('bond');
const privateAsset = ruleOn('private');
const SETTLEMENT = ['fxRate', 'fees', 'cash'] as const;
const INTEREST = ['interest', 'tax'] as const;

const bothSides = (rule: (side: 'buy' | 'sell') => TradeRule) => ({ buy: rule('buy'), sell: rule('sell') });

const RULES: Record<HoldingKind, Partial<Record<TradeType, TradeRule>>> = {
  equity: {
    ...bothSides((side) =>
      equity(['quantity', 'price'], SETTLEMENT, (at, given) => tradeEquity(at.books, at, { ...given, side })),
    ),
    dividend: equity(['perShare'], ['quantity', 'fxRate'], (at, given) =>
      declareDividend(at.books, at.holding, given),
    ),
    dividend_receipt: equity([], ['amount', 'tax'], (at, given) =>
      receiveDividend(at.books, at, { ...given, partial: at.partial }),
    ),
    split: equity(['newShares', 'oldShares'], [], ({ holding, date }, given) =>
      splitEquity(holding, { ...given, date }).map((split) => ({ holding: split, lines: [], cash: '0' })),
    ),
  },
  bond: {
    ...bothSides((side) =>
      bond(['quantity', 'price'], SETTLEMENT, (at, given) =>
        tradeBond(at.books, at, { ...given, side, date: at.date, face: given.quantity }),
      ),
    ),
    coupon: bond([], ['fxRate', ...INTEREST], (at, given) =>
      receiveCoupon(at.books, at, { ...given, date: at.date }),
    ),
    maturity: bond([], ['price', 'fxRate', ...INTEREST], (at, given) =>
      redeemBond(at.books, at, { ...given, date: at.date }),
    ),
  },
  currency: bothSides((side) =>
    ruleOn('currency')(['quantity'], SETTLEMENT, (at, given) =>
      tradeCurrency(at.books, at, { ...given, side }),
    ),
  ),
  private: {
    ...bothSides((side) =>
      privateAsset(['amount'], SETTLEMENT, (at, given) =>
        tradePrivateAsset(at.books, at, { ...given, side }),
      ),
    ),
    contribution: privateAsset(['amount'], ['fxRate'], (at, given) =>
      recordPrivateFlow(at.books, at, { ...given, type: 'contribution', date: at.date }),
    ),
    distribution: privateAsset(['amount'], ['fxRate', 'gain'], (at, given) =>
      recordPrivateFlow(at.books, at, { ...given, type: 'distribution', date: at.date }),
    ),
  },
  deposit: {
    maturity: ruleOn('deposit')([], INTEREST, (at, given) =>
      closeDeposit(at.books, at, { ...given, date: at.date }),
    ),
  },
  'fixed-asset': {
    sell: ruleOn('fixed-asset')(['amount'], [], (at, { amount }) =>
      sellFixedAsset(at.books, at, { date: at.date, proceeds: amount }),
    ),
  },
};

/** A figure that the trade has no use for is refused, because ignoring it would hide a mistake. */
export function ruleFor(
  kind: HoldingKind,
  type: TradeType,
  figures: Figures,
): Result<TradeRule, DomainError> {
  const rule = RULES[kind][type];
  if (!rule) {
    const types = Object.keys(RULES[kind]).join(', ');
    return err(ruleBroken('wrong_trade_type', `A holding of kind ${kind} takes only: ${types}.`));
  }
  const missing = rule.needs.find((figure) => figures[figure] === undefined);
  if (missing) return err(invalidField(missing, `${missing} is required for a ${type} of kind ${kind}.`));
  const usable = [...rule.needs, ...rule.takes];
  const stray = (Object.keys(figures) as Figure[]).find((figure) => !usable.includes(figure));
  return stray
    ? err(invalidField(stray, `A ${type} of kind ${kind} takes only: ${usable.join(', ')}.`))
    : ok(rule);
}
