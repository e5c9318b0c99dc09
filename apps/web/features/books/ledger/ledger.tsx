import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { api, useGet, type Schemas } from '../../../api/index.js';
import { FieldsDialog } from '../../../fields/index.js';
import { Async, Card, Empty } from '../../../ui/index.js';
import { useRefusal } from '../decisions.js';
import { booksPath, useEntity, type Book } from '../entity.js';

export type Ledger = Schemas['LedgerView'];

export function WithLedger({ children }: { children: (ledger: Ledger) => ReactNode }) {
  const { id, hasBooks } = useEntity();
  const params = { path: { id } };
  const ledger = useGet('/v1/funds/{id}/ledger', hasBooks ? params : null);
  const refusal = useRefusal();
  if (hasBooks) return <Async query={ledger}>{children}</Async>;
  const open = (
    <FieldsDialog
      label="Open the ledger"
      refusal={refusal('administer')}
      fields={[]}
      submit={() => api.POST('/v1/funds/{id}/ledger', { params, body: {} })}
    >
      <p>It starts with the default chart. You can add accounts afterwards.</p>
    </FieldsDialog>
  );
  return (
    <Card title="Ledger" actions={open}>
      <Empty title="Nothing has been posted yet">
        The ledger also opens with the first lease or contract that is confirmed.
      </Empty>
    </Card>
  );
}

interface AccountLinkProps {
  readonly account: string;
  readonly book: Book;
  readonly from?: string | null;
  readonly to?: string | null;
  readonly children: ReactNode;
}

/** Opens the postings behind a balance. */
export function AccountLink({ account, book, from, to, children }: AccountLinkProps) {
  const search = new URLSearchParams({ account, book, ...(from && { from }), ...(to && { to }) });
  return <Link to={`${booksPath(useEntity())}/accounts?${search.toString()}`}>{children}</Link>;
}

export const accountChoices = ({ accounts }: Ledger) =>
  accounts.map(({ code, name }) => ({ value: code, label: `${code} ${name}` }));
