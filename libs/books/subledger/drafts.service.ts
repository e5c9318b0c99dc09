import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import type { Validation } from '#accounting';
import { LedgersService } from '#books/ledger';
import { conflict, contentHash, ruleBroken } from '#core';
import { ApprovalsService } from '#foundation/approvals';
import type { Fund } from '#foundation/funds';
import type { AsyncResult, Tx } from '#platform';
import type { Agreement } from './agreement.js';
import type {
  AgreementConfirmation,
  AgreementCorrection,
  AgreementTerms,
  NewAgreement,
} from './agreements.dto.js';
import { AgreementsRepository, type DraftContent, type DraftSource } from './agreements.repository.js';
import {
  AgreementsService,
  pickStandards,
  recordAgreement,
  wrongStatus,
  type LockedAgreement,
} from './agreements.service.js';
import { ExchangeRates, NO_RATES } from './exchange-rates.js';
import { RunsService } from './runs.service.js';
import type { Assessment, Subledger } from './subledger.js';

const MAX_AGREEMENTS = 2000;

type Draft = Pick<Agreement, 'name' | 'standards' | 'terms'>;

/** It covers the rates, prices and elections that were copied in, as well as what was typed. */
function hashOf(
  { id: fundId }: Fund,
  { name, standards, terms, rates }: Draft & Pick<Agreement, 'rates'>,
  assessment: Assessment<object>,
): string {
  const current = 'current' in assessment ? assessment.current : null;
  return contentHash({ fundId, name, standards, terms, current, rates });
}

/** A preparer drafts and corrects the terms. Nothing posts until a second person confirms their hash. */
@Injectable()
export class DraftsService {
  constructor(
    private readonly agreements: AgreementsService,
    private readonly repository: AgreementsRepository,
    private readonly approvals: ApprovalsService,
    private readonly ledgers: LedgersService,
    private readonly runs: RunsService,
    private readonly exchangeRates: ExchangeRates,
  ) {}

  /** Stores nothing. */
  async validate(tx: Tx, subledger: Subledger, request: Readonly<AgreementTerms>): AsyncResult<Validation> {
    const company = await this.agreements.company(tx, request.fundId);
    if (company.isErr()) return err(company.error);
    return (await this.assess(tx, subledger, company.value, request)).map(({ validation }) => validation);
  }

  async create<Current extends object>(
    tx: Tx,
    subledger: Subledger<Current>,
    request: Readonly<NewAgreement>,
    source?: DraftSource,
  ): AsyncResult<Agreement<Current>> {
    const company = await this.agreements.lockCompany(tx, request.fundId);
    if (company.isErr()) return err(company.error);
    const content = await this.contentOf(tx, subledger, company.value, request);
    if (content.isErr()) return err(content.error);
    const place = { fundId: request.fundId, kind: subledger.kind };
    const draft = await this.repository.add<Current>(tx, place, content.value, source);
    return this.submit(tx, draft, 'drafted', { terms: draft.terms, artefactId: draft.artefactId });
  }

  async correct<Current extends object>(
    tx: Tx,
    subledger: Subledger<Current>,
    id: string,
    correction: AgreementCorrection,
  ): AsyncResult<Agreement<Current>> {
    const locked = await this.lockDraft(tx, subledger, id);
    if (locked.isErr()) return err(locked.error);
    const { agreement: before, company } = locked.value;
    const { name = before.name, standards = before.standards, terms: changed = {} } = correction;
    const kept = Object.entries({ ...before.terms, ...changed }).filter(([, value]) => value !== null);
    const draft = { name, standards, terms: Object.fromEntries(kept) };
    const content = await this.contentOf(tx, subledger, company, draft, before);
    if (content.isErr()) return err(content.error);
    const was = Object.fromEntries(
      Object.entries(before.terms).filter(([key]) => Object.hasOwn(changed, key)),
    );
    const corrected = await this.repository.redraft<Current>(tx, id, content.value);
    return this.submit(tx, corrected, 'corrected', { before: was, correction });
  }

