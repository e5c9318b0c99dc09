import { Injectable } from '@nestjs/common';
import { JSON_PAGE_LENGTH, textOfPage, type Currency, type FieldValue, type JsonPages } from '#core';
import {
  containing,
  fromDateColumn,
  fromJsonColumn,
  paginate,
  Prisma,
  toDateColumn,
  toJsonColumn,
  type Rows,
  type Tx,
  type Who,
} from '#platform';
import type { Claim, ClaimField } from '#rules';
import { isFigure, type NewClaim } from './claims-of-reading.js';
import type { ClaimQuery } from './claims.dto.js';
import type { ReadingSummary } from './documents.subprocess.js';

export interface StoredClaim extends Claim {
  readonly fundId: string;
  /** Who keyed the value in, if no reader found it. */
  readonly enteredBy: Who | null;
  readonly note: string | null;
}

/** The readers' claims from some artefacts, with those keyed in against them: all, or only the ones named. */
export interface ClaimSet {
  readonly artefactIds: readonly string[];
  readonly enteredClaimIds?: readonly string[];
}

function claimOf({ tenantId, position, figure, words, ...row }: Rows.Claim): StoredClaim {
  return {
    ...row,
    field: row.field as ClaimField,
    asOf: row.asOf && fromDateColumn(row.asOf),
    knownDate: fromDateColumn(row.knownDate),
    value: figure?.toFixed() ?? fromJsonColumn<FieldValue>(words),
    confidence: row.confidence as Claim['confidence'],
    details: fromJsonColumn(row.details),
    evidence: { ...fromJsonColumn<Claim['evidence']>(row.evidence), artefactId: row.artefactId },
    enteredBy: fromJsonColumn(row.enteredBy),
  };
}

@Injectable()
export class ClaimsRepository {
  /** A claim's id is its artefact's with its position at the end, so that claims list in the order of the files. */
  async addReading(
    tx: Tx,
    fundId: string,
    artefactId: string,
    summary: ReadingSummary,
    claimPages: JsonPages,
  ): Promise<void> {
    await tx.db.reading.create({ data: { fundId, artefactId, summary: toJsonColumn(summary) } });
    let stored = 0;
    for (const page of claimPages) {
      stored += await tx.db.$executeRaw`
        INSERT INTO claims (id, fund_id, artefact_id, position, ordinal, field, subject, as_of, known_date, figure, words,
                            currency, confidence, details, evidence)
        SELECT (${artefactId.slice(0, -8)} || lpad(to_hex(${stored}::int + ordinality), 8, '0'))::uuid, ${fundId}::uuid,
               ${artefactId}::uuid, ${stored}::int + ordinality, ordinal, field, subject, "asOf", "knownDate", figure, words,
               currency, confidence, details, evidence
        FROM ROWS FROM (json_to_recordset(${textOfPage(page)}::json) AS (
          ordinal int, field text, subject text, "asOf" date, "knownDate" date, figure numeric, words jsonb,
          currency text, confidence text, details jsonb, evidence jsonb)) WITH ORDINALITY`;
    }
  }

  /** An artefact's positions count from 1, with no gaps. */
  async countIn(tx: Tx, artefacts: readonly { id: string }[]): Promise<number> {
    const where = { artefactId: { in: artefacts.map(({ id }) => id) } };
    const lasts = await tx.db.claim.groupBy({ by: 'artefactId', where, _max: { position: true } });
    return lasts.reduce((count, { _max }) => count + (_max.position ?? 0), 0);
  }

  async readingsOf(tx: Tx, artefactIds: readonly string[]): Promise<Map<string, ReadingSummary>> {
    const rows = await tx.db.reading.findMany({ where: { artefactId: { in: [...artefactIds] } } });
    return new Map(rows.map(({ artefactId, summary }) => [artefactId, fromJsonColumn(summary)]));
  }

