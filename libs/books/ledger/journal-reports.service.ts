import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { hledgerWriter } from '#accounting';
import { formatAmount, sum, tooLarge, type Currency, type Decimal, type DecimalString } from '#core';
import { DocumentRenderer } from '#foundation/documents';
import { Download, type AsyncResult, type Tx } from '#platform';
import { journalDocument, lineExporter, namesOf } from './exported-lines.js';
import type { JournalExportQuery, JournalSelection } from './journals.dto.js';
import {
  JournalsRepository,
  type ExportRow,
  type JournalCount,
  type Turnover,
} from './journals.repository.js';
import type { Book, Ledger } from './ledger.js';
import { periodOf } from './period.js';

const MAX_EXPORTED_LINES = { csv: 200_000, xlsx: 50_000, json: 1_000_000, hledger: 1_000_000 };

export interface JournalSummary {
  readonly fundId: string;
  readonly book: Book;
  readonly currency: Currency;
  readonly counts: readonly JournalCount[];
  /** Of posted journals. */
  readonly accounts: readonly (Turnover & { name: string })[];
  readonly debits: DecimalString;
  readonly credits: DecimalString;
}

@Injectable()
export class JournalReportsService {
  constructor(
    private readonly journals: JournalsRepository,
    private readonly renderer: DocumentRenderer,
  ) {}

  async summary(tx: Tx, ledger: Ledger, selection: JournalSelection): AsyncResult<JournalSummary> {
    const period = periodOf(selection);
    if (period.isErr()) return err(period.error);
    const { id: fundId, currency } = ledger.fund;
    const names = namesOf(ledger);
    const text = (amount: Decimal | string) => formatAmount(amount, currency);
    const turnover = await this.journals.turnover(tx, fundId, selection);
    return ok({
      fundId,
      book: selection.book,
      currency,
      counts: await this.journals.counts(tx, fundId, selection),
      accounts: turnover.map(({ account, debits, credits }) => ({
        account,
        name: names.get(account) ?? account,
        debits: text(debits),
        credits: text(credits),
      })),
      debits: text(sum(turnover.map(({ debits }) => debits))),
      credits: text(sum(turnover.map(({ credits }) => credits))),
    });
  }

  /** Posted journals only, through the entity's account mapping. */
  async export(tx: Tx, ledger: Ledger, query: JournalExportQuery): AsyncResult<Download> {
    const period = periodOf(query);
    if (period.isErr()) return err(period.error);
    const { fund, chart, mapping } = ledger;
    const counts = await this.journals.counts(tx, fund.id, query);
    const lines = counts.reduce((total, count) => total + (count.status === 'posted' ? count.lines : 0), 0);
    const limit = MAX_EXPORTED_LINES[query.format];
    if (lines > limit) {
      const message = `That is ${lines} lines, and this format takes ${limit}. Export a shorter period.`;
      return err(tooLarge('export_too_large', message));
    }

    const name = `${fund.name} ${query.book} journals`;
    const batches = this.journals.posted(tx, fund.id, query);
    if (query.format === 'csv' || query.format === 'xlsx') {
      const journals: ExportRow[] = [];
      for await (const batch of batches) journals.push(...batch);
      return this.renderer.download(
        journalDocument(ledger, query.book, journals, tx.now),
        query.format,
        name,
      );
    }
    if (query.format === 'hledger') {
      const writer = hledgerWriter(chart, fund.currency, mapping);
      const entries = await joined(batches, '', (journal) =>
        writer.entry({ ...journal, reference: String(journal.number) }),
      );
      return ok(
        new Download(`${name}.journal`, 'text/plain', Buffer.concat([Buffer.from(writer.header), entries])),
      );
    }
    const exported = lineExporter(ledger);
    const heading = JSON.stringify({ fundId: fund.id, book: query.book, currency: fund.currency });
    const entries = await joined(batches, ',\n', (journal) =>
      JSON.stringify({ ...journal, lines: journal.lines.map(exported) }),
    );
    const parts = [Buffer.from(`${heading.slice(0, -1)},"journals":[\n`), entries, Buffer.from('\n]}\n')];
    return ok(new Download(`${name}.json`, 'application/json', Buffer.concat(parts)));
  }
}

async function joined(
  batches: AsyncIterable<ExportRow[]>,
  separator: string,
  write: (journal: ExportRow) => string,
): Promise<Buffer> {
  const parts: Buffer[] = [];
  for await (const batch of batches) {
    parts.push(Buffer.from((parts.length > 0 ? separator : '') + batch.map(write).join(separator)));
  }
  return Buffer.concat(parts);
}
