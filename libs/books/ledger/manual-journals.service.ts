import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { checkJournal } from '#accounting';
import { conflict, invalidField } from '#core';
import { ApprovalsService, type Approve } from '#foundation/approvals';
import type { AsyncResult, Tx } from '#platform';
import { checkNoControlAccount } from './control-accounts.js';
import type { JournalApproval, JournalReversal, NewJournal } from './journals.dto.js';
import { JournalsRepository } from './journals.repository.js';
import { JournalsService, recordJournal } from './journals.service.js';
import { MANUAL, type Journal, type JournalContent, type LockedLedger } from './ledger.js';
import { LedgersService } from './ledgers.service.js';

const notADraft = ({ number, status }: Journal) =>
  conflict('journal_not_draft', `Journal ${number} is already ${status}.`);

/** What people do to journals. Whatever changes a balance waits for a second person. */
@Injectable()
export class ManualJournalsService {
  constructor(
    private readonly journals: JournalsService,
    private readonly repository: JournalsRepository,
    private readonly ledgers: LedgersService,
    private readonly approvals: ApprovalsService,
  ) {}

  async draft(tx: Tx, fundId: string, request: NewJournal): AsyncResult<Journal> {
    const ledger = await this.ledgers.lock(tx, fundId);
    if (ledger.isErr()) return err(ledger.error);
    const { chart, fund } = ledger.value;
    const lines = checkJournal(chart, fund.currency, request.lines).andThrough(() =>
      checkNoControlAccount(ledger.value, request),
    );
    return lines.isErr()
      ? err(lines.error)
      : this.submit(tx, ledger.value, { ...request, lines: lines.value });
  }

  approve(tx: Tx, id: string, decision: Approve): AsyncResult<Journal> {
    return this.change(tx, id, async (draft, ledger) => {
      if (draft.status !== 'draft') return err(notADraft(draft));
      const approval = await this.approvals.approve(tx, id, decision);
      if (approval.isErr()) return err(approval.error);
      const open = await this.ledgers.checkOpen(tx, ledger, draft.book, draft.date);
      if (open.isErr()) return err(open.error);
      const journal = await this.repository.decide(tx, id, 'posted', decision.note);
      recordJournal(tx, 'approved', journal, { note: decision.note });
      await this.journals.notePosted(tx, journal);
      return ok(journal);
    });
  }

  /** All of them or none. The error names the one that was refused. */
  async approveAll(tx: Tx, decisions: readonly JournalApproval[]): AsyncResult<Journal[]> {
    if (decisions.length === 0) return err(invalidField('journals', 'Name at least one journal.'));
    // Two batches that took their funds in different orders would wait for each other.
    await tx.lock('journal-batch');
    const approved: Journal[] = [];
    for (const [index, decision] of decisions.entries()) {
      const journal = await this.approve(tx, decision.id, decision);
      if (journal.isErr()) {
        const { code, message } = journal.error;
        return err({ ...journal.error, errors: [{ field: `journals.${index}`, code, message }] });
      }
      approved.push(journal.value);
    }
    return ok(approved);
  }

  void(tx: Tx, id: string, reason: string): AsyncResult<Journal> {
    return this.change(tx, id, async (draft) => {
      const closed = await this.approvals.void(tx, id, [draft.createdBy.id], reason);
      if (closed.isErr()) return err(closed.error);
      if (draft.status !== 'draft') return err(notADraft(draft));
      const journal = await this.repository.decide(tx, id, 'voided', reason);
      recordJournal(tx, 'voided', journal, { reason });
      return ok(journal);
    });
  }

  /** Answers with the reversal, as a draft. */
  reverse(tx: Tx, id: string, request: JournalReversal): AsyncResult<Journal> {
    return this.change(tx, id, async (original, ledger) => {
      if (original.sourceType !== MANUAL) {
        const message = `Journal ${original.number} was posted by its source (${original.sourceType}). Correct that instead.`;
        return err(conflict('journal_has_source', message));
      }
      const content = await this.journals.reversalOf(tx, ledger, original, request);
      return content.isErr() ? err(content.error) : this.submit(tx, ledger, content.value);
    });
  }

  setPostingReference(tx: Tx, id: string, postingReference: string): AsyncResult<Journal> {
    return this.change(tx, id, async ({ status, number, postingReference: before }) => {
      if (status !== 'posted') return err(conflict('journal_not_posted', `Journal ${number} is not posted.`));
      const journal = await this.repository.link(tx, id, { postingReference });
      recordJournal(tx, 'referenced', journal, { before, postingReference });
      return ok(journal);
    });
  }

  private async submit(tx: Tx, ledger: LockedLedger, content: JournalContent): AsyncResult<Journal> {
    const journal = await this.journals.add(tx, ledger, content);
    if (journal.isErr()) return journal;
    const { id: subjectId, fundId, contentHash } = journal.value;
    const submission = { subjectType: 'journal', subjectId, fundId, contentHash, preparerIds: [tx.who.id] };
    await this.approvals.submit(tx, submission);
    return journal;
  }

  /** Reads the journal again once its fund is locked, because it may have changed during the wait. */
  private async change(
    tx: Tx,
    id: string,
    work: (journal: Journal, ledger: LockedLedger) => AsyncResult<Journal>,
  ): AsyncResult<Journal> {
    const seen = await this.journals.get(tx, id);
    if (seen.isErr()) return seen;
    const ledger = await this.ledgers.lock(tx, seen.value.fundId);
    if (ledger.isErr()) return err(ledger.error);
    const journal = await this.journals.get(tx, id);
    return journal.isErr() ? journal : work(journal.value, ledger.value);
  }
}
