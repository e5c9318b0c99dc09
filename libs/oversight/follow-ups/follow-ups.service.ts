import { Injectable } from '@nestjs/common';
import { addDays, utcDateOf, type IsoDate } from '#core';
import { FundsService, type Fund } from '#foundation/funds';
import { PoliciesService, VALIDATION_RULESET } from '#foundation/policies';
import { found, type AsyncResult, type Page, type Reader, type Tx } from '#platform';
import type { Severity } from '#rules';
import {
  isOverdue,
  type FollowUpEvent,
  type FollowUpKind,
  type FollowUpSubject,
  type Matter,
  type StoredFollowUp,
} from './follow-up.js';
import type { FollowUpQuery } from './follow-ups.dto.js';
import { FollowUpsRepository, type FollowUpFilter } from './follow-ups.repository.js';

/** A matter, and the follow-up of an earlier cycle that it continues. */
export interface Raising<Details> extends Matter<Details> {
  readonly earlier?: { readonly followUp: StoredFollowUp<Details>; readonly keepsStatus: boolean };
}

/** Staff's notes on a follow-up are not for consumers. */
const forConsumers = <Details>(stored: StoredFollowUp<Details>) => ({ ...stored, history: [] });

function asAt<Details>(stored: StoredFollowUp<Details>, time: Date): StoredFollowUp<Details> {
  const history = stored.history.filter(({ at }, index) => index === 0 || at <= time.toISOString());
  const { status, owner, dueDate } = history.at(-1) ?? stored;
  const overdue = isOverdue({ status, dueDate }, utcDateOf(time));
  return { ...stored, status, owner, dueDate, overdue, history, current: true, published: false };
}

/** Raises and reads exceptions and alerts. `FollowUpDecisions` changes them. */
@Injectable()
export class FollowUpsService {
  constructor(
    private readonly followUps: FollowUpsRepository,
    private readonly funds: FundsService,
    private readonly policies: PoliciesService,
  ) {}

  /** Makes these the subject's follow-ups. One whose facts are unchanged keeps its id and its decisions. */
  async raise<Details extends object>(
    tx: Tx,
    kind: FollowUpKind<Details, object>,
    subject: FollowUpSubject,
    matters: readonly Raising<Details>[],
  ): AsyncResult<void> {
    return (await this.funds.lock(tx, subject.fundId)).asyncMap(async (fund) => {
      const known = await this.followUps.findAll<Details>(tx, kind.name, { subjectId: subject.id });
      const gone = new Set(known.filter(({ current }) => current));
      for (const matter of matters) {
        const namesakes = known.filter(({ key }) => key === matter.key);
        const same = namesakes.find(({ fingerprint }) => fingerprint === matter.fingerprint);
        if (same) {
          gone.delete(same);
          await this.followUps.renew(tx, same.id, matter, fund.name, subject.runId);
          if (!same.current) this.record(tx, kind, { ...same, current: true }, 'raised');
          continue;
        }
        const replaced = namesakes.find(({ current }) => current) ?? matter.earlier?.followUp;
        const raised = await this.add(tx, kind, { ...subject, fundName: fund.name }, matter, {
          owner: replaced?.owner ?? (subject.owner && { id: subject.owner.id, name: subject.owner.name }),
          dueDate: await this.dueDate(tx, fund, matter.severity),
        });
        this.record(tx, kind, raised, 'raised');
      }
      await this.retire(tx, kind, [...gone], 'cleared');
    });
  }

  /** For a subject that is given up. Any that is raised again on the same facts has its decisions back. */
  async clear<Details>(tx: Tx, kind: FollowUpKind<Details, object>, subjectId: string): Promise<void> {
    await this.retire(tx, kind, await this.findAll(tx, kind, { subjectId, current: true }), 'cleared');
  }

  /** A published cycle takes over what it carried, and all that the cycle which it restates had raised. */
  async publish<Details>(
    tx: Tx,
    kind: FollowUpKind<Details, object>,
    cycle: { readonly runId: string; readonly supersedesCycleId: string | null },
  ): Promise<void> {
    const own = await this.findAll(tx, kind, { runId: cycle.runId });
    await this.followUps.mark(
      tx,
      own.map(({ id }) => id),
      { published: true },
    );
    const replaced = cycle.supersedesCycleId
      ? { subjectId: cycle.supersedesCycleId }
      : { ids: own.flatMap(({ carriedFromId }) => carriedFromId ?? []) };
    await this.retire(tx, kind, await this.findAll(tx, kind, { ...replaced, current: true }), 'superseded');
    if (!kind.isPublishable) return;
    for (const stored of own) this.record(tx, kind, { ...stored, published: true }, 'published');
  }

