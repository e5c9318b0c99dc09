import { Injectable } from '@nestjs/common';
import { err, ok, type Result } from 'neverthrow';
import { conflict, invalidField, notFound, ruleBroken, type DomainError } from '#core';
import type { AsyncResult, Tx } from '#platform';
import type { Agreement, AgreementChange, BookedAgreement, ChangeOfTerms } from './agreement.js';
import type { AgreementScheduleQuery } from './agreements.dto.js';
import { AgreementsRepository } from './agreements.repository.js';
import {
  AgreementsService,
  booked,
  pickStandards,
  wrongStatus,
  type LockedAgreement,
} from './agreements.service.js';
import { AgreementChangesRepository } from './changes.repository.js';
import { ExchangeRates, NO_RATES, type OfferedRates } from './exchange-rates.js';
import { Subledgers, type Subledger, type Supplied } from './subledger.js';

export type Proposal = ChangeOfTerms & Pick<AgreementChange, 'reversalOfId'>;

const NOT_STANDING = invalidField(
  'change.changeId',
  "changeId must be an approved change of this agreement's terms that has not been reversed.",
);

export const isCancellation = ({ content }: ChangeOfTerms) => content.type === 'cancellation';
export const isRatesOnly = ({ content }: ChangeOfTerms) => content.type === 'rates';

/** A change that brings in exchange rates and leaves the terms alone. Nothing, when there are none. */
export function ratesOnly({ rates: [first] }: OfferedRates): Proposal | undefined {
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

export function changeable(agreement: Agreement): Result<BookedAgreement, DomainError> {
  return agreement.status === 'confirmed' ? booked(agreement) : err(wrongStatus(agreement, 'confirmed'));
}

/** Works out what a change would make of an agreement's terms. It writes nothing. */
@Injectable()
export class ChangedTerms {
  constructor(
    private readonly changes: AgreementChangesRepository,
    private readonly agreements: AgreementsService,
    private readonly repository: AgreementsRepository,
    private readonly subledgers: Subledgers,
    private readonly exchangeRates: ExchangeRates,
  ) {}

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

    const change = (await this.changes.findAll(tx, { agreementId: id, status: 'proposed' })).find(
      (each) => each.id === changeId,
    );
    if (!change) return err(notFound('proposed change of this agreement'));
    const company = await this.agreements.company(tx, agreement.fundId);
    if (company.isErr()) return err(company.error);
    const after = await this.after(tx, { agreement, company: company.value, standards: kept }, change);
    return after.map((current) => ({ current: current as Current, standard }));
  }

  /** The change, and the rates that the agreement will need once it is made. */
  async read(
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
    const current = await this.after(tx, locked, proposal);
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
  async after(tx: Tx, locked: LockedAgreement, change: Proposal): AsyncResult<object> {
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
}
