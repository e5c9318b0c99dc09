import {
  commonPartOf,
  type FollowUp,
  type FollowUpKind,
  type Raising,
  type StoredFollowUp,
} from '#oversight/follow-ups';
import type { Who } from '#platform';
import { priorityOf, type ExceptionCategory, type ExceptionDraft, type ExceptionItem } from '#rules';
import type { ExceptionStatus } from './exceptions.dto.js';

interface Findings {
  /** How much of the fund is concerned, as a fraction; null when that has no measure. */
  readonly share: number | null;
  readonly itemCount: number;
  /** The largest first, and at most 200. */
  readonly items: readonly ExceptionItem[];
  /** False for one that is here only because it is monitored. */
  readonly found: boolean;
}

export interface ExceptionDecision {
  readonly status: ExceptionStatus;
  readonly note: string | null;
  readonly by: Who;
  readonly at: string;
}

export interface RaisedException extends FollowUp<ExceptionStatus>, Findings {
  readonly code: string;
  readonly category: ExceptionCategory;
  /** While it is open or escalated, its subject cannot be approved. */
  readonly blocking: boolean;
  /** The last change of status. */
  readonly decision: ExceptionDecision | null;
}

export type StoredException = StoredFollowUp<Findings>;

export const EXCEPTION: FollowUpKind<Findings, RaisedException> = {
  name: 'exception',
  isPublishable: false,
  view(stored) {
    const common = commonPartOf<ExceptionStatus>(stored);
    const last = common.history.findLast(({ action }) => !['raised', 'assigned', 'noted'].includes(action));
    return Object.assign(common, stored.details, {
      code: stored.code,
      category: stored.category as ExceptionCategory,
      blocking: stored.blocking,
      decision: last ? { status: last.status, note: last.note, by: last.by, at: last.at } : null,
    });
  },
};

export function matterOf(draft: ExceptionDraft, deltaIds?: ReadonlyMap<string, string>): Raising<Findings> {
  const { share, itemCount, items, deltaKeys, ...described } = draft;
  return {
    ...described,
    key: draft.code,
    priority: priorityOf(draft),
    deltaIds: deltaKeys.flatMap((key) => deltaIds?.get(key) ?? []),
    details: { share, itemCount, items, found: true },
  };
}

/** A decision to monitor covers new figures about the same things, unless they block. It never covers new things. */
function isCoveredBy(earlier: StoredException, { blocking, details }: Raising<Findings>): boolean {
  const subjects = new Set(earlier.details.items.map(({ subject }) => subject));
  const isNarrower = details.itemCount <= earlier.details.itemCount;
  return !blocking && isNarrower && details.items.every(({ subject }) => subjects.has(subject));
}

/**
 * Joins what a run found to what earlier cycles left. A restatement keeps every decision on the same facts. A next
 * cycle keeps what is not yet resolved, and whatever is monitored comes along even if it was not found again.
 */
export function carryForward(
  found: readonly Raising<Findings>[],
  previous: readonly StoredException[],
  isRestatement: boolean,
): Raising<Findings>[] {
  const continued = found.map((matter) => {
    const followUp = previous.find(({ key }) => key === matter.key);
    if (!followUp || (followUp.status === 'resolved' && !isRestatement)) return matter;
    if (followUp.fingerprint === matter.fingerprint)
      return { ...matter, earlier: { followUp, keepsStatus: true } };
    if (followUp.status !== 'monitored') return matter;
    return { ...matter, earlier: { followUp, keepsStatus: isCoveredBy(followUp, matter) } };
  });
  const watched = previous
    .filter(({ status, key }) => status === 'monitored' && !found.some((matter) => matter.key === key))
    .map((followUp) => ({
      ...followUp,
      fingerprint: `monitored:${followUp.id}`,
      blocking: false,
      priority: priorityOf({ severity: followUp.severity, share: 0 }),
      details: { ...followUp.details, found: false },
      earlier: { followUp, keepsStatus: true },
    }));
  return [...continued, ...watched];
}
