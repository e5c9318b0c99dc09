import { readFileSync } from 'node:fs';

const BYTES = { KiB: 2 ** 10, MiB: 2 ** 20 };

/** The rows of the table in docs/limits.md. A size's `limit` is in bytes. */
export function documentedLimits() {
  const [table] = readFileSync('docs/limits.md', 'utf8').split('\n## ');
  return table
    .split('\n')
    .filter((line) => line.startsWith('|'))
    .slice(2)
    .map((line) =>
      line
        .split('|')
        .slice(1)
        .map((cell) => cell.trim()),
    )
    .filter(([what]) => !what.startsWith('**'))
    .map(([what, written, , refusal]) => {
      const stated = written.replaceAll(',', '');
      const [number, unit] = stated.split(' ');
      return {
        what,
        stated,
        limit: Number(number) * (BYTES[unit] ?? 1),
        refusal: refusal.replaceAll('`', ''),
      };
    });
}

/** As the table writes it. */
export const refusalOf = ({ status, body, exitCode }) =>
  exitCode === undefined ? `${status} ${body?.code}` : `Exit ${exitCode}`;
