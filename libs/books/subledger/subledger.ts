import { Injectable } from '@nestjs/common';
import type {
  AccountRole,
  BookingRate,
  Books,
  DisclosedMovements,
  Run,
  RunRequest,
  Validation,
} from '#accounting';
import type { Ledger } from '#books/ledger';
import type { Currency, DecimalString, DomainError, Finding, IsoDate } from '#core';
import type { Fund } from '#foundation/funds';
import type { AsyncResult, Tx } from '#platform';
import type { ReadOptions } from '#readers';
import type {
  AccountingStandard,
  AgreementKind,
  BookedAgreement,
  ChangeOfTerms,
  Extraction,
} from './agreement.js';

export interface ExtractedTerms extends Extraction {
  readonly name: string;
  readonly terms: Record<string, unknown>;
}

export interface ParsedTerms<Current> {
  readonly current: Current;
  readonly currency: Currency;
  readonly startsOn: IsoDate;
}

/** The members who gave the rates or prices that were copied in. They count as preparers. */
export interface Supplied {
  readonly supplierIds: readonly string[];
}

export type Assessment<Current> = { readonly validation: Validation } & (
  ParsedTerms<Current> | { readonly refusal: DomainError }
);

/** The company, and the books of it that an agreement is kept in. */
export interface Keeping<Standard> {
  readonly company: Fund;
  readonly standards: readonly Standard[];
}

export interface DisclosureLine {
  /** Unique within its note. */
  readonly label: string;
  readonly value: DecimalString | null;
}

export interface GeneratedNote {
  readonly id: string;
  readonly heading: string;
  readonly narrative: string;
  readonly lines: readonly DisclosureLine[];
}

/** A disclosed figure that an account of the ledger must show too. */
export interface TiedFigure {
  readonly role: AccountRole;
  readonly span: 'opening' | 'period' | 'closing';
  readonly side: 'debit' | 'credit';
  readonly amount: DecimalString;
}

export interface Disclosure<Figures> {
  readonly figures: Figures;
  readonly notes: readonly GeneratedNote[];
  readonly tied: readonly TiedFigure[];
  readonly findings: readonly Finding[];
}

export interface DisclosureRequest<Current, Standard> {
  readonly ledger: Ledger;
  readonly standard: Standard;
  readonly asOf: IsoDate;
  readonly agreements: readonly (DisclosedMovements & Pick<BookedAgreement<Current>, 'current' | 'rates'>)[];
}

/** All that differs between leases and revenue. The drafts, approvals, runs, close and packs are shared. */
export interface Subledger<
  Current extends object = object,
  Standard extends AccountingStandard = AccountingStandard,
  Figures = object,
> {
  readonly kind: AgreementKind;
  readonly standards: readonly Standard[];
  /** The notes of a pack, whose narratives can be overridden. */
  readonly noteIds: readonly string[];

  extract(bytes: Uint8Array, options: ReadOptions, currency: Currency): AsyncResult<ExtractedTerms[]>;
  /** Faults in the terms are part of the answer, and not an `Err`. */
  assess(tx: Tx, keeping: Keeping<Standard>, terms: object): AsyncResult<Assessment<Current> & Supplied>;
  /** Checks an untrusted change against the present terms, and fills in what it leaves out. */
  readChange(
    tx: Tx,
    keeping: Keeping<Standard>,
    current: Current,
    change: object,
  ): AsyncResult<ChangeOfTerms & Supplied>;
  /** Applies changes that `readChange` gave, and checks each again. */
  amend(keeping: Keeping<Standard>, from: Current, changes: readonly object[]): AsyncResult<Current>;
  /** The days for which it needs an exchange rate, if it is in another currency than the books. */
  rateDays(keeping: Keeping<Standard>, current: Current): AsyncResult<IsoDate[]>;
  run(
    books: Books,
    current: Current,
    standard: Standard,
    request: RunRequest & { readonly rates: readonly BookingRate[] },
  ): AsyncResult<Run>;
  disclose(tx: Tx, request: DisclosureRequest<Current, Standard>): AsyncResult<Disclosure<Figures>>;
}

@Injectable()
export class Subledgers {
  private readonly byKind = new Map<AgreementKind, Subledger>();

  /** For a module's constructor. */
  register(subledger: Subledger): void {
    this.byKind.set(subledger.kind, subledger);
  }

  of(kind: AgreementKind): Subledger {
    const subledger = this.byKind.get(kind);
    if (!subledger) throw new Error(`No subledger keeps a ${kind}`);
    return subledger;
  }
}
