import type { Currency, DataType, DecimalString, IsoDate, Timing } from '#core';
import type { StandingClaim } from './claim.js';
import type { Holding } from './holding-register.js';

export interface FundFacts {
  readonly name: string;
  readonly currency: Currency;
}

/** A source row in the making: its holding's final name is not known until every document has been read. */
export interface Entry {
  readonly holding: Holding;
  readonly claim: StandingClaim;
  readonly dataType: DataType;
  readonly effectiveDate: IsoDate;
  readonly timing: Timing;
  readonly knownDate: IsoDate;
  readonly value: DecimalString;
  readonly assumed?: true;
  readonly notes?: string;
}

/** A document's total of one kind of flow between two dates, without the days on which the cash moved. */
export interface PeriodTotal {
  readonly holding: Holding;
  readonly claim: StandingClaim;
  readonly dataType: 'Contribution' | 'Distribution';
  readonly after: IsoDate;
  readonly through: IsoDate;
  readonly amount: DecimalString;
}

export const figureOf = (claim: StandingClaim): DecimalString => claim.value as string;

export function entryOf(
  holding: Holding,
  claim: StandingClaim,
  dataType: DataType,
  effectiveDate: IsoDate,
): Entry {
  // A value cannot have been known before the day it is for, whatever date its upload gave.
  const knownDate = dataType === 'NAV' && claim.knownDate < effectiveDate ? effectiveDate : claim.knownDate;
  return { holding, claim, dataType, effectiveDate, timing: 'EOD', knownDate, value: figureOf(claim) };
}

export const isAnchor = ({ dataType }: Entry): boolean => dataType === 'NAV' || dataType === 'Estimate';

export const holdingOf = ({ holding }: { readonly holding: Holding }): Holding => holding;
