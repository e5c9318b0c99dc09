export { ACCOUNT_ROLES, ACCOUNT_TYPES, booksOf, buildChart } from './ledger/chart.js';
export type { Account, AccountRole, AccountType, Books } from './ledger/chart.js';
export { hledgerWriter } from './ledger/hledger.js';
export {
  checkJournal,
  journalTotals,
  MAX_JOURNAL_LINES,
  reverseLines,
  type JournalLine,
} from './ledger/journal.js';
export { firstDayOf, firstOpenDate, monthOf, type Month } from './ledger/period-locks.js';
export { balanceSheet, incomeStatement, trialBalance } from './ledger/statements.js';
export type { AccountTotal, BalanceSheet, IncomeStatement, TrialBalance } from './ledger/statements.js';

export { bookingRate, type BookingRate } from './exchange-rates.js';
export { businessDaysBetween, nextBusinessDay, type BusinessCalendar } from './time/calendar.js';
export { accruedInterest, couponsBetween, type BondTerms } from './time/coupons.js';
export {
  countDays,
  DAY_COUNTS,
  SIMPLE_DAY_COUNTS,
  type DayCount,
  type SimpleDayCount,
} from './time/day-count.js';

export { FEE_KINDS, parseFeeSchedule, payFee, receiveBankInterest, startAccrual } from './fund/accruals.js';
export type { BankInterest, Fee, FeeTerms } from './fund/accruals.js';
export { transferCash, type Bank, type Settled } from './fund/cash.js';
export { checkClosingDate, closeDay } from './fund/end-of-day.js';
export type { ClosedDay, EndOfDayPhase } from './fund/end-of-day.js';
export { reconcileMigration } from './fund/migration.js';
export { navPerUnit, purchaseUnits, redeemUnits, valueUnitHolding } from './fund/units.js';
export type { FundBooks, UnitDeal, UnitHolding } from './fund/units.js';

export type { BondLimits } from './holdings/bond-limits.js';
export { receiveCoupon, redeemBond, tradeBond } from './holdings/bond-trades.js';
export { newBond } from './holdings/bonds.js';
export { closeDeposit, newDeposit } from './holdings/deposits.js';
export {
  declareDividend,
  newCurrencyPosition,
  newEquity,
  receiveDividend,
  splitEquity,
  tradeCurrency,
  tradeEquity,
} from './holdings/equities.js';
export { newFixedAsset, sellFixedAsset } from './holdings/fixed-assets.js';
export { payCost } from './holdings/trading.js';
export { isClosed, netAssetsOf } from './holdings/holding.js';
export type { Deposit, FixedAsset, Holding, Trade } from './holdings/holding.js';
export {
  STALE_PRICE_DAYS,
  STALE_VALUATION_DAYS,
  type Mark,
  type MarketData,
  type Quote,
} from './holdings/marking.js';
export { openHolding } from './holdings/opening.js';
export { newPrivateAsset, recordPrivateFlow, tradePrivateAsset } from './holdings/private-assets.js';

export type {
  DisclosedMovements,
  DueJournal,
  Movement,
  RollForward,
  Run,
  RunRequest,
} from './subledger/movements.js';
export { runCancellation } from './subledger/movements.js';
export { validationOf, type Validation } from './subledger/validation.js';

export { leaseDisclosures, type LeaseBalances, type LeaseDisclosures } from './leases/disclosures.js';
export { runLease } from './leases/postings.js';
export { rateDays } from './leases/rates.js';
export { leaseSchedule, type LeaseSchedule } from './leases/schedule.js';
export { LEASE_STANDARDS } from './leases/terms.js';
export type { Lease, LeaseStandard } from './leases/terms.js';
export { changeLease } from './leases/changes.js';
export { parseLease, validateLease, type LeaseContext } from './leases/validation.js';

export { REVENUE_STANDARDS, revenuePolicy as revenuePolicySchema } from './revenue/contract.js';
export type {
  Contract,
  ContractEvent,
  ContractTerms,
  PriceMatrix,
  RevenueBasis,
  RevenuePolicy,
  RevenueStandard,
} from './revenue/contract.js';
export { revenueDisclosures, type RevenueDisclosures } from './revenue/disclosures.js';
export { runContract } from './revenue/postings.js';
export { parsePriceMatrix } from './revenue/pricing.js';
export {
  contractPosition,
  revenueSchedule,
  type ContractPosition,
  type RevenueScheduleRow,
} from './revenue/schedule.js';
export { recordContractEvent } from './revenue/events.js';
export { parseContract, validateContract, type ContractContext } from './revenue/validation.js';
