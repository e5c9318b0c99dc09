import { ok, Result } from 'neverthrow';
import {
  contractPosition,
  parseContract,
  recordContractEvent,
  revenueDisclosures,
  revenueSchedule,
  validateContract,
  validationOf,
  type Contract,
  type ContractContext,
  type ContractEvent,
  type ContractPosition,
  type PriceMatrix,
  type RevenueBasis,
  type RevenueDisclosures,
  type RevenuePolicy,
  type RevenueScheduleRow,
  type RevenueStandard,
} from '#accounting';
import type { Assessment } from '#books/subledger';
import { canonicalJson, type Currency, type DomainError, type IsoDate } from '#core';
import type { PinnedPolicy } from '#foundation/policies';

export { runContract } from '#accounting';
export { readContract } from './read-contract.subprocess.js';

type Outcome<T> = Result<T, DomainError>;

/** A contract keeps the elections it was confirmed under, until a change to others is approved. */
export interface GovernedContract extends Contract {
  readonly policy: PinnedPolicy<RevenuePolicy>;
}

export interface PolicyChange {
  readonly type: 'policy';
  readonly policy: PinnedPolicy<RevenuePolicy>;
}

export interface ContractBooks {
  readonly currency: Currency;
  readonly standards: readonly RevenueStandard[];
  readonly matrix?: PriceMatrix;
}

export interface ContractSchedule {
  readonly standard: RevenueStandard;
  readonly currency: Currency;
  readonly date: IsoDate;
  /** At the end of `date`. */
  readonly position: ContractPosition;
  readonly rows: readonly RevenueScheduleRow[];
}

function contextsOf({ standards, ...books }: ContractBooks, { content: policy }: GovernedContract['policy']) {
  return standards.map((standard): ContractContext => ({ ...books, standard, policy }));
}

/** Every standard must accept it. They differ in what they refuse, and not in the contract that they give. */
function underEach(
  contexts: readonly ContractContext[],
  read: (context: ContractContext) => Outcome<Contract>,
) {
  return Result.combine(contexts.map(read)).map(([contract]) => {
    if (!contract) throw new Error('A contract needs a standard');
    return contract;
  });
}

export function assess(
  terms: object,
  books: ContractBooks,
  policy: GovernedContract['policy'],
): Outcome<Assessment<GovernedContract>> {
  const contexts = contextsOf(books, policy);
  const findings = contexts.flatMap((context) => validateContract(terms, context).findings);
  const distinct = new Map(findings.map((finding) => [canonicalJson(finding), finding]));
  const parsed = underEach(contexts, (context) => parseContract(terms, context)).match(
    (contract) => ({
      current: { ...contract, policy },
      currency: books.currency,
      startsOn: contract.terms.inceptionDate,
    }),
    (refusal) => ({ refusal }),
  );
  return ok({ validation: validationOf([...distinct.values()]), ...parsed });
}

function record(before: GovernedContract, event: object, books: ContractBooks): Outcome<GovernedContract> {
  const { policy } = before;
  const after = underEach(contextsOf(books, policy), (context) =>
    recordContractEvent(before, event, context),
  );
  return after.map((contract) => ({ ...contract, policy }));
}

/** The event with its defaults and standalone prices filled in. */
export function readEvent(
  before: GovernedContract,
  event: object,
  books: ContractBooks,
): Outcome<ContractEvent> {
  const known = new Set(before.events);
  return record(before, event, books).map(({ events }) => {
    const added = events.find((each) => !known.has(each));
    if (!added) throw new Error('The event was not added');
    return added;
  });
}

const isPolicyChange = (change: object): change is PolicyChange =>
  'type' in change && change.type === 'policy';

export function amend(
  from: GovernedContract,
  changes: readonly object[],
  books: ContractBooks,
): Outcome<GovernedContract> {
  return changes.reduce<Outcome<GovernedContract>>(
    (contract, change) =>
      contract.andThen((before) =>
        isPolicyChange(change) ? ok({ ...before, policy: change.policy }) : record(before, change, books),
      ),
    ok(from),
  );
}

export function schedule(
  contract: GovernedContract,
  standard: RevenueStandard,
  date: IsoDate,
): Outcome<ContractSchedule> {
  const basis: RevenueBasis = { standard, policy: contract.policy.content };
  const position = contractPosition(contract, basis, date);
  return ok({
    standard,
    currency: contract.terms.currency,
    date,
    position,
    rows: revenueSchedule(contract, basis),
  });
}

export function disclose(...request: Parameters<typeof revenueDisclosures>): Outcome<RevenueDisclosures> {
  return ok(revenueDisclosures(...request));
}
