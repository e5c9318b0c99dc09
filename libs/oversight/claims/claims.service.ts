import { Injectable } from '@nestjs/common';
import type { Currency, Finding, JsonPages } from '#core';
import { ArtefactsService, type Artefact } from '#foundation/artefacts';
import { found, type AsyncResult, type Page, type Tx, type Who } from '#platform';
import type { SourceDocument } from '#rules';
import type { ClaimQuery } from './claims.dto.js';
import { ClaimsRepository, type ClaimSet, type StoredClaim } from './claims.repository.js';
import { DecisionsRepository, type ClaimDecision, type MatchDecision } from './decisions.repository.js';
import type { ReadingSummary } from './documents.subprocess.js';

/** Exactly which documents, and which decisions about them, a result was made from. */
export interface ClaimPins {
  readonly artefacts: readonly (SourceDocument & { readonly sha256: string })[];
  readonly enteredClaimIds: readonly string[];
  readonly decisionIds: readonly string[];
  readonly matchIds: readonly string[];
}

export interface DecidedClaim extends StoredClaim {
  /** Oldest first; the last one stands. */
  readonly decisions: readonly ClaimDecision[];
}

export interface Testimony {
  /** Of `Claim`s. */
  readonly claimPages: JsonPages;
  readonly decisions: readonly ClaimDecision[];
  readonly matches: readonly MatchDecision[];
  readonly readerFindings: readonly Finding[];
}

const idsOf = (records: readonly { id: string }[]) => records.map(({ id }) => id);
const artefactIdsOf = ({ artefacts }: ClaimPins) => artefacts.map(({ artefactId }) => artefactId);
const setOf = (pins: ClaimPins): ClaimSet => ({
  artefactIds: artefactIdsOf(pins),
  enteredClaimIds: pins.enteredClaimIds,
});

@Injectable()
export class ClaimsService {
  constructor(
    private readonly claims: ClaimsRepository,
    private readonly decisions: DecisionsRepository,
    private readonly artefacts: ArtefactsService,
  ) {}

  /** The fund's documents that are neither superseded nor withdrawn, oldest first. */
  async documentsOf(tx: Tx, fundId: string): Promise<Artefact[]> {
    return this.documentsUnder(tx, fundId, await this.decisions.findAll(tx, { fundId }));
  }

  async readingOf(tx: Tx, artefactId: string): AsyncResult<ReadingSummary> {
    return found((await this.claims.readingsOf(tx, [artefactId])).get(artefactId), 'document');
  }

  async pin(tx: Tx, fundId: string): Promise<ClaimPins> {
    const decisions = await this.decisions.findAll(tx, { fundId });
    const documents = await this.documentsUnder(tx, fundId, decisions);
    return {
      artefacts: documents.map(({ id, version, fileName, origin, kind, sha256 }) => ({
        artefactId: id,
        version,
        fileName,
        origin,
        kind,
        sha256,
      })),
      enteredClaimIds: idsOf(await this.claims.keyedInto(tx, idsOf(documents))),
      decisionIds: idsOf(decisions),
      matchIds: idsOf(await this.decisions.findMatches(tx, { fundId })),
    };
  }

  currenciesIn(tx: Tx, pins: ClaimPins): Promise<Currency[]> {
    return this.claims.currenciesIn(tx, artefactIdsOf(pins));
  }

  /** Who uploaded, keyed in or changed anything in `pins` that `approved` did not already have. */
  async contributorsTo(tx: Tx, pins: ClaimPins, approved: ClaimPins | undefined): Promise<Who[]> {
    const added = (idsIn: (pins: ClaimPins) => readonly string[]) => {
      const known = new Set(approved && idsIn(approved));
      return idsIn(pins).filter((id) => !known.has(id));
    };
    const artefacts = await this.artefacts.findAll(tx, { ids: added(artefactIdsOf) });
    const keyed = await this.claims.findAll(
      tx,
      added(({ enteredClaimIds }) => enteredClaimIds),
    );
    const decisions = await this.decisions.findAll(tx, { ids: added(({ decisionIds }) => decisionIds) });
    const matches = await this.decisions.findMatches(tx, { ids: added(({ matchIds }) => matchIds) });
    return [
      ...artefacts.map(({ uploadedBy }) => uploadedBy),
      ...keyed.flatMap(({ enteredBy }) => enteredBy ?? []),
      ...[...decisions.filter(({ changesValue }) => changesValue), ...matches].map(
        ({ createdBy }) => createdBy,
      ),
    ];
  }

