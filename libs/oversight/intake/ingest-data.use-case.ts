import { Injectable } from '@nestjs/common';
import { err, ok, type Result } from 'neverthrow';
import { invalid, invalidField, sha256, tooLarge, type DomainError } from '#core';
import type { Fund } from '#foundation/funds';
import { TaskDriver, Timeline } from '#foundation/tasks';
import { DocumentForm, UploadDocument, type ReadDocument } from '#oversight/claims';
import { Database, type AsyncResult, type Caller } from '#platform';
import type { DataEvent, DataSubmission } from './intake.dto.js';
import { IntakeRepository } from './intake.repository.js';
import { TaskFilesService } from './task-files.service.js';

const MAX_EVENT_BYTES = 256 * 1024;
const SOURCE_ROW = 'source_row';

export interface DataIngestResult {
  readonly id: string;
  /** `accepted` feeds the valuation, `duplicate` was sent before, and `stored` is kept but values nothing. */
  readonly status: 'accepted' | 'duplicate' | 'stored';
  /** The artefact that a source row's evidence points into. */
  readonly artefactId: string | null;
}

type Event = Readonly<DataEvent>;

function eventsOf({ data, sourceRef, events }: DataSubmission): Result<Event[], DomainError> {
  const given: Event[] | undefined = events ?? (data && [{ data, sourceRef }]);
  if (!given || (data && events)) return err(invalidField('data', 'Give either data or events.'));
  if (given.length === 0) return err(invalidField('events', 'events must hold at least one event.'));
  for (const [index, event] of given.entries()) {
    for (const part of ['data', 'sourceRef'] as const) {
      if (Buffer.byteLength(JSON.stringify(event[part] ?? {})) <= MAX_EVENT_BYTES) continue;
      const field = events ? `events.${index}.${part}` : part;
      const message = `${field} is over ${MAX_EVENT_BYTES / 1024} KiB, so no event was stored.`;
      return err(tooLarge('event_too_large', message, { errors: [{ field, message }] }));
    }
  }
  return ok(given);
}

/** Without a kind, a source row is known by its `dataType`, so that a forgotten label loses no figure. */
const areSourceRows = (kind: string | undefined, events: readonly Event[]) =>
  kind === undefined ? events.some(({ data }) => 'dataType' in data) : /^source[_-]?rows?$/i.test(kind);

/** Stores a batch whole or not at all. Source rows also become one JSON artefact, which is their evidence. */
@Injectable()
export class IngestData {
  constructor(
    private readonly repository: IntakeRepository,
    private readonly upload: UploadDocument,
    private readonly files: TaskFilesService,
    private readonly driver: TaskDriver,
    private readonly timeline: Timeline,
    private readonly database: Database,
  ) {}

  async execute(
    caller: Caller,
    taskId: string,
    request: DataSubmission,
  ): AsyncResult<DataIngestResult | DataIngestResult[]> {
    const fund = await this.files.recipientOf(caller, taskId, request);
    if (fund.isErr()) return err(fund.error);
    const events = eventsOf(request);
    if (events.isErr()) return err(events.error);
    const rows = areSourceRows(request.kind, events.value)
      ? await this.readRows(caller, fund.value, events.value)
      : ok(undefined);
    if (rows.isErr()) return err(rows.error);
    const owner = { taskId, fundId: fund.value.id };
    const { signalName, kind = rows.value ? SOURCE_ROW : null } = request;

    return this.database.write(caller, async (tx) => {
      const task = await this.driver.holdForInput(tx, taskId);
      if (task.isErr()) return err(task.error);
      const stored = rows.value ? await this.upload.store(tx, rows.value) : ok(undefined);
      if (stored.isErr()) return err(stored.error);
      const document = stored.value;
      if (document) await this.files.attach(tx, owner, document, { source: 'data', signalName });

      const artefactId = document?.id ?? null;
      const status = document ? (document.duplicate ? 'duplicate' : 'accepted') : 'stored';
      const ids = await this.repository.addRecords(
        tx,
        events.value.map((event) => ({ ...event, ...owner, kind, artefactId })),
      );
      const results = ids.map((id): DataIngestResult => ({ id, status, artefactId }));
      await this.timeline.note(
        tx,
        taskId,
        'data.submitted',
        ...results.map((result) => ({ ...result, kind, signalName })),
      );
      const details = { kind, events: ids.length, artefactId };
      tx.record({ action: 'task.data_submitted', subjectId: taskId, fundId: owner.fundId, details });
      return (await this.driver.signal(tx, task.value)).map(() => (request.data && results[0]) ?? results);
    });
  }

  private async readRows(caller: Caller, fund: Fund, events: readonly Event[]): AsyncResult<ReadDocument> {
    const bytes = Buffer.from(
      JSON.stringify(
        events.map(({ data }) => data),
        null,
        2,
      ),
    );
    const file = {
      fileName: `data-${sha256(bytes).slice(0, 8)}.json`,
      contentType: 'application/json',
      bytes,
    };
    const options = { currency: fund.currency, decimalMark: '.' };
    const form = Object.assign(new DocumentForm(), { keepUnread: true, options });
    return (await this.upload.read(caller, { fundId: fund.id, file, form })).andThen((document) => {
      const { sourceRowCount, findings } = document.summary;
      if (sourceRowCount === events.length) return ok(document);
      const message =
        `Only ${sourceRowCount} of ${events.length} events are source rows, so none was stored. ` +
        'Each needs portfolio, type, investment, asset, dataType, effectiveDate, knownDate and value.';
      const errors = findings
        .filter(({ code }) => code !== 'not_recognised')
        .map(({ code, message }) => ({ code, message }));
      return err(invalid('invalid_rows', message, { errors }));
    });
  }
}
