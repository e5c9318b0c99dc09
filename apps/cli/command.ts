import type { Command } from 'commander';
import { describeLocation, type DomainError, type ErrorDetail } from '#core';

/** Each file in `commands/` exports one of these as `register`, and loads heavy code only in its action. */
export type RegisterCommand = (program: Command) => void;

export const DATA_DIR = ['--data-dir <dir>', 'where embedded Postgres and its keys are kept'] as const;

function describeDetail({ file, location, field, message }: ErrorDetail): string {
  const place = [file, location && describeLocation(location), field].filter(Boolean).join(', ');
  return place ? `${place}: ${message}` : message;
}

/** Reports an expected failure on standard error, without a stack trace. */
export function fail(error: DomainError): void {
  const details = (error.errors ?? []).map((detail) => `  ${describeDetail(detail)}`);
  console.error([`tieout: ${error.message}`, ...details].join('\n'));
  process.exitCode = 1;
}
