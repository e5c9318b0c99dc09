import { readableAmount } from '#core';
import type {
  BridgeReport,
  CalibrationReport,
  HindsightReport,
  NavSeries,
  PerformanceReport,
  ProxyReport,
  Scope,
  TriggerReport,
} from '#valuation';
import { BRIDGE_COLUMNS, printAccuracy } from './print-valuation.js';
import { fixed, nameOf, percent, portfolioColumn, range, sections, table } from './table.js';

const withTotal = <Row extends object>(rows: readonly (Scope & Row)[], total: Row): (Scope & Row)[] => [
  ...rows,
  { ...total },
];

export function bridge({ from, to, currency, rows, total }: BridgeReport): string {
  return sections(
    `Bridge from the close of ${from} to the close of ${to}, in ${currency}`,
    table(withTotal(rows, total), { ...portfolioColumn(rows), Name: nameOf, ...BRIDGE_COLUMNS }),
  );
}

export function triggers({ days, breaches, triggerRate, currency }: TriggerReport): string {
  return sections(
    `${breaches} of ${days.length} days with adjustments reached ${percent(triggerRate)} of NAV. Amounts are in ${currency}.`,
    table(
      days.filter(({ breached, perShareBreached }) => breached || perShareBreached),
      {
        Date: ({ date }) => date,
        Portfolio: ({ portfolio }) => portfolio,
        '>Adjustment': ({ adjustment }) => readableAmount(adjustment),
        '>Of NAV': ({ rate }) => percent(rate),
        '>Per share': ({ perShare }) => perShare,
        Breach: (day) =>
          [day.breached && 'rate', day.perShareBreached && 'per share'].filter(Boolean).join(', '),
        Largest: ({ contributors }) => contributors[0]?.asset,
      },
    ),
  );
}

export function calibration({ betas, byDate, accuracy, currency }: CalibrationReport): string {
  return sections(
    table(betas, {
      ...portfolioColumn(betas),
      Asset: nameOf,
      Proxy: ({ proxy }) => proxy,
      '>Observations': ({ levels }) => levels[0]?.observations,
      '>Own fit': ({ levels }) => fixed(levels[0]?.fittedBeta ?? null),
      '>Its weight': ({ levels }) => percent(levels[0]?.weight ?? null),
      '>Beta': ({ beta }) => fixed(beta),
      'Beta from': ({ betaSource }) => betaSource,
    }),
    table(byDate, {
      'NAV date': ({ date }) => date,
      '>Assets': ({ observations }) => observations,
      [`>Reported (${currency})`]: ({ reported }) => readableAmount(reported),
      '>Predicted': ({ predicted }) => readableAmount(predicted),
      '>Model error': ({ modelError }) => percent(modelError),
      '>Cash-only error': ({ cashOnlyError }) => percent(cashOnlyError),
    }),
    printAccuracy(accuracy),
  );
}

export function proxies({ decisionRows }: ProxyReport): string {
  return table(decisionRows, {
    Investment: ({ investment }) => investment,
    Selected: ({ selected }) => selected,
    Recommended: ({ recommended }) => recommended,
    'Candidates by R²': ({ candidates }) =>
      candidates.map(({ benchmark, rSquared }) => `${benchmark} ${fixed(rSquared)}`).join(', '),
  });
}

export function hindsight({ date, valuationDate, currency, assets, total }: HindsightReport): string {
  return sections(
    `The value on ${date}, in ${currency}`,
    table(withTotal(assets, total), {
      ...portfolioColumn(assets),
      Asset: nameOf,
      '>Known then': ({ knownThen }) => readableAmount(knownThen),
      [`>Known on ${valuationDate}`]: ({ knownNow }) => readableAmount(knownNow),
      '>Difference': ({ difference }) => readableAmount(difference),
    }),
  );
}

export function performance({ date, currency, rows, total }: PerformanceReport): string {
  return sections(
    `Performance to ${date}, in ${currency}`,
    table(withTotal(rows, total), {
      ...portfolioColumn(rows),
      Name: nameOf,
      '>Opening balance': ({ openingBalance }) => readableAmount(openingBalance),
      '>Paid in': ({ paidIn }) => readableAmount(paidIn),
      '>Distributed': ({ distributed }) => readableAmount(distributed),
      '>NAV': ({ nav }) => readableAmount(nav),
      '>DPI': ({ dpi }) => fixed(dpi),
      '>TVPI': ({ tvpi }) => fixed(tvpi),
      '>XIRR': ({ xirr, xirrUndefinedBecause }) =>
        xirrUndefinedBecause?.replaceAll('_', ' ') ?? percent(xirr),
      '>PME': ({ pme }) => fixed(pme),
    }),
  );
}

export function series({ points, currency }: NavSeries): string {
  return table(points, {
    Date: ({ date }) => date,
    [`>NAV (${currency})`]: ({ nav }) => readableAmount(nav),
    '>80% interval': ({ interval }) => range(interval),
    '>Cash only': ({ cashOnly }) => readableAmount(cashOnly),
  });
}
