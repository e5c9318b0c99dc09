// The method as docs/method.md states it, one day at a time with nothing shared or incremental. Betas are given.
import { addDays } from '#core';

const isAnchor = ({ dataType }) => dataType === 'NAV' || dataType === 'Estimate';
const position = ({ effectiveDate, timing }) => `${effectiveDate} ${timing}`;
const recognised = ({ knownDate, effectiveDate }) => (knownDate > effectiveDate ? knownDate : effectiveDate);
const marketDate = ({ effectiveDate, timing }) =>
  timing === 'BOD' ? addDays(effectiveDate, -1) : effectiveDate;
const signed = ({ dataType, value }) => (dataType === 'Distribution' ? -value : +value);
const total = (rows, valueOf) => rows.reduce((sum, row) => sum + valueOf(row), 0);
const rank = (row) => `${position(row)} ${+(row.dataType === 'NAV')} ${row.knownDate}`;

const priceOn = ({ prices }, date) => +prices.findLast((point) => point.date <= date).price;

/** `selectionOn(date)` gives the beta and the benchmark in force. */
export function dailyModel(rows, selectionOn, firstDate, lastDate) {
  const firstKnown = rows.map(recognised).sort()[0];
  const level = { [firstDate]: 0 };
  const totals = { nav: 0, cashFlow: 0, idiosyncratic: 0, market: 0, trueUp: 0 };
  let yesterday = { anchor: undefined, raw: 0 };
  for (
    let before = firstDate, date = addDays(before, 1);
    date <= lastDate;
    before = date, date = addDays(date, 1)
  ) {
    const { beta, benchmark } = selectionOn(date < firstKnown ? firstKnown : date);
    level[date] = level[before] + beta * Math.log(priceOn(benchmark, date) / priceOn(benchmark, before));
    const known = rows.filter((row) => recognised(row) <= date);
    const flowsAfter = (anchor) =>
      known.filter((row) => !isAnchor(row) && (!anchor || position(row) > position(anchor)));
    const rawFrom = (anchor) =>
      total(
        [...(anchor ? [anchor] : []), ...flowsAfter(anchor)],
        (row) => signed(row) * Math.exp(level[date] - level[marketDate(row)]),
      );
    const floored = (value, anchor) => Math.max(value, Math.min(0, anchor?.value ?? 0));
    const today = (row) => recognised(row) === date;

    const anchor = known.filter(isAnchor).sort((a, b) => (rank(a) < rank(b) ? 1 : -1))[0];
    const closing = floored(rawFrom(anchor), anchor);
    const flows = flowsAfter(undefined).filter(today);
    const idiosyncratic = total(
      flows.filter(({ dataType }) => dataType === 'Idiosyncratic'),
      signed,
    );
    const cashFlow = total(flows, signed) - idiosyncratic;
    const old = yesterday.anchor;
    const market =
      floored(rawFrom(old), old) - floored(yesterday.raw + total(flowsAfter(old).filter(today), signed), old);
    totals.trueUp += closing - totals.nav - cashFlow - idiosyncratic - market;
    totals.cashFlow += cashFlow;
    totals.idiosyncratic += idiosyncratic;
    totals.market += market;
    totals.nav = closing;
    yesterday = { anchor, raw: rawFrom(anchor) };
  }
  return totals;
}
