import type { Schemas } from '../../../api/index.js';
import { field, onlyFor, REQUIRED, under, type Field, type Option } from '../../../fields/index.js';
import { choices } from '../../../ui/index.js';
import { DAY_COUNTS } from '../fund/terms-fields.js';

type Holding = Schemas['FundHolding'];

export const KINDS: Record<Holding['kind'], string> = {
  equity: 'Equity',
  bond: 'Bond',
  currency: 'Currency',
  private: 'Private asset',
  deposit: 'Deposit',
  'fixed-asset': 'Fixed asset',
};

const COUPONS = Object.entries({ 1: 'Yearly', 2: 'Half-yearly', 4: 'Quarterly', 12: 'Monthly' }).map(
  ([value, label]) => ({ value, label }),
);
const maturity = field.date('maturityDate', 'Matures on', REQUIRED);
const life = field.integer('usefulLifeMonths', 'Useful life, months', REQUIRED);

const BOND = [
  field.date('issueDate', 'Issued on', REQUIRED),
  maturity,
  field.decimal('couponRatePercent', 'Coupon, % a year', REQUIRED),
  field.choice('couponsPerYear', 'Coupons', COUPONS, { ...REQUIRED, numeric: true }),
  field.choice(
    'dayCount',
    'Day count',
    [{ value: 'ACT/ACT-ICMA', label: 'ACT/ACT-ICMA' }, ...DAY_COUNTS],
    REQUIRED,
  ),
  field.date('firstCouponDate', 'First coupon', { hint: 'If the first period is odd.' }),
  field.date('penultimateCouponDate', 'Last coupon but one', { hint: 'If the last period is odd.' }),
];
const DEPOSIT = [
  field.decimal('ratePercent', 'Interest, % a year', REQUIRED),
  maturity,
  field.choice('dayCount', 'Day count', DAY_COUNTS, { unset: 'Default' }),
];
const FIXED_ASSET = [field.decimal('residualValue', 'Residual value'), life];

export function newHoldingFields(settlement: readonly Field[], funds: readonly Option[]): Field[] {
  const kinds = Object.entries(KINDS).map(([value, label]) => ({ value, label }));
  return [
    field.choice('kind', 'Kind', kinds, { initial: 'equity' }),
    field.text('instrument', 'Instrument', {
      ...REQUIRED,
      hint: "As price files name it, or a currency's code.",
    }),
    field.text('name', 'Name'),
    ...onlyFor(
      'kind',
      ['equity', 'bond', 'private'],
      [field.text('currency', 'Currency', { hint: "The fund's, if blank. GBp for pence." })],
    ),
    ...onlyFor('kind', ['bond'], under('bond', BOND)),
    ...onlyFor(
      'kind',
      ['deposit'],
      under('deposit', [field.decimal('principal', 'Principal', REQUIRED), ...DEPOSIT]),
    ),
    ...onlyFor(
      'kind',
      ['fixed-asset'],
      under('fixedAsset', [field.decimal('cost', 'Cost', REQUIRED), ...FIXED_ASSET]),
    ),
    ...onlyFor('kind', ['deposit', 'fixed-asset'], settlement),
    ...onlyFor(
      'kind',
      ['private'],
      under('link', [
        field.choice('fundId', 'Valued in', funds, { unset: 'This fund' }),
        field.text('asset', 'Asset in that valuation', { hint: 'The instrument, if blank.' }),
        field.text('investment', 'Investment', { hint: 'If the name alone is ambiguous.' }),
        field.text('portfolio', 'Portfolio', { hint: 'If the name alone is ambiguous.' }),
      ]),
    ),
  ];
}

/** The terms in a holding's `state`. */
export const TERMS: Partial<Record<Holding['kind'], readonly Field[]>> = {
  bond: under('terms', BOND),
  deposit: [field.date('startDate', 'Placed on'), ...DEPOSIT],
  'fixed-asset': [field.date('inServiceDate', 'In service from'), ...FIXED_ASSET],
};

const needed = (name: string, label: string) => field.decimal(name, label, REQUIRED);
const rate = field.decimal('fxRate', 'Exchange rate', { hint: 'The uploaded rate, if blank.' });
const tax = field.decimal('tax', 'Tax withheld');
const COSTS = [
  rate,
  field.decimal('fees', 'Fees'),
  field.decimal('cash', 'Cash on the contract note', { hint: 'Calculated, if blank.' }),
];
const INTEREST = [
  field.decimal('interest', 'Interest before tax', { hint: 'What has accrued, if blank.' }),
  tax,
];
const bothSides = (...figures: Field[]) => ({ buy: [...figures, ...COSTS], sell: [...figures, ...COSTS] });

const TRADES: Record<Holding['kind'], Partial<Record<Schemas['NewTrade']['type'], readonly Field[]>>> = {
  equity: {
    ...bothSides(needed('quantity', 'Shares'), needed('price', 'Price')),
    dividend: [
      needed('perShare', 'Dividend a share'),
      field.decimal('quantity', 'Shares', { hint: 'All, if blank.' }),
      rate,
    ],
    dividend_receipt: [
      field.decimal('amount', 'Dividend before tax', { hint: 'All that is due, if blank.' }),
      tax,
      field.check('partial', 'The rest is still owed'),
    ],
    split: [needed('newShares', 'New shares'), needed('oldShares', 'For old shares')],
  },
  bond: {
    ...bothSides(needed('quantity', 'Face'), needed('price', 'Clean price per 100')),
    coupon: [...INTEREST, rate],
    maturity: [field.decimal('price', 'Repaid per 100', { hint: '100, if blank.' }), ...INTEREST, rate],
  },
  currency: bothSides(needed('quantity', 'Amount of currency')),
  private: {
    ...bothSides(needed('amount', 'Amount')),
    contribution: [needed('amount', 'Amount'), rate],
    distribution: [needed('amount', 'Amount'), field.decimal('gain', 'Of which gain'), rate],
  },
  deposit: { maturity: INTEREST },
  'fixed-asset': { sell: [needed('amount', 'Proceeds')] },
};

export function tradeFields({ kind, currency }: Holding, fundCurrency: string): Field[] {
  const types = Object.keys(TRADES[kind]);
  return [
    field.choice('type', 'Trade', choices(types), { initial: types[0], wide: true }),
    ...Object.entries(TRADES[kind]).flatMap(([type, figures]) =>
      onlyFor(
        'type',
        [type],
        figures.filter((figure) => figure !== rate || currency !== fundCurrency),
      ),
    ),
  ];
}
