import { readableAmount } from '#core';
import type { Accuracy, Bridge, Explanation, LevelEvidence, Valuation } from '#valuation';
import {
  fixed,
  percent,
  place,
  plain,
  portfolioColumn,
  range,
  sections,
  table,
  type Columns,
} from './table.js';

const FINDINGS_SHOWN = 25;

const MOVEMENT_COLUMNS: Columns<Omit<Bridge, 'opening' | 'closing'>> = {
  '>Cash flow': ({ cashFlow }) => readableAmount(cashFlow),
  '>Idiosyncratic': ({ idiosyncratic }) => readableAmount(idiosyncratic),
  '>Market': ({ market }) => readableAmount(market),
  '>True-up': ({ trueUp }) => readableAmount(trueUp),
  '>FX': ({ fx }) => readableAmount(fx),
};

export const BRIDGE_COLUMNS: Columns<Bridge> = {
  '>Opening': ({ opening }) => readableAmount(opening),
  ...MOVEMENT_COLUMNS,
  '>Closing': ({ closing }) => readableAmount(closing),
};

const LEVEL_COLUMNS: Columns<LevelEvidence> = {
  Level: ({ level }) => level,
  '>Weight': ({ weight }) => percent(weight),
  '>Fitted beta': ({ fittedBeta }) => fixed(fittedBeta, 4),
  '>Std error': ({ standardError }) => fixed(standardError, 4),
  '>Observations': ({ observations }) => observations,
  'Passed over': ({ rejection }) => rejection?.replaceAll('_', ' '),
};

export function printAccuracy({ observations, dates, since, model, cashOnly }: Accuracy): string {
  if (observations === 0) return 'Accuracy: there are no two successive NAVs to test against.';
  const rows = [
    { name: 'Model', ...model },
    { name: 'Cash only', ...cashOnly },
  ];
  return [
    `Accuracy against ${observations} reported NAVs on ${dates} dates${since ? ` since ${since}` : ''}`,
    table(rows, {
      Estimate: ({ name }) => name,
      '>Asset error': ({ assetError }) => percent(assetError),
      '>Portfolio error': ({ portfolioError }) => percent(portfolioError),
    }),
  ].join('\n');
}

function printFindings({ findings }: Valuation): string {
  const more = findings.length - FINDINGS_SHOWN;
  return [
    `Findings (${findings.length})`,
    ...findings.slice(0, FINDINGS_SHOWN).map(({ severity, message }) => `  ${severity}: ${plain(message)}`),
    ...(more > 0 ? [`  … and ${more} more; --json prints them all`] : []),
  ].join('\n');
}

/** The total comes last, where a long table leaves the reader. */
export function printValuation(valuation: Valuation): string {
  const { assets, portfolios, currency, navPerShare, interval, accuracy } = valuation;
  const { rate } = accuracy.coverage.assets;
  return sections(
    table(assets, {
      ...portfolioColumn(assets),
      Asset: ({ asset }) => asset,
      [`>NAV (${currency})`]: ({ nav }) => readableAmount(nav),
      '>80% interval': (asset) => range(asset.interval),
      'Last NAV': ({ navDate }) => navDate,
      '>Age': ({ navAgeDays }) => navAgeDays,
      '>Beta': ({ beta }) => fixed(beta),
      'Beta from': ({ betaSource }) => betaSource,
      ...(assets.some(({ fxRate }) => fxRate) && {
        Rate: (asset) => asset.fxRate && `${asset.currency} ${asset.fxRate.rate} (${asset.fxRate.date})`,
      }),
    }),
    `Since inception\n${table(portfolios, { Portfolio: ({ portfolio }) => portfolio, ...MOVEMENT_COLUMNS, '>NAV': ({ nav }) => readableAmount(nav) })}`,
    printAccuracy(accuracy) +
      (rate === null ? '' : `\nThe 80% intervals held ${percent(rate)} of those NAVs.`),
    valuation.findings.length > 0 && printFindings(valuation),
    [
      `NAV on ${valuation.valuationDate}: ${readableAmount(valuation.nav)} ${currency} (${assets.length} assets, method ${valuation.method})`,
      ...(interval ? [`80% interval: ${range(interval)}`] : []),
      ...(navPerShare === null ? [] : [`NAV per share: ${readableAmount(navPerShare)}`]),
    ].join('\n'),
  );
}

export function printExplanation(explanation: Explanation): string {
  const { currency, fxRate, levels, legs, raw, localNav } = explanation;
  return sections(
    plain(`${explanation.asset} on ${explanation.date} (${explanation.portfolio}, ${explanation.type})`),
    table(explanation.terms, {
      Row: ({ dataType }) => dataType,
      Effective: ({ effectiveDate, timing }) => `${effectiveDate} ${timing}`,
      Known: ({ knownDate }) => knownDate,
      [`>Amount (${currency})`]: ({ amount }) => readableAmount(amount),
      '>Factor': ({ factor }) => fixed(factor, 8),
      '>Carried': ({ carried }) => readableAmount(carried),
      Source: ({ evidence }) => place(evidence),
    }),
    legs.length > 0 &&
      `Each factor is the product of (end price / start price) ^ beta from the row's date on\n${table(legs, {
        From: ({ from }) => from,
        To: ({ to }) => to,
        Proxy: ({ proxy }) => proxy,
        '>Start price': ({ startPrice }) => startPrice?.price,
        '>End price': ({ endPrice }) => endPrice?.price,
        '>Beta': ({ beta }) => fixed(beta, 4),
        '>Factor': ({ factor }) => fixed(factor, 8),
        'Source of end price': ({ endPrice }) => place(endPrice?.evidence),
      })}`,
    `Beta ${fixed(explanation.beta, 4)} (${explanation.betaSource})${levels.length > 0 ? `\n${table(levels, LEVEL_COLUMNS)}` : ''}`,
    `The day's bridge\n${table([explanation.bridge], BRIDGE_COLUMNS)}`,
    [
      `Sum of carried rows: ${readableAmount(raw)} ${currency}`,
      ...(raw === localNav ? [] : [`Held at its floor: ${readableAmount(localNav)} ${currency}`]),
      ...(fxRate ? [`Rate: ${fxRate.rate} of ${fxRate.date}`] : []),
      `NAV: ${readableAmount(explanation.nav)} ${explanation.baseCurrency}`,
      `80% interval: ${range(explanation.interval)}`,
    ].join('\n'),
  );
}
