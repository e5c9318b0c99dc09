import { err, ok } from 'neverthrow';
import type { ExtractedTerms } from '#books/subledger';
import { Decimal, formatAmount, invalid, type Currency } from '#core';
import type { AsyncResult } from '#platform';
import { readLabelledValues, readTable, type ReadOptions, type TableRow } from '#readers';
import { isYes, readOptionalTable, TermsBuilder } from '../subledger/extraction.subprocess.js';
import { PAYMENT_TABLE, PLAIN, REGISTER, STREAM, TERMS } from './lease-labels.subprocess.js';

const MAX_REGISTER_ROWS = 200;
const PAYMENTS_A_YEAR = new Map(Object.entries({ monthly: 12, quarterly: 4, 'half-yearly': 2, yearly: 1 }));

type TermsRow = TableRow<(typeof TERMS)[number]['key']>;
type StreamRow = TableRow<(typeof PAYMENT_TABLE)[number]['key']>;

const months = (years: string): number => new Decimal(years).times(12).toNumber();

/** A bare number could be either unit, so it gives nothing. */
function monthsIn(term: string): number | undefined {
  const [, count, unit = ''] = /^(\d{1,4}(?:\.\d{1,2})?) ?(month|year)s?$/i.exec(term) ?? [];
  if (count === undefined) return undefined;
  return unit.toLowerCase() === 'year' ? months(count) : Number(count);
}

function takeStream(lease: TermsBuilder, at: string, row: StreamRow, currency: Currency): void {
  const perPayment = row.payment ?? row.amount;
  const [rent, periodsAYear] = row.monthlyRent ? [row.monthlyRent, 12] : [row.annualRent, 1];
  const paymentsAYear = PAYMENTS_A_YEAR.get(row.frequency?.value ?? '');
  if (!perPayment && !rent) return;
  lease.take(`${at}.amount`, perPayment ?? rent, (amount) =>
    perPayment || !paymentsAYear || paymentsAYear === periodsAYear
      ? amount
      : formatAmount(new Decimal(amount).times(periodsAYear).div(paymentsAYear), currency),
  );
  // An annual rent is often paid in parts, so it says nothing of the frequency.
  if (!perPayment && row.monthlyRent && !row.frequency) lease.set(`${at}.frequency`, 'monthly');
  lease.take(`${at}.frequency`, row.frequency);
  lease.take(`${at}.timing`, row.timing);
  lease.take(`${at}.stepPercent`, row.stepPercent);
  lease.take(`${at}.fromMonth`, row.fromMonth, Number);
  lease.take(`${at}.toMonth`, row.toMonth, Number);
}

function leaseOf(
  row: TermsRow,
  streams: readonly StreamRow[],
  name: string,
  currency: Currency,
): ExtractedTerms {
  const lease = new TermsBuilder();
  for (const [index, stream] of streams.entries())
    takeStream(lease, `payments.${index}`, stream, row.currency?.value ?? currency);
  for (const { key } of PLAIN)
    lease.take(key, row[key], (value) => (key === 'exemption' && value === 'none' ? undefined : value));

  if (row.termMonths) lease.take('termMonths', row.termMonths, Number);
  else if (row.termYears) lease.take('termMonths', row.termYears, months);
  else lease.take('termMonths', row.term, monthsIn);
  if (row.economicLifeMonths) lease.take('economicLifeMonths', row.economicLifeMonths, Number);
  else lease.take('economicLifeMonths', row.economicLifeYears, months);
  if (Number(row.rentFreeMonths?.value ?? 0) !== 0) {
    lease.set('rentFree.0.fromMonth', 1);
    lease.take('rentFree.0.toMonth', row.rentFreeMonths, Number);
  }
  lease.take('transfersOwnership', row.transfersOwnership, isYes);
  lease.take('specialisedAsset', row.specialisedAsset, isYes);
  if (row.purchasePrice ?? row.purchaseCertain?.value === 'yes') {
    lease.take('purchaseOption.price', row.purchasePrice);
    lease.take('purchaseOption.reasonablyCertain', row.purchaseCertain, isYes);
  }
  lease.take('residualValueGuarantee.guaranteed', row.residualGuaranteed);
  lease.take('residualValueGuarantee.expected', row.residualExpected);
  return lease.finish(row.name?.value ?? name, row.currency, currency);
}

async function readTermSheet(
  bytes: Uint8Array,
  options: ReadOptions,
  currency: Currency,
): AsyncResult<ExtractedTerms[]> {
  const table = await readOptionalTable(bytes, options, PAYMENT_TABLE);
  if (table.isErr()) return err(table.error);
  const { rows } = table.value;
  const unpriced = rows.find((row) => !(row.payment ?? row.amount ?? row.monthlyRent ?? row.annualRent));
  if (unpriced) {
    const errors = [{ location: unpriced.fromMonth?.evidence.location, message: 'This row has no amount.' }];
    return err(
      invalid('missing_values', `A row of payments in ${options.fileName} has no amount.`, { errors }),
    );
  }
  const sheet = await readLabelledValues(bytes, options, rows.length > 0 ? TERMS : [...TERMS, ...STREAM]);
  if (sheet.isErr()) return err(sheet.error);
  const { values, findings } = sheet.value;
  if (Object.keys(values).length === 0)
    return err(
      invalid('no_terms_found', `${options.fileName} has no labels that name the terms of a lease.`),
    );
  const lease = leaseOf(values, rows.length > 0 ? rows : [values], options.fileName, currency);
  return ok([{ ...lease, findings: [...findings, ...table.value.findings, ...lease.findings] }]);
}

/** A register with a lease in each row, or else one lease's term sheet. */
export async function readLeases(
  bytes: Uint8Array,
  options: ReadOptions,
  currency: Currency,
): AsyncResult<ExtractedTerms[]> {
  const register = await readTable(bytes, { ...options, most: { rows: MAX_REGISTER_ROWS } }, REGISTER);
  if (register.isErr()) {
    // With just one heading missing it is a register all the same, and a term sheet would keep only its first row.
    const { code, errors = [] } = register.error;
    return code === 'missing_columns' && errors.length > 1
      ? readTermSheet(bytes, options, currency)
      : err(register.error);
  }
  const { rows, findings } = register.value;
  const leases = rows.map((row) => leaseOf(row, [row], options.fileName, currency));
  return ok(leases.map((lease) => ({ ...lease, findings: [...findings, ...lease.findings] })));
}
