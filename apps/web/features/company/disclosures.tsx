import { Group } from '@mantine/core';
import { useNavigate } from 'react-router';
import { api, useCan, useGet, useList, type Call, type Schemas } from '../../api/index.js';
import { field, FieldsDialog } from '../../fields/index.js';
import {
  Async,
  Card,
  DataTable,
  DownloadButton,
  formatDate,
  lastMonthEnd,
  Page,
  ParamSelect,
  Status,
  textColumn,
  timeColumn,
  useParam,
  usePathId,
} from '../../ui/index.js';
import {
  BOOK_NAMES,
  bookChoices,
  byAndWhen,
  crumbsOf,
  DateParam,
  linkColumn,
  useEntity,
  useRefusal,
  WithEntity,
  WithLedger,
} from '../books/index.js';
import { KINDS, type Kind, type Standard } from './kinds.js';
import { Pack } from './pack.js';

type Kept = Schemas['KeptPackSummary'];

const FORMATS = [
  ['pdf', 'PDF'],
  ['xlsx', 'Excel'],
  ['csv', 'CSV'],
] as const;

const periodOf = ({ from, to }: Pick<Kept, 'from' | 'to'>) => `${formatDate(from)} to ${formatDate(to)}`;
const scopeOf = ({ scope }: Pick<Kept, 'scope'>) =>
  scope === 'COMBINED' ? 'Both standards' : BOOK_NAMES[scope];

function TiesOut({ value }: { value: boolean }) {
  return (
    <Status value={value ? 'completed' : 'failed'}>
      {value ? 'Ties to the ledger' : 'Differs from the ledger'}
    </Status>
  );
}

function Downloads({ fetchAs }: { fetchAs: (format: (typeof FORMATS)[number][0]) => Call<Blob> }) {
  return FORMATS.map(([format, label]) => (
    <DownloadButton key={format} fetchFile={() => fetchAs(format)}>
      {label}
    </DownloadButton>
  ));
}

function KeptPacks({ kind }: { kind: Kind }) {
  const packs = useList('/v1/disclosure-packs', { query: { fundId: useEntity().id, kind } });
  return (
    <Card flush title="Kept packs" about="As they stood, whatever was posted later.">
      <DataTable<Kept>
        label="Kept packs"
        rows={packs}
        empty="None has been kept"
        columns={[
          linkColumn<Kept>('Period', periodOf, (pack) => `/disclosure-packs/${pack.id}`),
          textColumn('Standards', scopeOf),
          { header: 'Tie-out', cell: (pack) => <TiesOut value={pack.tiesOut} /> },
          textColumn('Kept by', (pack) => pack.createdBy.name),
          timeColumn('Kept', (pack) => pack.createdAt),
        ]}
      />
    </Card>
  );
}

export const DisclosuresTab = () => <WithLedger>{() => <DraftPack />}</WithLedger>;

function DraftPack() {
  const fundId = useEntity().id;
  const [can, refusal, navigate] = [useCan(), useRefusal(), useNavigate()];
  const kind = useParam('kind')[0] === 'contract' ? 'contract' : 'lease';
  const { disclosureRoute: route, standards } = KINDS[kind];
  const [chosen] = useParam<Standard>('scope');
  const [to = lastMonthEnd()] = useParam('to');
  const yearStart = `${to.slice(0, 4)}-01-01`;
  const [from = yearStart] = useParam('from');
  const query = {
    fundId,
    from,
    to,
    scope: standards.find((each) => each === chosen) ?? ('COMBINED' as const),
  };
  const pack = useGet(route, { query });

  const reword = (standard: Standard, { id: note, heading, narrative }: Schemas['DisclosureNote']) => (
    <FieldsDialog
      label="Reword"
      title={`${heading}, ${BOOK_NAMES[standard]}`}
      submitLabel="Save"
      look="row"
      wide
      source={{ text: narrative }}
      fields={[
        field.prose('text', 'Narrative', {
          hint: `For the period to ${formatDate(to)}. Leave it empty to restore the generated words.`,
        }),
      ]}
      submit={({ text }: { text?: string }) =>
        api.PUT(`${route}/narrative-override`, { body: { fundId, to, standard, note, text: text ?? null } })
      }
    />
  );
  return (
    <>
      <Group justify="space-between">
        <Group>
          <ParamSelect
            name="kind"
            label="Subject"
            unset="Leases"
            data={[{ value: 'contract', label: 'Revenue' }]}
          />
          <ParamSelect name="scope" label="Standard" unset="Both standards" data={bookChoices(standards)} />
          <DateParam key={yearStart} name="from" label="From" unset={yearStart} />
          <DateParam name="to" label="To" unset={lastMonthEnd()} />
        </Group>
        <Group>
          <Downloads
            fetchAs={(format) =>
              api.GET(`${route}/export`, { params: { query: { ...query, format } }, parseAs: 'blob' })
            }
          />
          <FieldsDialog
            label="Keep this pack"
            look="primary"
            refusal={refusal('prepare')}
            fields={[]}
            submit={() => api.POST(route, { body: query })}
            onDone={({ id }) => navigate(`/disclosure-packs/${id}`)}
          >
            <p>
              The pack for {periodOf(query)} is kept unchanged for good. Until then its files are marked as
              drafts.
            </p>
          </FieldsDialog>
        </Group>
      </Group>
      <Async query={pack}>
        {({ books, currency, tiesOut }) => (
          <>
            <Group>
              <TiesOut value={tiesOut} /> <small>A draft, from the books as they stand.</small>
            </Group>
            <Pack books={books} currency={currency} onNarrative={can('approve') ? reword : undefined} />
          </>
        )}
      </Async>
      <KeptPacks kind={kind} />
    </>
  );
}

export function KeptPackPage() {
  const path = { id: usePathId('packId') };
  return (
    <Async query={useGet('/v1/disclosure-packs/{id}', { path })}>
      {(pack) => (
        <WithEntity id={pack.fundId}>
          {(company) => (
            <Page
              title={`${pack.kind === 'lease' ? 'Lease' : 'Revenue'} disclosures`}
              crumbs={crumbsOf(company, 'Disclosures', `disclosures?kind=${pack.kind}`)}
              status={<TiesOut value={pack.tiesOut} />}
              about={[
                periodOf(pack),
                scopeOf(pack),
                `Kept by ${byAndWhen(pack.createdBy, pack.createdAt)}`,
              ].join(' · ')}
              actions={
                <Downloads
                  fetchAs={(format) =>
                    api.GET('/v1/disclosure-packs/{id}/export', {
                      params: { path, query: { format } },
                      parseAs: 'blob',
                    })
                  }
                />
              }
            >
              <Pack books={pack.books} currency={pack.currency} />
            </Page>
          )}
        </WithEntity>
      )}
    </Async>
  );
}
