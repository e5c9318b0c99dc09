import { Injectable } from '@nestjs/common';
import type { Fund } from '#foundation/funds';
import { MarketDataService } from '#foundation/market-data';
import { PoliciesService } from '#foundation/policies';
import type { PinnedCycle } from '#oversight/assessments';
import { ClaimsService } from '#oversight/claims';
import type { Tx, Who } from '#platform';
import { benchmarksNamedIn, ENGINE_VERSION } from '#valuation';
import { pinsUnder, policiesFor } from './cycle-policies.js';
import type { Cycle, RunPins } from './cycle.js';
import { CyclesService } from './cycles.service.js';

function pinOf({ id: cycleId, runId, valuationDate, contentHash }: Cycle): PinnedCycle {
  return { cycleId, runId, valuationDate, contentHash };
}

@Injectable()
export class RunInputs {
  constructor(
    private readonly cycles: CyclesService,
    private readonly claims: ClaimsService,
    private readonly marketData: MarketDataService,
    private readonly policies: PoliciesService,
  ) {}

  /** What a run of this cycle would be made from, were it started now. */
  async pin(tx: Tx, fund: Fund, cycle: Cycle): Promise<RunPins> {
    const { valuationDate, settings, supersedesCycleId, reason } = cycle;
    const restated = supersedesCycleId ? (await this.cycles.get(tx, supersedesCycleId)).unwrapOr(null) : null;
    const baseline = await this.cycles.baselineOf(tx, cycle);
    const governed = pinsUnder(
      await policiesFor(tx, this.policies, fund, valuationDate),
      fund.currency,
      settings,
    );
    const sources = await this.claims.pin(tx, fund.id);
    const currencies = [fund.currency, ...(await this.claims.currenciesIn(tx, sources))];
    // Only what the run can use, so that market data for other funds neither slows it nor puts it out of date.
    const market = await this.marketData.pin(tx, {
      benchmarks: benchmarksNamedIn(governed.settings),
      rates: currencies.some((currency) => currency !== governed.settings.baseCurrency),
    });
    return {
      engineVersion: ENGINE_VERSION,
      valuationDate,
      fund: { name: fund.name, currency: fund.currency },
      ...governed,
      sources,
      market,
      baseline: baseline ? pinOf(baseline) : null,
      restates: restated && { ...pinOf(restated), reason: reason ?? '' },
    };
  }

  /** What a published cycle already rested on has had its second person, so only later work counts. */
  async contributors(tx: Tx, fund: Fund, pins: RunPins): Promise<Who[]> {
    const published = await this.cycles.lastPublished(tx, fund.id, pins.valuationDate);
    const approved = published && (await this.cycles.runOf(tx, published)).pins;
    return [
      ...(await this.claims.contributorsTo(tx, pins.sources, approved?.sources)),
      ...(await this.marketData.contributorsTo(tx, pins.market, approved?.market)),
    ];
  }
}
