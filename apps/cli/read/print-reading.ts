import { describeLocation, FIELDS, type Evidence } from '#core';
import type { Reading } from '#readers';
import { plain } from '../value/table.js';

const ROWS_SHOWN = 10;

type Line = readonly (string | null | undefined)[];

const place = (evidence?: Evidence) => evidence && describeLocation(evidence.location);
const doubt = ({ confidence }: { confidence: string }) => (confidence === 'sure' ? '' : 'needs verification');

function section<Item>(
  title: string,
  items: readonly Item[],
  toLine: (item: Item) => Line,
  limit = ROWS_SHOWN,
): string[] {
  if (items.length === 0) return [];
  const lines = items.slice(0, limit).map((item) => toLine(item).map((cell) => plain(cell ?? '')));
  const width = (at: number) => Math.min(48, Math.max(...lines.map((line) => line[at]?.length ?? 0)));
  return [
    '',
    `${title} (${items.length})`,
    ...lines.map((line) => `  ${line.map((cell, at) => cell.padEnd(width(at))).join('  ')}`.trimEnd()),
    ...(items.length > limit ? [`  … and ${items.length - limit} more; --json prints them all`] : []),
  ];
}

export function printReading(reading: Reading): string {
  const { kind, format, asOf, currency, table } = reading;
  return [
    [`${kind} (${format})`, asOf && `as of ${asOf}`, currency && `in ${currency}`].filter(Boolean).join(', '),
    ...section(
      'Fields',
      reading.fields,
      (field) => [
        FIELDS[field.key].label,
        [field.value].flat().join('; '),
        field.currency,
        place(field.evidence),
        doubt(field),
      ],
      Infinity,
    ),
    ...section('Holdings', reading.holdings, (holding) => [
      holding.name,
      holding.value,
      holding.currency,
      place(holding.evidence),
      doubt(holding),
    ]),
    ...section('Source rows', reading.sourceRows, (row) => [
      row.asset,
      row.dataType,
      row.effectiveDate,
      row.value,
      row.currency,
      place(row.evidence),
    ]),
    ...section('Prices', reading.prices, (point) => [point.date, point.price, place(point.evidence)]),
    ...section('Rates', reading.rates, (rate) => [
      rate.date,
      `${rate.base}/${rate.quote}`,
      rate.rate,
      place(rate.evidence),
    ]),
    ...section('First rows', table ? [table.headings, ...table.rows] : [], (cells) => cells),
    ...section('Findings', reading.findings, (finding) => [finding.severity, finding.message], Infinity),
  ].join('\n');
}
