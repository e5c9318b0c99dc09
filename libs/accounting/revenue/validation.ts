import { ok, safeTry } from 'neverthrow';
import { Decimal, formatAmount, sum, type Currency, type Finding } from '#core';
import { checkMinorUnits, firstRepeat, parse, refuse, type Outcome } from '../input.js';
import { sortedGroups } from '../subledger/movements.js';
import { findingsOf, validationOf, type Validation } from '../subledger/validation.js';
import { monthsApart } from '../time/calendar.js';
import {
  contractInput,
  MAX_CONTRACT_EVENTS,
  MAX_CONTRACT_MONTHS,
  MAX_OBLIGATIONS,
  datesOf,
  obligationsOf,
} from './contract.js';
import type { Contract, Outcomes, PriceMatrix, RevenueBasis } from './contract.js';
import { priceObligations } from './pricing.js';
import { positionOn } from './recognition.js';

export interface ContractContext extends RevenueBasis {
  /** The books' currency. */
  readonly currency: Currency;
  readonly matrix?: PriceMatrix;
}

/** "Probable" means more likely than not under IFRS, and likely under US GAAP. */
function isCollectable(percent: string, { standard }: RevenueBasis): boolean {
  return standard === 'IFRS15' ? new Decimal(percent).gt(50) : new Decimal(percent).gte(75);
}

export function checkOutcomes(id: string, outcomes: Outcomes): Outcome<void> {
  const total = sum(outcomes.map((each) => each.probabilityPercent));
  return total.eq(100)
    ? ok()
    : refuse('probabilities_incomplete', `The outcomes of ${id} add up to ${total.toFixed()}%, not 100%.`);
}

/** A credit note takes back what has been billed by its day, and no more. */
function checkCreditNotes({ terms, events }: Contract): Outcome<void> {
  const billings = [...terms.billings, ...events.filter((event) => event.type === 'billing')];
  let billed = new Decimal(0);
  for (const [date, ofDay] of sortedGroups(billings, (billing) => billing.date)) {
    billed = billed.plus(sum(ofDay.map(({ amount }) => amount)));
    if (billed.lt(0))
      return refuse(
        'credit_exceeds_billings',
        `By ${date}, credit notes would exceed the invoices by ${formatAmount(billed.neg(), terms.currency)}.`,
      );
  }
  return ok();
}

/** What must hold of the whole contract, at first and after every event. */
export function checkWhole(contract: Contract, basis: RevenueBasis): Outcome<Contract> {
  const { inceptionDate } = contract.terms;
  const obligations = obligationsOf(contract);
  const repeated = firstRepeat([...obligations, ...contract.terms.variableConsideration].map(({ id }) => id));
  if (repeated) return refuse('duplicate_id', `The id ${repeated} is used twice.`);
  const backwards = obligations.find(
    ({ recognition: span }) => span.type === 'straight-line' && span.endDate < span.startDate,
  );
  if (backwards) return refuse('dates_out_of_order', `${backwards.id} ends before it starts.`);

  const dates = datesOf(contract);
  const [first = inceptionDate, last = inceptionDate] = [dates[0], dates.at(-1)];
  if (first < inceptionDate)
    return refuse(
      'dated_before_inception',
      `${first} is before the contract's inception on ${inceptionDate}.`,
    );
  if (
    monthsApart(first, last) > MAX_CONTRACT_MONTHS ||
    obligations.length > MAX_OBLIGATIONS ||
    contract.events.length > MAX_CONTRACT_EVENTS
  )
    return refuse(
      'contract_too_large',
      `A contract may have ${MAX_CONTRACT_MONTHS} months, ${MAX_OBLIGATIONS} obligations and ${MAX_CONTRACT_EVENTS} events.`,
    );
  const price = sum(positionOn(contract, basis, last).obligations.map(({ allocated }) => allocated));
  return price.lt(0)
    ? refuse('negative_transaction_price', `The transaction price would be ${price.toFixed()}.`)
    : checkCreditNotes(contract).map(() => contract);
}

/** A contract fit to confirm under one standard, with its standalone prices filled in from the matrix. */
export function parseContract(input: unknown, context: ContractContext): Outcome<Contract> {
  return safeTry(function* () {
    const terms = yield* parse(contractInput, input);
    const {
      currency,
      features: [feature],
      collectionProbabilityPercent: collection,
    } = terms;
    if (feature)
      return refuse(
        `${feature.replaceAll('-', '_')}_not_supported`,
        `Contracts with the feature "${feature}" are not supported.`,
      );
    if (currency !== context.currency)
      return refuse(
        'foreign_currency_not_supported',
        `The contract is in ${currency}, and the books are in ${context.currency}.`,
      );
    if (!isCollectable(collection, context))
      return refuse(
        'collection_not_probable',
        `At ${collection}%, collection is not probable under ${context.standard}.`,
      );

    const billings = terms.billings.map(({ amount }, index) => [`billings.${index}.amount`, amount] as const);
    yield* checkMinorUnits(currency, { fixedPrice: terms.fixedPrice, ...Object.fromEntries(billings) });
    for (const { id, obligationId, outcomes } of terms.variableConsideration) {
      yield* checkOutcomes(id, outcomes);
      if (obligationId !== undefined && !terms.obligations.some((each) => each.id === obligationId))
        return refuse(
          'unknown_obligation',
          `${id} relates to ${obligationId}, which the contract does not have.`,
        );
    }
    const obligations = yield* priceObligations(
      terms.obligations,
      context.matrix ?? [],
      currency,
      terms.inceptionDate,
    );
    return checkWhole({ terms: { ...terms, obligations }, events: [] }, context);
  });
}

export function validateContract(input: unknown, context: ContractContext): Validation {
  return validationOf(
    parseContract(input, context).match((contract) => hints(contract, context), findingsOf),
  );
}

function hints(contract: Contract, basis: RevenueBasis): Finding[] {
  const { billings, fixedPrice, currency, inceptionDate } = contract.terms;
  const found = positionOn(contract, basis, inceptionDate)
    .variable.filter(({ estimate, included }) => included.lt(estimate))
    .map(({ id, estimate, included }): Finding => ({
      code: 'consideration_constrained',
      severity: 'info',
      subject: id,
      message: `Of an estimated ${formatAmount(estimate, currency)}, the price includes ${formatAmount(included, currency)}.`,
    }));
  const billed = sum(billings.map(({ amount }) => amount));
  if (billings.length === 0 || billed.eq(fixedPrice)) return found;
  const message = `Billings come to ${formatAmount(billed, currency)}, and the fixed price is ${fixedPrice}.`;
  return [
    ...found,
    { code: 'billings_differ_from_price', severity: 'warning', subject: 'billings', message },
  ];
}
