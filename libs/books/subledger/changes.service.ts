import { Injectable } from '@nestjs/common';
import { err, ok, type Result } from 'neverthrow';
import {
  conflict,
  contentHash,
  invalidField,
  notFound,
  ruleBroken,
  type DomainError,
  type IsoDate,
} from '#core';
import { ApprovalsService, type Approve } from '#foundation/approvals';
import type { Fund } from '#foundation/funds';
import { found, type AsyncResult, type Tx } from '#platform';
import type {
  Agreement,
  AgreementChange,
  AgreementKind,
  BookedAgreement,
  ChangeOfTerms,
} from './agreement.js';
import type { AgreementScheduleQuery, NewAgreementChange } from './agreements.dto.js';
import { AgreementsRepository } from './agreements.repository.js';
import {
  AgreementsService,
  booked,
  pickStandards,
  recordAgreement,
  wrongStatus,
  type LockedAgreement,
} from './agreements.service.js';
import { AgreementChangesRepository } from './changes.repository.js';
import { ExchangeRates, NO_RATES, withRates, type OfferedRates } from './exchange-rates.js';
import { RunsService } from './runs.service.js';
import { Subledgers, type Subledger, type Supplied } from './subledger.js';

type Proposal = ChangeOfTerms & Pick<AgreementChange, 'reversalOfId'>;

const NOT_STANDING = invalidField(
  'change.changeId',
  "changeId must be an approved change of this agreement's terms that has not been reversed.",
);

const isCancellation = ({ content }: ChangeOfTerms) => content.type === 'cancellation';
const isRatesOnly = ({ content }: ChangeOfTerms) => content.type === 'rates';

const hashOf = (agreementId: string, proposal: Proposal, { rates }: OfferedRates) =>
  contentHash({ agreementId, ...proposal, rates });

/** A change that brings in exchange rates and leaves the terms alone. Nothing, when there are none. */
function ratesOnly({ rates: [first] }: OfferedRates): Proposal | undefined {
  return (
    first && {
      runType: 'CATCH_UP',
      effectiveDate: first.date,
      content: { type: 'rates' },
      reversalOfId: null,
    }
  );
}

/** The fields of the changes that every kind of agreement takes. */
const SHARED_CHANGES = new Map<unknown, readonly string[]>([
  ['cancellation', ['type']],
  ['rates', ['type']],
  ['reversal', ['type', 'changeId']],
]);

function strayField(change: Record<string, unknown>): DomainError | undefined {
  const fields = SHARED_CHANGES.get(change.type);
  const stray = fields && Object.keys(change).find((key) => !fields.includes(key));
  return stray === undefined ? undefined : invalidField(`change.${stray}`, `This change takes no ${stray}.`);
}

