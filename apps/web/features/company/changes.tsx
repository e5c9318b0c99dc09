import { Button } from '@mantine/core';
import { api, useCan, useList, type Schemas } from '../../api/index.js';
import { FieldValues } from '../../fields/index.js';
import {
  actionsColumn,
  Card,
  DataTable,
  dateColumn,
  humanise,
  textColumn,
  useParam,
} from '../../ui/index.js';
import { ApproveDialog, ReasonDialog, stateColumn, useRefusal } from '../books/index.js';
import { proposeChange, PROPOSED } from './agreement-actions.js';
import { changeFields, type Agreement } from './kinds.js';
import { Rates } from './rates.js';

type Change = Schemas['AgreementChange'];

const HAVE_COLUMNS = ['type', 'date', 'effectiveDate'];

function Decide({ change, agreement }: { change: Change; agreement: Agreement }) {
  const { id, createdBy, preparerIds, contentHash, content, rates, reason } = change;
  const params = { path: { id } };
  const refusal = useRefusal();
  const [, preview] = useParam('changeId');
  return (
    <>
      {content.type !== 'cancellation' && content.type !== 'rates' && (
        <Button variant="subtle" size="compact-xs" onClick={() => preview(id)}>
          Preview
        </Button>
      )}
      <ReasonDialog
        label="Void"
        look="row"
        refusal={refusal.toVoid([createdBy.id])}
        submit={(body) => api.POST('/v1/agreement-changes/{id}/void', { params, body })}
        done="Voided."
      />
      <ApproveDialog
        label="Approve"
        title={content.type === 'rates' ? 'Approve these rates' : `Approve this ${content.type}`}
        look="row"
        refusal={refusal('approve', preparerIds)}
        contentHash={contentHash}
        submit={(body) => api.POST('/v1/agreement-changes/{id}/approve', { params, body })}
        done="Approved."
      >
        <FieldValues fields={changeFields(agreement)} source={content} />
        <Rates rates={rates} />
        {reason && <p>{reason}</p>}
      </ApproveDialog>
    </>
  );
}

export const useChanges = (agreementId: string) =>
  useList('/v1/agreement-changes', { query: { agreementId } });

export function Changes({ agreement }: { agreement: Agreement }) {
  const changes = useChanges(agreement.id);
  const canPrepare = useCan()('prepare');
  if (changes.data?.length === 0) return null;
  const fields = changeFields(agreement);
  const reversed = new Set(
    changes.data?.flatMap(({ status, reversalOfId }) => (status === 'voided' ? [] : reversalOfId)),
  );
  const isReversible = ({ id, status, runType, content }: Change) =>
    canPrepare &&
    agreement.status === 'confirmed' &&
    status === 'approved' &&
    runType !== 'REVERSAL' &&
    content.type !== 'rates' &&
    !reversed.has(id);
  return (
    <Card flush title="Changes">
      <DataTable<Change>
        label="Changes"
        rows={changes}
        empty="No changes"
        columns={[
          dateColumn('Effective', (change) => change.effectiveDate),
          textColumn('Change', (change) => humanise(change.content.type), {
            cell: ({ content, reason }) => (
              <>
                {humanise(content.type)}
                <small>{reason}</small>
              </>
            ),
          }),
          {
            header: 'Terms',
            width: 250,
            cell: ({ content }) => (
              <div className="field-inline">
                <FieldValues fields={fields} source={content} omit={HAVE_COLUMNS} />
              </div>
            ),
          },
          textColumn('By', (change) => change.createdBy.name, {
            cell: ({ createdBy, decidedBy, status }) => (
              <>
                {createdBy.name}
                {decidedBy && (
                  <small>
                    {humanise(status)} by {decidedBy.name}
                  </small>
                )}
              </>
            ),
          }),
          stateColumn(90),
          actionsColumn(200, (change) =>
            change.status === 'proposed' ? (
              <Decide change={change} agreement={agreement} />
            ) : (
              isReversible(change) && (
                <ReasonDialog
                  label="Reverse"
                  submitLabel="Propose"
                  look="row"
                  submit={({ reason }) =>
                    proposeChange(agreement, { change: { type: 'reversal', changeId: change.id }, reason })
                  }
                  done={PROPOSED}
                />
              )
            ),
          ),
        ]}
      />
    </Card>
  );
}
