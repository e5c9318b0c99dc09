import { err, ok, safeTry } from 'neverthrow';
import type { ExtractedTerms } from '#books/subledger';
import { invalid, type Currency } from '#core';
import type { AsyncResult } from '#platform';
import { readLabelledValues, spec, type ReadOptions, type TableRow } from '#readers';
import { isYes, readOptionalTable, TermsBuilder, YES_OR_NO } from '../subledger/extraction.subprocess.js';

const REQUIRED = { required: true };

/** Terms that are taken as they stand, under their own key. */
const PLAIN = [
  spec('customer', 'text', 'Customer | Customer name | Client'),
  spec('region', 'text', 'Region | Geography'),
  spec('inceptionDate', 'date', 'Inception date | Contract date | Effective date'),
  spec('fixedPrice', 'money', 'Fixed price | Contract price | Contract value | Fixed fee'),
  spec('collectionProbabilityPercent', 'percent', 'Collection probability | Probability of collection'),
];

const TERMS = [
  ...PLAIN,
  spec('name', 'text', 'Contract name | Contract reference | Contract number | Contract ID'),
  spec('currency', 'currency', 'Currency | Contract currency'),
];

const OBLIGATION = [
  spec('id', 'text', 'Performance obligation | Obligation', REQUIRED),
  spec('description', 'text', 'Description'),
  spec('product', 'text', 'Product | SKU'),
  spec('quantity', 'number', 'Quantity | Qty'),
  spec('standalonePrice', 'money', 'Standalone selling price | Standalone price | SSP'),
  spec('category', 'text', 'Category | Revenue category'),
];

const RECOGNITION = [
  spec('type', 'choice', 'Recognition | Recognition method', {
    ...REQUIRED,
    choices: {
      'point-in-time': ['at a point in time', 'on delivery'],
      'straight-line': ['ratable', 'rateable', 'evenly'],
      progress: ['percentage of completion', 'percent complete'],
    },
  }),
  spec('startDate', 'date', 'Start date | Service start'),
  spec('endDate', 'date', 'End date | Service end'),
  spec('satisfiedOn', 'date', 'Satisfied on | Delivered on'),
  spec('expectedOn', 'date', 'Expected on | Expected completion'),
];

const OBLIGATIONS = [...OBLIGATION, ...RECOGNITION, spec('shipping', 'choice', 'Shipping', YES_OR_NO)];

const BILLINGS = [
  spec('invoiceDate', 'date', 'Invoice date | Billing date', REQUIRED),
  spec('invoiceAmount', 'money', 'Invoice amount | Billing amount | Amount billed', REQUIRED),
];

const OUTCOMES = [
  spec('variableId', 'text', 'Variable consideration', REQUIRED),
  spec('outcome', 'money', 'Outcome | Outcome amount', REQUIRED),
  spec('probability', 'percent', 'Probability', REQUIRED),
  spec('method', 'choice', 'Estimation method', { choices: { 'expected-value': [], 'most-likely': [] } }),
  spec('marketDependent', 'choice', 'Market dependent', YES_OR_NO),
  spec('relatesTo', 'text', 'Relates to'),
];

/** Rows with one name are the outcomes of one amount, and the first of them to say so settles the rest. */
function takeOutcomes(
  contract: TermsBuilder,
  rows: readonly TableRow<(typeof OUTCOMES)[number]['key']>[],
): void {
  const names = [...new Set(rows.map((row) => row.variableId?.value))];
  for (const [index, name] of names.entries()) {
    const at = `variableConsideration.${index}`;
    const own = rows.filter((row) => row.variableId?.value === name);
    const first = (key: keyof (typeof own)[number]) => own.find((row) => row[key])?.[key];
    contract.take(`${at}.id`, first('variableId'));
    contract.take(`${at}.method`, first('method'));
    contract.take(`${at}.obligationId`, first('relatesTo'));
    contract.take(`${at}.marketDependent`, first('marketDependent'), isYes);
    for (const [place, row] of own.entries()) {
      contract.take(`${at}.outcomes.${place}.amount`, row.outcome);
      contract.take(`${at}.outcomes.${place}.probabilityPercent`, row.probability);
    }
  }
}

/** One contract: a sheet of labelled terms, and a sheet for each of its tables. */
export async function readContract(
  bytes: Uint8Array,
  options: ReadOptions,
  currency: Currency,
): AsyncResult<ExtractedTerms[]> {
  return safeTry(async function* () {
    const sheet = yield* await readLabelledValues(bytes, options, TERMS);
    const obligations = yield* await readOptionalTable(bytes, options, OBLIGATIONS);
    const billings = yield* await readOptionalTable(bytes, options, BILLINGS);
    const outcomes = yield* await readOptionalTable(bytes, options, OUTCOMES);
    const { values } = sheet;
    if (Object.keys(values).length === 0 && obligations.rows.length === 0)
      return err(
        invalid('no_terms_found', `${options.fileName} has no labels that name the terms of a contract.`),
      );

    const contract = new TermsBuilder();
    for (const { key } of PLAIN) contract.take(key, values[key]);
    for (const [index, row] of obligations.rows.entries()) {
      for (const { key } of OBLIGATION) contract.take(`obligations.${index}.${key}`, row[key]);
      for (const { key } of RECOGNITION) contract.take(`obligations.${index}.recognition.${key}`, row[key]);
      contract.take(`obligations.${index}.shipping`, row.shipping, isYes);
    }
    for (const [index, row] of billings.rows.entries()) {
      contract.take(`billings.${index}.date`, row.invoiceDate);
      contract.take(`billings.${index}.amount`, row.invoiceAmount);
    }
    takeOutcomes(contract, outcomes.rows);
    contract.findings.push(...[sheet, obligations, billings, outcomes].flatMap(({ findings }) => findings));
    return ok([contract.finish(values.name?.value ?? options.fileName, values.currency, currency)]);
  });
}
