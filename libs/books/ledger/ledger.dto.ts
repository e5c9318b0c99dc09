import { ACCOUNT_ROLES, ACCOUNT_TYPES, type AccountRole, type AccountType } from '#accounting';
import type { IsoDate, Rounding } from '#core';
import { Field } from '#platform';
import { BOOKS, type Book } from './ledger.js';

export const ROUNDINGS = ['half-even', 'half-up', 'down'] as const;

export const AccountCode = (options?: { optional?: boolean; description?: string }) =>
  Field.Pattern(/^[A-Za-z0-9][\w.-]{0,31}$/, 'up to 32 letters, digits, dots or dashes', options);

export const CalendarMonth = () => Field.Pattern(/^(19|2[01])\d\d-(0[1-9]|1[0-2])$/, 'a month, YYYY-MM');

export class NewAccount {
  @AccountCode()
  code!: string;

  @Field.Text()
  name!: string;

  @Field.OneOf(ACCOUNT_TYPES)
  type!: AccountType;
}

export class ChartAccount extends NewAccount {
  @Field.OneOf(ACCOUNT_ROLES, {
    optional: true,
    description: 'It replaces the default account of this role.',
  })
  role?: AccountRole;
}

export class LedgerSetup {
  @Field.Nested(ChartAccount, { listOf: 5000, optional: true, description: 'Added to the default chart.' })
  accounts?: ChartAccount[];

  @Field.OneOf(ROUNDINGS, { optional: true, description: 'Of posted amounts. `half-even` unless given.' })
  rounding?: Rounding;
}

export class MappedAccount {
  @AccountCode()
  account!: string;

  @Field.Text({ description: 'The account in the system that takes the export.' })
  exportAs!: string;
}

export class AccountMapping {
  @Field.Nested(MappedAccount, { listOf: 5000 })
  accounts!: MappedAccount[];
}

export class InBook {
  @Field.OneOf(BOOKS, { optional: true, description: '`main` unless given.' })
  book: Book = 'main';
}

export class PeriodLockChange extends InBook {
  @CalendarMonth()
  month!: string;

  @Field.Boolean({ description: 'A lock also covers the months before it.' })
  locked!: boolean;

  @Field.Text({ optional: true, max: 2000, description: 'Needed to unlock.' })
  reason?: string;
}

export class BalancesQuery extends InBook {
  @Field.Date({ optional: true, description: 'Today unless given.' })
  date?: IsoDate;
}

export class BookPeriodQuery extends InBook {
  @Field.Date({ optional: true, description: 'The first day counted. From the start unless given.' })
  from?: IsoDate;

  @Field.Date({ optional: true, description: 'The last day counted. To the end unless given.' })
  to?: IsoDate;
}

export class AccountStatementQuery extends BookPeriodQuery {
  @AccountCode()
  account!: string;

  @Field.Pattern(/^\d{4}-\d\d-\d\d_\d{1,9}_\d{1,9}$/, 'the nextCursor of the page before', { optional: true })
  cursor?: string;

  @Field.Integer(1, 200, { optional: true, description: '50 unless given.' })
  limit = 50;
}