  async addKeyed(
    tx: Tx,
    fundId: string,
    artefactId: string,
    { value, details, ...claim }: NewClaim,
    note: string,
  ) {
    const last = await tx.db.claim.aggregate({ where: { artefactId }, _max: { position: true } });
    const data = {
      ...claim,
      ...(isFigure(claim.field)
        ? { figure: value as string }
        : { words: typeof value === 'string' ? value : [...value] }),
      fundId,
      artefactId,
      position: (last._max.position ?? 0) + 1,
      asOf: claim.asOf && toDateColumn(claim.asOf),
      knownDate: toDateColumn(claim.knownDate),
      evidence: toJsonColumn(claim.evidence),
      enteredBy: toJsonColumn(tx.who),
      note,
    };
    return claimOf(await tx.db.claim.create({ data }));
  }

  async findAll(tx: Tx, ids: readonly string[]): Promise<StoredClaim[]> {
    return (await tx.db.claim.findMany({ where: { id: { in: [...ids] } }, orderBy: { id: 'asc' } })).map(
      claimOf,
    );
  }

  async keyedInto(tx: Tx, artefactIds: readonly string[]): Promise<StoredClaim[]> {
    const where = { artefactId: { in: [...artefactIds] }, enteredBy: { not: Prisma.DbNull } };
    return (await tx.db.claim.findMany({ where, orderBy: { id: 'asc' } })).map(claimOf);
  }

  async currenciesIn(tx: Tx, artefactIds: readonly string[]): Promise<Currency[]> {
    const groups = await tx.db.claim.groupBy({
      by: ['currency'],
      where: { artefactId: { in: [...artefactIds] } },
    });
    return groups.flatMap(({ currency }) => currency ?? []);
  }

  /** What these artefacts say on the dates of some claims, among which any rivals of those claims are. */
  async onDatesOf(tx: Tx, artefactIds: readonly string[], claims: readonly Claim[]): Promise<StoredClaim[]> {
    const dates = [...new Set(claims.map(({ asOf }) => asOf))];
    const OR = dates.map((asOf) => ({ asOf: asOf && toDateColumn(asOf) }));
    const field = {
      in: [...new Set(claims.map((claim) => claim.field)), 'holding.value', 'closingNav', 'row.NAV'],
    };
    return (await tx.db.claim.findMany({ where: { artefactId: { in: [...artefactIds] }, field, OR } })).map(
      claimOf,
    );
  }

  /** Postgres writes the JSON, so that no claim is parsed on the event loop. */
  async asJsonPages(tx: Tx, { artefactIds, enteredClaimIds = [] }: ClaimSet): Promise<JsonPages> {
    await tx.db.$executeRaw`
      DECLARE testimony NO SCROLL CURSOR FOR SELECT to_json(claim)::text AS json FROM (
        SELECT id, artefact_id AS "artefactId", position, ordinal, field, subject, as_of AS "asOf", known_date AS "knownDate",
               coalesce(to_jsonb(figure::text), words) AS value, currency, confidence, details, evidence
        FROM claims
        WHERE artefact_id = ANY (${artefactIds}::uuid[]) AND (entered_by IS NULL OR id = ANY (${enteredClaimIds}::uuid[]))
      ) claim ORDER BY "artefactId", position`;
    const pages: Uint8Array[] = [];
    let rows: { json: string }[];
    do {
      rows = await tx.db.$queryRawUnsafe(`FETCH ${JSON_PAGE_LENGTH} FROM testimony`);
      if (rows.length > 0) pages.push(Buffer.from(`[${rows.map(({ json }) => json).join(',\n')}]`));
    } while (rows.length === JSON_PAGE_LENGTH);
    await tx.db.$executeRaw`CLOSE testimony`;
    return pages;
  }

  list(tx: Tx, { artefactIds, enteredClaimIds }: ClaimSet, query: ClaimQuery) {
    const { artefactId, field, subject, confidence } = query;
    const where: Prisma.ClaimWhereInput = {
      artefactId: { in: [...artefactIds], equals: artefactId },
      field,
      confidence,
      subject: subject === undefined ? undefined : containing(subject),
      OR: enteredClaimIds && [{ enteredBy: { equals: Prisma.DbNull } }, { id: { in: [...enteredClaimIds] } }],
    };
    return paginate(query, {
      where,
      find: (args) => tx.db.claim.findMany(args),
      count: (args) => tx.db.claim.count(args),
      view: claimOf,
    });
  }
}
