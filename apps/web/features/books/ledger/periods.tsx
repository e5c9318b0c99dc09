import type { ReactNode } from 'react';
import { api, useGet } from '../../../api/index.js';
import { FieldsDialog } from '../../../fields/index.js';
import {
  actionsColumn,
  Async,
  Card,
  DataTable,
  ParamSelect,
  Status,
  textColumn,
  today,
  useParam,
  type Column,
} from '../../../ui/index.js';
import { ReasonDialog, useRefusal } from '../decisions.js';
import { BOOK_NAMES, useEntity } from '../entity.js';
import { byAndWhen, formatMonth, useBook } from '../parts.js';

const YEARS_BACK = 15;

function monthsBackFrom(last: string, count: number): string[] {
  const index = Number(last.slice(0, 4)) * 12 + Number(last.slice(5, 7)) - 1;
  return Array.from({ length: count }, (_, back) => index - back).map(
    (each) => `${Math.floor(each / 12)}-${String((each % 12) + 1).padStart(2, '0')}`,
  );
}

interface PeriodsCardProps {
  readonly title: string;
  /** The first month that the books have. */
  readonly since?: string;
  readonly column?: Column<string> | false;
  readonly action?: (month: string, isLocked: boolean) => ReactNode;
}

/** The months of the book in the address, each with its lock. */
export function PeriodsCard({ title, since = '', column = false, action }: PeriodsCardProps) {
  const params = { path: { id: useEntity().id } };
  const [book, bookSelect] = useBook();
  const [year] = useParam('year');
  const refusal = useRefusal()('approve');
  const query = useGet('/v1/funds/{id}/period-locks', params);
  const thisMonth = today().slice(0, 7);
  const months = monthsBackFrom(year ? `${year}-12` : thisMonth, 12).filter(
    (month) => month >= since && month <= thisMonth,
  );
  const years = Array.from({ length: YEARS_BACK }, (_, back) => String(Number(thisMonth.slice(0, 4)) - back))
    .filter((each) => each >= since.slice(0, 4))
    .map((value) => ({ value, label: value }));
  const locks = query.data?.locks.filter((lock) => lock.book === book) ?? [];
  const lockOf = (month: string) => locks.find((lock) => lock.month === month);
  const laterLock = (month: string) => locks.findLast((lock) => lock.month > month);

  function lockButton(month: string) {
    const change = (locked: boolean, reason?: string) =>
      api.PUT('/v1/funds/{id}/period-locks', { params, body: { book, month, locked, reason } });
    const what = `${formatMonth(month)}, ${BOOK_NAMES[book]}`;
    const later = laterLock(month);
    return lockOf(month) ? (
      <ReasonDialog
        label="Unlock"
        title={`Unlock ${what}`}
        look="row"
        refusal={refusal || (later !== undefined && `Unlock ${formatMonth(later.month)} first.`)}
        submit={({ reason }) => change(false, reason)}
        done="Unlocked."
      />
    ) : (
      <FieldsDialog
        label="Lock"
        title={`Lock ${what}`}
        look="row"
        refusal={refusal}
        fields={[]}
        submit={() => change(true)}
        done="Locked."
      >
        <p>While it is locked, nothing can be posted to this month or an earlier one.</p>
      </FieldsDialog>
    );
  }

  const table = () => (
    <DataTable<string>
      label={title}
      rows={months}
      keyOf={(month) => month}
      empty="No months"
      columns={[
        textColumn('Month', (month) => month, { cell: formatMonth, width: 150 }),
        column,
        {
          header: 'Lock',
          cell: (month) => {
            const [lock, later] = [lockOf(month), laterLock(month)];
            return lock ? (
              <>
                <Status value="locked" tone="good" /> {byAndWhen(lock.lockedBy, lock.lockedAt)}
              </>
            ) : (
              <span className="muted">
                {later ? `Covered by the lock on ${formatMonth(later.month)}` : 'Unlocked'}
              </span>
            );
          },
        },
        actionsColumn(action ? 170 : 90, (month) => (
          <>
            {action?.(
              month,
              locks.some((lock) => lock.month >= month),
            )}
            {lockButton(month)}
          </>
        )),
      ]}
    />
  );
  const tools = (
    <>
      {bookSelect}
      <ParamSelect name="year" label="Year" unset="Last 12 months" data={years} />
    </>
  );
  return (
    <Card flush title={title} actions={tools}>
      <Async query={query}>{table}</Async>
    </Card>
  );
}
