import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { notFound, type Finding } from '#core';
import { ArtefactsService, type Artefact } from '#foundation/artefacts';
import { FundsService } from '#foundation/funds';
import { Database, Subprocesses, type AsyncResult, type Caller, type Tx, type UploadedFile } from '#platform';
import { MIGRATION_PARTS, type MigrationFileForm, type MigrationFiles } from './fund-migration.dto.js';
import type * as Reading from './migration-files.subprocess.js';

export interface UploadedMigrationFile {
  readonly artefactId: string;
  readonly part: Reading.MigrationPart;
  readonly rowCount: number;
  /** The heading under which each column was found. */
  readonly headings: Readonly<Partial<Record<string, string>>>;
  readonly findings: readonly Finding[];
}

export interface ReadFiles extends Reading.MigrationRows {
  readonly findings: readonly Finding[];
  readonly uploaderIds: readonly string[];
}

const KINDS = {
  bankAccounts: 'migration_bank_accounts',
  investors: 'migration_investors',
  holdings: 'migration_holdings',
  balances: 'migration_balances',
};

@Injectable()
export class MigrationFilesService {
  private readonly reader;

  constructor(
    private readonly artefacts: ArtefactsService,
    private readonly funds: FundsService,
    private readonly database: Database,
    subprocesses: Subprocesses,
  ) {
    this.reader = subprocesses.of<typeof Reading>(
      new URL('./migration-files.subprocess.js', import.meta.url),
    );
  }

  /** A file that cannot be read is refused now, rather than in the night of the migration. */
  async upload(
    caller: Caller,
    fundId: string,
    file: UploadedFile,
    form: MigrationFileForm,
  ): AsyncResult<UploadedMigrationFile> {
    const { part, options } = form;
    const reading = await this.reader('readPart', part, file.bytes, { ...options, fileName: file.fileName });
    if (reading.isErr()) return err(reading.error);
    const { rows, headings, findings } = reading.value;
    return this.database.write(caller, async (tx) => {
      const fund = await this.funds.lock(tx, fundId);
      if (fund.isErr()) return err(fund.error);
      const artefact = await this.artefacts.register(tx, { fundId, kind: KINDS[part], file, form });
      return artefact.map(({ id }) => ({ artefactId: id, part, rowCount: rows.length, headings, findings }));
    });
  }

  async find(
    tx: Tx,
    fundId: string,
    files: Readonly<MigrationFiles> = {},
  ): AsyncResult<[Reading.MigrationPart, Artefact][]> {
    const known: [Reading.MigrationPart, Artefact][] = [];
    for (const part of MIGRATION_PARTS) {
      const id = files[part];
      if (id === undefined) continue;
      const [artefact] = await this.artefacts.findAll(tx, { ids: [id], fundId, kind: KINDS[part] });
      if (!artefact) return err(notFound(`${part} file in this fund`));
      known.push([part, artefact]);
    }
    return ok(known);
  }

  async read(tx: Tx, fundId: string, files?: Readonly<MigrationFiles>): AsyncResult<ReadFiles> {
    const known = await this.find(tx, fundId, files);
    if (known.isErr()) return err(known.error);
    let read: ReadFiles = {
      bankAccounts: [],
      investors: [],
      holdings: [],
      balances: [],
      findings: [],
      uploaderIds: [],
    };
    for (const [part, { id, fileName, readOptions, uploadedBy }] of known.value) {
      const file = await this.artefacts.open(tx, id);
      if (file.isErr()) return err(file.error);
      const table = await this.reader('readPart', part, file.value.bytes, { ...readOptions, fileName });
      if (table.isErr()) return err(table.error);
      const { rows, findings } = table.value;
      read = {
        ...read,
        [part]: rows,
        findings: [...read.findings, ...findings],
        uploaderIds: [...read.uploaderIds, uploadedBy.id],
      };
    }
    return ok(read);
  }
}