  /** Oldest first. */
  pinnedDecisions(tx: Tx, pins: ClaimPins): Promise<ClaimDecision[]> {
    return this.decisions.findAll(tx, { ids: pins.decisionIds });
  }

  async testimony(tx: Tx, pins: ClaimPins): Promise<Testimony> {
    const readings = await this.claims.readingsOf(tx, artefactIdsOf(pins));
    return {
      claimPages: await this.claims.asJsonPages(tx, setOf(pins)),
      decisions: await this.pinnedDecisions(tx, pins),
      matches: await this.decisions.findMatches(tx, { ids: pins.matchIds }),
      readerFindings: pins.artefacts.flatMap(({ artefactId, version, fileName }) =>
        (readings.get(artefactId)?.findings ?? []).map((finding) => ({
          ...finding,
          subject: finding.subject ?? fileName,
          evidence: finding.evidence?.map((place) => ({
            ...place,
            file: fileName,
            artefactId,
            artefactVersion: version,
          })),
        })),
      ),
    };
  }

  async get(tx: Tx, id: string): AsyncResult<DecidedClaim> {
    return found((await this.findAll(tx, [id]))[0], 'claim');
  }

  async findAll(tx: Tx, ids: readonly string[]): Promise<DecidedClaim[]> {
    return ids.length === 0 ? [] : this.withDecisions(tx, await this.claims.findAll(tx, ids));
  }

  /** With `frozen`, decisions made after the pins were taken are left out. */
  listPinned(tx: Tx, pins: ClaimPins, frozen: boolean, query: ClaimQuery): AsyncResult<Page<DecidedClaim>> {
    return this.list(tx, setOf(pins), query, frozen ? pins.decisionIds : undefined);
  }

  async list(
    tx: Tx,
    set: ClaimSet,
    query: ClaimQuery,
    decisionIds?: readonly string[],
  ): AsyncResult<Page<DecidedClaim>> {
    const page = await this.claims.list(tx, set, query);
    return page.asyncMap(async (claims) => ({
      ...claims,
      data: await this.withDecisions(tx, claims.data, decisionIds),
    }));
  }

  private async documentsUnder(
    tx: Tx,
    fundId: string,
    decisions: readonly ClaimDecision[],
  ): Promise<Artefact[]> {
    const withdrawn = new Set(
      decisions.filter(({ claimId }) => claimId === null).map(({ artefactId }) => artefactId),
    );
    const current = await this.artefacts.findAll(tx, { fundId, current: true });
    // Other modules keep files against a fund too; only those read into claims are its documents.
    const readings = await this.claims.readingsOf(tx, idsOf(current));
    return current.filter(({ id }) => readings.has(id) && !withdrawn.has(id));
  }

  private async withDecisions(
    tx: Tx,
    claims: StoredClaim[],
    ids?: readonly string[],
  ): Promise<DecidedClaim[]> {
    const decisions = await this.decisions.findAll(tx, { ids, claimIds: idsOf(claims) });
    const artefacts = await this.artefacts.findAll(tx, {
      ids: [...new Set(claims.map(({ artefactId }) => artefactId))],
    });
    return claims.map((claim) => {
      const artefact = artefacts.find(({ id }) => id === claim.artefactId);
      const evidence = { ...claim.evidence, file: artefact?.fileName, artefactVersion: artefact?.version };
      return { ...claim, evidence, decisions: decisions.filter(({ claimId }) => claimId === claim.id) };
    });
  }
}
