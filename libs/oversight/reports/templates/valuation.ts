import { Decimal, describeSource, formatAmount, sum } from '#core';
import { table, type ColumnOf, type ReportDocument, type Section, type Table } from '#foundation/documents';
import type { AssetValuation, Valuation } from '#valuation';
import type { FullValuationReport } from '../report.js';
import { BRIDGE_LINES, BRIDGE_NOTE, bridgeLinesOf, headOf, IDENTITY_COLUMNS, navFigures } from './common.js';
import { backTestVerdict, labelOf, METHOD_NAMES, range } from './wording.js';

const PRINTED_ASSETS = 1000;
const PRINTED_GROUPS = 50;
const PRINTED_FINDINGS = 25;

function shareColumn<Item>({ nav }: Valuation, of: (item: Item) => string): ColumnOf<Item> {
  const share = (part: string) => (Number(nav) === 0 ? null : new Decimal(part).div(nav).toNumber());
  return { heading: 'Share', type: 'percent', of: (item) => share(of(item)), total: share(nav) };
}

function byType(valuation: Valuation): Table {
  const groups = new Map<string, AssetValuation[]>();
  for (const asset of valuation.assets) {
    const name = valuation.portfolios.length > 1 ? `${asset.portfolio} · ${asset.type}` : asset.type;
    const group = groups.get(name) ?? [];
    group.push(asset);
    groups.set(name, group);
  }
  type Group = [string, AssetValuation[]];
  const totalOf = (line: 'nav' | (typeof BRIDGE_LINES)[number][0]) => (group: Group) =>
    formatAmount(sum(group[1].map((asset) => asset[line])), valuation.currency);
  return table<Group>(
    [...groups],
    [
      { heading: 'Type', of: ([name]) => name, total: 'Total' },
      {
        heading: 'Assets',
        type: 'number',
        of: ([, assets]) => assets.length,
        total: valuation.assets.length,
      },
      ...[...bridgeLinesOf(valuation), ['nav', 'NAV'] as const].map(([line, heading]): ColumnOf<Group> => ({
        heading: line === 'trueUp' ? 'First NAVs and true-ups' : heading,
        type: 'number',
        of: totalOf(line),
        total: valuation[line],
      })),
      shareColumn(valuation, totalOf('nav')),
    ],
    { printedRows: PRINTED_GROUPS },
  );
}

function assets(valuation: Valuation): Table {
  const { currency, nav } = valuation;
  const oneCurrency = valuation.assets.every((asset) => asset.currency === currency);
  const sizes = new Map(valuation.assets.map((asset) => [asset, Math.abs(Number(asset.nav))]));
  return table<AssetValuation>(
    valuation.assets.toSorted((a, b) => (sizes.get(b) ?? 0) - (sizes.get(a) ?? 0)),
    [
      ...IDENTITY_COLUMNS.map((column, index) => ({ ...column, total: index === 0 ? 'Total' : null })),
      { heading: `NAV, ${currency}`, type: 'number', of: (asset) => asset.nav, total: nav },
      shareColumn(valuation, (asset) => asset.nav),
      { heading: 'Last reported', type: 'number', of: ({ anchor }) => anchor?.value },
      { heading: 'Currency', spreadsheetOnly: oneCurrency, of: (asset) => asset.currency },
      { heading: 'Reported for', type: 'date', of: ({ navDate }) => navDate },
      { heading: 'Age in days', type: 'number', spreadsheetOnly: true, of: ({ navAgeDays }) => navAgeDays },
      { heading: 'Proxy', of: ({ proxy }) => proxy },
      { heading: 'Beta', type: 'number', places: 2, of: ({ beta }) => beta },
      { heading: 'Beta from', spreadsheetOnly: true, of: ({ betaSource }) => betaSource },
      { heading: 'Source', of: ({ anchor }) => describeSource(anchor?.evidence) },
      { heading: '80% low', type: 'number', spreadsheetOnly: true, of: ({ interval }) => interval?.low },
      { heading: '80% high', type: 'number', spreadsheetOnly: true, of: ({ interval }) => interval?.high },
      ...BRIDGE_LINES.map(([line, heading]): ColumnOf<AssetValuation> => {
        return {
          heading: `${heading}, ${currency}`,
          type: 'number',
          spreadsheetOnly: true,
          of: (asset) => asset[line],
          total: valuation[line],
        };
      }),
      { heading: 'Local NAV', type: 'number', spreadsheetOnly: true, of: ({ localNav }) => localNav },
      {
        heading: 'Rate',
        type: 'number',
        places: 6,
        spreadsheetOnly: oneCurrency,
        of: ({ fxRate }) => fxRate?.rate,
      },
      { heading: 'Rate date', type: 'date', spreadsheetOnly: oneCurrency, of: ({ fxRate }) => fxRate?.date },
    ],
    { printedRows: PRINTED_ASSETS },
  );
}

function summary(report: FullValuationReport): Section {
  const { currency, interval, method, accuracy, assets } = report.content;
  const spread = interval
    ? `${range(interval, currency)}, judged from past errors.`
    : 'Too few past errors to give one.';
  return {
    heading: 'Summary',
    blocks: [
      {
        kind: 'figures',
        facts: [...navFigures(report), { label: 'Assets', value: assets.length, type: 'number' }],
      },
      {
        kind: 'facts',
        facts: [
          { label: 'Method', value: `${METHOD_NAMES[method]}.` },
          { label: '80% interval', value: spread },
          { label: 'Back-test', value: backTestVerdict(accuracy) },
        ],
      },
    ],
  };
}

export function valuationDocument(report: FullValuationReport): ReportDocument {
  const valuation = report.content;
  const findings = table(
    valuation.findings,
    [
      { heading: 'Severity', of: ({ severity }) => labelOf(severity) },
      { heading: 'Subject', of: ({ subject }) => subject },
      { heading: 'Finding', of: ({ message }) => message },
    ],
    { whenEmpty: 'The engine found nothing to report.', printedRows: PRINTED_FINDINGS },
  );
  const note = `In ${valuation.currency}. The lines are totals since inception, and add up to the NAV. ${BRIDGE_NOTE}`;
  return {
    ...headOf('Valuation report', report),
    landscape: true,
    sections: [
      summary(report),
      { heading: 'By type', blocks: [byType(valuation), { kind: 'note', text: note }] },
      { heading: 'Assets', blocks: [assets(valuation)] },
      { heading: 'Findings', blocks: [findings] },
    ],
  };
}
