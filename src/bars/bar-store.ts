import { type Bar, type Bars, byField, checkBarCount, FIELDS, firstAtOrAfter } from './bars.ts';
import type { Extra } from './dataset.ts';
import { inferInterval } from './interval.ts';
import { UTC, type Zone } from './zone.ts';

/** Room for `length` values and for the ticks to come, so that growing is rare. */
export function capacityFor(length: number): number {
  return length + (length >>> 3) + 1024;
}

/** A column of the given capacity that starts with the first `length` values of another. */
export function grown(column: Float64Array, length: number, capacity: number): Float64Array {
  const larger = new Float64Array(capacity);
  larger.set(column.subarray(0, length));
  return larger;
}

/** What else is known of some bars. */
export interface Setting {
  readonly extras?: readonly Extra[];
  /** In milliseconds. */
  readonly interval?: number;
  /** Whose days their higher timeframes follow. */
  readonly zone?: Zone;
}

/** With this many bars, their interval is taken as known. */
const SETTLED_BARS = 50;

/** Bars that can be appended to, revised and inserted into. */
export class BarStore {
  /** The columns, of which the first `length` values count. They are replaced as they grow. */
  columns: Bars;
  length: number;
  /** Other columns, by name, of the same capacity. */
  readonly extras: Map<string, Float64Array>;
  /** Those of them that add up over a longer bar. */
  readonly flows: ReadonlySet<string>;
  /** A timeframe reads it once, as it is first computed. */
  zone: Zone;
  readonly #isIntervalGiven: boolean;
  #interval: number | undefined;

  /** Takes `columns` as they are, so `upsert` writes to them. */
  constructor(columns: Bars, { extras = [], interval, zone = UTC }: Setting = {}) {
    this.columns = columns;
    this.length = columns.time.length;
    this.extras = new Map(extras.map(({ name, values }) => [name, values]));
    this.flows = new Set(extras.flatMap(({ name, isFlow }) => (isFlow ? [name] : [])));
    this.zone = zone;
    this.#interval = interval;
    this.#isIntervalGiven = interval !== undefined;
  }

  static copyOf(bars: Bars, setting?: Setting): BarStore {
    const store = new BarStore(bars, setting);
    store.#grow();
    return store;
  }

  /** Milliseconds in a bar: as given, or as the times suggest. It is 0 while there is no telling. */
  get interval(): number {
    return (this.#interval ??= this.length < 2 ? 0 : inferInterval(this.bars.time));
  }

  /** Its bars, as views that hold until the next change. */
  get bars(): Bars {
    return byField((field) => this.columns[field].subarray(0, this.length));
  }

  extra(name: string): Float64Array | undefined {
    return this.extras.get(name);
  }

  get capacity(): number {
    return this.columns.time.length;
  }

  /**
   * Adds the bar in its place, or replaces the one with its time. Returns the bar to compute again
   * from. For a late bar that is the one before, so that it is never taken for a revision of the last.
   */
  upsert(bar: Bar, extras?: readonly number[]): number {
    checkBar(bar);
    const index = this.#placeOf(bar.time);
    const isLate = index < this.length && this.columns.time[index] !== bar.time;
    if (isLate || index === this.length) this.#makeRoomAt(index);
    for (const field of FIELDS) this.columns[field][index] = bar[field];
    if (extras) [...this.extras.values()].forEach((column, n) => (column[index] = extras[n]));
    if (this.#hasNewInterval()) return 0;
    return isLate ? Math.max(0, index - 1) : index;
  }

  #hasNewInterval(): boolean {
    const before = this.#interval;
    if (before === undefined || this.#isIntervalGiven || this.length > SETTLED_BARS) return false;
    this.#interval = undefined;
    return this.interval !== before;
  }

  #placeOf(time: number): number {
    const last = this.length - 1;
    if (last < 0 || time > this.columns.time[last]) return this.length;
    if (time === this.columns.time[last]) return last;
    return firstAtOrAfter(this.columns.time, this.length, time);
  }

  #makeRoomAt(index: number): void {
    checkBarCount(this.length + 1);
    if (this.length === this.capacity) this.#grow();
    if (index < this.length) {
      for (const field of FIELDS) this.columns[field].copyWithin(index + 1, index, this.length);
    }
    for (const column of this.extras.values()) {
      column.copyWithin(index + 1, index, this.length);
      column[index] = NaN;
    }
    this.length++;
  }

  #grow(): void {
    const { columns, length } = this;
    this.columns = byField((field) => grown(columns[field], length, capacityFor(length)));
    for (const [name, column] of this.extras)
      this.extras.set(name, grown(column, length, capacityFor(length)));
  }
}

function checkBar(bar: Bar): void {
  for (const field of FIELDS) {
    if (typeof bar[field] !== 'number') {
      throw new TypeError(`bar.${field} must be a number; use NaN for no value.`);
    }
  }
  if (!Number.isFinite(bar.time)) {
    throw new RangeError(`bar.time must be milliseconds since the epoch, not ${bar.time}.`);
  }
}
