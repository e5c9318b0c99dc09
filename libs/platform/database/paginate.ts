import type { AsyncResult } from '../result.js';
import { MAX_COUNTED, readPage, type Page, type PageRequest, type Slice } from './page.js';

interface Selection<Where> {
  readonly where: { AND: (Where | object)[] };
  readonly orderBy: object[];
  readonly take: number;
}

interface Listing<Where, Row, View> {
  readonly where: Where;
  find(args: Selection<Where>): Promise<Row[]>;
  count(args: Selection<Where>): Promise<number>;
  view(row: Row): View;
}

/** A page of a Prisma model's rows. */
export function paginate<Where, Row extends { id: string }, View>(
  request: PageRequest,
  listing: Listing<Where, Row, View>,
): AsyncResult<Page<View>> {
  const selection = ({ field, direction }: Slice, take: number, ...conditions: object[]) => ({
    where: { AND: [listing.where, ...conditions] },
    orderBy: [{ [field]: direction }, { id: direction }],
    take,
  });

  return readPage(request, {
    async rows(slice) {
      const { field, direction, after, take } = slice;
      if (!after) return listing.find(selection(slice, take));
      // Prisma cannot compare (value, id) as a pair, and with OR an index would walk past every earlier tie.
      const past = direction === 'asc' ? 'gt' : 'lt';
      const ties = await listing.find(
        selection(slice, take, { [field]: after.value }, { id: { [past]: after.id } }),
      );
      if (ties.length === take) return ties;
      const rest = selection(slice, take - ties.length, { [field]: { [past]: after.value } });
      return [...ties, ...(await listing.find(rest))];
    },
    maxCounted: MAX_COUNTED,
    count: (slice) => listing.count(selection(slice, MAX_COUNTED + 1)),
    view: (row) => listing.view(row),
  });
}