  findAll<Details>(tx: Tx, kind: FollowUpKind<Details, object>, filter: FollowUpFilter) {
    return this.followUps.findAll<Details>(tx, kind.name, filter);
  }

  /** With `at`, as they stood then and before publication, so that the answer never changes. */
  async ofRun<Details, View>(tx: Tx, kind: FollowUpKind<Details, View>, runId: string, at?: Date) {
    const stored = await this.followUps.findAll<Details>(tx, kind.name, { runId });
    return stored.map((each) => this.show(tx, kind, at ? asAt(each, at) : each));
  }

  async get<Details, View>(tx: Tx, kind: FollowUpKind<Details, View>, id: string): AsyncResult<View> {
    const [stored] = await this.followUps.findAll<Details>(tx, kind.name, { ids: [id] });
    return found(stored && this.show(tx, kind, stored), kind.name);
  }

  async list<Details, View>(
    reader: Reader,
    kind: FollowUpKind<Details, View>,
    query: FollowUpQuery,
    more: FollowUpFilter,
  ): AsyncResult<Page<View>> {
    const { portfolioId, fundId, cycleId, subjectId = cycleId, severity, ownerId, overdue, from, to } = query;
    const filter = {
      ...{ portfolioId, fundId, subjectId, ownerId, overdue, from, to, ...more },
      severities: severity,
      current: query.current ?? (more.runId ? undefined : true),
    };
    return (await this.followUps.list<Details>(reader, kind.name, filter, query)).map((page) => ({
      ...page,
      data: page.data.map((stored) => this.show(reader, kind, stored)),
    }));
  }

  record<Details>(
    tx: Tx,
    kind: FollowUpKind<Details, object>,
    stored: StoredFollowUp<Details>,
    what: string,
    note?: string | null,
  ): void {
    const { id, fundId, cycleId, code, severity, summary, status, owner, dueDate } = stored;
    const published = kind.isPublishable && stored.published;
    tx.record({
      action: `${kind.name}.${what}`,
      subjectId: id,
      fundId,
      details: { cycleId, code, severity, summary, status, owner, dueDate, note },
      resource: kind.view(published ? forConsumers(stored) : stored),
      published,
    });
  }

  private show<Details, View>(
    reader: Reader,
    kind: FollowUpKind<Details, View>,
    stored: StoredFollowUp<Details>,
  ): View {
    return kind.view(reader.seesDrafts ? stored : forConsumers(stored));
  }

  private add<Details extends object>(
    tx: Tx,
    kind: FollowUpKind<Details, object>,
    subject: FollowUpSubject & { readonly fundName: string },
    { earlier, ...matter }: Raising<Details>,
    fresh: Pick<FollowUpEvent, 'owner' | 'dueDate'>,
  ): Promise<StoredFollowUp<Details>> {
    const kept = earlier?.keepsStatus ? earlier.followUp : undefined;
    const raised: FollowUpEvent = {
      action: 'raised',
      status: kept?.status ?? 'open',
      owner: fresh.owner,
      dueDate: kept?.dueDate ?? fresh.dueDate,
      note: earlier ? `Carried from the cycle of ${earlier.followUp.date}.` : null,
      by: tx.who,
      at: tx.now.toISOString(),
    };
    const decisions = kept?.history.filter(({ action }) => action !== 'raised') ?? [];
    return this.followUps.add(tx, kind.name, subject, matter, {
      history: [...decisions, raised],
      carriedFromId: earlier?.followUp.id,
    });
  }

  private async dueDate(tx: Tx, fund: Fund, severity: Severity): Promise<IsoDate> {
    const { content } = await this.policies.inForce(tx, VALIDATION_RULESET, fund);
    return addDays(tx.today, content.dueDays[severity]);
  }

  private async retire<Details>(
    tx: Tx,
    kind: FollowUpKind<Details, object>,
    stored: readonly StoredFollowUp<Details>[],
    why: string,
  ): Promise<void> {
    await this.followUps.mark(
      tx,
      stored.map(({ id }) => id),
      { current: false },
    );
    for (const each of stored) this.record(tx, kind, { ...each, current: false, overdue: false }, why);
  }
}
