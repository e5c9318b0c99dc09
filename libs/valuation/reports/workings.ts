import type { Result } from 'neverthrow';
import type { DomainError, IsoDate, PricePoint } from '#core';
import { formatBridge, parseBridge, sumBridges } from './amounts.js';
import { bridgeReport, type BridgeReport } from './bridge.js';
import { explainHolding, type Explanation, type MarketLeg } from './explain.js';
import { inScope, soleAsset, type Scope, type View } from './query.js';

export interface AssetWorkings extends Omit<Explanation, 'legs'> {
  readonly legs: readonly Omit<MarketLeg, 'startPrice' | 'endPrice'>[];
}

/** The arithmetic of a whole valuation, in a form that can be read and checked without the engine. */
export interface Workings {
  readonly assets: readonly AssetWorkings[];
  /** The price that stood on each day on which a leg starts or ends. Assets share them, so each is here once. */
  readonly prices: readonly { readonly proxy: string; readonly on: IsoDate; readonly point: PricePoint }[];
  /** By asset. */
  readonly bridge: BridgeReport;
}

export function workingsReport(view: View): Workings {
  const prices = new Map<string, Workings['prices'][number]>();
  const note = (proxy: string | null, on: IsoDate, point: PricePoint | null) => {
    if (proxy !== null && point) prices.set(on + proxy, { proxy, on, point });
  };
  const assets = view.holdings
    .filter(({ firstDay }) => firstDay <= view.to)
    .map((holding) => {
      // An asset sold years ago would keep a leg for each change of beta since, all to carry nothing.
      const explanation = explainHolding(holding, view, { legsOfZero: false });
      const legs = explanation.legs.map(({ from, to, proxy, beta, startPrice, endPrice, factor }) => {
        note(proxy, from, startPrice);
        note(proxy, to, endPrice);
        return { from, to, proxy, beta, factor };
      });
      return { ...explanation, legs };
    });
  return { assets, prices: [...prices.values()], bridge: bridgeReport({ ...view, groupBy: 'asset' }) };
}

/** What `explain` answered when the workings were made. */
export function explanationIn({ assets, prices }: Workings, scope: Scope): Result<Explanation, DomainError> {
  const points = new Map(prices.map(({ proxy, on, point }) => [on + proxy, point]));
  const priceOf = (proxy: string | null, on: IsoDate) =>
    proxy === null ? null : (points.get(on + proxy) ?? null);
  return inScope(assets, scope, (asset) => asset)
    .andThen(soleAsset)
    .map((asset) => ({
      ...asset,
      legs: asset.legs.map((leg) => ({
        ...leg,
        startPrice: priceOf(leg.proxy, leg.from),
        endPrice: priceOf(leg.proxy, leg.to),
      })),
    }));
}

/** What `bridge` answered, by asset, when the workings were made. */
export function bridgeIn({ bridge }: Workings, scope: Scope): Result<BridgeReport, DomainError> {
  return inScope(bridge.rows, scope, (row) => row).map((rows) => ({
    ...bridge,
    rows,
    total: formatBridge(sumBridges(rows.map(parseBridge)), bridge.currency),
  }));
}
