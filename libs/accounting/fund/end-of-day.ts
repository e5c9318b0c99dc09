import { ok } from 'neverthrow';
import { addDays, Decimal, sum, type DecimalString, type Finding, type IsoDate } from '#core';
import { accrueBond, amortiseBond } from '../holdings/bonds.js';
import { accrueDeposit } from '../holdings/deposits.js';
import { depreciate } from '../holdings/fixed-assets.js';
import { netAssetsOf, type Holding } from '../holdings/holding.js';
import { Market, type Mark, type MarketData } from '../holdings/marking.js';
import { refuse, type Outcome } from '../input.js';
import { bookedText, journalOf, type JournalLine, type Posting } from '../ledger/journal.js';
import { businessDaysBetween, isBusinessDay, type BusinessCalendar } from '../time/calendar.js';
import { accrueBankInterest, accrueFee, type BankInterest, type Fee } from './accruals.js';
import { navPerUnit, type FundBooks } from './units.js';

export type EndOfDayPhase =
  | 'validate_date'
  | 'load_prices'
  | 'value_holdings'
  | 'post_unrealised_gains'
  | 'accrue_interest'
  | 'accrue_fees'
  | 'depreciate_and_amortise'
  | 'strike_nav';

/** The fund after the day's deals and before its end of day. */
export interface FundState {
  /** Assets less liabilities in the ledger, up to and including the day. */
  readonly netAssets: DecimalString;
  readonly unitsInIssue: DecimalString;
  readonly holdings: readonly Holding[];
  readonly banks: readonly BankInterest[];
  readonly fees: readonly Fee[];
}

/** `holdings`, `banks` and `fees` come back in the order they were given. */
export interface ClosedDay extends FundState {
  readonly navPerUnit: DecimalString | null;
  /** At most one for each phase, netted by account. `marks` hold the detail by holding. */
  readonly journals: readonly { readonly phase: EndOfDayPhase; readonly lines: readonly JournalLine[] }[];
  readonly marks: readonly Mark[];
  readonly findings: readonly Finding[];
}

/** Days close once, in order, and only business days. */
export function checkClosingDate(
  calendar: BusinessCalendar,
  lastClosed: IsoDate | null,
  day: IsoDate,
): Outcome<void> {
  if (lastClosed !== null && day <= lastClosed)
    return refuse('day_already_closed', `The books are closed up to ${lastClosed}.`);
  if (!isBusinessDay(calendar, day)) return refuse('not_a_business_day', `${day} is not a business day.`);
  const [missed] = lastClosed === null ? [] : businessDaysBetween(calendar, lastClosed, addDays(day, -1));
  return missed ? refuse('earlier_day_open', `${missed} must close before ${day}.`) : ok();
}

/** Phases three to eight. It needs the fund's present state alone, so its cost does not grow with history. */
export function closeDay(books: FundBooks, fund: FundState, day: IsoDate, marketData: MarketData): ClosedDay {
  const market = new Market(books, marketData, day);
  const journals: { phase: EndOfDayPhase; lines: JournalLine[] }[] = [];
  const post = (phase: EndOfDayPhase, steps: readonly (readonly [unknown, Posting[]])[]): void => {
    const lines = journalOf(
      books,
      steps.flatMap(([, postings]) => postings),
    );
    if (lines.length > 0) journals.push({ phase, lines });
  };

  const marks: Mark[] = [];
  const marked = fund.holdings.map((holding): [Holding, Posting[]] => {
    if (!('unrealised' in holding)) return [holding, []];
    const result = market.mark(holding);
    marks.push(result.mark);
    return [result.holding, result.postings];
  });
  post('post_unrealised_gains', marked);

  const accrued = marked.map(([holding]): [Holding, Posting[]] => {
    if (holding.kind === 'bond') return accrueBond(books, holding, day, market.rate(holding.currency)?.rate);
    return holding.kind === 'deposit' ? accrueDeposit(books, holding, day) : [holding, []];
  });
  const banks = fund.banks.map((bank) => accrueBankInterest(books, bank, day));
  post('accrue_interest', [...accrued, ...banks]);

  const holdingsBefore = sum(fund.holdings.map(netAssetsOf));
  const holdingsAccrued = sum(statesOf(accrued).map(netAssetsOf));
  const beforeFees = holdingsAccrued
    .minus(holdingsBefore)
    .plus(totalAccrued(statesOf(banks)).minus(totalAccrued(fund.banks)))
    .plus(fund.netAssets);
  const fees = fund.fees.map((fee) => accrueFee(books, fee, beforeFees, day));
  post('accrue_fees', fees);

  const worn = accrued.map(([holding]): [Holding, Posting[]] => {
    if (holding.kind === 'bond') return amortiseBond(books, holding, day);
    return holding.kind === 'fixed-asset' ? depreciate(books, holding, day) : [holding, []];
  });
  post('depreciate_and_amortise', worn);

  const holdings = statesOf(worn);
  const netAssets = beforeFees
    .minus(totalAccrued(statesOf(fees)).minus(totalAccrued(fund.fees)))
    .plus(sum(holdings.map(netAssetsOf)).minus(holdingsAccrued));
  return {
    netAssets: bookedText(books, netAssets),
    unitsInIssue: fund.unitsInIssue,
    navPerUnit: navPerUnit(books, netAssets.toFixed(), fund.unitsInIssue),
    holdings,
    banks: statesOf(banks),
    fees: statesOf(fees),
    journals,
    marks,
    findings: [
      ...market.findings,
      ...holdings.flatMap((holding) => uncollected(holding, day)),
      ...insolvent(netAssets),
    ],
  };
}

function statesOf<T>(steps: readonly (readonly [T, Posting[]])[]): T[] {
  return steps.map(([state]) => state);
}

function totalAccrued(accruals: readonly { accrued: DecimalString }[]): Decimal {
  return sum(accruals.map(({ accrued }) => accrued));
}

function uncollected(holding: Holding, day: IsoDate): Finding[] {
  if (holding.kind !== 'deposit' && holding.kind !== 'bond') return [];
  const finding = (code: string, severity: Finding['severity'], what: string): Finding[] => [
    { code, severity, subject: holding.instrument, message: `${holding.instrument} ${what}.` },
  ];
  const [principal, maturityDate] =
    holding.kind === 'bond'
      ? [holding.face, holding.terms.maturityDate]
      : [holding.cost, holding.maturityDate];
  if (day >= maturityDate && !new Decimal(principal).isZero()) {
    const unpaid = `matured on ${maturityDate} and has not been repaid`;
    return day > maturityDate
      ? finding('maturity_overdue', 'warning', unpaid)
      : finding('maturity_due', 'info', unpaid);
  }
  return holding.kind === 'bond' && !new Decimal(holding.couponsDue).isZero()
    ? finding('coupon_due', 'info', `has coupons of ${holding.couponsDue} ${holding.currency} to receive`)
    : [];
}

function insolvent(netAssets: Decimal): Finding[] {
  const message = `Net assets are ${netAssets.toFixed()}.`;
  return netAssets.lt(0) ? [{ code: 'negative_net_assets', severity: 'error', message }] : [];
}
