import { err, type Result } from 'neverthrow';
import {
  newBond,
  newCurrencyPosition,
  newDeposit,
  newEquity,
  newFixedAsset,
  newPrivateAsset,
  type Books,
  type Holding,
} from '#accounting';
import { invalidField, type DomainError, type IsoDate } from '#core';
import type { NewBondTerms, NewDepositTerms, NewFixedAssetTerms, NewValuationLink } from './holdings.dto.js';
import type { HoldingKind } from './position.js';

export interface HoldingTerms {
  readonly kind: HoldingKind;
  readonly instrument: string;
  readonly name?: string;
  readonly currency?: string;
  readonly bond?: Readonly<NewBondTerms>;
  readonly deposit?: Readonly<NewDepositTerms>;
  readonly fixedAsset?: Readonly<NewFixedAssetTerms>;
  readonly link?: Readonly<NewValuationLink>;
}

const SECTIONS = { bond: 'bond', deposit: 'deposit', fixedAsset: 'fixed-asset', link: 'private' } as const;

/** A holding before its first trade. A deposit or a fixed asset starts on `start`, at its cost. */
export function newHolding(books: Books, terms: HoldingTerms, start: IsoDate): Result<Holding, DomainError> {
  const { kind, instrument, currency = books.currency, bond, deposit, fixedAsset } = terms;
  for (const [section, owner] of Object.entries(SECTIONS)) {
    if (terms[section as keyof typeof SECTIONS] && kind !== owner)
      return err(invalidField(section, `${section} is only for a holding of kind ${owner}.`));
  }
  const missing = (section: string) =>
    err(invalidField(section, `${section} is required for a holding of kind ${kind}.`));
  if ((kind === 'deposit' || kind === 'fixed-asset') && currency !== books.currency)
    return err(
      invalidField('currency', `A holding of kind ${kind} is in the fund's currency, ${books.currency}.`),
    );

  switch (kind) {
    case 'equity':
      return newEquity({ instrument, priceUnit: currency });
    case 'currency':
      return newCurrencyPosition(books, { currency: instrument });
    case 'private':
      return newPrivateAsset({ instrument, currency });
    case 'bond':
      return bond ? newBond({ instrument, currency, terms: bond }) : missing('bond');
    case 'deposit':
      return deposit ? newDeposit(books, { ...deposit, instrument, startDate: start }) : missing('deposit');
    case 'fixed-asset':
      return fixedAsset
        ? newFixedAsset(books, { ...fixedAsset, instrument, inServiceDate: start })
        : missing('fixedAsset');
  }
}
