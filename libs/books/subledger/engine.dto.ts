import type { Month } from '#accounting';
import { CalendarMonth } from '#books/ledger';
import type { IsoDate } from '#core';
import { Field, ListQuery } from '#platform';
import { STANDARDS, type AccountingStandard } from './agreement.js';
import { RUN_STATUSES, RUN_TYPES, type EngineRunStatus, type RunType } from './engine-run.js';

export class CatchUpRequest {
  @Field.OneOf(STANDARDS, { optional: true, description: 'Each of its standards unless given.' })
  standard?: AccountingStandard;

  @Field.Date({ optional: true, description: 'Unless given, it goes as far as is already posted or closed.' })
  date?: IsoDate;
}

export class NewEngineRun extends CatchUpRequest {
  @Field.Id({ description: 'A lease or a contract.' })
  agreementId!: string;
}

export class BookMonth {
  @Field.OneOf(STANDARDS)
  standard!: AccountingStandard;

  @CalendarMonth()
  month!: Month;
}

export class CompanyMonth extends BookMonth {
  @Field.Id({ description: 'The company.' })
  fundId!: string;
}

export class CompanyPeriodLock extends CompanyMonth {
  @Field.Boolean({ description: 'A lock also covers the months before it.' })
  locked!: boolean;

  @Field.Text({ optional: true, max: 2000, description: 'Needed to unlock.' })
  reason?: string;
}

export class MonthlyCloseQuery extends ListQuery('createdAt:desc') {
  @Field.Id({ optional: true })
  fundId?: string;

  @Field.OneOf(STANDARDS, { optional: true })
  standard?: AccountingStandard;
}

export class EngineRunQuery extends MonthlyCloseQuery {
  @Field.Id({ optional: true, description: 'A lease or a contract.' })
  agreementId?: string;

  @Field.OneOf(RUN_TYPES, { optional: true })
  type?: RunType;

  @Field.OneOf(RUN_STATUSES, { optional: true })
  status?: EngineRunStatus;
}
