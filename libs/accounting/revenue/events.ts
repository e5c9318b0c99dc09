import { ok, safeTry } from 'neverthrow';
import { addDays, Decimal } from '#core';
import { checkMinorUnits, parse, refuse, type Outcome } from '../input.js';
import { byDate } from '../time/calendar.js';
import {
  contractEvent,
  MAX_MODIFICATIONS,
  plannedDates,
  type Contract,
  type ContractEvent,
  type Modification,
  type RevenueBasis,
} from './contract.js';
import { priceObligations } from './pricing.js';
import { positionOn } from './recognition.js';
import { checkOutcomes, checkWhole, type ContractContext } from './validation.js';

function checkModification(contract: Contract, change: Modification, basis: RevenueBasis): Outcome<void> {
  const { treatment, add, revise, date } = change;
  const earlier = contract.events.filter((event) => event.type === 'modification');
  if (earlier.length >= MAX_MODIFICATIONS)
    return refuse('too_many_changes', `A contract may have ${MAX_MODIFICATIONS} modifications.`);
  if (earlier.some((event) => event.date > date))
    return refuse('change_out_of_range', `The contract has a modification later than ${date}.`);
  if (
    treatment === 'separate-contract' &&
    (add.length === 0 || revise.length > 0 || new Decimal(change.priceChange).lte(0))
  )
    return refuse(
      'not_a_separate_contract',
      'A separate contract adds obligations for a price, and revises none.',
    );
  if (treatment === 'catch-up' && (add.length > 0 || revise.some(({ cancelled }) => cancelled)))
    return refuse(
      'mixed_modification',
      'Record added or cancelled obligations as a prospective modification of their own.',
    );
  const early = add.find((obligation) => plannedDates(obligation).some((planned) => planned < date));
  if (early)
    return refuse('dates_out_of_order', `${early.id} is delivered before the modification that adds it.`);

  const current = positionOn(contract, basis, date).obligations;
  const delivered = positionOn(contract, basis, addDays(date, -1)).obligations.filter(({ progress }) =>
    progress.eq(1),
  );
  for (const { obligationId: id, endDate, cancelled: cancels } of revise) {
    const plan = current.find(({ obligation, cancelled }) => obligation.id === id && !cancelled)?.recognition;
    if (!plan) return refuse('unknown_obligation', `The contract has no live obligation ${id} on ${date}.`);
    const done =
      plan.type === 'straight-line'
        ? plan.endDate < date
        : delivered.some(({ obligation }) => obligation.id === id);
    if (done && treatment === 'prospective')
      return refuse('obligation_satisfied', `${id} was satisfied before ${date}.`);
    const report = contract.events.findLast((event) => 'obligationId' in event && event.obligationId === id);
    if (cancels && report && report.date > date)
      return refuse('change_out_of_range', `${id} has a delivery on ${report.date}, after ${date}.`);
    if (endDate && (plan.type !== 'straight-line' || endDate < date || endDate < plan.startDate))
      return refuse(
        'end_date_not_allowed',
        `Only a straight-line obligation takes an end date, after it starts and from ${date} on.`,
      );
  }
  return ok();
}

function checkEvent(contract: Contract, event: ContractEvent, basis: RevenueBasis): Outcome<void> {
  if (event.type === 'modification') return checkModification(contract, event, basis);
  if ('variableId' in event) {
    const { variableId: id } = event;
    if (!contract.terms.variableConsideration.some((each) => each.id === id))
      return refuse('unknown_variable_consideration', `The contract has no variable consideration ${id}.`);
    if (event.type === 'resolution') return ok();
    const resolved = contract.events.some(
      (past) => past.type === 'resolution' && past.variableId === id && past.date <= event.date,
    );
    return resolved
      ? refuse(
          'already_resolved',
          `${id} is resolved, so it has no estimate. To correct it, send another resolution.`,
        )
      : checkOutcomes(id, event.outcomes);
  }
  if (event.type === 'billing') return ok();

  const { obligationId: id } = event;
  const now = positionOn(contract, basis, event.date).obligations.find((each) => each.obligation.id === id);
  if (!now || now.cancelled)
    return refuse('unknown_obligation', `The contract has no live obligation ${id} on ${event.date}.`);
  const { type } = now.recognition;
  if (type === 'straight-line' || (type === 'point-in-time' && event.type === 'progress'))
    return refuse(
      'wrong_recognition_type',
      `${id} is recognised as ${type}, so it takes no ${event.type} event.`,
    );
  return event.type === 'satisfaction' && now.progress.eq(1)
    ? refuse('obligation_satisfied', `${id} is already satisfied.`)
    : ok();
}

/** The contract with one more billing, delivery, estimate or modification, read from untrusted input. */
export function recordContractEvent(
  contract: Contract,
  input: unknown,
  context: ContractContext,
): Outcome<Contract> {
  return safeTry(function* () {
    const { currency } = contract.terms;
    const read = yield* parse(contractEvent, input);
    const event: ContractEvent =
      read.type === 'modification'
        ? { ...read, add: yield* priceObligations(read.add, context.matrix ?? [], currency, read.date) }
        : read;
    yield* checkMinorUnits(currency, {
      amount: 'amount' in event ? event.amount : undefined,
      priceChange: 'priceChange' in event ? event.priceChange : undefined,
    });
    // Every book shares the contract's events, so they are checked where shipping is still an obligation.
    yield* checkEvent(contract, event, { ...context, standard: 'IFRS15' });
    return checkWhole({ terms: contract.terms, events: [...contract.events, event].sort(byDate) }, context);
  });
}
