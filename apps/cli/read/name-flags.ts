import type { DomainError, Finding } from '#core';
import type { ReadOptions } from '#readers';

const FLAGS: Record<Exclude<keyof ReadOptions, 'fileName' | 'most'>, string> = {
  dateOrder: '--date-order',
  decimalMark: '--decimal-mark',
  encoding: '--encoding',
  dateSystem: '--date-system',
  distributionSign: '--distribution-sign',
  contributionSign: '--contribution-sign',
  currency: '--currency',
  knownDate: '--known-date',
  sheet: '--sheet',
  columnMapping: '--column key=heading',
  labels: '--label key=label',
};
const OPTION = new RegExp(`\`options\\.(${Object.keys(FLAGS).join('|')})\``, 'g');

/** The readers' advice names their options. Someone at the command line can set only flags. */
function withFlags<T extends { readonly message: string }>(advice: T): T {
  const message = advice.message.replace(OPTION, (_, option: keyof typeof FLAGS) => FLAGS[option]);
  return { ...advice, message };
}

export function readingWithFlags<T extends { readonly findings: readonly Finding[] }>(reading: T): T {
  return { ...reading, findings: reading.findings.map(withFlags) };
}

export function errorWithFlags(error: DomainError): DomainError {
  return { ...withFlags(error), errors: error.errors?.map(withFlags) };
}
