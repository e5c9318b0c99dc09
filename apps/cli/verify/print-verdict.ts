import type { Check, Verdict } from './verdict.js';

const MAX_PROBLEMS = 20;
const SIGNS = { passed: 'ok', failed: 'FAILED', inconclusive: 'UNSURE', skipped: '-' };

function linesOf({ name, status, message, problems }: Check): string[] {
  const label = name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  const listed = problems
    .slice(0, MAX_PROBLEMS)
    .map(({ file, message }) => `${file ?? 'The archive'}: ${message}`);
  if (problems.length > MAX_PROBLEMS)
    listed.push(`And ${problems.length - MAX_PROBLEMS} more; --json lists all.`);
  return [
    `${SIGNS[status].padEnd(8)}${label.padEnd(14)}${message}`,
    ...listed.map((line) => `${' '.repeat(8)}${line}`),
  ];
}

function conclusionOf({ outcome, checks }: Verdict): string {
  if (outcome === 'failed') return 'FAILED: do not rely on this pack.';
  if (outcome === 'inconclusive') {
    const tiesOut = checks.some(({ name, status }) => name === 'workings' && status === 'passed');
    const sound = tiesOut ? 'is intact and its figures tie out' : 'is intact';
    return `INCONCLUSIVE: the pack ${sound}, but this release does not reproduce it. Use the release that made it.`;
  }
  const isDraft = checks.some(({ name, status }) => name === 'approval' && status === 'skipped');
  return isDraft ? 'Verified as a DRAFT: nobody has approved it.' : 'Verified.';
}

export function printVerdict(verdict: Verdict): string {
  const { cycle, fingerprint, checks } = verdict;
  const head = cycle
    ? [
        `${cycle.fundName}, ${cycle.valuationDate} (${cycle.state})`,
        `Cycle            ${cycle.id}`,
        `Content hash     ${cycle.contentHash}`,
        `Key fingerprint  ${fingerprint ?? ''}`,
        '',
      ]
    : [];
  // Names come from the pack, and must not be able to move the cursor or forge a line.
  return [...head, ...checks.flatMap(linesOf), '', conclusionOf(verdict)]
    .map((line) => line.replace(/[\p{Cc}\p{Bidi_Control}]/gu, '\uFFFD'))
    .join('\n');
}
