import type {
  Currency,
  DecimalString,
  Evidence,
  FieldKey,
  FieldValue,
  Finding,
  FxRate,
  IsoDate,
  PricePoint,
  SourceRow,
} from '#core';

export type FileFormat = 'csv' | 'xlsx' | 'xls' | 'json' | 'pdf' | 'xml';

export const DOCUMENT_KINDS = [
  'source_rows',
  'prices',
  'fx_rates',
  'holdings',
  'fund_performance',
  'capital_account',
  'call_notice',
  'distribution_notice',
  'fund_terms',
  'unknown',
] as const;
export type DocumentKind = (typeof DOCUMENT_KINDS)[number];

export type Confidence = 'sure' | 'needs_verification';

/** What a document says about one field. Amounts are in whole currency units, whatever scale it printed. */
export interface FieldReading {
  readonly key: FieldKey;
  readonly value: FieldValue;
  readonly currency?: Currency;
  readonly asOf?: IsoDate;
  readonly confidence: Confidence;
  readonly evidence: Evidence;
}

export type IdentifierKind = 'isin' | 'cusip' | 'sedol' | 'ticker' | 'lei' | 'other';

/** What a table may say about a holding besides its name and value. Percentages are in points: 7.1% is `"7.1"`. */
export interface HoldingDetails {
  readonly quantity?: DecimalString;
  readonly price?: DecimalString;
  readonly weight?: DecimalString;
  readonly cost?: DecimalString;
  readonly commitment?: DecimalString;
  /** Cumulative since inception. */
  readonly contributed?: DecimalString;
  /** Cumulative since inception. */
  readonly distributed?: DecimalString;
  readonly unfunded?: DecimalString;
  /** Fair value plus distributions, where the table prints it. */
  readonly totalValue?: DecimalString;
  readonly multiple?: DecimalString;
  readonly irr?: DecimalString;
  readonly vintage?: string;
  readonly assetClass?: string;
  readonly sector?: string;
  readonly country?: string;
  /** The currency the holding trades in, where that is not the currency of `value`. */
  readonly localCurrency?: Currency;
}

export interface HoldingReading extends HoldingDetails {
  readonly name: string;
  readonly identifiers: Readonly<Partial<Record<IdentifierKind, string>>>;
  /** Fair value. Null where the file gives none, as in a download of weights and shares alone. */
  readonly value: DecimalString | null;
  readonly currency: Currency | null;
  readonly confidence: Confidence;
  /** The place of `value`, or of the name when there is no value. */
  readonly evidence: Evidence;
  readonly columnEvidence: Readonly<
    Partial<Record<keyof HoldingDetails | IdentifierKind | 'name', Evidence>>
  >;
}

/** The start of a table that no reader recognised, from which a person can make a column mapping. */
export interface TablePreview {
  readonly headings: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** Everything read from one file, as plain JSON. */
export interface Reading {
  readonly kind: DocumentKind;
  readonly format: FileFormat;
  readonly asOf: IsoDate | null;
  readonly currency: Currency | null;
  /** The fund that a capital account statement or notice is about. Its evidence is the `name` field's. */
  readonly investment: string | null;
  /** Whom a statement or notice is addressed to. Its evidence is the `investor` field's. */
  readonly investor: string | null;
  readonly pageCount: number | null;
  readonly fields: readonly FieldReading[];
  readonly holdings: readonly HoldingReading[];
  readonly sourceRows: readonly SourceRow[];
  readonly prices: readonly PricePoint[];
  readonly rates: readonly FxRate[];
  readonly findings: readonly Finding[];
  readonly table?: TablePreview;
}

/** The part of a reading that one recogniser fills. */
export type Recognised = Pick<Reading, 'kind'> & Partial<Reading>;