  async confirm<Current extends object>(
    tx: Tx,
    subledger: Subledger<Current>,
    decision: AgreementConfirmation,
  ): AsyncResult<Agreement<Current> & { taskId: string }> {
    const { id } = decision;
    const locked = await this.lockDraft(tx, subledger, id);
    if (locked.isErr()) return err(locked.error);
    const { agreement: draft, company } = locked.value;
    const assessment = await subledger.assess(tx, locked.value, draft.terms);
    if (assessment.isErr()) return err(assessment.error);
    if ('refusal' in assessment.value) return err({ ...assessment.value.refusal, kind: 'rule' });
    if (hashOf(company, draft, assessment.value) !== draft.contentHash) {
      const message = 'The prices or the policy have changed since this draft was saved. Save it again.';
      return err(conflict('draft_out_of_date', message));
    }
    const approval = await this.approvals.approve(tx, id, decision);
    if (approval.isErr()) return err(approval.error);
    const ledger = await this.ledgers.lock(tx, company.id);
    if (ledger.isErr()) return err(ledger.error);

    const agreement = await this.repository.decide<Current>(tx, id, 'confirmed', decision.note);
    recordAgreement(tx, 'confirmed', agreement, { approvalId: approval.value.id, note: decision.note });
    const run = { type: 'INITIAL_RECOGNITION', date: assessment.value.startsOn } as const;
    const { taskId } = await this.runs.start(tx, agreement, run);
    return ok({ ...agreement, taskId });
  }

  async void<Current extends object>(
    tx: Tx,
    subledger: Subledger<Current>,
    id: string,
    reason: string,
  ): AsyncResult<Agreement<Current>> {
    const locked = await this.lockDraft(tx, subledger, id);
    if (locked.isErr()) return err(locked.error);
    const closed = await this.approvals.void(tx, id, locked.value.agreement.preparerIds, reason);
    if (closed.isErr()) return err(closed.error);
    const agreement = await this.repository.decide<Current>(tx, id, 'voided', reason);
    recordAgreement(tx, 'voided', agreement, { reason });
    return ok(agreement);
  }

  private async lockDraft(tx: Tx, { kind }: Subledger, id: string): AsyncResult<LockedAgreement> {
    return (await this.agreements.lock(tx, id, kind)).andThrough(({ agreement }) =>
      agreement.status === 'draft' ? ok() : err(wrongStatus(agreement, 'draft')),
    );
  }

  private async assess(tx: Tx, subledger: Subledger, company: Fund, draft: Omit<Draft, 'name'>) {
    const picked = pickStandards(subledger.standards, draft.standards, 'standards');
    if (picked.isErr()) return err(picked.error);
    const standards = picked.value;
    const assessment = await subledger.assess(tx, { company, standards }, draft.terms);
    return assessment.map((found) => ({ ...found, standards }));
  }

  private async contentOf(
    tx: Tx,
    subledger: Subledger,
    company: Fund,
    { name, terms, standards: chosen }: Draft,
    before?: Agreement,
  ): AsyncResult<DraftContent> {
    const { kind } = subledger;
    const others = (await this.repository.live(tx, company.id, kind)).filter(({ id }) => id !== before?.id);
    if (others.some((other) => other.name === name))
      return err(conflict('name_taken', `${company.name} already has a ${kind} named ${name}.`));
    if (others.length >= MAX_AGREEMENTS)
      return err(ruleBroken(`too_many_${kind}s`, `A company may have ${MAX_AGREEMENTS} ${kind}s.`));

    const assessed = await this.assess(tx, subledger, company, { terms, standards: chosen });
    if (assessed.isErr()) return err(assessed.error);
    const { value: assessment } = assessed;
    const { standards, validation } = assessment;
    const parsed = 'current' in assessment ? assessment : undefined;
    const offered = parsed
      ? await this.exchangeRates.unapproved(
          tx,
          { company, standards },
          { ...parsed, kind, rates: [] },
          tx.today,
        )
      : ok(NO_RATES);
    return offered.map(({ rates, supplierIds }) => {
      const draft = { name, terms, standards, rates };
      const hands = [...(before?.preparerIds ?? []), tx.who.id, ...assessment.supplierIds, ...supplierIds];
      const contentHash = hashOf(company, draft, assessment);
      return { ...draft, parsed, validation, contentHash, preparerIds: [...new Set(hands)] };
    });
  }

  /** Only a draft without errors waits for an approver. */
  private async submit<Current>(
    tx: Tx,
    draft: Agreement<Current>,
    action: string,
    details: object,
  ): AsyncResult<Agreement<Current>> {
    const { id: subjectId, kind: subjectType, fundId, contentHash, preparerIds } = draft;
    if (draft.current === null) await this.approvals.withdraw(tx, subjectId);
    else await this.approvals.submit(tx, { subjectType, subjectId, fundId, contentHash, preparerIds });
    recordAgreement(tx, action, draft, details);
    return ok(draft);
  }
}
