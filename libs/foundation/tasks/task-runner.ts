import { Injectable } from '@nestjs/common';
import { err, ok, type Result } from 'neverthrow';
import { conflict, ruleBroken, type DomainError } from '#core';
import { Database, Jobs, type AsyncResult, type Caller, type Tx } from '#platform';
import { BackTo, currentStep, isFinished, reopenedAt, WAIT, withStep, type Task } from './task.js';
import type { NewTaskEvent } from './task-events.repository.js';
import { TasksRepository } from './tasks.repository.js';
import { TASK_JOB, TasksService } from './tasks.service.js';

const CANCELLED = conflict('task_cancelled', 'The task was cancelled.');
const GAVE_UP = ruleBroken(
  'attempts_exhausted',
  'The step kept failing unexpectedly. The server log has the cause.',
);

/** Moves tasks forward. Any number of workers may try at once: a lock lets one step run at a time. */
@Injectable()
export class TaskRunner {
  constructor(
    private readonly tasks: TasksService,
    private readonly repository: TasksRepository,
    private readonly database: Database,
    jobs: Jobs,
  ) {
    jobs.handle(TASK_JOB, {
      run: (caller, taskId) => this.run(caller, taskId),
      giveUp: (caller, taskId) => this.fail(caller, taskId, GAVE_UP),
    });
  }

  /** The task as it stands now, kept from other runners until this transaction ends. */
  async hold(tx: Tx, id: string): AsyncResult<Task> {
    await tx.lock(`task:${id}`);
    const task = await this.tasks.get(tx, id);
    if (task.isErr() || isFinished(task.value) || !this.tasks.workflowOf(task.value).readOnly) return task;
    await this.begin(tx, task.value);
    let advanced: Result<boolean, DomainError> = ok(true);
    while (advanced.isOk() && advanced.value) {
      const latest = await this.repository.find(tx, id);
      advanced = latest ? await this.advance(tx, latest, {}) : ok(false);
    }
    return advanced.isErr() ? err(advanced.error) : this.tasks.get(tx, id);
  }

  private async run(caller: Caller, taskId: string): Promise<void> {
    await this.withTask(caller, taskId, (tx, task) => this.begin(tx, task));
    let hasMore = true;
    while (hasMore) {
      const reached: { step?: string } = {};
      const result = await this.withTask(caller, taskId, (tx, task) => this.advance(tx, task, reached)).catch(
        async (error: unknown) => {
          // Cancelling may take away what a running step needs. That step would have been rolled back anyway.
          const task = await this.database.read(caller, (tx) => this.repository.find(tx, taskId));
          if (task?.status !== 'CANCELLED') throw error;
          return ok(false);
        },
      );
      if (result.isErr()) {
        // A busy server is no fault of the task's, so the job is retried instead.
        if (result.error.kind === 'rate_limit') throw new Error(result.error.message);
        return this.fail(caller, taskId, result.error, reached.step);
      }
      hasMore = result.value;
    }
  }

  /** Does nothing, and answers false, once the task has ended. */
  private withTask(
    caller: Caller,
    id: string,
    work: (tx: Tx, task: Task) => AsyncResult<boolean>,
  ): AsyncResult<boolean> {
    return this.database.write(caller, async (tx) => {
      await tx.lock(`task:${id}`);
      const task = await this.repository.find(tx, id);
      return task && !isFinished(task) ? work(tx, task) : ok(false);
    });
  }

  private async begin(tx: Tx, task: Task): AsyncResult<boolean> {
    const first = currentStep(task);
    if (task.status !== 'PENDING' || !first) return ok(true);
    const started = withStep({ ...task, status: 'IN_PROGRESS' }, first.id, { status: 'IN_PROGRESS' });
    return ok(await this.tasks.save(tx, started, [{ type: 'task.started', payload: {} }]));
  }

  /** Runs the current step, or all of them for an atomic workflow, and answers whether to go on. */
  private async advance(tx: Tx, task: Task, reached: { step?: string }): AsyncResult<boolean> {
    const workflow = this.tasks.workflowOf(task);
    const events: NewTaskEvent[] = [];
    let state = currentStep(task);
    while (state) {
      const { id, status } = state;
      reached.step = id;
      const step = workflow.steps.find((candidate) => candidate.id === id);
      if (!step)
        return err(ruleBroken('unknown_step', `This version has no step "${id}". Start the work again.`));
      const outcome = await step.run(tx, task);
      if (outcome.isErr()) return err(outcome.error);
      if (outcome.value === WAIT) {
        if (status !== 'WAITING') events.push({ type: 'step.waiting', payload: { step: id } });
        return this.save(tx, withStep(task, id, { status: 'WAITING' }), events, false);
      }
      if (outcome.value instanceof BackTo) {
        task = reopenedAt(task, outcome.value.stepId);
        events.push({ type: 'step.reopened', payload: { step: outcome.value.stepId, from: id } });
      } else {
        const output = outcome.value;
        task = withStep(task, id, { status: 'COMPLETED', finishedAt: tx.now.toISOString(), output });
        events.push({ type: 'step.completed', payload: { step: id, output } });
      }
      state = currentStep(task);
      if (state && !workflow.atomic)
        return this.save(tx, withStep(task, state.id, { status: 'IN_PROGRESS' }), events, true);
    }
    events.push({ type: 'task.completed', payload: {} });
    return this.save(tx, { ...task, status: 'COMPLETED', finishedAt: tx.now }, events, false);
  }

  private async save(
    tx: Tx,
    task: Task,
    events: readonly NewTaskEvent[],
    hasMore: boolean,
  ): AsyncResult<boolean> {
    return (await this.tasks.save(tx, task, events)) ? ok(hasMore) : err(CANCELLED);
  }

  private async fail(
    caller: Caller,
    taskId: string,
    { code, message, errors }: DomainError,
    stepId?: string,
  ) {
    await this.withTask(caller, taskId, async (tx, task) => {
      const failure = { step: stepId ?? currentStep(task)?.id ?? '', code, message, errors };
      // An atomic workflow's earlier steps were rolled back with the one that failed.
      const steps = task.steps.map((step) =>
        step.status === 'IN_PROGRESS' ? { ...step, status: 'PENDING' as const } : step,
      );
      const failed = withStep(
        { ...task, steps, status: 'FAILED', error: failure, finishedAt: tx.now },
        failure.step,
        {
          status: 'FAILED',
        },
      );
      await this.tasks.workflowOf(task).onFailure?.(tx, failed, failure);
      return this.save(tx, failed, [{ type: 'task.failed', payload: failure }], false);
    });
  }
}
