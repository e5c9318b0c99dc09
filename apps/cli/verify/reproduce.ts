import { gunzipSync } from 'node:zlib';
import { canonicalJson, firstDifference } from '#core';
import { ENGINE_VERSION, valuePortfolio } from '#valuation';
import { PATHS } from '../../../libs/oversight/evidence-packs/pack-format.subprocess.js';
import { resolve } from '../../../libs/oversight/snapshots/snapshot.subprocess.js';
import type { Pack } from './pack.js';
import { failed, judged, skipped, type Finding } from './verdict.js';

const MAX_QUOTE = 80;

const quote = (value: unknown) => (value === undefined ? 'absent' : canonicalJson(value).slice(0, MAX_QUOTE));

function differenceOf(packed: unknown, again: unknown): string | undefined {
  const found = firstDifference(packed, again);
  return (
    found && `${found.path} is ${quote(found.kept)} in the pack, but ${quote(found.again)} when run again.`
  );
}

/** Other software may rightly give another result, so then a difference proves nothing either way. */
function unless(otherSoftware: string | false, finding: Finding): Finding {
  if (!otherSoftware) return finding;
  if (finding.status === 'passed') return { ...finding, message: `${finding.message}. ${otherSoftware}` };
  return { ...finding, status: 'inconclusive', message: `${otherSoftware}, and its result differs` };
}

/** From claims and decisions to the rows that were valued. */
export function rebuildSnapshot(pack: Pack, release: string): Finding {
  const { pins } = pack.read('run');
  const { sources } = pins;
  const [decisions, matches] = [pack.read('decisions'), pack.read('matches')];
  const idsOf = (records: readonly { id: string }[]) => canonicalJson(records.map(({ id }) => id));
  const unpinned = 'It does not hold the decisions that the run pinned.';
  if (idsOf(decisions) !== canonicalJson(sources.decisionIds)) return failed(PATHS.decisions, unpinned);
  if (idsOf(matches) !== canonicalJson(sources.matchIds)) return failed(PATHS.matches, unpinned);

  const { value: again } = resolve(pins, {
    claimPages: [pack.bytes('claims')],
    decisions,
    matches,
    readerFindings: pack.read('readerFindings'),
  });
  const difference = differenceOf(
    { rows: pack.read('sourceRows'), snapshot: pack.read('snapshot') },
    { rows: JSON.parse(gunzipSync(again.sourceRows).toString()) as unknown, snapshot: again.content },
  );
  const made = pack.manifest.release;
  return unless(
    made !== release && `Release ${made} made the pack; this is release ${release}`,
    difference
      ? failed(PATHS.claims, `It does not give the packed snapshot: ${difference}`)
      : judged(`The claims and decisions give the same snapshot and ${again.rowCount} source rows`),
  );
}

/** From those rows and the prices to every figure of the valuation. */
export function revalue(pack: Pack): Finding {
  if (!pack.has('valuation')) return skipped('The cycle has no valuation');
  const { valuationDate, settings, engineVersion: made } = pack.read('run').pins;
  const { engineVersion, nav, ...rest } = pack.read('valuation');
  const difference = valuePortfolio({
    rows: pack.read('sourceRows'),
    benchmarks: pack.read('benchmarks'),
    fxRates: pack.read('fxRates'),
    valuationDate,
    settings,
  }).match(
    (again) => differenceOf({ nav, ...rest }, again),
    ({ message }) => `The engine refuses the packed inputs: ${message}`,
  );
  return unless(
    made !== ENGINE_VERSION && `Engine ${made} made the pack; this is engine ${ENGINE_VERSION}`,
    difference
      ? failed(PATHS.valuation, difference)
      : judged(
          `Run again, it gives NAV ${nav} ${rest.currency} and the same figures for ${rest.assets.length} assets`,
        ),
  );
}
