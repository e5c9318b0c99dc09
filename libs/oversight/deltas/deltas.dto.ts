import type { IsoDate } from '#core';
import { Field, ListQuery } from '#platform';
import { DELTA_CATEGORIES, DELTA_KINDS, type DeltaCategory, type DeltaKind } from '#rules';

export class DeltaQuery extends ListQuery('score:desc', 'subject', 'valuationDate') {
  @Field.OneOf(DELTA_CATEGORIES, { optional: true, listOf: DELTA_CATEGORIES.length })
  category?: DeltaCategory[];

  @Field.OneOf(DELTA_KINDS, { optional: true, listOf: DELTA_KINDS.length })
  kind?: DeltaKind[];

  @Field.Boolean({ optional: true })
  material?: boolean;

  @Field.Text({ optional: true, description: "Part of a holding's name or a field's label." })
  search?: string;
}

export class PeriodDeltaQuery extends DeltaQuery {
  @Field.Id({ optional: true })
  portfolioId?: string;

  @Field.Id({ optional: true })
  fundId?: string;

  @Field.Date({ optional: true, description: 'The earliest valuation date.' })
  from?: IsoDate;

  @Field.Date({ optional: true })
  to?: IsoDate;
}
