import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { reverseLines } from '#accounting';
import { conflict, contentHash, invalidField, type IsoDate } from '#core';
import { found, type AsyncResult, type Tx } from '#platform';
import { JournalsRepository } from './journals.repository.js';
import {
  MANUAL,
  type Journal,
  type JournalContent,
  type JournalSource,
  type LockedLedger,
} from './ledger.js';
import { LedgersService } from './ledgers.service.js';

export function recordJournal(tx: Tx, action: string, journal: Journal, details: object = {}): void {
  const { id, fundId, book, number, date, total, contentHash } = journal;
  tx.record({
    action: `journal.${action}`,
    subjectId: id,
    fundId,
    details: { book, number, date, total, contentHash, ...details },
    resource: journal,
  });
}

/** How deals and runs reach the ledger: in their own transaction, so both happen or neither does. */
@Injectable()
export class JournalsService {
  constructor(
    private readonly journals: JournalsRepository,
    private readonly ledgers: LedgersService,
  ) {}

  async get(tx: Tx, id: string): AsyncResult<Journal> {
    return found(await this.journals.find(tx, id), 'journal');
  }

  /** The members behind the main book's journals of these sources and days. */
  authorIds(
    tx: Tx,
    fundId: string,
    sourceTypes: readonly string[],
    after: IsoDate,
    through: IsoDate,
  ): Promise<string[]> {
    return this.journals.authorIds(tx, fundId, sourceTypes, after, through);
  }

  /** A locked period is refused. Lines that do not balance, or name no account of the chart, are a bug. */
  async post(
    tx: Tx,
    ledger: LockedLedger,
    source: JournalSource,
    content: JournalContent,
  ): AsyncResult<Journal> {
    const journal = await this.add(tx, ledger, content, source);
    if (journal.isOk()) await this.notePosted(tx, journal.value);
    return journal;
  }

  /** Posts the opposite of each journal of a source, on the first open day from that journal's own. */
  async reverseAll(tx: Tx, ledger: LockedLedger, source: JournalSource, reason: string): AsyncResult<void> {
    for (const original of await this.journals.ofSource(tx, source.id)) {
      const content = await this.reversalOf(tx, ledger, original, { reason });
      const reversal = content.isOk() ? await this.post(tx, ledger, source, content.value) : content;
      if (reversal.isErr()) return err(reversal.error);
    }
    return ok();
  }

  async reversalOf(
    tx: Tx,
    ledger: LockedLedger,
    { id, number, book, status, lines, currency, date: originalDate }: Journal,
    { reason, date }: { reason: string; date?: IsoDate },
  ): AsyncResult<JournalContent> {
    if (status !== 'posted')
      return err(
        conflict('journal_not_posted', `Journal ${number} is not posted, so it cannot be reversed.`),
      );
    if (await this.journals.hasReversal(tx, id))
      return err(conflict('journal_already_reversed', `Journal ${number} already has a reversal.`));
    if (date && date < originalDate)
      return err(invalidField('date', `A reversal cannot be earlier than its journal, ${originalDate}.`));
    return ok({
      book,
      date: date ?? (await this.ledgers.firstOpenDay(tx, ledger, book, originalDate)),
      description: `Reversal of journal ${number}: ${reason}`,
      lines: reverseLines(lines, currency),
      reversalOfId: id,
    });
  }

  /** Without a source it is a draft. */
  async add(
    tx: Tx,
    ledger: LockedLedger,
    content: JournalContent,
    source?: JournalSource,
  ): AsyncResult<Journal> {
    const { book, date, description, lines, reversalOfId = null } = content;
    const codes = new Set(ledger.chart.map(({ code }) => code));
    const stray = lines.find(({ account }) => !codes.has(account));
    if (stray) throw new Error(`The chart has no account ${stray.account}.`);
    const open = await this.ledgers.checkOpen(tx, ledger, book, date);
    if (open.isErr()) return err(open.error);

    const { id: fundId, currency } = ledger.fund;
    const hashed = { fundId, currency, book, date, description, lines, reversalOfId };
    const journal = await this.journals.add(tx, {
      ...hashed,
      contentHash: contentHash(hashed),
      status: source ? 'posted' : 'draft',
      sourceType: source?.type ?? MANUAL,
      sourceId: source?.id ?? null,
    });
    recordJournal(tx, 'created', journal, { source });
    return ok(journal);
  }

  async notePosted(tx: Tx, journal: Journal): Promise<void> {
    recordJournal(tx, 'posted', journal);
    if (journal.reversalOfId === null) return;
    const link = { reversedById: journal.id };
    recordJournal(tx, 'reversed', await this.journals.link(tx, journal.reversalOfId, link), link);
  }
}
