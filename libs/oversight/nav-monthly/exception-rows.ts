import { Injectable } from '@nestjs/common';
import { validateSync } from 'class-validator';
import { err, ok } from 'neverthrow';
import { invalidField, notFound } from '#core';
import type { RowSet, TaskRow, TaskRowAction } from '#foundation/tasks';
import { ExceptionChange, ExceptionQuery, ExceptionsService } from '#oversight/exceptions';
import { onePage, type AsyncResult, type Page, type PageRequest, type Tx } from '#platform';
import { NavProgress, type NavInput, type NavTask } from './nav-progress.js';

export const EXCEPTION_ROWS = 'exceptions';

/** The exceptions of a task's cycle, so that one which blocks approval can be decided without leaving the task. */
@Injectable()
export class ExceptionRows implements RowSet<NavInput> {
  readonly editableFields = ['status'];

  constructor(
    private readonly progress: NavProgress,
    private readonly exceptions: ExceptionsService,
  ) {}

  async list(tx: Tx, { id }: NavTask, { cursor, limit }: PageRequest): AsyncResult<Page<TaskRow>> {
    const cycleId = (await this.progress.confirmation(tx, id))?.cycleId;
    if (!cycleId) return ok(onePage([]));
    const page = await this.exceptions.list(
      tx,
      Object.assign(new ExceptionQuery(), { cycleId, cursor, limit }),
    );
    return page.map(({ data, ...paging }) => ({
      ...paging,
      data: data.map(({ id, code, severity, blocking, status, title, summary, recommendedAction }) => ({
        id,
        code,
        severity,
        blocking,
        status,
        title,
        summary,
        recommendedAction,
      })),
    }));
  }

  async act(
    tx: Tx,
    { id }: NavTask,
    { action, rowId, value, comments }: TaskRowAction,
  ): AsyncResult<unknown> {
    const exception = await this.exceptions.get(tx, rowId);
    const confirmed = await this.progress.confirmation(tx, id);
    if (exception.isErr() || exception.value.cycleId !== confirmed?.cycleId)
      return err(notFound('row in this task'));
    if (action === 'reject_row')
      return err(invalidField('action', 'An exception is not rejected. Edit its status.'));
    if (comments === undefined)
      return err(invalidField('comments', 'comments must say why the status changes.'));

    const change = Object.assign(new ExceptionChange(), { status: value ?? '', note: comments });
    const [fault] = validateSync(change);
    if (fault)
      return err(invalidField('value', `value ${fault.constraints?.['field'] ?? 'is not a status'}.`));
    return this.exceptions.decide(tx, [rowId], change);
  }
}
