import type { Result } from 'neverthrow';
import { ACCOUNT_TYPES, DAY_COUNTS } from '#accounting';
import type { DomainError } from '#core';
import { parseReadOptions, readTable, spec, type TableReading, type TableRow } from '#readers';

const MAX_ROWS = { bankAccounts: 100, investors: 20_000, holdings: 20_000, balances: 5000 };

const required = { required: true };
const oneOf = (values: readonly string[]) => ({
  choices: Object.fromEntries(values.map((value) => [value, []])),
});

const COLUMNS = {
  bankAccounts: [
    spec('name', 'text', 'bank | bank name | account name', required),
    spec('account', 'text', 'ledger account | GL account | account code', required),
    spec('balance', 'money', 'statement balance | closing balance', required),
    spec('number', 'text', 'account number | IBAN'),
    spec('rate', 'percent', 'interest rate'),
    spec('accruedInterest', 'money', 'accrued interest'),
  ],
  investors: [
    spec('name', 'text', 'investor | investor name | unitholder', required),
    spec('units', 'number', 'units held | shares', required),
    spec('cost', 'money', 'total cost | amount invested | book cost', required),
    spec('value', 'money', 'market value'),
    spec('reference', 'text', 'investor id | folio | account number'),
    spec('email', 'text', 'email address'),
  ],
  holdings: [
    spec('kind', 'choice', 'type | asset type | asset class', {
      ...required,
      choices: {
        equity: ['share', 'shares', 'stock', 'equities'],
        bond: ['bonds'],
        currency: ['foreign currency', 'FX'],
        private: ['private asset'],
        deposit: ['fixed deposit', 'FDR'],
        'fixed-asset': ['fixed asset'],
      },
    }),
    spec('instrument', 'text', 'ticker | symbol | ISIN | code', required),
    spec('cost', 'money', 'book cost | amortised cost | principal', required),
    spec('name', 'text', 'description'),
    spec('currency', 'currency', 'ccy'),
    spec('quantity', 'number', 'shares | face | nominal'),
    spec('value', 'money', 'market value'),
    spec('fxRate', 'number', 'FX rate | exchange rate'),
    spec('dividendsDue', 'money', 'dividends due | dividends receivable'),
    spec('startDate', 'date', 'start date | issue date | in service date'),
    spec('maturityDate', 'date', 'maturity date | maturity'),
    spec('firstCouponDate', 'date', 'first coupon date'),
    spec('penultimateCouponDate', 'date', 'penultimate coupon date'),
    spec('rate', 'percent', 'coupon | coupon rate | interest rate'),
    spec('couponsPerYear', 'number', 'coupons per year | frequency'),
    spec('dayCount', 'choice', 'day count', oneOf(DAY_COUNTS)),
    spec('usefulLifeMonths', 'number', 'useful life months | useful life'),
    spec('residualValue', 'money', 'residual value'),
  ],
  balances: [
    spec('account', 'text', 'account code | code | GL account', required),
    spec('debit', 'money', 'debits | dr'),
    spec('credit', 'money', 'credits | cr'),
    spec('balance', 'money', 'amount'),
    spec('name', 'text', 'account name'),
    spec('type', 'choice', 'account type', oneOf(ACCOUNT_TYPES)),
  ],
};

export type MigrationPart = keyof typeof COLUMNS;
export type RowOf<Part extends MigrationPart> = TableRow<(typeof COLUMNS)[Part][number]['key']>;
export type MigrationRows = { readonly [Part in MigrationPart]: readonly RowOf<Part>[] };

export async function readPart(
  part: MigrationPart,
  bytes: Uint8Array,
  options: unknown,
): Promise<Result<TableReading<string>, DomainError>> {
  const reading = await parseReadOptions(options).asyncMap((parsed) =>
    readTable<string>(bytes, { ...parsed, most: { rows: MAX_ROWS[part] } }, COLUMNS[part]),
  );
  return reading.andThen((table) => table);
}
