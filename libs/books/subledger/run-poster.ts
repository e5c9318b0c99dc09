import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import type * as Accounting from '#accounting';
import { monthOf, type DueJournal, type Run } from '#accounting';
import { JournalsService, LedgersService, type LockedLedger } from '#books/ledger';
import { contentHash, ruleBroken, type IsoDate } from '#core';
import { Subprocesses, type AsyncResult, type Tx } from '#platform';
import type { AccountingStandard, BookedAgreement } from './agreement.js';
import { AgreementsService, booked } from './agreements.service.js';
import { AgreementChangesRepository } from './changes.repository.js';
import { MonthlyClosesRepository } from './closes.repository.js';
import { lineageOf, type EngineRun, type EngineRunError, type EngineRunInputs } from './engine-run.js';
import { filesOf } from './exchange-rates.js';
import { EngineRunsRepository, type RunFilter } from './runs.repository.js';
import { Subledgers } from './subledger.js';

/** What a run would post, and what it was worked out from. */
export interface Measurement extends Run {
  readonly agreement: BookedAgreement;
  readonly inputs: EngineRunInputs;
  readonly earlierRuns: readonly EngineRun[];
}

function describe(
  { name }: BookedAgreement,
  { type }: EngineRun,
  { date, catchUp, movements }: DueJournal,
): string {
  const months = movements.map(({ month }) => month).sort();
  const span = [...new Set([months[0], months.at(-1)])].join(' to ');
  const cause = type.toLowerCase().replaceAll('_', ' ');
  return `${name}: ${cause}, ${catchUp ? `catch-up for ${span}` : monthOf(date)}`;
}

/** Posts the difference between what an agreement's book should hold and what earlier runs have posted. */
@Injectable()
export class RunPoster {
  private readonly accounting;

  constructor(
    private readonly runs: EngineRunsRepository,
    private readonly closes: MonthlyClosesRepository,
    private readonly changes: AgreementChangesRepository,
    private readonly agreements: AgreementsService,
    private readonly subledgers: Subledgers,
    private readonly ledgers: LedgersService,
    private readonly journals: JournalsService,
    subprocesses: Subprocesses,
  ) {
    this.accounting = subprocesses.of<typeof Accounting>('#accounting');
  }

  /**
   * Takes every queued run whose day has come, whichever task asked for it, so that runs take place in the
   * order they were asked for. One that a rule refuses is kept as failed, and the others go on.
   */
  async postQueued(tx: Tx, ledger: LockedLedger, filter: RunFilter): AsyncResult<void> {
    const queued = await this.runs.findAll(tx, { ...filter, fundId: ledger.fund.id, status: 'queued' });
    for (const run of queued.filter(({ date }) => date <= tx.today)) {
      const agreement = (await this.agreements.get(tx, run.agreementId)).andThen(booked);
      if (agreement.isErr()) return err(agreement.error);
      const measured = await this.measure(tx, ledger, agreement.value, run);
      if (measured.isOk()) {
        const posted = await this.post(tx, ledger, run, measured.value);
        if (posted.isErr()) return err(posted.error);
      } else if (measured.error.kind === 'rate_limit') return err(measured.error);
      else await this.fail(tx, run, measured.error);
    }
    return ok();
  }

  /** Writes nothing. It reaches at least to the book's last close, so that a closed month stays complete. */
  async measure(
    tx: Tx,
    { fund, books }: LockedLedger,
    agreement: BookedAgreement,
    { standard, date }: { standard: AccountingStandard; date: IsoDate },
  ): AsyncResult<Measurement> {
    const key = { fundId: fund.id, agreementId: agreement.id, standard };
    const earlierRuns = await this.runs.findAll(tx, { ...key, status: 'succeeded' });
    const closedThrough = await this.closes.closedThrough(tx, fund.id, standard);
    const reached = [closedThrough, ...earlierRuns.map(({ through }) => through)].filter(
      (day) => day !== null,
    );
    const request = {
      date,
      postedThrough: reached.sort().at(-1) ?? null,
      posted: await this.runs.movements(tx, key),
      lockedThrough: await this.ledgers.lockedThrough(tx, fund.id, standard),
    };
    const { rates } = agreement;
    const run =
      agreement.status === 'cancelled'
        ? await this.accounting('runCancellation', books, request)
        : await this.subledgers
            .of(agreement.kind)
            .run(books, agreement.current, standard, { ...request, rates });
    if (run.isErr()) return err(run.error);

    if (run.value.journals.some((journal) => journal.date > tx.today)) {
      const message = `The ${standard} book has no open month up to today to take these postings. Unlock ${monthOf(tx.today)}, or wait for the next.`;
      return err(ruleBroken('no_open_period', message));
    }
    const fxArtefactIds = filesOf(rates.filter((rate) => rate.date <= run.value.through));
    const inputs = { termsHash: contentHash(agreement.current), fxArtefactIds };
    return ok({ ...run.value, agreement, inputs, earlierRuns });
  }

  async post(tx: Tx, ledger: LockedLedger, run: EngineRun, measured: Measurement): AsyncResult<EngineRun> {
    const { agreement, journals, through, inputs, earlierRuns } = measured;
    const source = { type: `${agreement.kind}_run`, id: run.id };
    const posted = [];
    for (const due of journals) {
      const { date, lines } = due;
      const content = { book: run.standard, date, lines, description: describe(agreement, run, due) };
      const journal = lines.length > 0 ? await this.journals.post(tx, ledger, source, content) : ok(null);
      if (journal.isErr()) return err(journal.error);
      posted.push({ ...due, journalId: journal.value?.id ?? null });
    }
    await this.runs.addMovements(tx, run, posted);

    const change = run.changeId === null ? undefined : await this.changes.find(tx, run.changeId);
    const lineage = lineageOf(run, earlierRuns, change?.reversalOfId ?? null);
    const journalIds = posted.flatMap(({ journalId }) => journalId ?? []);
    const done = await this.runs.succeed(tx, run.id, { ...lineage, through, inputs, journalIds });
    this.record(tx, 'completed', done);
    return ok(done);
  }

  async fail(tx: Tx, { id }: EngineRun, error: EngineRunError): Promise<void> {
    this.record(tx, 'failed', await this.runs.fail(tx, id, error));
  }

  private record(tx: Tx, action: string, run: EngineRun): void {
    const { id, fundId, agreementId, standard, type, through, inputs, error } = run;
    const details = { agreementId, standard, type, through, inputs, error };
    tx.record({ action: `engine.${action}`, subjectId: id, fundId, details, resource: run });
  }
}
