import { Injectable } from '@nestjs/common';
import type { BookingRate, Validation } from '#accounting';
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
} from '#platform';
import {
  isBooked,
  type AccountingStandard,
  type Agreement,
  type AgreementKind,
  type AgreementStatus,
  type AgreementSummary,
  type BookedAgreement,
  type Extraction,
} from './agreement.js';
import type { AgreementQuery } from './agreements.dto.js';
import type { ParsedTerms } from './subledger.js';

export interface DraftContent {
  readonly name: string;
  readonly standards: readonly AccountingStandard[];
  readonly terms: object;
  readonly parsed: ParsedTerms<object> | undefined;
  readonly rates: readonly BookingRate[];
  readonly validation: Validation;
  readonly contentHash: string;
  readonly preparerIds: readonly string[];
}

export interface DraftSource {
  readonly artefactId: string;
  readonly extraction: Extraction;
}

const BULKY = { terms: true, original: true, current: true, rates: true, extraction: true } as const;
const LIVE = { in: ['draft', 'confirmed'] };

function summaryOf({ tenantId, ...row }: Omit<Rows.Agreement, keyof typeof BULKY>): AgreementSummary {
  return {
    ...row,
    kind: row.kind as AgreementKind,
    standards: row.standards as AccountingStandard[],
    status: row.status as AgreementStatus,
    startsOn: row.startsOn && fromDateColumn(row.startsOn),
    validation: fromJsonColumn(row.validation),
    decidedBy: fromJsonColumn(row.decidedBy),
    createdBy: fromJsonColumn(row.createdBy),
  };
}

function valueAt(terms: unknown, field: string): unknown {
  return field.split('.').reduce((branch, key) => (branch as Record<string, unknown> | null)?.[key], terms);
}

function agreementOf<Current>({
  terms,
  original,
  current,
  rates,
  extraction,
  ...row
}: Rows.Agreement): Agreement<Current> {
  const { values = [], findings = [] } = fromJsonColumn<Extraction | null>(extraction) ?? {};
  return {
    ...summaryOf(row),
    terms: fromJsonColumn(terms),
    current: fromJsonColumn(current),
    rates: fromJsonColumn(rates),
    evidence: values.map((each) => ({ ...each, corrected: valueAt(terms, each.field) !== each.value })),
    readingFindings: findings,
  };
}

function columnsOf({ parsed, terms, rates, validation, standards, preparerIds, ...content }: DraftContent) {
  const current = parsed ? toJsonColumn(parsed.current) : Prisma.DbNull;
  return {
    ...content,
    standards: [...standards],
    preparerIds: [...preparerIds],
    terms: toJsonColumn(terms),
    rates: toJsonColumn(rates),
    validation: toJsonColumn(validation),
    original: current,
    current,
    currency: parsed?.currency ?? null,
    startsOn: parsed ? toDateColumn(parsed.startsOn) : null,
  };
}

/** The columns that say who settled a draft or a proposal. */
export function decision(tx: Tx, note: string | undefined) {
  return { decidedBy: toJsonColumn(tx.who), decidedAt: tx.now, note };
}

@Injectable()
export class AgreementsRepository {
  async add<Current>(
    tx: Tx,
    place: Pick<Agreement, 'fundId' | 'kind'>,
    content: DraftContent,
    source?: DraftSource,
  ): Promise<Agreement<Current>> {
    const read = source && { ...source, extraction: toJsonColumn(source.extraction) };
    const made = { status: 'draft', createdBy: toJsonColumn(tx.who), createdAt: tx.now };
    return agreementOf(
      await tx.db.agreement.create({ data: { ...place, ...columnsOf(content), ...read, ...made } }),
    );
  }

  async redraft<Current>(tx: Tx, id: string, content: DraftContent): Promise<Agreement<Current>> {
    return agreementOf(await tx.db.agreement.update({ where: { id }, data: columnsOf(content) }));
  }

  async decide<Current>(
    tx: Tx,
    id: string,
    status: AgreementStatus,
    note?: string,
  ): Promise<Agreement<Current>> {
    return agreementOf(
      await tx.db.agreement.update({ where: { id }, data: { status, ...decision(tx, note) } }),
    );
  }

  async amend(
    tx: Tx,
    id: string,
    { status, current, rates }: Pick<BookedAgreement, 'status' | 'current' | 'rates'>,
  ): Promise<Agreement> {
    const data = { status, current: toJsonColumn(current), rates: toJsonColumn(rates) };
    return agreementOf(await tx.db.agreement.update({ where: { id }, data }));
  }

  async find<Current>(tx: Tx, id: string, kind?: AgreementKind): Promise<Agreement<Current> | undefined> {
    const row = await tx.db.agreement.findFirst({ where: { id, kind } });
    return row ? agreementOf(row) : undefined;
  }

  /** The terms as they were confirmed. */
  async original(tx: Tx, id: string): Promise<object> {
    const row = await tx.db.agreement.findUniqueOrThrow({ where: { id }, select: { original: true } });
    return fromJsonColumn(row.original);
  }

  /** Those that have posted to a book, or will. */
  async inBook<Current>(
    tx: Tx,
    fundId: string,
    standard: AccountingStandard,
  ): Promise<BookedAgreement<Current>[]> {
    const rows = await tx.db.agreement.findMany({
      where: { fundId, standards: { has: standard }, status: { in: ['confirmed', 'cancelled'] } },
      omit: { original: true, extraction: true },
      orderBy: { id: 'asc' },
    });
    return rows
      .map((row) => agreementOf<Current>({ ...row, original: null, extraction: null }))
      .filter(isBooked);
  }

  /** Drafts and confirmed ones. */
  live(tx: Tx, fundId: string, kind: AgreementKind) {
    return tx.db.agreement.findMany({
      where: { fundId, kind, status: LIVE },
      select: { id: true, name: true, status: true, standards: true },
      orderBy: { id: 'asc' },
    });
  }

  list(tx: Tx, kind: AgreementKind, query: AgreementQuery) {
    const { fundId, status, standard, search } = query;
    return paginate(query, {
      where: {
        kind,
        fundId,
        status,
        standards: standard && { has: standard },
        name: search === undefined ? undefined : containing(search),
      },
      find: (args) => tx.db.agreement.findMany({ ...args, omit: BULKY }),
      count: (args) => tx.db.agreement.count(args),
      view: summaryOf,
    });
  }
}
