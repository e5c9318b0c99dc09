import { Injectable } from '@nestjs/common';
import { describeSource, FIELDS, type FieldKey } from '#core';
import { ClaimsService, type ClaimPins } from '#oversight/claims';
import type { Tx } from '#platform';
import type { ClaimField } from '#rules';
import type { CycleMemo, MemoOverride } from './memo.js';

const MAX_OVERRIDES = 200;

const labelOf = (field: ClaimField) => field.split('.')[1] ?? FIELDS[field as FieldKey].label;

@Injectable()
export class MemoOverrides {
  constructor(private readonly claims: ClaimsService) {}

  /** Every figure in a run that rests on a person's word rather than on a reader's. */
  async of(tx: Tx, pins: ClaimPins): Promise<Pick<CycleMemo, 'overrides' | 'overrideCount'>> {
    const pinned = new Set(pins.artefacts.map(({ artefactId }) => artefactId));
    const decisions = (await this.claims.pinnedDecisions(tx, pins)).filter(({ artefactId }) =>
      pinned.has(artefactId),
    );
    const standing = new Map(decisions.map((decision) => [decision.claimId ?? '', decision]));
    const changed = [...standing].filter(([, { changesValue }]) => changesValue).map(([claimId]) => claimId);
    const claimIds = [...new Set([...pins.enteredClaimIds, ...changed])];

    const shown = claimIds.slice(-MAX_OVERRIDES);
    const claims = new Map((await this.claims.findAll(tx, shown)).map((claim) => [claim.id, claim]));
    const overrides = shown.flatMap((claimId): MemoOverride | [] => {
      const claim = claims.get(claimId);
      if (!claim) return [];
      const latest = standing.get(claimId);
      const decision = latest?.changesValue ? latest : undefined;
      return {
        action: decision?.action ?? 'key_in',
        subject: [claim.subject, labelOf(claim.field), claim.asOf].filter(Boolean).join(', '),
        read: decision ? claim.value : null,
        used: decision?.action === 'reject' ? null : (decision?.value ?? claim.value),
        source: describeSource(claim.evidence),
        note: decision?.note ?? claim.note,
        by: (decision?.createdBy ?? claim.enteredBy)?.name ?? '',
      };
    });
    return { overrideCount: claimIds.length, overrides };
  }
}
