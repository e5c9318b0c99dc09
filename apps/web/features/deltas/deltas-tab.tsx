import { useList, type Listing, type Schemas } from '../../api/index.js';
import { FigureLink, SourceLink } from '../../tie-out/index.js';
import {
  Card,
  DataTable,
  dateColumn,
  formatNumber,
  formatPercent,
  humanise,
  numberColumn,
  ParamSelect,
  Status,
  textColumn,
  useParam,
  usePathId,
} from '../../ui/index.js';
import { useCycle } from '../cycles/index.js';
import { formatClaim, labelOf } from '../documents/index.js';

type Delta = Schemas['Delta'];

function useMaterialFilter() {
  return { material: useParam('material')[0] ? true : undefined };
}

function Side({ delta, side }: { delta: Delta; side: 'before' | 'after' }) {
  const value = side === 'before' ? delta.oldValue : delta.newValue;
  const text = value === null ? 'None' : formatClaim(delta.field, value, delta.currency);
  // An estimate comes from a calculation, not from any one document.
  if (delta.field.startsWith('estimated')) {
    const cycle = side === 'before' ? delta.baselineCycleId : delta.cycleId;
    return <FigureLink figure={{ cycle }}>{text}</FigureLink>;
  }
  return <SourceLink evidence={delta.evidence[side][0]}>{text}</SourceLink>;
}

function Score({ delta: { materiality } }: { delta: Delta }) {
  const { score, material, categoryWeight, size, confidence, persistence } = materiality;
  const parts = Object.entries({ weight: categoryWeight, size, confidence, persistence }).map(
    ([name, part]) => `${name} ${formatNumber(part, 2)}`,
  );
  return (
    <span title={parts.join(' × ')}>
      {material && <Status value="material" tone="warn" />} {formatNumber(score, 0)}
    </span>
  );
}

function DeltasTable({ rows, dated = false }: { rows: Listing<Delta>; dated?: boolean }) {
  const side = (header: string, name: 'before' | 'after') => ({
    header,
    numeric: true,
    width: 190,
    cell: (delta: Delta) => <Side delta={delta} side={name} />,
  });
  const about = ({ category, field, kind }: Delta) =>
    (field.startsWith('holding.') ? labelOf(field) : humanise(category)) +
    (kind === 'changed' ? '' : `, ${kind}`);
  return (
    <DataTable<Delta>
      label="Deltas"
      rows={rows}
      empty="No changes. A fund's first cycle has nothing to compare with."
      tools={
        <ParamSelect
          name="material"
          label="Materiality"
          unset="All changes"
          data={[{ value: 'true', label: 'Material only' }]}
        />
      }
      columns={[
        dated && dateColumn('Cycle', (delta) => delta.valuationDate),
        textColumn('What changed', (delta) => `${delta.subject} ${about(delta)}`, {
          cell: (delta) => (
            <span title={delta.summary}>
              {delta.subject} <small>{about(delta)}</small>
            </span>
          ),
        }),
        side('Was', 'before'),
        side('Now', 'after'),
        numberColumn('Change', (delta) => delta.rate, { format: (rate) => formatPercent(rate, 1, true) }),
        numberColumn('Score', (delta) => delta.materiality.score, {
          width: 124,
          cell: (delta) => <Score delta={delta} />,
        }),
      ]}
    />
  );
}

export function CycleDeltasTab() {
  const rows = useList('/v1/cycles/{id}/deltas', { path: { id: useCycle().id }, query: useMaterialFilter() });
  return (
    <Card
      flush
      title="Changes since the last published cycle"
      about="The most material first. Either side opens its source."
    >
      <DeltasTable rows={rows} />
    </Card>
  );
}

export function FundDeltasTab() {
  const rows = useList('/v1/deltas', {
    query: { fundId: usePathId('fundId'), sort: 'valuationDate:desc', ...useMaterialFilter() },
  });
  return (
    <Card flush title="Changes in each published cycle">
      <DeltasTable rows={rows} dated />
    </Card>
  );
}

export function MaterialCount() {
  const { materialDeltas } = useCycle().tally;
  return materialDeltas > 0 && <Status value="count">{materialDeltas}</Status>;
}
