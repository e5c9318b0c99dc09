import { entryAt, type SourceRow } from '#core';
import type { Day } from './days.js';
import type { AssetEvent } from './events.js';

type RowAt = (index: number) => SourceRow;

/** An event taken out of a store. Its row is fetched only if asked for. */
class StoredEvent implements AssetEvent {
  constructor(
    readonly day: Day,
    readonly position: number,
    readonly kind: number,
    readonly amount: number,
    readonly rowIndex: number,
    private readonly rowAt: RowAt,
  ) {}

  get row(): SourceRow {
    return this.rowAt(this.rowIndex);
  }
}

/** The fields of `AssetEvent` as columns. Making an object for each event would cost more than its arithmetic. */
export class EventStore {
  readonly days: Int32Array;
  readonly positions: Int32Array;
  readonly kinds: Uint8Array;
  readonly amounts: Float64Array;
  readonly rowIndexes: Int32Array;

  constructor(
    capacity: number,
    readonly rowAt: RowAt,
  ) {
    this.days = new Int32Array(capacity);
    this.positions = new Int32Array(capacity);
    this.kinds = new Uint8Array(capacity);
    this.amounts = new Float64Array(capacity);
    this.rowIndexes = new Int32Array(capacity);
  }

  get(at: number): StoredEvent {
    return new StoredEvent(
      this.days[at] ?? 0,
      this.positions[at] ?? 0,
      this.kinds[at] ?? 0,
      this.amounts[at] ?? 0,
      this.rowIndexes[at] ?? 0,
      this.rowAt,
    );
  }

  set(at: number, { day, position, kind, amount }: AssetEvent, rowIndex: number): void {
    this.days[at] = day;
    this.positions[at] = position;
    this.kinds[at] = kind;
    this.amounts[at] = amount;
    this.rowIndexes[at] = rowIndex;
  }

  /** Drops, in place, the events at or before a position from a list of their places in the store. */
  keepAfter(events: number[], position: number): void {
    let kept = 0;
    for (let index = 0; index < events.length; index++) {
      const at = events[index] ?? 0;
      if ((this.positions[at] ?? 0) > position) events[kept++] = at;
    }
    while (events.length > kept) events.pop();
  }
}

/** One asset's events, in booking order. */
export interface EventRange {
  readonly store: EventStore;
  readonly start: number;
  readonly end: number;
}

export function unpack({ store, start, end }: EventRange): StoredEvent[] {
  const events = [];
  for (let at = start; at < end; at++) events.push(store.get(at));
  return events;
}

export function pack(events: readonly AssetEvent[]): EventRange {
  const store = new EventStore(events.length, (index) => entryAt(events, index).row);
  events.forEach((event, at) => store.set(at, event, at));
  return { store, start: 0, end: events.length };
}
