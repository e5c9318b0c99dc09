import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { conflict, type Evidence, type Finding } from '#core';
import { ArtefactsService } from '#foundation/artefacts';
import { Database, type AsyncResult, type Caller, type Tx, type UploadedFile } from '#platform';
import { parseReadOptions } from '#readers';
import type { Agreement } from './agreement.js';
import type { AgreementUpload } from './agreements.dto.js';
import { AgreementsService } from './agreements.service.js';
import { DraftsService } from './drafts.service.js';
import type { ExtractedTerms, Subledger } from './subledger.js';

export interface ExtractedDrafts<Current> {
  readonly artefactId: string;
  readonly drafts: readonly Agreement<Current>[];
  /** One for each agreement in the file that was left out because its name is taken. */
  readonly skipped: readonly Finding[];
}

/** Reads a file in a subprocess, then stores it with a draft for each agreement in it. */
@Injectable()
export class ExtractAgreements {
  constructor(
    private readonly agreements: AgreementsService,
    private readonly drafts: DraftsService,
    private readonly artefacts: ArtefactsService,
    private readonly database: Database,
  ) {}

  async execute<Current extends object>(
    caller: Caller,
    subledger: Subledger<Current>,
    file: UploadedFile,
    form: AgreementUpload,
  ): AsyncResult<ExtractedDrafts<Current>> {
    const company = await this.database.read(caller, (tx) => this.agreements.company(tx, form.fundId));
    if (company.isErr()) return err(company.error);
    const options = parseReadOptions({ ...form.options, fileName: file.fileName });
    if (options.isErr()) return err(options.error);
    const currency = options.value.currency ?? company.value.currency;
    const extracted = await subledger.extract(file.bytes, options.value, currency);
    if (extracted.isErr()) return err(extracted.error);
    return this.database.write(caller, (tx) => this.store(tx, subledger, file, form, extracted.value));
  }

  private async store<Current extends object>(
    tx: Tx,
    subledger: Subledger<Current>,
    file: UploadedFile,
    form: AgreementUpload,
    extracted: readonly ExtractedTerms[],
  ): AsyncResult<ExtractedDrafts<Current>> {
    const { fundId, standards } = form;
    const company = await this.agreements.lockCompany(tx, fundId);
    if (company.isErr()) return err(company.error);
    const artefact = await this.artefacts.register(tx, {
      fundId,
      kind: `${subledger.kind}_terms`,
      file,
      form,
    });
    if (artefact.isErr()) return err(artefact.error);
    const { id: artefactId, version: artefactVersion } = artefact.value;
    const stored = (evidence: Evidence): Evidence => ({ ...evidence, artefactId, artefactVersion });

    const drafts: Agreement<Current>[] = [];
    const skipped: Finding[] = [];
    for (const { name, terms, values, findings } of extracted) {
      const extraction = {
        findings,
        values: values.map((each) => ({ ...each, evidence: stored(each.evidence) })),
      };
      const request = { fundId, standards, name, terms };
      const draft = await this.drafts.create(tx, subledger, request, { artefactId, extraction });
      if (draft.isOk()) drafts.push(draft.value);
      else if (draft.error.code !== 'name_taken') return err(draft.error);
      else
        skipped.push({
          code: 'name_taken',
          severity: 'warning',
          subject: name,
          message: draft.error.message,
        });
    }
    const [first] = skipped;
    return first && drafts.length === 0
      ? err(conflict(first.code, first.message))
      : ok({ artefactId, drafts, skipped });
  }
}
