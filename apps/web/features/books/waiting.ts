import { useCan, useIdentity, useList, type Schemas } from '../../api/index.js';
import { formatDate, humanise } from '../../ui/index.js';
import { useFundNames } from '../funds/index.js';

export const agreementPath = (kind: 'lease' | 'contract', id: string) => `/${kind}s/${id}`;

/** The journals, NAVs, leases, contracts and changes that the reader could decide now. */
export function useWaitingInBooks() {
  const can = useCan();
  const { member } = useIdentity();
  const nameOf = useFundNames();
  const drafts = can('approve') ? ({ query: { status: 'draft' } } as const) : null;
  const { data: journals = [] } = useList('/v1/journals', drafts);
  const { data: leases = [] } = useList('/v1/leases', drafts);
  const { data: contracts = [] } = useList('/v1/revenue/contracts', drafts);
  const { data: changes = [] } = useList(
    '/v1/agreement-changes',
    drafts && { query: { status: 'proposed' } },
  );
  const { data: approved = [] } = useList('/v1/navs', drafts && { query: { status: 'approved' } });
  const { data: pending = [] } = useList('/v1/navs', can('review') ? { query: { status: 'pending' } } : null);
  const { data: approvals = [] } = useList(
    '/v1/approvals',
    pending.length > 0 ? { query: { status: 'pending', subjectType: 'nav' } } : null,
  );
  const isOthersWork = (navId: string) =>
    approvals.some(({ subjectId, preparerIds }) => subjectId === navId && !preparerIds.includes(member.id));

  const item = (
    to: string,
    what: string,
    row: { fundId: string; createdAt: string; createdBy?: Schemas['Who'] },
  ) => ({
    to,
    what,
    about: nameOf(row.fundId),
    by: row.createdBy ?? { id: '', name: 'End of day' },
    at: row.createdAt,
  });
  return [
    ...pending
      .filter(({ id }) => isOthersWork(id))
      .map((nav) => item(`/navs/${nav.id}`, `Approve the NAV of ${formatDate(nav.date)}`, nav)),
    ...approved.map((nav) => item(`/navs/${nav.id}`, `Publish the NAV of ${formatDate(nav.date)}`, nav)),
    ...journals.map((row) =>
      item(`/journals/${row.id}`, `Approve journal ${row.number}: ${row.description}`, row),
    ),
    ...[...leases, ...contracts]
      .filter(({ validation, preparerIds }) => validation.valid && !preparerIds.includes(member.id))
      .map((row) => item(agreementPath(row.kind, row.id), `Confirm the ${row.kind} ${row.name}`, row)),
    ...changes
      .filter(({ preparerIds }) => !preparerIds.includes(member.id))
      .map((row) =>
        item(
          agreementPath(row.kind, row.agreementId),
          `Approve a ${row.kind}'s ${humanise(row.content.type).toLowerCase()}`,
          row,
        ),
      ),
  ].filter(({ by }) => by.id !== member.id);
}
