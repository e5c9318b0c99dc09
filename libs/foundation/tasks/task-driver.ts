import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { conflict, invalidField } from '#core';
import { permissionRefusal } from '#foundation/access';
import type { Fund } from '#foundation/funds';
import type { AsyncResult, Tx } from '#platform';
import type { Gate, GateAnswer } from './gate.js';
import { TaskRunner } from './task-runner.js';
import type { TaskSummary } from './task-summary.js';
import { TaskViews } from './task-views.js';
import { currentStep, isFinished, TASK_PRIORITIES, type Task } from './task.js';
import type { NewTask, TaskAction, TaskRowAction } from './tasks.dto.js';
import { TasksRepository } from './tasks.repository.js';
import { TasksService } from './tasks.service.js';
import { GATE_ANSWERED, taskEnded, Timeline } from './timeline.js';
import { WorkflowCatalogue } from './workflow-catalogue.js';

interface WaitingTask {
  readonly task: Task;
  readonly gate: Gate<object>;
  readonly stepId: string;
}

/** What people and other systems do to a task. It checks who may, and leaves the rules to the workflow. */
@Injectable()
export class TaskDriver {
  constructor(
    private readonly tasks: TasksService,
    private readonly repository: TasksRepository,
    private readonly runner: TaskRunner,
    private readonly catalogue: WorkflowCatalogue,
    private readonly timeline: Timeline,
    private readonly views: TaskViews,
  ) {}

  async create(tx: Tx, entity: Fund, { workflowId, context = {} }: NewTask): AsyncResult<TaskSummary> {
    const { priority: asked, ...params } = context;
    const priority = TASK_PRIORITIES.find((each) => each === asked);
    if (asked !== undefined && !priority)
      return err(invalidField('context.priority', `priority must be one of ${TASK_PRIORITIES.join(', ')}.`));
    const started = await this.catalogue.start(tx, entity, workflowId, params);
    if (started.isErr()) return err(started.error);

    const { taskId } = started.value;
    if (priority) await this.repository.setPriority(tx, taskId, priority);
    return (await this.runner.hold(tx, taskId)).map((task) => {
      const resource = this.views.summaryOf(task);
      const details = { workflowId, context };
      tx.record({ action: 'task.created', subjectId: taskId, fundId: entity.id, details, resource });
      return resource;
    });
  }

  async answer(tx: Tx, id: string, action: TaskAction): AsyncResult<unknown> {
    const waiting = await this.atGate(tx, id);
    if (waiting.isErr()) return waiting;
    const { task, gate, stepId } = waiting.value;
    if ((action.stepId ?? stepId) !== stepId)
      return err(conflict('step_changed', `The task has moved: it now waits at ${stepId}.`));
    const refusal = permissionRefusal(tx.caller, gate.permission);
    if (refusal) return err(refusal);

    const shown = await gate.show(tx, task);
    const result = await gate.answer(tx, task, action);
    if (result.isErr()) return result;
    const { type, comments } = action;
    const answer: GateAnswer = { step: stepId, type, comments, shown, result: result.value };
    await this.timeline.note(tx, id, GATE_ANSWERED, answer);
    tx.record({ action: 'task.answered', subjectId: id, fundId: task.fundId, details: answer });
    return this.signal(tx, task);
  }

  async actOnRow(tx: Tx, id: string, action: TaskRowAction): AsyncResult<unknown> {
    const held = await this.runner.hold(tx, id);
    if (held.isErr()) return held;
    const task = held.value;
    const rowSet = this.views.rowSetOf(task, action.ledger);
    if (rowSet.isErr()) return rowSet;
    if (isFinished(task)) return err(taskEnded(task));
    const { editableFields } = rowSet.value;
    if (action.action === 'edit_cell' && !editableFields.includes(action.field ?? ''))
      return err(invalidField('field', `field must be one of ${editableFields.join(', ')}.`));

    const result = await rowSet.value.act(tx, task, action);
    if (result.isErr()) return result;
    await this.timeline.note(tx, id, action.action === 'edit_cell' ? 'row.edited' : 'row.rejected', {
      ...action,
    });
    return this.signal(tx, task);
  }

  /** Holds a task that is waiting at a gate which takes files and data. */
  async holdForInput(tx: Tx, id: string): AsyncResult<Task> {
    return (await this.atGate(tx, id)).andThen(({ task, gate, stepId }) =>
      gate.takesInput
        ? ok(task)
        : err(conflict('input_closed', `The task takes no files or data while it waits at ${stepId}.`)),
    );
  }

  /** Has a held task look at its gate again: now if its steps only read, and otherwise after commit. */
  async signal(tx: Tx, task: Task): AsyncResult<Task> {
    if (this.tasks.workflowOf(task).readOnly) return this.runner.hold(tx, task.id);
    await this.tasks.wake(tx, task.id);
    return ok(task);
  }

  private async atGate(tx: Tx, id: string): AsyncResult<WaitingTask> {
    return (await this.runner.hold(tx, id)).andThen((task) => {
      const [gate, step] = [this.tasks.gateOf(task), currentStep(task)];
      if (gate && step) return ok({ task, gate, stepId: step.id });
      return err(
        isFinished(task) ? taskEnded(task) : conflict('not_waiting', 'The task is not waiting for anyone.'),
      );
    });
  }
}
