const FACE_VALUE_CENTS = 1000;

export const money = (cents) => (cents / 100).toFixed(2);

/** What a fund must hold, worked out from what was acknowledged. Amounts are whole cents. */
export class FundModel {
  /** Ids, by the list that must show them. */
  records = { cycles: [], deals: [], trades: [], navs: [], migrations: [] };
  /** How many times each event must have occurred. */
  events = { 'fund.created': 1 };
  /** The published figures: a cycle's NAV, or each day's net assets and NAV per unit. */
  published = [];
  private units = 0;
  private cash = 0;
  private premium = 0;
  private discount = 0;
  private shares = 0;
  private cost = 0;
  private gain = 0;
  /** In ten-thousandths, which is also cents for a hundred units. */
  private navPerUnit = FACE_VALUE_CENTS * 100;

  constructor(readonly id) {}

  happened(...types) {
    for (const type of types) this.events[type] = (this.events[type] ?? 0) + 1;
  }

  /** `units` is a multiple of 100, so that no amount is rounded. */
  subscribe(units) {
    const amount = (units / 100) * this.navPerUnit;
    const overFace = amount - units * FACE_VALUE_CENTS;
    this.units += units;
    this.cash += amount;
    this[overFace > 0 ? 'premium' : 'discount'] += overFace;
  }

  buy(shares, price) {
    this.shares += shares;
    this.cost += shares * price;
    this.cash -= shares * price;
  }

  close(price) {
    this.gain = this.shares * price - this.cost;
    const netAssets = this.cash + this.shares * price;
    this.navPerUnit = Math.round((netAssets * 100) / this.units);
    this.published.push(`${money(netAssets)} ${(this.navPerUnit / 10_000).toFixed(4)}`);
  }

  /** Debits less credits, by account. */
  get balances() {
    const cents = {
      1000: this.cash,
      1200: this.cost,
      1290: this.gain,
      3000: -this.units * FACE_VALUE_CENTS,
      3100: -this.premium,
      3200: -this.discount,
      4300: -this.gain,
    };
    return Object.fromEntries(
      Object.entries(cents).flatMap(([account, amount]) => (amount ? [[account, money(amount)]] : [])),
    );
  }
}
