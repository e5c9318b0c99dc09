import { Injectable } from '@nestjs/common';
import { err, ok, type Result } from 'neverthrow';
import {
  FIELDS,
  invalidField,
  isDecimalString,
  isIsin,
  isIsoDate,
  notFound,
  type DomainError,
  type FieldValue,
} from '#core';
import { ArtefactsService } from '#foundation/artefacts';
import { FundsService, type Fund } from '#foundation/funds';
import type { AsyncResult, Tx } from '#platform';
import { areRivals, STATEMENT_FIELDS, type ClaimField, type Decision } from '#rules';
import { isFigure, typeOfField } from './claims-of-reading.js';
import { valueOf, type KeyedClaim, type NewHoldingMatch } from './claims.dto.js';
import { ClaimsRepository, type StoredClaim } from './claims.repository.js';
import { DecisionsRepository, type ClaimDecision, type MatchDecision } from './decisions.repository.js';
import type { ReadingSummary } from './documents.subprocess.js';

/** Tells whoever depends on a fund's claims that a person has changed what they say. */
export const VALUES_CHANGED = 'fund.values_changed';

export interface Ruling {
  readonly action: Decision['action'];
  readonly value?: FieldValue;
  readonly note: string;
}

function checkValue(field: ClaimField, value: FieldValue | undefined): Result<FieldValue, DomainError> {
  const type = typeOfField(field);
  if (type === 'list')
    return Array.isArray(value) ? ok(value) : err(invalidField('values', `${field} takes values, a list.`));
  if (typeof value !== 'string') return err(invalidField('value', `${field} takes a value.`));
  if (isFigure(field) && !isDecimalString(value))
    return err(invalidField('value', 'value must be a decimal, such as "1250.50".'));
  if (type === 'date' && !isIsoDate(value))
    return err(invalidField('value', 'value must be a date, YYYY-MM-DD.'));
  if (field === 'isin' && !isIsin(value))
    return err(invalidField('value', 'value must be an ISIN with a correct check digit.'));
  return ok(value);
}

/** What people decide about a fund's claims. Nothing is edited: each decision is a record beside the original. */
@Injectable()
export class ClaimDecisionsService {
  constructor(
    private readonly claims: ClaimsRepository,
    private readonly decisions: DecisionsRepository,
    private readonly artefacts: ArtefactsService,
    private readonly funds: FundsService,
  ) {}

  async decide(
    tx: Tx,
    claimIds: readonly string[],
    { action, value, note }: Ruling,
  ): AsyncResult<ClaimDecision[]> {
    const claims = await this.claims.findAll(tx, claimIds);
    const fundId = claims[0]?.fundId;
    if (fundId === undefined || claims.length < new Set(claimIds).size) return err(notFound('claim'));
    if (claims.some((claim) => claim.fundId !== fundId))
      return err(invalidField('claimIds', 'claimIds must be of one fund.'));
    if (action !== 'override' && value !== undefined)
      return err(invalidField('value', 'Only an override takes a value.'));
    for (const { field } of action === 'override' ? claims : []) {
      const checked = checkValue(field, value);
      if (checked.isErr()) return err(checked.error);
    }

    const fund = await this.funds.lock(tx, fundId);
    if (fund.isErr()) return err(fund.error);
    const unsettled =
      action === 'accept' ? await this.whereAcceptingChangesValue(tx, fundId, claims) : new Set(claimIds);
    const decisions = await this.decisions.add(
      tx,
      fundId,
      claims.map(({ id, artefactId }) => ({
        artefactId,
        claimId: id,
        action,
        value: value ?? null,
        note,
        changesValue: unsettled.has(id),
      })),
    );
    for (const { id, field, subject, value: original } of claims) {
      tx.record({
        action: 'claim.decided',
        subjectId: id,
        fundId,
        details: { action, field, subject, original, value, note },
      });
    }
    if (unsettled.size > 0)
      this.announce(
        tx,
        fundId,
        claims.filter(({ id }) => unsettled.has(id)),
      );
    return ok(decisions);
  }

