import { useMemo } from 'react';
import { Link } from 'react-router';
import { api, useCan, useList, type Listing, type Schemas } from '../../api/index.js';
import { FigureLink } from '../../tie-out/index.js';
import {
  actionsColumn,
  Card,
  choices,
  DataTable,
  dateColumn,
  DownloadButton,
  humanise,
  Money,
  moneyColumn,
  Page,
  ParamSelect,
  statusColumn,
  textColumn,
  useParam,
} from '../../ui/index.js';
import { useCycle } from '../cycles/index.js';
import { FundFilter } from '../funds/index.js';
import { QuarterlyPack } from './quarterly-pack.js';

type Report = Schemas['Report'];

const TYPES: readonly Report['type'][] = ['memo', 'valuation', 'calibration'];
const FORMATS = ['pdf', 'xlsx', 'json'] as const;

/** A run's reports are made at one moment, so the server lists them in no particular order. */
const byRunThenType = (a: Report, b: Report) =>
  b.createdAt.localeCompare(a.createdAt) ||
  a.cycleId.localeCompare(b.cycleId) ||
  TYPES.indexOf(a.type) - TYPES.indexOf(b.type);

function Downloads({ report: { id } }: { report: Report }) {
  return FORMATS.map((format) => (
    <DownloadButton
      key={format}
      variant="subtle"
      size="compact-xs"
      leftSection={null}
      fetchFile={() =>
        api.GET('/v1/reports/{id}/download', { params: { path: { id }, query: { format } }, parseAs: 'blob' })
      }
    >
      {format.toUpperCase()}
    </DownloadButton>
  ));
}

function ReportsTable({ reports, acrossFunds = false }: { reports: Listing<Report>; acrossFunds?: boolean }) {
  const canRead = useCan()('read');
  const data = useMemo(() => reports.data?.toSorted(byRunThenType), [reports.data]);
  const filters = (
    <>
      <FundFilter />
      <ParamSelect name="type" label="Type" unset="Any type" data={choices(TYPES)} />
      {canRead && (
        <ParamSelect
          name="status"
          label="Status"
          unset="Any status"
          data={choices(['draft', 'approved', 'published'])}
        />
      )}
    </>
  );
  return (
    <DataTable<Report>
      label="Reports"
      rows={{ ...reports, data }}
      empty={canRead ? 'No reports' : 'No reports have been published'}
      tools={acrossFunds ? filters : undefined}
      sort={{ header: 'Valuation date', descending: true }}
      columns={[
        acrossFunds &&
          textColumn('Fund', (report) => report.fundName, {
            cell: (report) =>
              canRead ? <Link to={`/cycles/${report.cycleId}`}>{report.fundName}</Link> : report.fundName,
          }),
        textColumn('Report', (report) => humanise(report.type), { width: acrossFunds ? 96 : undefined }),
        dateColumn('Valuation date', (report) => report.valuationDate, { width: 120 }),
        statusColumn('Status', (report) => (report.supersededByCycleId ? 'superseded' : report.status), 100),
        textColumn('Approved by', (report) => report.approval?.approvedBy.name, { width: 130 }),
        moneyColumn(
          'NAV',
          (report) => report.summary.nav,
          (report) => report.summary.currency,
          {
            cell: ({ cycleId, summary: { nav, currency } }) =>
              nav && (
                <FigureLink figure={{ cycle: cycleId }}>
                  <Money value={nav} currency={currency} />
                </FigureLink>
              ),
          },
        ),
        { ...actionsColumn<Report>(176, (report) => <Downloads report={report} />), header: 'Download' },
      ]}
    />
  );
}

export function ReportsPage() {
  const can = useCan();
  const [fundId] = useParam('fundId');
  const [type] = useParam<Report['type']>('type');
  const [status] = useParam<Exclude<Report['status'], 'withdrawn'>>('status');
  return (
    <Page title="Reports" actions={can('read') && <QuarterlyPack />}>
      <Card flush>
        <ReportsTable reports={useList('/v1/reports', { query: { fundId, type, status } })} acrossFunds />
      </Card>
    </Page>
  );
}

export function CycleReportsTab() {
  const { id, state } = useCycle();
  const params = { path: { id } };
  const pack = (
    <DownloadButton fetchFile={() => api.GET('/v1/cycles/{id}/evidence-pack', { params, parseAs: 'blob' })}>
      Evidence pack
    </DownloadButton>
  );
  return (
    <Card
      flush
      title="Reports"
      about={
        state === 'approved' || state === 'published'
          ? 'An auditor can check the evidence pack offline with tieout verify.'
          : 'These are drafts until the cycle is approved.'
      }
      actions={pack}
    >
      <ReportsTable reports={useList('/v1/cycles/{id}/reports', params)} />
    </Card>
  );
}
