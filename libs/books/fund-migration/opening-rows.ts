import { err, ok, type Result } from 'neverthrow';
import {
  openHolding,
  type Account,
  type AccountTotal,
  type AccountType,
  type DayCount,
  type FundBooks,
  type Holding,
  type SimpleDayCount,
} from '#accounting';
import { newHolding, type HoldingKind, type HoldingTerms } from '#books/holdings';
import type { OpeningInvestor } from '#books/investors';
import {
  Decimal,
  describeLocation,
  invalid,
  minorUnits,
  type DomainError,
  type Finding,
  type IsoDate,
} from '#core';
import type { TableRow } from '#readers';
import type { RowOf } from './migration-files.subprocess.js';

type Converted<T> = Result<T, DomainError>;

const refuse = (code: string, message: string) => err(invalid(code, message));

/** Converts every row that it can. Each of the others, and each repeat of a key, is a finding at its place. */
export function convert<Row extends TableRow<string>, T>(
  rows: readonly Row[],
  key: keyof Row & string,
  findings: Finding[],
  toValue: (row: Row) => Converted<T>,
): T[] {
  const seen = new Set<string>();
  return rows.flatMap((row) => {
    const cell = row[key];
    const isRepeat = cell !== undefined && seen.has(cell.value);
    if (cell) seen.add(cell.value);
    const converted = isRepeat ? refuse('duplicate_row', `${cell.value} is listed twice.`) : toValue(row);
    if (converted.isOk()) return [converted.value];
    const evidence = (cell ?? Object.values(row)[0])?.evidence;
    const place = evidence ? `${evidence.file ?? 'The file'}, ${describeLocation(evidence.location)}: ` : '';
    const { code, message } = converted.error;
    findings.push({
      code,
      severity: 'error',
      subject: cell?.value,
      message: place + message,
      evidence: evidence && [evidence],
    });
    return [];
  });
}

export interface OpeningTotal extends AccountTotal {
  /** When the row says enough to add the account to the chart. */
  readonly described?: Account;
}

export function balanceOf(row: RowOf<'balances'>): Converted<OpeningTotal> {
  const { account, debit, credit, balance, name, type } = row;
  const code = account?.value ?? '';
  const amount =
    debit || credit ? new Decimal(debit?.value ?? 0).minus(credit?.value ?? 0).toFixed() : balance?.value;
  if (amount === undefined)
    return refuse('missing_amount', `Account ${code} has no debit, credit or balance.`);
  return ok({
    account: code,
    amount,
    described: name && type && { code, name: name.value, type: type.value as AccountType },
  });
}

export function statementOf(row: RowOf<'bankAccounts'>): { account: string; balance: string } {
  const { account = '', balance = '' } = valuesOf(row);
  return { account, balance };
}

export function investorOf(
  books: FundBooks,
  row: RowOf<'investors'>,
): Converted<OpeningInvestor & { value?: string }> {
  const { name = '', units = '', cost = '', value, reference = null, email = null } = valuesOf(row);
  for (const [what, figure, places] of [
    ['units', units, books.unitPlaces],
    ['cost', cost, minorUnits(books.currency)],
  ] as const) {
    if (new Decimal(figure).lt(0) || new Decimal(figure).decimalPlaces() > places)
      return refuse(
        'invalid_holding',
        `The ${what} of ${name} must be zero or more, with at most ${places} decimal places.`,
      );
  }
  if (name.length > 200 || (reference ?? '').length > 100)
    return refuse('name_too_long', 'A name may have 200 characters, and a reference 100.');
  return ok({ name, units, cost, value, reference, email });
}

export function holdingOf(
  books: FundBooks,
  asOf: IsoDate,
  row: RowOf<'holdings'>,
): Converted<[HoldingTerms, Holding]> {
  const given = valuesOf(row);
  const {
    instrument = '',
    name,
    currency,
    cost = '',
    value = '',
    quantity,
    fxRate,
    rate = '',
    dividendsDue,
  } = given;
  const kind = given.kind as HoldingKind;
  // A date that is absent is refused by the calculation, under its own name.
  const [startDate, maturityDate] = [given.startDate, given.maturityDate] as [IsoDate, IsoDate];
  const terms: HoldingTerms = {
    kind,
    instrument,
    name,
    currency,
    ...(kind === 'bond' && {
      bond: {
        issueDate: startDate,
        maturityDate,
        couponRatePercent: rate,
        couponsPerYear: Number(given.couponsPerYear) as 1,
        dayCount: given.dayCount as DayCount,
        firstCouponDate: given.firstCouponDate as IsoDate | undefined,
        penultimateCouponDate: given.penultimateCouponDate as IsoDate | undefined,
      },
    }),
    ...(kind === 'deposit' && {
      deposit: {
        principal: cost,
        ratePercent: rate,
        maturityDate,
        dayCount: given.dayCount as SimpleDayCount | undefined,
      },
    }),
    ...(kind === 'fixed-asset' && {
      fixedAsset: {
        cost,
        residualValue: given.residualValue,
        usefulLifeMonths: Number(given.usefulLifeMonths),
      },
    }),
  };
  return newHolding(books, terms, startDate)
    .andThen((holding) => openHolding(books, holding, asOf, { quantity, cost, value, fxRate }))
    .map((holding) => [
      terms,
      holding.kind === 'equity' && dividendsDue ? { ...holding, dividendsDue } : holding,
    ]);
}

export function valuesOf<Key extends string>(row: TableRow<Key>): Partial<Record<Key, string>> {
  const cells = Object.entries<TableRow<Key>[Key]>(row);
  return Object.fromEntries(cells.map(([key, cell]) => [key, cell?.value])) as Partial<Record<Key, string>>;
}
