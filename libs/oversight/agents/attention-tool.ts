import { Injectable } from '@nestjs/common';
import { err, ok, Result } from 'neverthrow';
import { FundsService } from '#foundation/funds';
import { TaskQuery, TaskViews } from '#foundation/tasks';
import { AlertQuery, AlertsService } from '#oversight/alerts';
import { CycleQuery, CycleViews } from '#oversight/cycles';
import { ExceptionQuery, ExceptionsService } from '#oversight/exceptions';
import { OUTSTANDING } from '#oversight/follow-ups';
import { Database, type AsyncResult, type Page, type Tx } from '#platform';
import { AgentTools } from './agent-tools.js';
import { idArgument, pageArguments } from './arguments.js';

const FOLLOW_UP_KEYS = [
  'id',
  'fundId',
  'fundName',
  'cycleId',
  'severity',
  'status',
  'title',
  'summary',
  'recommendedAction',
  'dueDate',
  'overdue',
] as const;

function topOf<Row>({ data, totalCount }: Page<Row>, keys: readonly (keyof Row)[]) {
  return { totalCount, top: data.map((row) => Object.fromEntries(keys.map((key) => [key, row[key]]))) };
}

@Injectable()
export class AttentionTool {
  constructor(
    private readonly funds: FundsService,
    private readonly exceptions: ExceptionsService,
    private readonly alerts: AlertsService,
    private readonly cycles: CycleViews,
    private readonly tasks: TaskViews,
    tools: AgentTools,
    database: Database,
  ) {
    tools.add({
      name: 'list_attention',
      description:
        'What needs attention: open exceptions and alerts, the most important first, then unpublished cycles and ' +
        'unfinished tasks. A blocking exception must be decided by a person before its cycle can be approved.',
      permission: 'read',
      input: { fundId: idArgument('fund').optional(), limit: pageArguments.limit },
      run: (caller, query) => database.read(caller, (tx) => this.list(tx, query)),
    });
  }

  private async list(tx: Tx, query: { fundId?: string; limit: number }): AsyncResult<object> {
    const fund = query.fundId === undefined ? ok(null) : await this.funds.get(tx, query.fundId);
    if (fund.isErr()) return err(fund.error);
    const open = { ...query, status: OUTSTANDING };
    const unpublished = { ...query, state: ['failed', 'draft', 'review', 'approved'] };
    const unfinished = Object.assign(new TaskQuery(), query, { status: ['PENDING', 'IN_PROGRESS'] });

    return Result.combine([
      await this.exceptions.list(tx, Object.assign(new ExceptionQuery(), open)),
      await this.alerts.list(tx, Object.assign(new AlertQuery(), open)),
      await this.cycles.list(tx, Object.assign(new CycleQuery(), unpublished)),
      await this.tasks.list(tx, query.fundId, unfinished),
    ]).map(([exceptions, alerts, cycles, tasks]) => ({
      exceptions: topOf(exceptions, [...FOLLOW_UP_KEYS, 'code', 'blocking']),
      alerts: topOf(alerts, FOLLOW_UP_KEYS),
      cycles: topOf(cycles, ['id', 'fundId', 'fundName', 'valuationDate', 'state']),
      tasks: topOf(tasks, ['id', 'fundId', 'title', 'awaiting']),
    }));
  }
}
