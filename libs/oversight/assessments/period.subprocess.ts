import {
  compareText,
  Decimal,
  groupBy,
  sum,
  type AssetIdentity,
  type DomainError,
  type Evidence,
  type IsoDate,
  type SourceRow,
} from '#core';
import type { Result } from 'neverthrow';
import type { AssetAdjustment, Period } from '#rules';
import type { BridgeReport, ValuationRun } from '#valuation';

/** Telling a new asset's opening balance from its true-ups takes a report each, so only the largest get one. */
const MAX_NEW_ASSETS = 500;
const MAX_CITED = 5;

type BridgeRow = BridgeReport['rows'][number];

const keyOf = ({ portfolio, type, investment, asset }: Partial<AssetIdentity>) =>
  JSON.stringify([portfolio, type, investment, asset]);
const recognised = ({ knownDate, effectiveDate }: SourceRow) =>
  knownDate > effectiveDate ? knownDate : effectiveDate;
const isAnchor = ({ dataType }: SourceRow) => dataType === 'NAV' || dataType === 'Estimate';
const isIdiosyncratic = ({ dataType }: SourceRow) => dataType === 'Idiosyncratic';

/** Finds the rows of an asset that were recognised in a period: anchors first, and the latest first. */
function citing(rows: readonly SourceRow[], from: IsoDate, to: IsoDate) {
  const inPeriod = rows.filter((row) => recognised(row) > from && recognised(row) <= to);
  const byAsset = groupBy(inPeriod, keyOf);
  const order = (row: SourceRow) => `${Number(isAnchor(row))} ${recognised(row)} ${row.effectiveDate}`;
  return (asset: Partial<AssetIdentity>, wanted: (row: SourceRow) => boolean): Evidence[] =>
    (byAsset.get(keyOf(asset)) ?? [])
      .filter(wanted)
      .sort((one, other) => compareText(order(other), order(one)))
      .flatMap(({ evidence }) => evidence ?? [])
      .slice(0, MAX_CITED);
}

/** The bridge counts an opening balance as a true-up. The triggers do not, so the difference comes from them. */
function trueUpOfNewAsset(run: ValuationRun, from: IsoDate, row: BridgeRow): string {
  const { portfolio, type, investment, asset, idiosyncratic } = row;
  const days = run.triggers({ portfolio, type, investment, asset, from }).map((report) => report.days);
  const adjusted = sum(days.unwrapOr([]).map(({ adjustment }) => adjustment));
  return adjusted.minus(idiosyncratic).toFixed(idiosyncratic.split('.')[1]?.length ?? 0);
}

/** What moved a valuation since the close of `from`, with the rows behind each move. */
export function periodOf(
  run: ValuationRun,
  rows: readonly SourceRow[],
  from: IsoDate,
): Result<Period, DomainError> {
  const cite = citing(rows, from, run.valuation.valuationDate);
  const adjustment = (
    row: BridgeRow,
    amount: string,
    wanted: (row: SourceRow) => boolean,
  ): AssetAdjustment | [] =>
    Number(amount) === 0
      ? []
      : { asset: row.asset ?? '', amount, closing: row.closing, evidence: cite(row, wanted) };
  const isTrueUp = (row: SourceRow) => !isIdiosyncratic(row);

  return run.bridge({ from }).andThen((bridge) => {
    const held = bridge.rows.filter(({ opening }) => Number(opening) !== 0);
    const arrived = bridge.rows
      .filter(({ opening }) => Number(opening) === 0)
      .sort((one, other) => new Decimal(other.trueUp).abs().comparedTo(new Decimal(one.trueUp).abs()))
      .slice(0, MAX_NEW_ASSETS);
    return run.triggers({ from }).map(({ days }) => ({
      from,
      openingNav: bridge.total.opening,
      trueUps: [
        ...held.flatMap((row) => adjustment(row, row.trueUp, isTrueUp)),
        ...arrived.flatMap((row) => adjustment(row, trueUpOfNewAsset(run, from, row), isTrueUp)),
      ],
      idiosyncratic: bridge.rows.flatMap((row) => adjustment(row, row.idiosyncratic, isIdiosyncratic)),
      breaches: days
        .filter(({ breached }) => breached)
        .map(({ portfolio, date, adjustment, nav, contributors }) => ({
          ...{ portfolio, date, adjustment, nav },
          assets: contributors.map(({ asset }) => asset),
          evidence: contributors.flatMap((asset) =>
            cite(asset, (row) => recognised(row) === date).slice(0, 2),
          ),
        })),
    }));
  });
}
