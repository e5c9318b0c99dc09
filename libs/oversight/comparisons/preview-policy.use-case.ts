import { Injectable } from '@nestjs/common';
import { err, Result } from 'neverthrow';
import { conflict, invalidField } from '#core';
import { MarketDataService } from '#foundation/market-data';
import { pinOf, PoliciesService, PolicyKinds } from '#foundation/policies';
import { AssessmentsService, type CycleAssessment } from '#oversight/assessments';
import { CyclesService, pinsUnder, type CyclePolicies, type RunPins } from '#oversight/cycles';
import { SnapshotsService, type Snapshot } from '#oversight/snapshots';
import type { AsyncResult, Tx } from '#platform';
import { differencesBetween } from '#rules';
import { benchmarksNamedIn } from '#valuation';
import { effectsOf, type PolicyPreview } from './policy-preview.js';

/** Works a cycle out again from its own pins, with one policy exchanged. Stores nothing. */
@Injectable()
export class PreviewPolicy {
  constructor(
    private readonly policies: PoliciesService,
    private readonly kinds: PolicyKinds,
    private readonly cycles: CyclesService,
    private readonly snapshots: SnapshotsService,
    private readonly assessments: AssessmentsService,
    private readonly marketData: MarketDataService,
  ) {}

  async execute(tx: Tx, policyId: string, cycleId: string): AsyncResult<PolicyPreview> {
    const asked = Result.combine([await this.policies.get(tx, policyId), await this.cycles.get(tx, cycleId)]);
    if (asked.isErr()) return err(asked.error);
    const [policy, cycle] = asked.value;
    if (cycle.runStatus !== 'succeeded') {
      return err(
        conflict('run_not_succeeded', 'A preview needs a cycle whose run has succeeded.', { cycleId }),
      );
    }
    const { pins } = await this.cycles.runOf(tx, cycle);
    const kind = this.kinds.find(policy.kind);
    if (!kind || !Object.hasOwn(pins.policies, kind.name)) {
      return err(invalidField('cycleId', `No ${policy.kind} policy bears on a cycle.`));
    }
    const snapshot = await this.snapshots.ofRun(tx, cycle.runId);
    if (snapshot.isErr()) return err(snapshot.error);

    const name = kind.name as keyof CyclePolicies;
    const policies = { ...pins.policies, [name]: pinOf(kind, policy) };
    const governed = pinsUnder(policies, pins.fund.currency, cycle.settings);
    const needs = { benchmarks: benchmarksNamedIn(governed.settings) };
    const tried = { ...pins, ...governed, market: await this.marketData.widen(tx, pins.market, needs) };
    return Result.combine([
      await this.assessments.calculate(tx, snapshot.value, pins),
      name === 'source'
        ? await this.resolveAgain(tx, snapshot.value, tried)
        : await this.assessments.calculate(tx, snapshot.value, tried),
    ]).map(([before, after]) => ({
      policyId,
      cycleId,
      differences: differencesBetween(pins.policies[name].content, policies[name].content),
      overriddenSettings: name === 'valuation' ? Object.keys(cycle.settings).sort() : [],
      ...effectsOf(before, after),
    }));
  }

  private async resolveAgain(tx: Tx, snapshot: Snapshot, pins: RunPins): AsyncResult<CycleAssessment> {
    const frozen = await this.snapshots.resolve(tx, pins);
    if (frozen.isErr()) return err(frozen.error);
    const { content, sourceRows, digest, ...counts } = frozen.value;
    return this.assessments.calculate(tx, { ...snapshot, ...content, ...counts }, pins, sourceRows);
  }
}
