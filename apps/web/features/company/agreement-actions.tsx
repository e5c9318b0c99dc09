import { api, type Schemas } from '../../api/index.js';
import { changesOf, field, FieldsDialog, FieldValues, REQUIRED, type Body } from '../../fields/index.js';
import { toast } from '../../ui/index.js';
import { ApproveDialog, ReasonDialog, useRefusal } from '../books/index.js';
import { changeFields, KINDS, standardsField, type Agreement, type Standard } from './kinds.js';
import { Rates } from './rates.js';

export function DraftActions({ agreement }: { agreement: Agreement }) {
  const { id, kind, name, standards, terms, validation, preparerIds } = agreement;
  const { route, terms: termFields } = KINDS[kind];
  const params = { path: { id } };
  const refusal = useRefusal();
  return (
    <>
      <ReasonDialog
        label="Void"
        title={`Void ${name}`}
        refusal={refusal.toVoid(preparerIds)}
        submit={(body) => api.POST(`${route}/{id}/void`, { params, body })}
        done="Voided."
      />
      <FieldsDialog
        label="Correct"
        title={`Correct ${name}`}
        submitLabel="Save"
        wide
        refusal={refusal('prepare')}
        source={{ ...terms, name, standards }}
        fields={[
          field.text('name', 'Name', { ...REQUIRED, wide: true }),
          standardsField(kind),
          ...termFields,
        ]}
        submit={({ name: newName, standards: chosen, ...typed }: { name: string; standards: Standard[] }) =>
          api.PATCH(`${route}/{id}`, {
            params,
            body: { name: newName, standards: chosen, terms: changesOf(termFields, terms, typed) },
          })
        }
        done="Saved."
      />
      <ApproveDialog
        label="Confirm"
        title={`Confirm ${name}`}
        refusal={
          refusal('approve', preparerIds) ||
          (!validation.valid && 'The terms have errors. Correct them first.')
        }
        contentHash={agreement.contentHash}
        submit={(approval) => api.POST(`${route}/confirm`, { body: { ...approval, id } })}
        done="Confirmed."
      >
        <FieldValues fields={termFields} source={terms} />
        <Rates rates={agreement.rates} />
        <p>Confirming posts its initial recognition. After that the terms move only by an approved change.</p>
      </ApproveDialog>
    </>
  );
}

export const proposeChange = ({ kind, id }: Agreement, body: Schemas['NewAgreementChange']) =>
  api.POST(`${KINDS[kind].route}/{id}/changes`, { params: { path: { id } }, body });

export const PROPOSED = 'Proposed. It counts once a second person approves it.';

export function ConfirmedActions({ agreement }: { agreement: Agreement }) {
  const { id, kind } = agreement;
  const refusal = useRefusal()('prepare');
  return (
    <>
      <ReasonDialog
        label={`Cancel the ${kind}`}
        submitLabel="Propose"
        refusal={refusal}
        submit={({ reason }) => proposeChange(agreement, { change: { type: 'cancellation' }, reason })}
        done={PROPOSED}
      >
        <p>For a {kind} that should never have been confirmed. Everything that it posted is taken back.</p>
      </ReasonDialog>
      {kind === 'contract' && (
        <FieldsDialog
          label="Recalculate"
          refusal={refusal}
          fields={[]}
          submit={() =>
            api.POST('/v1/revenue/contracts/{id}/recalculate', { params: { path: { id } }, body: {} })
          }
          onDone={({ policyChange }) =>
            toast(policyChange ? 'The new elections wait for approval.' : 'Started.')
          }
        >
          <p>
            This retries any failed run. If the company's elections have changed, it proposes them for this
            contract.
          </p>
        </FieldsDialog>
      )}
      <FieldsDialog
        label="Propose a change"
        submitLabel="Propose"
        look="primary"
        wide
        refusal={refusal}
        fields={[...changeFields(agreement), field.prose('why', 'Reason')]}
        submit={({ why: reason, ...change }: Body & { why?: string }) =>
          proposeChange(agreement, { change, reason })
        }
        done={PROPOSED}
      />
    </>
  );
}
