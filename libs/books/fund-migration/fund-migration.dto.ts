import { FundTerms } from '#books/fund-settings';
import { LedgerSetup } from '#books/ledger';
import type { IsoDate } from '#core';
import { UploadForm } from '#foundation/artefacts';
import { Field } from '#platform';
import type { MigrationPart } from './migration-files.subprocess.js';

export const MIGRATION_PARTS = ['bankAccounts', 'investors', 'holdings', 'balances'] as const;

export class MigrationFileForm extends UploadForm {
  @Field.OneOf(MIGRATION_PARTS)
  part!: MigrationPart;
}

/** Each is the `artefactId` of an uploaded migration file. */
export class MigrationFiles {
  @Field.Id({ optional: true, description: 'An import needs it. A rebuild checks the banks against it.' })
  bankAccounts?: string;

  @Field.Id({ optional: true })
  investors?: string;

  @Field.Id({ optional: true })
  holdings?: string;

  @Field.Id({ optional: true })
  balances?: string;
}

/** The fund as its old system last reported it. */
export class MigrationOpening {
  @Field.Date({ description: 'The files describe the end of this day.' })
  asOf!: IsoDate;

  @Field.Decimal()
  unitsInIssue!: string;

  @Field.Decimal()
  netAssets!: string;

  @Field.Decimal({ optional: true })
  navPerUnit?: string;

  @Field.Nested(FundTerms)
  terms!: FundTerms;

  @Field.Nested(LedgerSetup, { optional: true })
  ledger?: LedgerSetup;
}

export class NewFundMigration {
  @Field.OneOf(['import', 'rebuild'])
  mode!: 'import' | 'rebuild';

  @Field.Text({ max: 100 })
  changeTicket!: string;

  @Field.Boolean({
    optional: true,
    description: 'Does all the work and takes it back. The fund is not put on hold.',
  })
  dryRun?: boolean;

  @Field.Instant({ optional: true, description: 'Now, unless given.' })
  startAt?: Date;

  @Field.Instant({ optional: true, description: 'If it cannot be applied by then, it fails instead.' })
  finishBy?: Date;

  @Field.Nested(MigrationFiles, { optional: true })
  files?: MigrationFiles;

  @Field.Nested(MigrationOpening, { optional: true, description: 'For an import.' })
  opening?: MigrationOpening;
}
