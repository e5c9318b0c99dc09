import { field, REQUIRED, under } from '../../../fields/index.js';
import { choices } from '../../../ui/index.js';

const asIs = (values: readonly string[]) => values.map((value) => ({ value, label: value }));

export const DAY_COUNTS = asIs(['ACT/365', 'ACT/360', '30/360', '30/360-US', '30E/360', '30E/360-ISDA']);
const FEE_KINDS = choices(['management', 'trustee', 'custodian', 'regulatory']);

const WEEKDAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'].map((label, index) => ({
  value: String(index + 1),
  label,
}));

const dayCount = field.choice('dayCount', 'Day count', DAY_COUNTS, { unset: 'Default' });

export const BANK_TERMS = [
  field.text('number', 'Account number'),
  field.decimal('ratePercent', 'Interest, % a year'),
  dayCount,
];
export const BANK_FIELDS = [field.text('name', 'Name', REQUIRED), ...BANK_TERMS];

export const INVESTOR_FIELDS = [
  field.text('name', 'Name', REQUIRED),
  field.text('reference', 'Reference'),
  field.text('email', 'Email'),
];

/** Fixed once the books are open. */
export const UNIT_FIELDS = [
  field.decimal('faceValue', 'Face value of a unit', REQUIRED),
  field.integer('unitPlaces', 'Decimals in units', { initial: '4' }),
  field.integer('navPlaces', 'Decimals in the NAV', { initial: '4' }),
  field.choice('navRounding', 'NAV rounding', choices(['half-up', 'half-even', 'down']), {
    initial: 'half-up',
  }),
];

export const OFFER_FIELDS = [
  field.date('startDate', 'Start date', REQUIRED),
  field.decimal('offerPrice', 'Offer price', { hint: 'The face value, if blank.' }),
  field.date('offerEndsOn', 'Offer ends on', { hint: 'The first close, if blank.' }),
];

export const CHANGEABLE_FIELDS = [
  field.list('fees', 'Fees', 'Fee', [
    field.choice('kind', 'Kind', FEE_KINDS, REQUIRED),
    field.decimal('ratePercent', 'Rate, % a year'),
    field.decimal('fixedPerYear', 'Fixed a year'),
    field.decimal('minimumPerYear', 'Minimum a year'),
    dayCount,
    field.list('tiers', 'Tiers', 'Tier', [
      field.decimal('above', 'On net assets above', REQUIRED),
      field.decimal('ratePercent', 'Rate, % a year', REQUIRED),
    ]),
  ]),
  field.heading('Calendar and prices'),
  field.several('calendar.weekend', 'Weekend', WEEKDAYS, { numeric: true, initial: ['6', '7'] }),
  field.dates('calendar.holidays', 'Holidays', { hint: 'One a line, such as 2027-01-01.' }),
  field.choice(
    'timeZone',
    'Time zone',
    asIs(['UTC', ...Intl.supportedValuesOf('timeZone').filter((zone) => zone !== 'UTC')]),
    { initial: 'UTC' },
  ),
  field.time('closeAt', 'Close each day at', { hint: 'On request, if blank.' }),
  field.integer('stalePriceDays', 'Price stale after, days', { ...REQUIRED, initial: '7' }),
  field.integer('staleValuationDays', 'Valuation stale after, days', { ...REQUIRED, initial: '120' }),
  field.text('priceFeedUrl', 'Price feed', {
    wide: true,
    hint: 'An address that the operator allows. {date} stands for the day.',
  }),
  field.heading('Limits on a bond purchase'),
  ...under('bondLimits', [
    field.decimal('minPurchase', 'Smallest bond purchase'),
    field.decimal('maxPurchase', 'Largest bond purchase'),
    field.decimal('maxPercentOfNetAssets', 'Largest, % of net assets'),
  ]),
];