  /** For a file that should never have been uploaded. It stays on record, and later runs leave it out. */
  async withdraw(tx: Tx, artefactId: string, note: string): AsyncResult<ClaimDecision[]> {
    const document = await this.lockDocument(tx, artefactId);
    if (document.isErr()) return err(document.error);
    const fundId = document.value.fund.id;
    tx.record({ action: 'artefact.withdrawn', subjectId: artefactId, fundId, details: { note } });
    this.announce(tx, fundId, [{ artefactId }]);
    return ok(
      await this.decisions.add(tx, fundId, [
        { artefactId, claimId: null, action: 'reject', value: null, note, changesValue: true },
      ]),
    );
  }

  async keyIn(tx: Tx, artefactId: string, request: KeyedClaim): AsyncResult<StoredClaim> {
    const document = await this.lockDocument(tx, artefactId);
    if (document.isErr()) return err(document.error);
    const { fund, reading } = document.value;
    const { field, investment = null, asOf, currency = fund.currency, page, note } = request;
    const value = checkValue(field, valueOf(request));
    if (value.isErr()) return err(value.error);
    if (reading.format !== 'pdf')
      return err(invalidField('page', 'Values are keyed in against a page, so only for a PDF.'));
    if (page > (reading.pageCount ?? page))
      return err(invalidField('page', `The file has ${reading.pageCount ?? 0} pages.`));
    if (STATEMENT_FIELDS.includes(field) !== (investment !== null)) {
      return err(
        invalidField(
          'investment',
          `investment is needed for ${STATEMENT_FIELDS.join(', ')}, and for no other field.`,
        ),
      );
    }

    const text = typeof value.value === 'string' ? value.value : value.value.join(', ');
    const claim = await this.claims.addKeyed(
      tx,
      fund.id,
      artefactId,
      {
        ordinal: 0,
        field,
        subject: investment,
        asOf,
        knownDate: reading.knownDate,
        value: value.value,
        currency: FIELDS[field].type === 'money' ? currency : null,
        confidence: 'sure',
        details: null,
        evidence: { location: { kind: 'page', page }, text },
      },
      note,
    );
    tx.record({
      action: 'claim.keyed_in',
      subjectId: claim.id,
      fundId: fund.id,
      details: { artefactId, ...request },
    });
    this.announce(tx, fund.id, [claim]);
    return ok(claim);
  }

  async match(tx: Tx, fundId: string, request: NewHoldingMatch): AsyncResult<MatchDecision> {
    const fund = await this.funds.lock(tx, fundId);
    if (fund.isErr()) return err(fund.error);
    const match = await this.decisions.addMatch(tx, fundId, request);
    tx.record({ action: 'holding.matched', subjectId: match.id, fundId, details: request });
    // Either answer changes values: a newcomer's flows are held back while it may be a rename.
    tx.record({ action: VALUES_CHANGED, subjectId: fundId, fundId });
    return ok(match);
  }

  /** Accepting only confirms a value, unless it picks a side in a dispute or undoes an earlier decision. */
  private async whereAcceptingChangesValue(
    tx: Tx,
    fundId: string,
    claims: readonly StoredClaim[],
  ): Promise<Set<string>> {
    const earlier = await this.decisions.findAll(tx, { claimIds: claims.map(({ id }) => id) });
    const standing = new Map(earlier.map(({ claimId, action }) => [claimId, action]));
    const artefactIds = (await this.artefacts.findAll(tx, { fundId })).map(({ id }) => id);
    const others = await this.claims.onDatesOf(tx, artefactIds, claims);
    const changing = claims.filter(
      (claim) =>
        (standing.get(claim.id) ?? 'accept') !== 'accept' || others.some((other) => areRivals(claim, other)),
    );
    return new Set(changing.map(({ id }) => id));
  }

  private announce(tx: Tx, fundId: string, changed: readonly { artefactId: string }[]): void {
    const artefactIds = [...new Set(changed.map(({ artefactId }) => artefactId))];
    tx.record({ action: VALUES_CHANGED, subjectId: fundId, fundId, details: { artefactIds } });
  }

  private async lockDocument(
    tx: Tx,
    artefactId: string,
  ): AsyncResult<{ fund: Fund; reading: ReadingSummary }> {
    const fundId = (await this.artefacts.get(tx, artefactId)).unwrapOr(undefined)?.fundId;
    const reading = (await this.claims.readingsOf(tx, [artefactId])).get(artefactId);
    if (!fundId || !reading) return err(notFound('document'));
    return (await this.funds.lock(tx, fundId)).map((fund) => ({ fund, reading }));
  }
}
