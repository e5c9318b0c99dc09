import type { EventRange, EventStore } from './event-store.js';
import { Kind, marketDayAt, type AssetEvent } from './events.js';
import type { Day } from './days.js';
import type { Converter } from './fx.js';
import type { Path } from './path.js';

/** Unrounded, in the base currency. What these lines leave unexplained is the effect of exchange rates. */
export interface Movements {
  cashFlow: number;
  idiosyncratic: number;
  market: number;
  trueUp: number;
  /** The part of `trueUp` that brought an asset onto the books. */
  openingBalance: number;
}

const noMovements = (): Movements => ({
  cashFlow: 0,
  idiosyncratic: 0,
  market: 0,
  trueUp: 0,
  openingBalance: 0,
});

/** Where a replay stands. */
export type Position = Readonly<
  Pick<Replay, 'anchor' | 'flows' | 'floor' | 'raw' | 'value' | 'rate' | 'baseValue' | 'movements'>
>;

interface Replayable {
  readonly stored: EventRange;
  readonly path: Path;
  /** Absent for an asset in the base currency. */
  readonly converter: Converter | undefined;
}

const NONE = -1;

/**
 * Walks one asset forward through its event days. Between them only the market moves, so no day is visited.
 * It refers to events by their places in the store.
 */
export class Replay {
  private anchorAt = NONE;
  private readonly flowsAt: number[] = [];
  /** The anchor and flows as objects, until the next event. */
  private held:
    { readonly anchor: AssetEvent | undefined; readonly flows: readonly AssetEvent[] } | undefined =
    undefined;
  private day: Day = 0;
  private next: number;
  /** Σ amount × exp(−L(m)) over the anchor and flows; times exp(L(t)) it is the raw value on day t. */
  private units = 0;
  private booked = noMovements();
  private bookedValue = 0;
  floor = 0;

  private readonly store: EventStore;
  private readonly start: number;
  private readonly end: number;
  private readonly path: Path;
  private readonly converter: Converter | undefined;

  constructor({ stored, path, converter }: Replayable) {
    this.store = stored.store;
    this.next = this.start = stored.start;
    this.end = stored.end;
    this.path = path;
    this.converter = converter;
  }

  /** Days must not go backward. */
  advanceTo(day: Day): this {
    const { days } = this.store;
    while (this.next < this.end && (days[this.next] ?? 0) <= day) this.book(days[this.next] ?? 0);
    this.day = day;
    return this;
  }

  get nextEventDay(): Day {
    return this.next < this.end ? (this.store.days[this.next] ?? 0) : Infinity;
  }

  get hasStarted(): boolean {
    return this.next > this.start;
  }

  get anchor(): AssetEvent | undefined {
    return this.unpackHeld().anchor;
  }

  /** The recognised flows that the anchor does not contain. */
  get flows(): readonly AssetEvent[] {
    return this.unpackHeld().flows;
  }

  get raw(): number {
    return this.rawOn(this.day);
  }

  /** In the asset's currency. */
  get value(): number {
    return Math.max(this.raw, this.floor);
  }

  get baseValue(): number {
    return this.value * this.rate;
  }

  /** The value without any market move. */
  get cashOnly(): number {
    return Math.max(
      this.flows.reduce((total, flow) => total + flow.amount, this.anchor?.amount ?? 0),
      this.floor,
    );
  }

  get rate(): number {
    return this.hasStarted ? this.rateOn(this.day) : 0;
  }

  /** Since inception, or since the last `startPeriod`. */
  get movements(): Movements {
    const { cashFlow, idiosyncratic, market, trueUp, openingBalance } = this.booked;
    const unbooked = (this.value - this.bookedValue) * this.rate;
    return { cashFlow, idiosyncratic, market: market + unbooked, trueUp, openingBalance };
  }

  startPeriod(): this {
    this.booked = noMovements();
    this.bookedValue = this.value;
    return this;
  }

  private rateOn(day: Day): number {
    return this.converter ? this.converter.rateOn(day) : 1;
  }

  private rawOn(day: Day): number {
    return this.units === 0 ? 0 : this.units * Math.exp(this.path.level(day));
  }

  private unpackHeld() {
    const { store, anchorAt, flowsAt } = this;
    return (this.held ??= {
      anchor: anchorAt === NONE ? undefined : store.get(anchorAt),
      flows: flowsAt.map((at) => store.get(at)),
    });
  }

  private unitsOf(at: number): number {
    const { amounts, positions } = this.store;
    return (amounts[at] ?? 0) * Math.exp(-this.path.level(marketDayAt(positions[at] ?? 0)));
  }

  private supersedes(next: number, anchor: number): boolean {
    if (anchor === NONE) return true;
    const { positions, kinds } = this.store;
    const later = (positions[next] ?? 0) - (positions[anchor] ?? 0);
    // Events come in order of recognition, so between equals the later one is the restatement.
    return later > 0 || (later === 0 && (kinds[next] ?? 0) >= (kinds[anchor] ?? 0));
  }

  private book(day: Day): void {
    const { anchorAt: oldAnchor, floor: oldFloor, booked } = this;
    const { days, positions, kinds, amounts } = this.store;
    const rawYesterday = this.rawOn(day - 1);
    const opening = Math.max(rawYesterday, oldFloor);
    let cashFlow = 0;
    let idiosyncratic = 0;
    let beforeMove = rawYesterday;
    let anchor = oldAnchor;
    const growth = Math.exp(this.path.level(day));
    while (this.next < this.end && days[this.next] === day) {
      const at = this.next++;
      const kind = kinds[at] ?? 0;
      if (kind >= Kind.Estimate) {
        if (this.supersedes(at, anchor)) anchor = at;
        continue;
      }
      const amount = amounts[at] ?? 0;
      const position = positions[at] ?? 0;
      if (kind === Kind.Idiosyncratic) idiosyncratic += amount;
      else cashFlow += amount;
      if (oldAnchor !== NONE && position <= (positions[oldAnchor] ?? 0)) continue;
      beforeMove += amount;
      this.units += marketDayAt(position) === day ? amount / growth : this.unitsOf(at);
      this.flowsAt.push(at);
    }
    const market = Math.max(this.units * growth, oldFloor) - Math.max(beforeMove, oldFloor);
    if (anchor !== oldAnchor) this.reanchor(anchor);
    const closing = Math.max(this.units * growth, this.floor);
    const trueUp = closing - opening - cashFlow - idiosyncratic - market;

    const rate = this.rateOn(day);
    booked.cashFlow += cashFlow * rate;
    booked.idiosyncratic += idiosyncratic * rate;
    booked.market += (opening - this.bookedValue + market) * rate;
    booked.trueUp += trueUp * rate;
    if (anchor !== NONE && oldAnchor === NONE && opening === 0) booked.openingBalance += trueUp * rate;
    this.bookedValue = closing;
    this.held = undefined;
  }

  private reanchor(anchor: number): void {
    const { store, flowsAt } = this;
    this.anchorAt = anchor;
    this.floor = Math.min(0, store.amounts[anchor] ?? 0);
    store.keepAfter(flowsAt, store.positions[anchor] ?? 0);
    this.units = this.unitsOf(anchor);
    for (let index = 0; index < flowsAt.length; index++) this.units += this.unitsOf(flowsAt[index] ?? 0);
  }
}
