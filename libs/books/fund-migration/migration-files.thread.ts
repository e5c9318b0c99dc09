import type { Result } from 'neverthrow';
import { ACCOUNT_TYPES, DAY_COUNTS } from '#accounting';
import type { DomainError } from '#core';
import { parseReadOptions, readTable, type ColumnSpec, type TableReading, type TableRow } from '#readers';

const MAX_ROWS = { bankAccounts: 100, investors: 20_000, holdings: 20_000, balances: 5000 };

const column = <Key extends string>(
  key: Key,
  type: ColumnSpec['type'],
  labels: string,
  more: Partial<ColumnSpec> = {},
) => ({ ...more, key, type, labels: labels.split(' | ') }) satisfies ColumnSpec<Key>;
const required = { required: true };
const oneOf = (values: readonly string[]) => ({
  choices: Object.fromEntries(values.map((value) => [value, []])),
});

const COLUMNS = {
  bankAccounts: [
    column('name', 'text', 'bank | bank name | account name', required),
    column('account', 'text', 'ledger account | GL account | account code', required),
    column('balance', 'money', 'statement balance | closing balance', required),
    column('number', 'text', 'account number | IBAN'),
    column('rate', 'percent', 'interest rate'),
    column('accruedInterest', 'money', 'accrued interest'),
  ],
  investors: [
    column('name', 'text', 'investor | investor name | unitholder', required),
    column('units', 'number', 'units held | shares', required),
    column('cost', 'money', 'total cost | amount invested | book cost', required),
    column('value', 'money', 'market value'),
    column('reference', 'text', 'investor id | folio | account number'),
    column('email', 'text', 'email address'),
  ],
  holdings: [
    column('kind', 'choice', 'type | asset type | asset class', {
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
    column('instrument', 'text', 'ticker | symbol | ISIN | code', required),
    column('cost', 'money', 'book cost | amortised cost | principal', required),
    column('name', 'text', 'description'),
    column('currency', 'currency', 'ccy'),
    column('quantity', 'number', 'shares | face | nominal'),
    column('value', 'money', 'market value'),
    column('fxRate', 'number', 'FX rate | exchange rate'),
    column('dividendsDue', 'money', 'dividends due | dividends receivable'),
    column('startDate', 'date', 'start date | issue date | in service date'),
    column('maturityDate', 'date', 'maturity date | maturity'),
    column('firstCouponDate', 'date', 'first coupon date'),
    column('penultimateCouponDate', 'date', 'penultimate coupon date'),
    column('rate', 'percent', 'coupon | coupon rate | interest rate'),
    column('couponsPerYear', 'number', 'coupons per year | frequency'),
    column('dayCount', 'choice', 'day count', oneOf(DAY_COUNTS)),
    column('usefulLifeMonths', 'number', 'useful life months | useful life'),
    column('residualValue', 'money', 'residual value'),
  ],
  balances: [
    column('account', 'text', 'account code | code | GL account', required),
    column('debit', 'money', 'debits | dr'),
    column('credit', 'money', 'credits | cr'),
    column('balance', 'money', 'amount'),
    column('name', 'text', 'account name'),
    column('type', 'choice', 'account type', oneOf(ACCOUNT_TYPES)),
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
