import { canonicalJson, contentHash, sha256 } from '#core';
import { PATHS } from '../../../libs/oversight/evidence-packs/pack-format.subprocess.js';
import type { Pack } from './pack.js';
import { judged, skipped, type Finding } from './verdict.js';

const isApproved = ({ manifest }: Pack) => ['approved', 'published'].includes(manifest.cycle.state);

/** The source files are the very ones that the run pinned. */
export function checkSources(pack: Pack): Finding {
  const { sources, market } = pack.read('run').pins;
  const { files, withheld } = pack.manifest;
  const packed = new Map([...files, ...withheld].map((file) => [file.artefactId, file]));
  const pinned = [...sources.artefacts, ...market.benchmarks, ...market.fxFiles];
  const absent = withheld.map(({ path }) => path).join(', ');
  return judged(
    `${pinned.length - withheld.length} of ${pinned.length} pinned files are here` +
      (absent && `. Withheld as restricted: ${absent}`),
    pinned.map(({ artefactId, sha256: hash }) => {
      const file = packed.get(artefactId);
      if (!file) return { file: PATHS.run, message: `It pins artefact ${artefactId}, which the pack lacks.` };
      return file.sha256 !== hash && { file: file.path, message: 'It is not the file that the run pinned.' };
    }),
  );
}

/** The content hash covers the pins and the results, and everything in the pack names that one hash. */
export function checkContentHash(pack: Pack): Finding {
  const { pins, digests, contentHash: stated } = pack.read('run');
  const cycle = pack.read('cycle');
  const hash = contentHash({ pins, digests });
  const { id, fundId, state } = cycle;
  const described = {
    id,
    fundId,
    fundName: pins.fund.name,
    valuationDate: pins.valuationDate,
    state,
    contentHash: hash,
  };
  const snapshot = contentHash({
    content: pack.read('snapshot'),
    sourceRows: sha256(pack.bytes('sourceRows')),
  });
  const valuation = pack.has('valuation') ? pack.read('valuation') : undefined;
  const memoNav = pack.has('memo') ? pack.read('memo').summary.nav : valuation?.nav;
  const uncovered = 'It is not the result that the content hash covers.';
  return judged('It covers the pins, the snapshot and the valuation', [
    stated !== hash && { file: PATHS.run, message: `Its pins and digests hash to ${hash}, not ${stated}.` },
    cycle.contentHash !== hash && { file: PATHS.cycle, message: 'It names another content hash.' },
    canonicalJson(described) !== canonicalJson(pack.manifest.cycle) && {
      file: PATHS.manifest,
      message: 'It describes another cycle than the one in the pack.',
    },
    canonicalJson(pack.read('policies')) !== canonicalJson(pins.policies) && {
      file: PATHS.policies,
      message: 'They are not the policies that the run pinned.',
    },
    digests?.['snapshot'] !== snapshot && {
      file: PATHS.snapshot,
      message: `With ${PATHS.sourceRows}, it is not the result that the content hash covers.`,
    },
    digests?.['valuation'] !== (valuation && contentHash(valuation)) && {
      file: PATHS.valuation,
      message: uncovered,
    },
    (memoNav ?? null) !== (valuation?.nav ?? null) && { file: PATHS.memo, message: 'It states another NAV.' },
  ]);
}

export function checkApproval(pack: Pack): Finding {
  const { id, state, contentHash: hash } = pack.manifest.cycle;
  if (!isApproved(pack)) return skipped(`NOT APPROVED: the cycle is in ${state}`);
  const file = PATHS.approvals;
  const approval = pack
    .read('approvals')
    .findLast((one) => one.status === 'approved' && one.subjectId === id && one.contentHash === hash);
  const approver = approval?.decidedBy;
  if (!approver) return judged('', [{ file, message: 'It has no approval of this content hash.' }]);
  const { preparers } = pack.read('cycle');
  const preparerIds = [...approval.preparerIds, ...preparers.map((preparer) => preparer.id)];
  const names = preparers.map(({ name }) => name).join(', ');
  return judged(`Prepared by ${names}; approved by ${approver.name} at ${String(approval.decidedAt)}`, [
    approver.kind !== 'person' && { file, message: 'The approver is not a person.' },
    preparerIds.includes(approver.id) && { file, message: `${approver.name} approved their own work.` },
  ]);
}

/** The entries are an extract of the tenant's chain, so only neighbours in it can be checked against each other. */
export function checkAudit(pack: Pack): Finding {
  const entries = pack.read('audit');
  const { id, state, contentHash: hash } = pack.manifest.cycle;
  const file = PATHS.audit;
  const problems = entries.map(({ hash: own, ...entry }, index) => {
    if (contentHash(entry) !== own) return { file, message: `Entry ${entry.seq} does not match its hash.` };
    const before = entries[index - 1];
    const isCut = before?.seq === entry.seq - 1 && before.hash !== entry.previousHash;
    return isCut && { file, message: `Entry ${entry.seq} does not follow from the one before.` };
  });
  const steps = [
    'run_succeeded',
    ...(isApproved(pack) ? ['approved'] : []),
    ...(state === 'published' ? [state] : []),
  ];
  const absent = steps.filter(
    (step) =>
      !entries.some(
        ({ action, subjectId, details }) =>
          action === `cycle.${step}` && subjectId === id && details['contentHash'] === hash,
      ),
  );
  return judged(`${entries.length} entries match their hashes`, [
    ...problems,
    ...absent.map((step) => ({ file, message: `It has no cycle.${step} entry for this content hash.` })),
  ]);
}
