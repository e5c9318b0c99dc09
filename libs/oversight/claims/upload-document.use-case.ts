import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { conflict, invalid, sha256, type DomainError, type JsonPages } from '#core';
import { ArtefactsService, type Artefact } from '#foundation/artefacts';
import { FundsService } from '#foundation/funds';
import { Database, Subprocesses, type AsyncResult, type Caller, type Tx, type UploadedFile } from '#platform';
import type { DocumentForm } from './claims.dto.js';
import { ClaimsRepository } from './claims.repository.js';
import { ClaimsService } from './claims.service.js';
import type * as Documents from './documents.subprocess.js';
import { ReaderSettingsService } from './reader-settings.service.js';

/** A run holds them all in memory. */
const MAX_FUND_CLAIMS = 250_000;

export interface DocumentUpload {
  readonly fundId: string;
  readonly file: UploadedFile;
  readonly form: DocumentForm;
}

export interface UploadedDocument extends Artefact {
  readonly reading: Documents.ReadingSummary;
  /** The fund already had this very file, so nothing was added. */
  readonly duplicate: boolean;
}

/** A document that has been read but not yet stored. */
export interface ReadDocument extends DocumentUpload {
  readonly summary: Documents.ReadingSummary;
  readonly claimCount: number;
  readonly claimPages: JsonPages;
}

function misplaced(
  { kind, format, findings }: Documents.ReadingSummary,
  { file, form }: DocumentUpload,
): DomainError | undefined {
  if (kind === 'prices')
    return invalid('market_data', `${file.fileName} is a price series. Upload it to /v1/benchmarks.`);
  if (kind === 'fx_rates')
    return invalid('market_data', `${file.fileName} has exchange rates. Upload it to /v1/fx-rates.`);
  // A PDF is kept even so: its values can be keyed in.
  if (kind !== 'unknown' || format === 'pdf' || form.keepUnread) return undefined;
  const message = `Nothing was recognised in ${file.fileName}. Give a column mapping, or keepUnread to store it as it is.`;
  return invalid('unrecognised_file', message, {
    errors: findings.map(({ code, message }) => ({ code, message, file: file.fileName })),
  });
}

@Injectable()
export class UploadDocument {
  private readonly reader;

  constructor(
    private readonly funds: FundsService,
    private readonly artefacts: ArtefactsService,
    private readonly settings: ReaderSettingsService,
    private readonly claims: ClaimsService,
    private readonly repository: ClaimsRepository,
    private readonly database: Database,
    subprocesses: Subprocesses,
  ) {
    this.reader = subprocesses.of<typeof Documents>(new URL('./documents.subprocess.js', import.meta.url));
  }

  async execute(caller: Caller, upload: DocumentUpload): AsyncResult<UploadedDocument> {
    const document = await this.read(caller, upload);
    return document.isErr()
      ? err(document.error)
      : this.database.write(caller, (tx) => this.store(tx, document.value));
  }

  async preview(
    caller: Caller,
    upload: DocumentUpload,
  ): AsyncResult<Documents.Preview & { duplicateOf: string | null }> {
    const context = await this.contextOf(caller, upload);
    if (context.isErr()) return err(context.error);
    const { options, circumstances, duplicateOf } = context.value;
    const preview = await this.reader(
      'preview',
      upload.file.bytes,
      { ...options, fileName: upload.file.fileName },
      circumstances,
    );
    return preview.map((reading) => ({ ...reading, duplicateOf }));
  }

  /** Holds no connection while the file is parsed. */
  async read(caller: Caller, upload: DocumentUpload): AsyncResult<ReadDocument> {
    const context = await this.contextOf(caller, upload);
    if (context.isErr()) return err(context.error);
    const { options, circumstances } = context.value;
    const read = await this.reader(
      'readClaims',
      upload.file.bytes,
      { ...options, fileName: upload.file.fileName },
      circumstances,
    );
    return read.andThen((reading) => {
      const refusal = misplaced(reading.summary, upload);
      return refusal ? err(refusal) : ok({ ...upload, ...reading, form: { ...upload.form, options } });
    });
  }

  async store(tx: Tx, document: ReadDocument): AsyncResult<UploadedDocument> {
    const { fundId, file, form, summary, claimPages } = document;
    const fund = await this.funds.lock(tx, fundId);
    if (fund.isErr()) return err(fund.error);
    const twin = await this.twinOf(tx, document);
    if (twin)
      return (await this.claims.readingOf(tx, twin.id)).map((reading) => ({
        ...twin,
        reading,
        duplicate: true,
      }));

    const kept = (await this.claims.documentsOf(tx, fundId)).filter(
      ({ id }) => id !== form.supersedesArtefactId,
    );
    if ((await this.repository.countIn(tx, kept)) + document.claimCount > MAX_FUND_CLAIMS) {
      const message = `A fund's documents may hold ${MAX_FUND_CLAIMS} values. Withdraw some that it no longer needs.`;
      return err(conflict('too_many_claims', message, { fundId }));
    }
    const artefact = await this.artefacts.register(tx, { fundId, kind: summary.kind, file, form });
    if (artefact.isErr()) return err(artefact.error);
    await this.repository.addReading(tx, fundId, artefact.value.id, summary, claimPages);
    return ok({ ...artefact.value, reading: summary, duplicate: false });
  }

  private contextOf(caller: Caller, upload: DocumentUpload) {
    return this.database.read(caller, async (tx) => {
      const fund = await this.funds.get(tx, upload.fundId);
      if (fund.isErr()) return err(fund.error);
      const duplicateOf = (await this.twinOf(tx, upload))?.id ?? null;
      return (await this.settings.optionsFor(tx, upload.form)).map((options) => ({
        options,
        circumstances: { today: tx.today, investment: upload.form.investment },
        duplicateOf,
      }));
    });
  }

  /** Superseding a file with itself is how it is read again with other options, so that is no duplicate. */
  private async twinOf(tx: Tx, { fundId, file, form }: DocumentUpload): Promise<Artefact | undefined> {
    if (form.supersedesArtefactId !== undefined) return undefined;
    const hash = sha256(file.bytes);
    return (await this.claims.documentsOf(tx, fundId)).find(
      (artefact) => artefact.sha256 === hash && artefact.readOptions['sheet'] === form.options?.['sheet'],
    );
  }
}
