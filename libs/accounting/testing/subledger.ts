import { byRole, companyChart, must } from './books.js';

/** Keeps what a server keeps between runs. `calculate` turns a request into a run. */
export class Subledger {
  journals = [];
  postedThrough = null;
  lockedThrough = null;

  constructor(calculate) {
    this.calculate = calculate;
  }

  run(date) {
    const { postedThrough, lockedThrough } = this;
    const posted = JSON.parse(JSON.stringify(this.journals.flatMap(({ movements }) => movements)));
    const { through, journals } = must(this.calculate({ date, postedThrough, posted, lockedThrough }));
    this.postedThrough = through;
    this.journals.push(...journals);
    return journals;
  }

  /** The ledger's balances by role, from journal lines alone. */
  balances(asOf = '9999', from = '0000') {
    return postedBy(this.journals.filter(({ date }) => date >= from && date <= asOf));
  }

  movements(from, to) {
    const within = (test) =>
      this.journals.filter(({ date }) => test(date)).flatMap(({ movements }) => movements);
    return { opening: within((date) => date < from), period: within((date) => date >= from && date <= to) };
  }
}

export const postedBy = (journals) =>
  byRole(
    journals.flatMap(({ lines }) => lines),
    companyChart,
  );
