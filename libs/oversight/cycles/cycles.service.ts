import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { addDays, conflict, notFound, type DomainError, type IsoDate } from '#core';
import { secondPersonRefusal } from '#foundation/approvals';
import { FundsService, type Fund } from '#foundation/funds';
import { ExceptionsService } from '#oversight/exceptions';
import { OUTSTANDING } from '#oversight/follow-ups';
import { found, type AsyncResult, type Reader, type Tx, type Who } from '#platform';
import { forConsumers, withPreparers, type Cycle, type CycleRun, type Milestone } from './cycle.js';
import { CyclesRepository, type CycleFilter } from './cycles.repository.js';
import { RunsRepository } from './runs.repository.js';
import { stateRefusal, type CycleAction } from './transitions.js';

export interface LockedCycle {
  readonly cycle: Cycle;
  readonly fund: Fund;
}

@Injectable()
export class CyclesService {
  constructor(
    private readonly cycles: CyclesRepository,
    private readonly runs: RunsRepository,
    private readonly funds: FundsService,
    private readonly exceptions: ExceptionsService,
  ) {}

  /** To a consumer, a cycle does not exist until it is published. */
  async get(tx: Tx, id: string): AsyncResult<Cycle> {
    const cycle = await this.cycles.find(tx, id);
    const isVisible = cycle?.state === 'published' || tx.seesDrafts;
    return cycle && isVisible ? ok(cycle) : err(notFound('cycle'));
  }

  /** The same, for a read that needs only to know the cycle's latest run. */
  async latestRun(reader: Reader, id: string): AsyncResult<Pick<Cycle, 'fundId' | 'runId' | 'state'>> {
    return found(await this.cycles.findLatestRun(reader, id), 'cycle');
  }

  /** The latest valuation date first. */
  findAll(tx: Tx, filter: CycleFilter): Promise<Cycle[]> {
    return this.cycles.findAll(tx, filter);
  }

  runOf(tx: Tx, { runId }: Pick<Cycle, 'runId'>): Promise<CycleRun> {
    return this.runs.get(tx, runId);
  }

  async lastPublished(tx: Tx, fundId: string, onOrBefore?: IsoDate): Promise<Cycle | undefined> {
    return (await this.cycles.findAll(tx, { fundId, states: ['published'], to: onOrBefore }, 1))[0];
  }

  /** What a run started now would measure from. A restatement takes its predecessor's place, so it looks further back. */
  baselineOf(tx: Tx, { fundId, valuationDate, supersedesCycleId }: Cycle): Promise<Cycle | undefined> {
    return this.lastPublished(tx, fundId, addDays(valuationDate, supersedesCycleId ? -1 : 0));
  }

  /** Every change to a fund's cycles waits its turn here, and then sees the state that the last one left. */
  async lock(tx: Tx, id: string): AsyncResult<LockedCycle> {
    const seen = await this.get(tx, id);
    if (seen.isErr()) return err(seen.error);
    const fund = await this.funds.lock(tx, seen.value.fundId);
    if (fund.isErr()) return err(fund.error);
    return (await this.get(tx, id)).map((cycle) => ({ cycle, fund: fund.value }));
  }

  async lockFor(tx: Tx, id: string, action: CycleAction): AsyncResult<LockedCycle> {
    const locked = await this.lock(tx, id);
    if (locked.isErr()) return locked;
    const { cycle } = locked.value;
    const refusal = await this.refusal(tx, cycle, action);
    return refusal ? err({ ...refusal, fundId: cycle.fundId, cycleId: id }) : locked;
  }

  /** Why a caller who has the role cannot take this action now, or nothing if they can. */
  async refusal(tx: Tx, cycle: Cycle, action: CycleAction): Promise<DomainError | undefined> {
    const refusal = stateRefusal(cycle, action);
    if (refusal) return refusal;
    if (action !== 'approve' && action !== 'publish') return undefined;
    const preparerIds = cycle.preparers.map(({ id }) => id);
    return (
      (action === 'approve'
        ? secondPersonRefusal(tx.who, preparerIds)
        : ((await this.rivalRefusal(tx, cycle)) ?? (await this.lateDecisionRefusal(tx, cycle)))) ??
      (await this.baselineRefusal(tx, cycle)) ??
      // Asked again before publishing, because an exception can be reopened after approval.
      (await this.exceptions.blockingRefusal(tx, cycle.id))
    );
  }

  /** For people who worked on a cycle by way of something else, such as a task. */
  async addPreparers(tx: Tx, id: string, people: readonly Who[]): AsyncResult<void> {
    return (await this.lock(tx, id)).asyncMap(({ cycle }) =>
      this.cycles.save(tx, withPreparers(cycle, people)),
    );
  }

  /** Saves the cycle at a new milestone, with its audit entry and event. */
  async reach(tx: Tx, changed: Cycle, name: Milestone['name'], note?: string): Promise<Cycle> {
    const cycle = {
      ...changed,
      milestones: [...changed.milestones, { name, at: tx.now.toISOString(), by: tx.who, note }],
    };
    await this.cycles.save(tx, cycle);
    this.record(tx, cycle, name === 'run' ? 'run_started' : name, { note });
    return cycle;
  }

  record(tx: Tx, cycle: Cycle, what: string, details: object = {}, standing: object = {}): void {
    const { id, fundId, valuationDate, runId, contentHash, state } = cycle;
    tx.record({
      action: `cycle.${what}`,
      subjectId: id,
      fundId,
      details: { valuationDate, runId, contentHash, ...details },
      resource: state === 'published' ? { ...forConsumers(cycle), ...standing } : cycle,
      published: state === 'published',
    });
  }

  /** Measured from any other cycle, its deltas would repeat changes that consumers have heard of, or miss some. */
  private async baselineRefusal(tx: Tx, cycle: Cycle) {
    const latest = await this.baselineOf(tx, cycle);
    if (!latest || latest.valuationDate === cycle.valuationDate) return undefined;
    if (latest.id === (await this.runOf(tx, cycle)).pins.baseline?.cycleId) return undefined;
    return conflict(
      'baseline_changed',
      `A cycle for ${latest.valuationDate} was published after this run began. Run it again, to find what has changed since that one.`,
    );
  }

  /** The approver saw the decisions made before the approval. A preparer's later one has had no second person. */
  private async lateDecisionRefusal(tx: Tx, { id, preparers, milestones }: Cycle) {
    const approvedAt = milestones.findLast(({ name }) => name === 'approved')?.at ?? '';
    const cleared = (await this.exceptions.ofSubject(tx, id)).find(
      ({ blocking, status, decision }) =>
        blocking &&
        !OUTSTANDING.includes(status) &&
        decision !== null &&
        decision.at > approvedAt &&
        preparers.some((preparer) => preparer.id === decision.by.id),
    );
    if (!cleared) return undefined;
    return conflict(
      'cleared_by_preparer',
      `A preparer cleared "${cleared.title}" after the approval. Someone who did not prepare the cycle must decide it.`,
    );
  }

  /** A date has one current cycle, and only a restatement of that one can take its place. */
  private async rivalRefusal(tx: Tx, { fundId, valuationDate, supersedesCycleId }: Cycle) {
    const published = await this.lastPublished(tx, fundId, valuationDate);
    if (published?.valuationDate !== valuationDate || published.id === supersedesCycleId) return undefined;
    return conflict(
      'already_published',
      `Cycle ${published.id} is already published for ${valuationDate}. To correct it, open a cycle that supersedes it.`,
    );
  }
}
