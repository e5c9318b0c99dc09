import { conflict, invalid, type DomainError } from '#core';
import { Prisma } from './generated/client.js';

const OUTAGE_CODES = /^(08|53|57P|P10|P2024$|P2037$|ECONN|EPIPE$|ETIMEDOUT$|ENOTFOUND$|EAI_AGAIN$)/;
/** Prisma's adapter replaces a socket's error code with one of these. */
const OUTAGE_KINDS = ['ConnectionClosed', 'DatabaseNotReachable', 'SocketTimeout'];
/** Prisma has one code for a transaction that could not start and one that ran too long, which is the work's own fault. */
const OUTAGE_MESSAGES =
  /connection terminated|not queryable|timeout exceeded when trying to connect|unable to start a transaction/i;

interface DriverError {
  readonly code?: unknown;
  readonly originalCode?: unknown;
  readonly kind?: unknown;
  readonly cause?: unknown;
  readonly meta?: { readonly driverAdapterError?: unknown };
}

/** Prisma's code and Postgres's own, which Prisma wraps in layers that differ from call to call. */
function codesOf(error: unknown): string[] {
  if (typeof error !== 'object' || error === null) return [];
  const { code, originalCode, kind, cause, meta } = error as DriverError;
  const own = [code, originalCode, kind].filter((value) => typeof value === 'string');
  return [...own, ...codesOf(cause), ...codesOf(meta?.driverAdapterError)];
}

export function isOutage(error: unknown): boolean {
  if (error instanceof Error && OUTAGE_MESSAGES.test(error.message)) return true;
  return codesOf(error).some((code) => OUTAGE_CODES.test(code) || OUTAGE_KINDS.includes(code));
}

const isDataException = (code: string) => code.startsWith('22');

/** A value in a query did not fit its column's type. */
export function isUnusableValue(error: unknown): boolean {
  return error instanceof Prisma.PrismaClientValidationError || codesOf(error).some(isDataException);
}

/** Refusals by Postgres that a request can cause, as when it loses a race that a service's check let pass. */
export function refusalOf(error: unknown): DomainError | undefined {
  const codes = codesOf(error);
  if (codes.includes('23505')) return conflict('already_exists', 'That already exists.');
  if (codes.includes('40P01'))
    return conflict('try_again', 'Another request was changing the same data. Try again.');
  if (codes.some(isDataException)) {
    return invalid('unstorable_value', 'A value is out of range, or has a character that cannot be stored.');
  }
  return undefined;
}
