export const DELIVERY_STATUSES = ['pending', 'delivered', 'failed', 'cancelled'] as const;
export type DeliveryStatus = (typeof DELIVERY_STATUSES)[number];

/** When each attempt is due, from the first: at once, then 5 seconds, 5 minutes, 2 hours and 24 hours. */
const SCHEDULE_SECONDS = [0, 5, 5 * 60, 2 * 3600, 24 * 3600];
/** A wait is longer by up to this share, so that deliveries which failed together do not return together. */
const JITTER = 0.1;

const OVERLOADED = [429, 502, 504];
const USUAL_REST_SECONDS = 5;
const LONGEST_REST_SECONDS = 3600;

export interface WebhookAttempt {
  readonly at: string;
  readonly durationMs: number;
  /** `null` if there was no answer. */
  readonly responseStatus: number | null;
  /** `null` if it succeeded. */
  readonly error: string | null;
}

export interface WebhookDelivery {
  readonly id: string;
  readonly endpointId: string;
  /** Sent as `webhook-id`, on every attempt and replay. */
  readonly eventId: string;
  readonly eventSeq: number;
  readonly eventType: string;
  readonly fundId: string | null;
  readonly portfolioId: string | null;
  readonly status: DeliveryStatus;
  readonly attempts: readonly WebhookAttempt[];
  readonly nextAttemptAt: Date | null;
  readonly replayOf: string | null;
  readonly createdAt: Date;
}

export type Progress = Pick<WebhookDelivery, 'status' | 'attempts' | 'nextAttemptAt'>;

/** Until when a receiver that failed an attempt has asked to be sent nothing. `Retry-After` is seconds or a date. */
export function restAskedFor(status: number, retryAfter: string | undefined, now: Date): Date | undefined {
  const asked = /^\d+$/.test(retryAfter ?? '')
    ? Number(retryAfter)
    : (Date.parse(retryAfter ?? '') - now.getTime()) / 1000;
  if (!(asked > 0) && !OVERLOADED.includes(status)) return undefined;
  const seconds = asked > 0 ? Math.min(asked, LONGEST_REST_SECONDS) : USUAL_REST_SECONDS;
  return new Date(now.getTime() + seconds * 1000);
}

/** Each wait counts from the attempt before, so that attempts missed in an outage are not all spent at its end. */
export function progressAfter(
  earlier: readonly WebhookAttempt[],
  attempt: WebhookAttempt,
  notBefore?: Date,
): Progress {
  const attempts = [...earlier, attempt];
  if (attempt.error === null) return { status: 'delivered', attempts, nextAttemptAt: null };
  const [current = 0, next] = SCHEDULE_SECONDS.slice(earlier.length);
  if (next === undefined) return { status: 'failed', attempts, nextAttemptAt: null };
  const waitMs = (next - current) * 1000 * (1 + JITTER * Math.random());
  return {
    status: 'pending',
    attempts,
    nextAttemptAt: new Date(Math.max(Date.parse(attempt.at) + waitMs, notBefore?.getTime() ?? 0)),
  };
}
