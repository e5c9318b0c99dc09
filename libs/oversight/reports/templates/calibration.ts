import {
  table,
  type Block,
  type ColumnOf,
  type ReportDocument,
  type Section,
  type Table,
} from '#foundation/documents';
import type { LevelEvidence } from '#valuation';
import type { FullCalibrationReport } from '../report.js';
import type { CalibrationContent } from '../reports.subprocess.js';
import { accuracyTable, headOf, IDENTITY_COLUMNS } from './common.js';
import { backTestVerdict, count, day, labelOf, METHOD_NAMES } from './wording.js';

const PRINTED_ASSETS = 1000;
const PRINTED_DATES = 60;

function fitColumns<Item>(of: (item: Item) => LevelEvidence | undefined, tested: boolean): ColumnOf<Item>[] {
  const rejection = (item: Item) => of(item)?.rejection;
  return [
    { heading: 'Observations', type: 'number', of: (item) => of(item)?.observations },
    { heading: 'Own fit', type: 'number', places: 2, of: (item) => of(item)?.fittedBeta },
    { heading: 'Standard error', type: 'number', places: 2, of: (item) => of(item)?.standardError },
    {
      heading: 'Weight of own fit',
      type: 'percent',
      places: 0,
      spreadsheetOnly: tested,
      of: (item) => of(item)?.weight,
    },
    { heading: 'p', type: 'number', places: 3, spreadsheetOnly: !tested, of: (item) => of(item)?.pValue },
    {
      heading: 'Passed over',
      spreadsheetOnly: !tested,
      of: (item) => labelOf(rejection(item) ?? '') || null,
    },
    { heading: 'Window from', type: 'date', spreadsheetOnly: true, of: (item) => of(item)?.windowFrom },
    { heading: 'Window to', type: 'date', spreadsheetOnly: true, of: (item) => of(item)?.windowTo },
  ];
}

function backTest({ accuracy, method, observationCount }: CalibrationContent): Section {
  const since = accuracy.since ? ` Only NAVs dated from ${day(accuracy.since)} are scored.` : '';
  return {
    heading: 'Back-test',
    blocks: [
      { kind: 'text', text: backTestVerdict(accuracy) + since },
      ...(observationCount > 0 ? [accuracyTable(accuracy)] : []),
      {
        kind: 'note',
        text:
          "Each reported NAV is compared with the value carried forward from the asset's previous one, " +
          `using only betas that had been chosen by then. Method: ${METHOD_NAMES[method]}.`,
      },
    ],
  };
}

function byDate({ byDate: dates, currency }: CalibrationContent): Block[] {
  return [
    table(
      dates.toReversed(),
      [
        { heading: 'NAV date', type: 'date', of: ({ date }) => date },
        { heading: 'NAVs', type: 'number', of: ({ observations }) => observations },
        { heading: 'Reported', type: 'number', of: ({ reported }) => reported },
        { heading: 'Model', type: 'number', of: ({ predicted }) => predicted },
        { heading: 'Model error', type: 'percent', of: ({ modelError }) => modelError },
        { heading: 'Cash only', type: 'number', of: ({ cashOnly }) => cashOnly },
        { heading: 'Cash-only error', type: 'percent', of: ({ cashOnlyError }) => cashOnlyError },
      ],
      { printedRows: PRINTED_DATES, whenEmpty: 'No asset has two reported NAVs yet.' },
    ),
    { kind: 'note', text: `In ${currency}. An error above zero is an estimate that was too high.` },
  ];
}

function betas({ betas: rows, method }: CalibrationContent): Table {
  type Row = (typeof rows)[number];
  return table<Row>(
    rows,
    [
      ...IDENTITY_COLUMNS,
      { heading: 'Proxy', of: ({ proxy }) => proxy },
      { heading: 'Beta', type: 'number', places: 2, of: ({ beta }) => beta },
      { heading: 'Taken from', of: ({ betaSource }) => labelOf(betaSource) },
      ...fitColumns<Row>(
        ({ levels }) => levels.find(({ level }) => level === 'asset'),
        method === 'hierarchy',
      ),
    ],
    { printedRows: PRINTED_ASSETS },
  );
}

function history(content: CalibrationContent): Block[] {
  const { observations, decisions, observationCount, decisionCount } = content;
  type Observation = (typeof observations)[number];
  type Decision = (typeof decisions)[number];
  const amounts = [
    ['openingNav', 'Opening NAV'],
    ['netFlows', 'Net flows'],
    ['reportedNav', 'Reported NAV'],
    ['predicted', 'Model'],
    ['cashOnly', 'Cash only'],
  ] as const;
  const kept = (rows: readonly object[], all: number, noun: string) =>
    rows.length < all ? `the latest ${count(rows.length, noun)} of ${all}` : count(all, noun);
  return [
    {
      kind: 'text',
      text:
        `The spreadsheet and the JSON list ${kept(observations, observationCount, 'observation')} and ` +
        `${kept(decisions, decisionCount, 'beta decision')}.`,
    },
    table<Observation>(
      observations,
      [
        ...IDENTITY_COLUMNS,
        { heading: 'From', type: 'date', of: ({ from }) => from },
        { heading: 'To', type: 'date', of: ({ to }) => to },
        { heading: 'Known on', type: 'date', of: ({ knownDate }) => knownDate },
        { heading: 'Currency', of: ({ currency }) => currency },
        ...amounts.map(([key, heading]): ColumnOf<Observation> => ({
          heading,
          type: 'number',
          of: (row) => row[key],
        })),
        { heading: 'Proxy', of: ({ proxy }) => proxy },
        { heading: 'Asset log return', type: 'percent', of: ({ assetReturn }) => assetReturn },
        { heading: 'Proxy log return', type: 'percent', of: ({ proxyReturn }) => proxyReturn },
        { heading: 'Left out of fits', of: ({ excluded }) => excluded && labelOf(excluded) },
        { heading: 'Source', of: ({ source }) => source },
      ],
      { title: 'Observations', printedRows: 0 },
    ),
    table<Decision>(
      decisions,
      [
        { heading: 'Date', type: 'date', of: ({ date }) => date },
        { heading: 'Level', of: ({ level }) => labelOf(level) },
        ...IDENTITY_COLUMNS,
        { heading: 'Proxy', of: ({ proxy }) => proxy },
        { heading: 'Beta', type: 'number', places: 4, of: ({ beta }) => beta },
        ...fitColumns<Decision>((decision) => decision, true),
      ],
      { title: 'Beta decisions', printedRows: 0 },
    ),
  ];
}

export function calibrationDocument(report: FullCalibrationReport): ReportDocument {
  const { content } = report;
  return {
    ...headOf('Calibration report', report),
    sections: [
      backTest(content),
      { heading: 'By NAV date', blocks: byDate(content) },
      { heading: 'Betas', blocks: [betas(content)] },
      { heading: 'History', blocks: history(content) },
    ],
  };
}
