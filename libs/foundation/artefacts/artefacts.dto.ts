import type { IsoDate } from '#core';
import { Field, ListQuery } from '#platform';

const ORIGINS = [
  'manager',
  'administrator',
  'custodian',
  'auditor',
  'regulator',
  'vendor',
  'internal',
  'other',
] as const;
export type Origin = (typeof ORIGINS)[number];

const ACCESS_SCOPES = ['portfolio', 'restricted'] as const;
export type AccessScope = (typeof ACCESS_SCOPES)[number];

/** What every upload may say about its file. */
export class UploadForm {
  @Field.File()
  file?: never;

  @Field.OneOf(ORIGINS, { optional: true, description: 'Who produced the file. `other` unless given.' })
  origin?: Origin;

  @Field.Date({ optional: true, description: 'The day until which your records policy keeps the file.' })
  retainUntil?: IsoDate;

  @Field.Json({
    optional: true,
    description: 'Reader options that settle an ambiguous format, such as `{"dateOrder":"dmy"}`.',
  })
  options?: Record<string, unknown>;
}

export class ArtefactForm extends UploadForm {
  @Field.Id({
    optional: true,
    description: 'The artefact that this one corrects. Later runs use this one instead.',
  })
  supersedesArtefactId?: string;

  @Field.OneOf(ACCESS_SCOPES, {
    optional: true,
    description: '`restricted` keeps the file itself to its uploader, reviewers, auditors and owners.',
  })
  accessScope?: AccessScope;
}

export class ArtefactQuery extends ListQuery('createdAt:desc', 'fileName') {
  @Field.Text({ optional: true })
  kind?: string;

  @Field.OneOf(ORIGINS, { optional: true })
  origin?: Origin;

  @Field.Boolean({ optional: true, description: 'Whether nothing supersedes it.' })
  current?: boolean;
}
