import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import type { AccountTotal, Movement } from '#accounting';
import { BalancesService, type Ledger } from '#books/ledger';
import { addDays, Decimal, formatAmount, type Finding, type IsoDate } from '#core';
import type { AsyncResult, Tx } from '#platform';
import type { AccountingStandard, AgreementKind, BookedAgreement } from './agreement.js';
import { AgreementsRepository } from './agreements.repository.js';
import { AgreementChangesRepository } from './changes.repository.js';
import type { LedgerTie, StandardDisclosure } from './disclosure-pack.js';
import { DisclosuresRepository } from './disclosures.repository.js';
import { EngineRunsRepository } from './runs.repository.js';
import type { Subledger, TiedFigure } from './subledger.js';

export interface BookPeriod {
  readonly ledger: Ledger;
  readonly standard: AccountingStandard;
  readonly from: IsoDate;
  readonly to: IsoDate;
}

const warning = (code: string, subject: string, message: string): Finding => ({
  code,
  severity: 'warning',
  subject,
  message,
});

/** One standard's part of a pack: figures from the posted movements, checked against the ledger's totals. */
@Injectable()
export class PackBuilder {
  constructor(
    private readonly agreements: AgreementsRepository,
    private readonly changes: AgreementChangesRepository,
    private readonly runs: EngineRunsRepository,
    private readonly disclosures: DisclosuresRepository,
    private readonly balances: BalancesService,
  ) {}

  async build<Figures>(
    tx: Tx,
    subledger: Subledger<object, AccountingStandard, Figures>,
    book: BookPeriod,
  ): AsyncResult<StandardDisclosure<Figures>> {
    const { ledger, standard, to } = book;
    const agreements = await this.withMovements(tx, book);
    const disclosed = await subledger.disclose(tx, { ledger, standard, asOf: to, agreements });
    if (disclosed.isErr()) return err(disclosed.error);

    const { figures, notes, tied, findings } = disclosed.value;
    const overrides = await this.disclosures.overrides(tx, ledger.fund.id, [standard], to);
    return ok({
      standard,
      figures,
      notes: notes.map((note) => {
        const override = overrides.find((each) => each.note === note.id);
        const narrative = override?.text ?? note.narrative;
        return {
          ...note,
          narrative,
          generatedNarrative: note.narrative,
          overriddenBy: override?.createdBy ?? null,
        };
      }),
      tieOut: await this.tieOut(tx, book, tied),
      findings: [...findings, ...(await this.omissions(tx, subledger.kind, book, agreements))],
    });
  }

  /** A cancelled agreement stays in the periods that still hold its postings, as locked ones do. */
  private async withMovements(tx: Tx, { ledger, standard, from, to }: BookPeriod) {
    const inBook = await this.agreements.inBook<object>(tx, ledger.fund.id, standard);
    const byId = new Map(
      inBook.map((each) => [each.id, { ...each, opening: [] as Movement[], period: [] as Movement[] }]),
    );
    const totals = await this.runs.movementTotals(tx, ledger.fund.id, standard, { from, to });
    for (const { agreementId, span, ...movement } of totals) byId.get(agreementId)?.[span].push(movement);
    return [...byId.values()].map((each) => ({ ...each, reversed: isReversed(each) }));
  }

  private async tieOut(tx: Tx, { ledger, standard, from, to }: BookPeriod, tied: readonly TiedFigure[]) {
    const before = await this.balances.totals(tx, ledger, standard, addDays(from, -1));
    const after = await this.balances.totals(tx, ledger, standard, to);
    const text = (amount: Decimal) => formatAmount(amount, ledger.fund.currency);
    return tied.flatMap(({ role, span, side, amount }): LedgerTie[] =>
      ledger.chart
        .filter((account) => account.role === role)
        .map(({ code, name }) => {
          const balance = (totals: AccountTotal[]) =>
            new Decimal(totals.find(({ account }) => account === code)?.amount ?? 0).times(
              side === 'debit' ? 1 : -1,
            );
          const [opening, closing] = [balance(before), balance(after)];
          const held = { opening, closing, period: closing.minus(opening) }[span];
          const difference = text(new Decimal(amount).minus(held));
          return { account: code, name, span, disclosed: amount, ledger: text(held), difference };
        }),
    );
  }

  /** What the company has on file that the pack leaves out. */
  private async omissions(
    tx: Tx,
    kind: AgreementKind,
    { ledger, standard, to }: BookPeriod,
    inBook: readonly BookedAgreement[],
  ): Promise<Finding[]> {
    const fundId = ledger.fund.id;
    const left = (await this.agreements.live(tx, fundId, kind)).flatMap(({ name, status, standards }) => {
      if (status === 'draft')
        return warning('not_confirmed', name, 'It is still a draft, so it is left out.');
      return standards.includes(standard)
        ? []
        : warning('not_in_book', name, `It is not kept under ${standard}.`);
    });
    const proposed = await this.changes.findAll(tx, { fundId, status: 'proposed' });
    const waiting = inBook
      .filter(({ id }) => proposed.some((change) => change.agreementId === id && change.effectiveDate <= to))
      .map(({ name }) => warning('change_not_approved', name, 'A change to it is waiting for approval.'));
    return [...left, ...waiting];
  }
}

function isReversed({
  status,
  opening,
  period,
}: BookedAgreement & { opening: Movement[]; period: Movement[] }): boolean {
  if (status !== 'cancelled') return false;
  const balances = new Map<string, Decimal>();
  for (const { role, amount } of [...opening, ...period])
    balances.set(role, new Decimal(amount).plus(balances.get(role) ?? 0));
  return [...balances.values()].every((balance) => balance.isZero());
}
