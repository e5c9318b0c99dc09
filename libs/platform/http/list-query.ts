import type { PageRequest } from '../database/page.js';
import { Field } from './fields.js';

/** The base of a list's query. The first sort given is its default; each field sorts both ways. */
export function ListQuery(...sorts: [string, ...string[]]): new () => PageRequest {
  const fields = sorts.map((sort) => sort.replace(/:.*/, ''));

  class Query implements PageRequest {
    @Field.Text({ optional: true, max: 2000, description: 'The `nextCursor` of the page before.' })
    cursor?: string;

    @Field.Integer(1, 200, { optional: true, description: '50 unless given.' })
    limit = 50;

    @Field.OneOf(fields.flatMap((field) => [`${field}:asc`, `${field}:desc`]), {
      optional: true,
      description: `\`${sorts[0]}\` unless given.`,
    })
    sort = sorts[0];
  }
  return Query;
}

export class NewestFirstQuery extends ListQuery('createdAt:desc') {}
