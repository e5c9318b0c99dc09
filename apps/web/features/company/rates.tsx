import type { Schemas } from '../../api/index.js';
import { Sources } from '../../tie-out/index.js';
import { DataTable, dateColumn, textColumn } from '../../ui/index.js';

type Rate = Schemas['BookingRate'];

/** The exchange rates that an approval covers, each with its place in the uploaded file. */
export function Rates({ rates }: { rates: Rate[] }) {
  if (rates.length === 0) return null;
  return (
    <DataTable<Rate>
      label="Exchange rates"
      rows={rates}
      keyOf={(rate) => rate.date}
      empty="No rates"
      columns={[
        dateColumn('For', (rate) => rate.date),
        textColumn('Exchange rate', ({ rate }) => rate),
        { header: 'Source', cell: (rate) => <Sources evidence={rate.evidence} /> },
      ]}
    />
  );
}
