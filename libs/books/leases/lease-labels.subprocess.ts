import { spec } from '#readers';
import { YES_OR_NO } from '../subledger/extraction.subprocess.js';

const FREQUENCIES = {
  monthly: ['month', 'per month'],
  quarterly: ['quarter', 'per quarter'],
  'half-yearly': ['semi-annual', 'semi-annually', 'six-monthly'],
  yearly: ['annual', 'annually', 'year', 'per annum'],
  once: ['one-off', 'single'],
};
const TIMINGS = {
  advance: ['in advance', 'beginning', 'beginning of period', 'start of period'],
  arrears: ['in arrears', 'end', 'end of period'],
};

const AMOUNTS = [
  spec('initialDirectCosts', 'money', 'Initial direct costs | Initial direct cost | IDC'),
  spec('incentives', 'money', 'Lease incentives | Lease incentive | Incentive | Incentives received'),
  spec('prepayments', 'money', 'Prepayments | Prepayment | Prepaid rent'),
  spec('restorationCosts', 'money', 'Restoration costs | Dilapidations | Make good'),
  spec('fairValue', 'money', 'Fair value | Fair value of asset'),
  spec('valueWhenNew', 'money', 'Value when new'),
];

/** Terms that are taken as they stand, under their own key. */
export const PLAIN = [
  ...AMOUNTS,
  spec(
    'commencementDate',
    'date',
    'Commencement date | Lease commencement date | Lease start date | Start date',
  ),
  spec('endDate', 'date', 'End date | Lease end date | Expiry date | Expiration date'),
  spec('discountRatePercent', 'percent', 'Discount rate | Incremental borrowing rate | IBR | Implicit rate'),
  spec('assetClass', 'text', 'Asset class | Asset category | Asset type'),
  spec('fxRate', 'number', 'FX rate | Exchange rate'),
  spec('compounding', 'choice', 'Compounding', { choices: { yearly: FREQUENCIES.yearly, monthly: [] } }),
  spec('exemption', 'choice', 'Exemption', { choices: { 'short-term': [], 'low-value': [], none: ['no'] } }),
  spec('arrangement', 'choice', 'Arrangement', {
    choices: { lessee: [], lessor: [], sublease: [], 'sale-and-leaseback': [] },
  }),
];

export const TERMS = [
  ...PLAIN,
  spec('name', 'text', 'Lease name | Lease | Lease reference | Lease ID | Property'),
  spec('currency', 'currency', 'Currency | Lease currency'),
  spec('termMonths', 'number', 'Term (months) | Lease term (months) | Term in months | Lease term in months'),
  spec('termYears', 'number', 'Term (years) | Lease term (years) | Term in years | Lease term in years'),
  spec('term', 'text', 'Lease term'),
  spec('rentFreeMonths', 'number', 'Rent-free months | Rent-free period (months) | Free rent (months)'),
  spec('economicLifeMonths', 'number', 'Economic life (months) | Useful life (months)'),
  spec('economicLifeYears', 'number', 'Economic life (years) | Useful life (years)'),
  spec('transfersOwnership', 'choice', 'Transfers ownership | Transfer of ownership', YES_OR_NO),
  spec('specialisedAsset', 'choice', 'Specialised asset | Specialized asset', YES_OR_NO),
  spec('purchasePrice', 'money', 'Purchase option price'),
  spec('purchaseCertain', 'choice', 'Purchase reasonably certain', YES_OR_NO),
  spec('residualGuaranteed', 'money', 'Residual value guarantee'),
  spec('residualExpected', 'money', 'Expected residual payment'),
];

export const STREAM = [
  spec('payment', 'money', 'Payment amount | Lease payment | Rent per period | Rent'),
  spec('monthlyRent', 'money', 'Monthly rent | Monthly payment | Rent per month | Rent (monthly)'),
  spec(
    'annualRent',
    'money',
    'Annual rent | Annual payment | Rent per annum | Rent per year | Rent (annual)',
  ),
  spec('frequency', 'choice', 'Payment frequency', { choices: FREQUENCIES }),
  spec('timing', 'choice', 'Payment timing', { choices: TIMINGS }),
  spec('stepPercent', 'percent', 'Annual increase | Annual escalation | Escalation | Step'),
];

export const PAYMENT_TABLE = [
  ...STREAM,
  spec('amount', 'money', 'Amount'),
  spec('fromMonth', 'number', 'From month', { required: true }),
  spec('toMonth', 'number', 'To month'),
];

/** A row of headings that has the required ones starts a register, with a lease in each row. */
export const REGISTER = [...TERMS, ...STREAM].map((column) =>
  ['name', 'commencementDate', 'discountRatePercent'].includes(column.key)
    ? { ...column, required: true, mayBeEmpty: column.key !== 'name' }
    : column,
);