function changeable(agreement: Agreement): Result<BookedAgreement, DomainError> {
  return agreement.status === 'confirmed' ? booked(agreement) : err(wrongStatus(agreement, 'confirmed'));
}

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
    private readonly subledgers: Subledgers,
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
    const read = await this.read(tx, locked.value, agreement.value, change);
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
      const current = await this.termsAfter(tx, locked, proposed);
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

  /** What a schedule is drawn from: the terms as they stand, or as a proposed change would leave them. */
  async preview<Current extends object, Standard extends Agreement['standards'][number]>(
    tx: Tx,
    subledger: Subledger<Current, Standard>,
    id: string,
    { standard: chosen, changeId }: AgreementScheduleQuery,
  ): AsyncResult<{ current: Current; standard: Standard }> {
    const seen = await this.agreements.get<Current>(tx, id, subledger.kind);
    if (seen.isErr()) return err(seen.error);
    const { value: agreement } = seen;
    const kept = subledger.standards.filter((standard) => agreement.standards.includes(standard));
    const standards = pickStandards(kept, chosen ? [chosen] : kept, 'standard');
    if (standards.isErr()) return err(standards.error);
    const [standard] = standards.value;
    if (agreement.current === null)
      return err(
        ruleBroken('terms_invalid', `The terms of ${agreement.name} have errors, so it has no schedule.`),
      );
    if (changeId === undefined) return ok({ current: agreement.current, standard });

    const change = (await this.proposedFor(tx, id)).find((each) => each.id === changeId);
    if (!change) return err(notFound('proposed change of this agreement'));
    const company = await this.agreements.company(tx, agreement.fundId);
    if (company.isErr()) return err(company.error);
    const after = await this.termsAfter(tx, { agreement, company: company.value, standards: kept }, change);
    return after.map((current) => ({ current: current as Current, standard }));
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

  /** The change, and the rates that the agreement will need once it is made. */
  private async read(
    tx: Tx,
    locked: LockedAgreement,
    agreement: BookedAgreement,
    change: Record<string, unknown>,
  ): AsyncResult<[Proposal, OfferedRates]> {
    const stray = strayField(change);
    if (stray) return err(stray);
    if (change.type === 'cancellation') {
      const content = { type: change.type };
      return ok([
        { runType: 'REVERSAL', effectiveDate: agreement.startsOn, content, reversalOfId: null },
        NO_RATES,
      ]);
    }
    if (change.type === 'rates') {
      return (await this.exchangeRates.unapproved(tx, locked, agreement, tx.today)).andThen((offered) => {
        const proposal = ratesOnly(offered);
        return proposal
          ? ok<[Proposal, OfferedRates]>([proposal, offered])
          : err(
              conflict(
                'rates_unchanged',
                `No rate has been uploaded that ${agreement.name} needs and lacks.`,
              ),
            );
      });
    }

    const read = await this.readTerms(tx, locked, agreement, change);
    if (read.isErr()) return err(read.error);
    const { supplierIds, ...proposal } = read.value;
    const current = await this.termsAfter(tx, locked, proposal);
    if (current.isErr()) return err(current.error);
    const offered = await this.exchangeRates.unapproved(
      tx,
      locked,
      { ...agreement, current: current.value },
      tx.today,
    );
    return offered.map((found) => [
      proposal,
      { ...found, supplierIds: [...supplierIds, ...found.supplierIds] },
    ]);
  }

  private async readTerms(
    tx: Tx,
    locked: LockedAgreement,
    { id, kind, current }: BookedAgreement,
    change: Record<string, unknown>,
  ): AsyncResult<Proposal & Supplied> {
    const { type, changeId } = change;
    if (type !== 'reversal') {
      const read = await this.subledgers.of(kind).readChange(tx, locked, current, change);
      return read.map((parsed) => ({ ...parsed, reversalOfId: null }));
    }
    const reversed = (await this.standing(tx, id)).find((each) => each.id === changeId);
    if (!reversed) return err(NOT_STANDING);
    const { effectiveDate, id: reversalOfId } = reversed;
    return ok({
      runType: 'REVERSAL',
      effectiveDate,
      content: { type, changeId },
      reversalOfId,
      supplierIds: [],
    });
  }

  /** A reversal replays the other changes from the confirmed terms, so it is refused if they rest on this one. */
  private async termsAfter(tx: Tx, locked: LockedAgreement, change: Proposal): AsyncResult<object> {
    const agreement = changeable(locked.agreement);
    if (agreement.isErr()) return err(agreement.error);
    const { id, kind, current } = agreement.value;
    const subledger = this.subledgers.of(kind);
    if (isCancellation(change) || isRatesOnly(change)) return ok(current);
    if (change.reversalOfId === null) return subledger.amend(locked, current, [change.content]);

    const standing = await this.standing(tx, id);
    const kept = standing.filter((each) => each.id !== change.reversalOfId).map(({ content }) => content);
    if (kept.length === standing.length)
      return err(conflict('change_reversed', 'That change is already reversed.'));
    return subledger.amend(locked, await this.repository.original(tx, id), kept);
  }

  private async standing(tx: Tx, agreementId: string): Promise<AgreementChange[]> {
    const approved = await this.changes.findAll(tx, { agreementId, status: 'approved' });
    const reversed = new Set(approved.map(({ reversalOfId }) => reversalOfId));
    return approved.filter(
      (each) => each.runType !== 'REVERSAL' && !isRatesOnly(each) && !reversed.has(each.id),
    );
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
