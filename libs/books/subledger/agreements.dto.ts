import { Approve } from '#foundation/approvals';
import { UploadForm } from '#foundation/artefacts';
import { Field, ListQuery } from '#platform';
import {
  AGREEMENT_KINDS,
  AGREEMENT_STATUSES,
  CHANGE_STATUSES,
  STANDARDS,
  type AccountingStandard,
  type AgreementChangeStatus,
  type AgreementKind,
  type AgreementStatus,
} from './agreement.js';

const Standards = (optional = false) =>
  Field.OneOf(STANDARDS, {
    optional,
    listOf: 2,
    description: 'Its books: `IFRS16` and `ASC842` for a lease, `IFRS15` and `ASC606` for a contract.',
  });

export class OfCompany {
  @Field.Id({ description: 'The company: a fund whose `kind` is `company`.' })
  fundId!: string;
}

export class AgreementTerms extends OfCompany {
  @Standards()
  standards!: AccountingStandard[];

  @Field.Json({ description: 'As the pages on leases and on revenue describe them.' })
  terms!: Record<string, unknown>;
}

export class NewAgreement extends AgreementTerms {
  @Field.Text({ description: "Unique among the company's leases, or among its contracts." })
  name!: string;
}

export class AgreementUpload extends UploadForm {
  @Field.Id({ description: 'The company.' })
  fundId!: string;

  @Standards()
  standards!: AccountingStandard[];
}

export class AgreementCorrection {
  @Field.Text({ optional: true })
  name?: string;

  @Standards(true)
  standards?: AccountingStandard[];

  @Field.Json({ optional: true, description: 'Each key replaces that term, and `null` removes it.' })
  terms?: Record<string, unknown>;
}

export class AgreementConfirmation extends Approve {
  @Field.Id()
  id!: string;
}

export class AgreementQuery extends ListQuery('createdAt:desc', 'name') {
  @Field.Id({ optional: true })
  fundId?: string;

  @Field.OneOf(AGREEMENT_STATUSES, { optional: true })
  status?: AgreementStatus;

  @Field.OneOf(STANDARDS, { optional: true })
  standard?: AccountingStandard;

  @Field.Text({ optional: true, description: 'Part of a name.' })
  search?: string;
}

export class AgreementScheduleQuery {
  @Field.OneOf(STANDARDS, { optional: true, description: 'The first of its standards unless given.' })
  standard?: AccountingStandard;

  @Field.Id({ optional: true, description: 'Shows it as it would be if this proposed change were approved.' })
  changeId?: string;
}

export class NewAgreementChange {
  @Field.Json({
    description:
      'A change or event of the terms; or `{"type":"reversal","changeId":…}`; or `{"type":"cancellation"}`; or `{"type":"rates"}`.',
  })
  change!: Record<string, unknown>;

  @Field.Text({ optional: true, max: 2000 })
  reason?: string;
}

export class AgreementChangeQuery extends ListQuery('createdAt:desc', 'effectiveDate') {
  @Field.Id({ optional: true })
  fundId?: string;

  @Field.Id({ optional: true, description: 'A lease or a contract.' })
  agreementId?: string;

  @Field.OneOf(AGREEMENT_KINDS, { optional: true })
  kind?: AgreementKind;

  @Field.OneOf(CHANGE_STATUSES, { optional: true })
  status?: AgreementChangeStatus;
}
