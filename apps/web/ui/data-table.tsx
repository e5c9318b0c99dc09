import { Button, TextInput } from '@mantine/core';
import { Search } from 'lucide-react';
import { useDeferredValue, useMemo, useState, type ReactNode } from 'react';
import type { Listing } from '../api/index.js';
import { filterRows, sortRows, type Sort } from './arrange-rows.js';
import { Async, Empty } from './async.js';
import type { Column } from './columns.js';
import { countOf, formatNumber } from './format.js';
import { TableGrid } from './table-grid.js';

/** A shorter table needs no filter. */
const FILTER_FROM = 9;
const NO_ROWS: never[] = [];

interface DataTableProps<Row> {
  readonly label: string;
  /** The rows, or a `useList` whose loading and error states the table shows. */
  readonly rows: readonly Row[] | Listing<Row>;
  readonly columns: readonly (Column<Row> | false)[];
  readonly empty: string;
  readonly sort?: Sort;
  /** Further filters, beside the text filter. */
  readonly tools?: ReactNode;
  readonly maxHeight?: number | string;
  /** Keeps each row's state with its row when the order changes. The row's `id` unless given. */
  readonly keyOf?: (row: Row) => string;
  /** Adds check boxes. The actions get the checked rows that pass the filter. */
  readonly bulk?: {
    readonly nameOf: (row: Row) => string;
    readonly actions: (rows: readonly Row[], clear: () => void) => ReactNode;
  };
}

const idOf = (row: unknown) => (row as { id?: string }).id;

/** Sorts, filters and selects in the browser, and draws only the rows in view. */
export function DataTable<Row>(props: DataTableProps<Row>) {
  const { label, rows: source, empty, tools, bulk, keyOf = idOf, maxHeight } = props;
  const listing = 'refetch' in source ? source : undefined;
  const all = 'refetch' in source ? (source.data ?? NO_ROWS) : source;
  const columns = useMemo(() => props.columns.filter((column) => column !== false), [props.columns]);
  const [typed, setTyped] = useState('');
  const [sort, setSort] = useState(props.sort);
  const [checked, setChecked] = useState<ReadonlySet<unknown>>(new Set());
  const filter = useDeferredValue(typed);
  const rows = useMemo(
    () => sortRows(filterRows(all, columns, filter), columns, sort),
    [all, columns, filter, sort],
  );

  const isChecked = (row: Row) => checked.has(keyOf(row) ?? row);
  function check(changed: readonly Row[], on: boolean) {
    const next = new Set(checked);
    for (const row of changed) next[on ? 'add' : 'delete'](keyOf(row) ?? row);
    setChecked(next);
  }
  const chosen = bulk ? rows.filter(isChecked) : [];
  const total = Math.max(listing?.totalCount ?? 0, all.length);

  const grid =
    rows.length === 0 ? (
      <Empty title={all.length === 0 ? empty : 'Nothing matches the filter'} />
    ) : (
      <TableGrid
        {...{ label, rows, columns, sort, keyOf, maxHeight }}
        onSort={setSort}
        showTotals={rows.length === all.length}
        selection={bulk && { nameOf: bulk.nameOf, isChecked, check, count: chosen.length }}
      />
    );

  return (
    <div>
      {(all.length >= FILTER_FROM || typed !== '' || tools !== undefined || (bulk && all.length > 0)) && (
        <div className="table-tools">
          <TextInput
            size="xs"
            w={200}
            type="search"
            placeholder="Filter"
            aria-label={`Filter ${label}`}
            leftSection={<Search size={13} aria-hidden />}
            value={typed}
            onChange={(event) => setTyped(event.target.value)}
          />
          {tools}
          {all.length > 0 && bulk?.actions(chosen, () => setChecked(new Set()))}
          <small role="status">
            {chosen.length > 0 && `${formatNumber(chosen.length)} selected · `}
            {rows.length < total && `${formatNumber(rows.length)} of `}
            {listing?.mayBeLonger && 'over '}
            {countOf(total, 'row')}
          </small>
          {listing?.loadMore && (
            <Button variant="default" onClick={listing.loadMore}>
              Load more
            </Button>
          )}
        </div>
      )}
      {listing ? <Async query={listing}>{() => grid}</Async> : grid}
    </div>
  );
}
