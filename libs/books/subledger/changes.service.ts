import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { conflict, contentHash, type IsoDate } from '#core';
import { ApprovalsService, type Approve } from '#foundation/approvals';
import type { Fund } from '#foundation/funds';
import { found, type AsyncResult, type Tx } from '#platform';
import type { AgreementChange, AgreementKind, BookedAgreement } from './agreement.js';
import type { NewAgreementChange } from './agreements.dto.js';
import { AgreementsRepository } from './agreements.repository.js';
import { AgreementsService, recordAgreement, type LockedAgreement } from './agreements.service.js';
import {
  changeable,
  ChangedTerms,
  isCancellation,
  isRatesOnly,
  ratesOnly,
  type Proposal,
} from './changed-terms.js';
import { AgreementChangesRepository } from './changes.repository.js';
import { ExchangeRates, withRates, type OfferedRates } from './exchange-rates.js';
import { RunsService } from './runs.service.js';

const hashOf = (agreementId: string, proposal: Proposal, { rates }: OfferedRates) =>
  contentHash({ agreementId, ...proposal, rates });

function recordChange(tx: Tx, action: string, change: AgreementChange): void {
  const { id, fundId, kind, agreementId, content, rates, contentHash, reason, note } = change;
  const details = { agreementId, content, rates, contentHash, reason, note };
  tx.record({ action: `${kind}_change.${action}`, subjectId: id, fundId, details, resource: change });
}

/** Whatever alters a confirmed agreement is proposed by one person, and runs once another approves it. */
@Injectable()
export class AgreementChangesService {
  constructor(
    private readonly changes: AgreementChangesRepository,
    private readonly agreements: AgreementsService,
    private readonly repository: AgreementsRepository,
    private readonly terms: ChangedTerms,
    private readonly approvals: ApprovalsService,
    private readonly runs: RunsService,
    private readonly exchangeRates: ExchangeRates,
  ) {}

  async get(tx: Tx, id: string): AsyncResult<AgreementChange> {
    return found(await this.changes.find(tx, id), 'change');
  }

  proposedFor(tx: Tx, agreementId: string): Promise<AgreementChange[]> {
    return this.changes.findAll(tx, { agreementId, status: 'proposed' });
  }

  async propose(
    tx: Tx,
    kind: AgreementKind,
    agreementId: string,
    { change, reason }: Readonly<NewAgreementChange>,
  ): AsyncResult<AgreementChange> {
    const locked = await this.agreements.lock(tx, agreementId, kind);
    if (locked.isErr()) return err(locked.error);
    const agreement = changeable(locked.value.agreement);
    if (agreement.isErr()) return err(agreement.error);
    const read = await this.terms.read(tx, locked.value, agreement.value, change);
    return read.asyncMap(([proposal, offered]) =>
      this.submit(tx, agreement.value, proposal, offered, reason),
    );
  }

  /** Proposes the uploaded rates that it needs up to a day, unless the same ones already wait. */
  async proposeRates(tx: Tx, company: Fund, agreement: BookedAgreement, through: IsoDate): AsyncResult<void> {
    const keeping = { company, standards: agreement.standards };
    return (await this.exchangeRates.unapproved(tx, keeping, agreement, through)).asyncMap(
      async (offered) => {
        const proposal = ratesOnly(offered);
        if (!proposal) return;
        const hash = hashOf(agreement.id, proposal, offered);
        const waiting = await this.proposedFor(tx, agreement.id);
        if (!waiting.some((each) => each.contentHash === hash))
          await this.submit(tx, agreement, proposal, offered);
      },
    );
  }

  approve(tx: Tx, id: string, decision: Approve): AsyncResult<AgreementChange & { taskId: string }> {
    return this.decide(tx, id, async (proposed, locked) => {
      const approval = await this.approvals.approve(tx, id, decision);
      if (approval.isErr()) return err(approval.error);
      // Others may have been approved since it was proposed, so it is checked again.
      const current = await this.terms.after(tx, locked, proposed);
      if (current.isErr()) return err(current.error);

      const change = await this.changes.approve(tx, proposed, decision.note);
      const status = isCancellation(change) ? 'cancelled' : 'confirmed';
      const rates = withRates(locked.agreement.rates, change.rates);
      const agreement = await this.repository.amend(tx, change.agreementId, {
        status,
        current: current.value,
        rates,
      });
      recordChange(tx, 'approved', change);
      recordAgreement(tx, status === 'cancelled' ? status : 'modified', agreement, { changeId: id });
      const run = { type: change.runType, date: change.effectiveDate, changeId: id };
      // New rates are what a failed run was waiting for, so they retry it.
      const job = isRatesOnly(change)
        ? await this.runs.catchUp(tx, agreement.id, {})
        : ok(await this.runs.start(tx, agreement, run));
      return job.map(({ taskId }) => ({ ...change, taskId }));
    });
  }

  void(tx: Tx, id: string, reason: string): AsyncResult<AgreementChange> {
    return this.decide(tx, id, async ({ createdBy }) => {
      const closed = await this.approvals.void(tx, id, [createdBy.id], reason);
      if (closed.isErr()) return err(closed.error);
      const change = await this.changes.void(tx, id, reason);
      recordChange(tx, 'voided', change);
      return ok(change);
    });
  }

  private async submit(
    tx: Tx,
    { id: agreementId, fundId, kind }: BookedAgreement,
    proposal: Proposal,
    offered: OfferedRates,
    reason: string | null = null,
  ): Promise<AgreementChange> {
    const authorIds = tx.who.kind === 'system' ? [] : [tx.who.id];
    const bound = {
      fundId,
      contentHash: hashOf(agreementId, proposal, offered),
      preparerIds: [...new Set([...authorIds, ...offered.supplierIds])],
    };
    const { rates } = offered;
    const added = await this.changes.add(tx, { ...proposal, ...bound, agreementId, kind, rates, reason });
    await this.approvals.submit(tx, { ...bound, subjectType: `${kind}_change`, subjectId: added.id });
    recordChange(tx, 'proposed', added);
    return added;
  }

  private async decide<T>(
    tx: Tx,
    id: string,
    work: (proposed: AgreementChange, locked: LockedAgreement) => AsyncResult<T>,
  ): AsyncResult<T> {
    const seen = await this.get(tx, id);
    const locked = seen.isOk() ? await this.agreements.lock(tx, seen.value.agreementId) : err(seen.error);
    if (locked.isErr()) return err(locked.error);
    const change = await this.get(tx, id);
    if (change.isErr()) return err(change.error);
    const { status } = change.value;
    return status === 'proposed'
      ? work(change.value, locked.value)
      : err(conflict('change_not_proposed', `This change is already ${status}.`));
  }
}
