import { Link } from 'react-router';
import { useGet } from '../../api/index.js';
import { FieldValues, labelAt, valueAt } from '../../fields/index.js';
import { SourceLink } from '../../tie-out/index.js';
import { Async, Card, describeValue, Facts, Hash, Page, Status, usePathId } from '../../ui/index.js';
import { BOOK_NAMES, byAndWhen, crumbsOf, Findings, State, WithEntity } from '../books/index.js';
import { ConfirmedActions, DraftActions } from './agreement-actions.js';
import { Changes } from './changes.js';
import { KINDS, type Agreement, type Kind } from './kinds.js';
import { Rates } from './rates.js';
import { Runs } from './runs.js';
import { ContractSchedule, LeaseSchedule } from './schedules.js';

function Terms({ agreement }: { agreement: Agreement }) {
  const { kind, status, terms, evidence, artefactId, createdBy, createdAt, decidedBy, decidedAt, note } =
    agreement;
  function withSource(path: string, shown: string) {
    const read = evidence.find(({ field }) => field === path);
    if (!read?.corrected) return <SourceLink evidence={read?.evidence}>{shown}</SourceLink>;
    return (
      <>
        {shown} <Status value="overridden">Corrected</Status>{' '}
        <small>
          from <SourceLink evidence={read.evidence}>{describeValue(read.value)}</SourceLink>
        </small>
      </>
    );
  }
  return (
    <div className="columns top-aligned">
      <Card
        title={status === 'draft' ? 'Terms' : 'Original terms'}
        about={artefactId && 'An underlined value opens the cell that it was read from.'}
      >
        <FieldValues fields={KINDS[kind].terms} source={terms} decorate={withSource} />
      </Card>
      <Card title="Record">
        <Facts
          items={[
            artefactId !== null && [
              'Read from',
              <Link to={`/documents/${artefactId}`}>{evidence[0]?.evidence.file ?? 'The file'}</Link>,
            ],
            ['Drafted by', byAndWhen(createdBy, createdAt)],
            decidedBy !== null && [
              status === 'voided' ? 'Voided by' : 'Confirmed by',
              byAndWhen(decidedBy, decidedAt),
            ],
            note !== null && ['Note', note],
            ['Content', <Hash value={agreement.contentHash} />],
          ]}
        />
      </Card>
    </div>
  );
}

/** Each names its term as the form does. */
function findingsOf({ kind, terms, validation }: Agreement) {
  return validation.findings.map((finding) => {
    const { code, subject = '', message } = finding;
    const label = code === 'invalid_request' && labelAt(KINDS[kind].terms, subject);
    if (!label) return finding;
    return {
      ...finding,
      message: valueAt(terms, subject) == null ? `${label} is missing.` : `${label}: ${message}`,
    };
  });
}

function Details({ agreement }: { agreement: Agreement }) {
  const { kind, status, validation, readingFindings } = agreement;
  const Schedule = kind === 'lease' ? LeaseSchedule : ContractSchedule;
  if (status === 'voided') return <Terms agreement={agreement} />;
  return status === 'draft' ? (
    <>
      <Findings findings={[...findingsOf(agreement), ...readingFindings]} />
      <Terms agreement={agreement} />
      {validation.valid && <Schedule agreement={agreement} />}
    </>
  ) : (
    <>
      <Changes agreement={agreement} />
      {status === 'confirmed' && <Schedule agreement={agreement} />}
      <Runs agreement={agreement} />
      <Terms agreement={agreement} />
    </>
  );
}

function AgreementPage({ kind }: { kind: Kind }) {
  const { route, title, tab } = KINDS[kind];
  return (
    <Async query={useGet(`${route}/{id}`, { path: { id: usePathId('agreementId') } })}>
      {(agreement) => (
        <WithEntity id={agreement.fundId}>
          {(company) => (
            <Page
              title={agreement.name}
              crumbs={crumbsOf(company, title, tab)}
              status={<State value={agreement.status} />}
              about={agreement.standards.map((standard) => BOOK_NAMES[standard]).join(' · ')}
              actions={
                <>
                  {agreement.status === 'draft' && <DraftActions agreement={agreement} />}
                  {agreement.status === 'confirmed' && <ConfirmedActions agreement={agreement} />}
                </>
              }
            >
              <Details agreement={agreement} />
              {agreement.rates.length > 0 && (
                <Card flush title="Exchange rates" about="Runs use these and no others.">
                  <Rates rates={agreement.rates} />
                </Card>
              )}
            </Page>
          )}
        </WithEntity>
      )}
    </Async>
  );
}

export const LeasePage = () => <AgreementPage kind="lease" />;
export const ContractPage = () => <AgreementPage kind="contract" />;
