import { Decimal, formatAmount, type Currency, type IsoDate } from '#core';
import { table, type Block, type ColumnOf, type Section } from '#foundation/documents';
import { settingName } from '#rules';
import type { CycleMemo, MemoValuation, SettingChange } from '../memo.js';
import { accuracyTable, BRIDGE_NOTE, bridgeLinesOf, bridgeSteps, IDENTITY_COLUMNS } from './common.js';
import { backTestVerdict, day, METHOD_NAMES, percent } from './wording.js';

const PRINTED_ROWS = 20;

/** Opens at the NAV that was published, so that a change to the past is shown rather than absorbed. */
export function bridgeSection(
  { movement, publishedOpening }: MemoValuation,
  currency: Currency,
  to: IsoDate,
): Section {
  const { from, total, movers } = movement;
  const revision = new Decimal(total.opening).minus(publishedOpening ?? total.opening);
  const steps = [
    {
      label: `${publishedOpening ? 'Published' : 'Estimated'} ${day(from)}`,
      amount: publishedOpening ?? total.opening,
      level: true,
    },
    ...(revision.isZero()
      ? []
      : [{ label: 'Revision to opening', amount: formatAmount(revision, currency) }]),
    ...bridgeSteps(total),
    { label: `NAV ${day(to)}`, amount: total.closing, level: true },
  ];
  const revised = revision.isZero()
    ? ''
    : " The revision is what this cycle's inputs and settings change about the earlier date.";
  type Mover = (typeof movers)[number];
  const lines = [['opening', 'Opening'] as const, ...bridgeLinesOf(total), ['closing', 'Closing'] as const];
  const largest = table<Mover>(
    movers,
    [
      ...IDENTITY_COLUMNS,
      ...lines.map(([line, heading]): ColumnOf<Mover> => ({
        heading,
        type: 'number',
        of: (row) => row[line],
      })),
    ],
    { title: 'Largest moves, cash flows aside', whenEmpty: 'No value moved.' },
  );
  return {
    heading: 'NAV bridge',
    blocks: [{ kind: 'waterfall', currency, steps }, { kind: 'note', text: BRIDGE_NOTE + revised }, largest],
  };
}

export function settingColumns<Row extends SettingChange>(from: string, to: string): ColumnOf<Row>[] {
  return [
    { heading: 'Setting', of: ({ setting }) => settingName(setting) },
    { heading: from, of: (change) => change.from ?? 'Not set' },
    { heading: to, of: (change) => change.to ?? 'Not set' },
  ];
}

export const BREACH_COLUMNS: ColumnOf<MemoValuation['movement']['breaches'][number]>[] = [
  { heading: 'Day', type: 'date', of: ({ date }) => date },
  { heading: 'Portfolio', of: ({ portfolio }) => portfolio },
  { heading: 'Adjustment', type: 'number', of: ({ adjustment }) => adjustment },
  { heading: 'Of NAV', type: 'percent', of: ({ rate }) => rate },
  { heading: 'Per share', type: 'number', places: 4, of: ({ perShare }) => perShare },
];

export function methodSection(memo: CycleMemo, { accuracy, movement }: MemoValuation): Section {
  const { settings, departures, methodChanges } = memo;
  const proxies = memo.benchmarks.map(({ name, version }) => `${name} (version ${version})`);
  const tables = [
    table(departures, settingColumns('Policy', 'Used'), { title: 'Departures from the policy' }),
    table(methodChanges, settingColumns('Before', 'Now'), { title: 'Changes of method' }),
    table(movement.breaches, BREACH_COLUMNS, { title: 'Trigger breaches' }),
  ].filter(({ rows }) => rows.length > 0);
  const below = (rows: readonly object[]) => (rows.length === 0 ? 'None' : `${rows.length}, listed below`);
  const facts: Block = {
    kind: 'facts',
    facts: [
      { label: 'Method', value: `${METHOD_NAMES[settings.method]}.` },
      { label: 'Proxies', value: proxies.join(', ') || 'None. Values move with cash flows only.' },
      { label: 'Departures from the policy', value: below(departures) },
      { label: 'Changes of method', value: below(methodChanges) },
      { label: `Days over the ${percent(movement.triggerRate)} trigger`, value: below(movement.breaches) },
      { label: 'Back-test', value: backTestVerdict(accuracy) },
    ],
  };
  const errors = accuracy.observations > 0 ? [accuracyTable(accuracy)] : [];
  return {
    heading: 'Method and back-test',
    blocks: [facts, ...errors, ...tables.map((one) => ({ ...one, printedRows: PRINTED_ROWS }))],
  };
}
