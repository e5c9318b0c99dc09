import { LEASE_STANDARDS, REVENUE_STANDARDS, type BookingRate, type Validation } from '#accounting';
import type { Currency, Evidence, Finding, IsoDate } from '#core';
import type { Who } from '#platform';
import type { RunType } from './engine-run.js';

export const AGREEMENT_KINDS = ['lease', 'contract'] as const;
export type AgreementKind = (typeof AGREEMENT_KINDS)[number];

/** Each is also the name of its book in the ledger. */
export const STANDARDS = [...LEASE_STANDARDS, ...REVENUE_STANDARDS] as const;
export type AccountingStandard = (typeof STANDARDS)[number];

export const AGREEMENT_STATUSES = ['draft', 'confirmed', 'voided', 'cancelled'] as const;
export type AgreementStatus = (typeof AGREEMENT_STATUSES)[number];

/** One value that was read from a file. */
export interface ExtractedValue {
  /** Its path in the terms, such as `payments.0.amount`. */
  readonly field: string;
  readonly value: string | number | boolean;
  readonly evidence: Evidence;
}

export interface Extraction {
  readonly values: readonly ExtractedValue[];
  readonly findings: readonly Finding[];
}

export interface AgreementSummary {
  readonly id: string;
  readonly fundId: string;
  readonly kind: AgreementKind;
  readonly name: string;
  readonly standards: readonly AccountingStandard[];
  readonly status: AgreementStatus;
  /** `null` while the terms have errors, as is `startsOn`. */
  readonly currency: Currency | null;
  readonly startsOn: IsoDate | null;
  readonly validation: Validation;
  readonly artefactId: string | null;
  readonly contentHash: string;
  /** Its authors, and whoever supplied its rates and prices. None of them can confirm it. */
  readonly preparerIds: readonly string[];
  /** Who confirmed or voided it. */
  readonly decidedBy: Who | null;
  readonly decidedAt: Date | null;
  readonly note: string | null;
  readonly createdBy: Who;
  readonly createdAt: Date;
}

/** A lease, or a contract with a customer. */
export interface Agreement<Current = object> extends AgreementSummary {
  /** As they were typed or extracted. */
  readonly terms: Record<string, unknown>;
  /** What runs measure: the terms with their defaults and every standing change. `null` while they have errors. */
  readonly current: Current | null;
  /** The only exchange rates that its runs use, by day. Empty in the company's own currency. */
  readonly rates: readonly BookingRate[];
  /** A `corrected` value has been changed since it was read. */
  readonly evidence: readonly (ExtractedValue & { readonly corrected: boolean })[];
  readonly readingFindings: readonly Finding[];
}

/** One that has been confirmed, so its terms are known to be sound. */
export type BookedAgreement<Current = object> = Agreement<Current> & {
  readonly current: Current;
  readonly currency: Currency;
  readonly startsOn: IsoDate;
};

export function isBooked<Current>(agreement: Agreement<Current>): agreement is BookedAgreement<Current> {
  return agreement.status === 'confirmed' || agreement.status === 'cancelled';
}

export const CHANGE_STATUSES = ['proposed', 'approved', 'voided'] as const;
export type AgreementChangeStatus = (typeof CHANGE_STATUSES)[number];

export interface ChangeOfTerms {
  /** The type of the runs that its approval starts. */
  readonly runType: RunType;
  readonly effectiveDate: IsoDate;
  /** The change, with its defaults and prices filled in. */
  readonly content: { readonly type: string } & Record<string, unknown>;
}

export interface AgreementChange extends ChangeOfTerms {
  readonly id: string;
  readonly fundId: string;
  readonly agreementId: string;
  readonly kind: AgreementKind;
  /** The exchange rates that its approval adds to the agreement, or corrects there. */
  readonly rates: readonly BookingRate[];
  readonly contentHash: string;
  /** Its author, and whoever supplied its rates and prices. None of them can approve it. */
  readonly preparerIds: readonly string[];
  readonly reason: string | null;
  /** The change that this one takes back. */
  readonly reversalOfId: string | null;
  readonly status: AgreementChangeStatus;
  /** Counts the agreement's changes in the order they were approved. */
  readonly sequence: number | null;
  readonly decidedBy: Who | null;
  readonly decidedAt: Date | null;
  readonly note: string | null;
  readonly createdBy: Who;
  readonly createdAt: Date;
}
