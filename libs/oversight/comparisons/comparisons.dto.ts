import type { IsoDate } from '#core';
import { Field } from '#platform';

export class NetDeltaQuery {
  @Field.Date({
    optional: true,
    description: 'The last cycle published for this date or earlier is the start; failing that, the first.',
  })
  from?: IsoDate;

  @Field.Date({
    optional: true,
    description: 'The last cycle published for this date or earlier is the end.',
  })
  to?: IsoDate;

  @Field.Boolean({ optional: true })
  material?: boolean;

  @Field.Pattern(/^\d{1,9}$/, 'the nextCursor of the page before', { optional: true })
  cursor?: string;

  @Field.Integer(1, 200, { optional: true, description: '50 unless given.' })
  limit = 50;
}

export class PolicyPreviewQuery {
  @Field.Id({ description: 'A cycle whose run has succeeded.' })
  cycleId!: string;
}
