import { err, ok, Result } from 'neverthrow';
import {
  compareText,
  groupBy,
  ruleBroken,
  type AssetIdentity,
  type DomainError,
  type IsoDate,
  type SourceRow,
} from '#core';
import { assetKey, compareAssets, identityOf } from '../engine/events.js';
import { dayOf } from '../engine/days.js';
import type { Observation } from '../engine/observations.js';
import {
  hasState,
  sourceRowOf,
  type BetaStepRecord,
  type CalibrationRecord,
  type Snapshot,
  type SnapshotState,
  type StateSnapshot,
} from './snapshot.js';

/** All that an asset's snapshots say, put together. */
export interface AssetHistory {
  readonly identity: AssetIdentity;
  readonly latest: StateSnapshot;
  readonly rows: readonly SourceRow[];
  readonly betaSteps: readonly BetaStepRecord[];
  readonly calibration: readonly CalibrationRecord[];
  readonly keptFrom: SnapshotState['keptFrom'];
}

export interface History {
  /** Of the last checkpoint; undefined when there is none. */
  readonly date: IsoDate | undefined;
  /** By `assetKey`, sorted. */
  readonly assets: ReadonlyMap<string, AssetHistory>;
}

const incomplete = (what: string): DomainError =>
  ruleBroken('history_incomplete', `${what} Send every snapshot since the last export, and the export.`);

/** The snapshots that have a state, by date and asset. One sent twice counts once, as last sent. */
export function checkpointsOf(snapshots: readonly Snapshot[]): Map<IsoDate, StateSnapshot[]> {
  const byDate = [...groupBy(snapshots.filter(hasState), ({ checkpointDate }) => checkpointDate)];
  return new Map(
    byDate
      .sort(([a], [b]) => compareText(a, b))
      .map(([date, rows]) => [
        date,
        [...new Map(rows.map((row) => [assetKey(row), row])).values()].sort(compareAssets),
      ]),
  );
}

export function missingAssets(date: IsoDate, checkpoint: readonly StateSnapshot[]): DomainError | undefined {
  const short = checkpoint.find(({ state }) => state.assets !== checkpoint.length);
  return (
    short &&
    incomplete(
      `The checkpoint of ${date} had ${short.state.assets} assets, but ${checkpoint.length} were sent.`,
    )
  );
}

function foldAsset(latest: StateSnapshot, snapshots: readonly Snapshot[]): Result<AssetHistory, DomainError> {
  const byDate = new Map(snapshots.filter(hasState).map((snapshot) => [snapshot.checkpointDate, snapshot]));
  const chain = [latest];
  for (let link = latest; link.state.since !== null; chain.push(link)) {
    const { since } = link.state;
    const earlier = since < link.checkpointDate ? byDate.get(since) : undefined;
    if (!earlier) return err(incomplete(`The snapshot of ${latest.asset} on ${since} is missing.`));
    link = earlier;
  }
  const states = chain.reverse().map(({ state }) => state);

  const records = new Map(
    snapshots.flatMap(({ calibration }) => calibration).map((record) => [record.sequence, record]),
  );
  const calibration: CalibrationRecord[] = [];
  while (calibration.length < latest.state.observations) {
    const record = records.get(calibration.length);
    if (!record) return err(incomplete(`A calibration row of ${latest.asset} is missing.`));
    calibration.push(record);
  }

  const identity = identityOf(latest);
  const rows = states.flatMap((state) => state.rows).map((row) => sourceRowOf(latest, row));
  const betaSteps = states.flatMap((state) => state.betaSteps);
  const inOrder = (dates: readonly IsoDate[]) =>
    dates.every((date, index) => date <= (dates[index + 1] ?? latest.checkpointDate));
  const sound =
    rows.length > 0 &&
    betaSteps.length > 0 &&
    rows.every(
      ({ effectiveDate, knownDate }) =>
        effectiveDate <= latest.checkpointDate && knownDate <= latest.checkpointDate,
    ) &&
    inOrder(betaSteps.map(({ from }) => from)) &&
    inOrder([latest.state.firstDate, ...calibration.map(({ knownDate }) => knownDate)]);
  if (!sound)
    return err(ruleBroken('history_corrupt', `The state of ${latest.asset} is not as it was returned.`));
  return ok({ identity, latest, rows, betaSteps, calibration, keptFrom: states[0]?.keptFrom });
}

/** The history as of the last checkpoint on or before a date. Later snapshots are ignored, so a day can be run again. */
export function foldHistory(snapshots: readonly Snapshot[], through?: IsoDate): Result<History, DomainError> {
  const checkpoints = [...checkpointsOf(snapshots)];
  const last = checkpoints.findLast(([date]) => through === undefined || date <= through);
  if (!last) {
    const [date, rows = []] = checkpoints[0] ?? [];
    if (date && rows.some(({ state }) => state.keptFrom))
      return err(
        ruleBroken(
          'before_export',
          `The history was exported on ${date}, and cannot go back before that day's close.`,
        ),
      );
    if (!date && snapshots.length > 0) return err(incomplete('The history has only calibration rows.'));
    return ok({ date: undefined, assets: new Map() });
  }
  const [date, checkpoint] = last;
  const missing = missingAssets(date, checkpoint);
  if (missing) return err(missing);
  const byAsset = groupBy(
    snapshots.filter(({ checkpointDate }) => checkpointDate <= date),
    assetKey,
  );
  return Result.combine(
    checkpoint.map((latest) => foldAsset(latest, byAsset.get(assetKey(latest)) ?? [])),
  ).map((assets) => ({
    date,
    assets: new Map(assets.map((asset) => [assetKey(asset.identity), asset])),
  }));
}

export function observationOf(record: CalibrationRecord): Observation {
  const { netFlows, base, exposure, predicted } = record;
  return {
    day: dayOf(record.knownDate),
    from: dayOf(record.from),
    to: dayOf(record.to),
    opening: record.openingNav,
    closing: record.reportedNav,
    netFlows,
    base,
    exposure,
    restates: record.restated,
    predicted,
  };
}
