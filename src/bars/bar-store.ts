import { type Bar, type Bars, byField, checkBarCount, FIELDS, firstAtOrAfter } from './bars.ts';
import type { Extra } from './dataset.ts';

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

/** Bars that can be appended to, revised and inserted into. */
export class BarStore {
  /** The columns, of which the first `length` values count. They are replaced as they grow. */
  columns: Bars;
  length: number;
  /** Other columns, by name, of the same capacity. A bar that is added has no value in them. */
  readonly extras: Map<string, Float64Array>;

  /** Takes `columns` as they are, so `upsert` writes to them. */
  constructor(columns: Bars, extras: readonly Pick<Extra, 'name' | 'values'>[] = []) {
    this.columns = columns;
    this.length = columns.time.length;
    this.extras = new Map(extras.map(({ name, values }) => [name, values]));
  }

  static copyOf(...given: ConstructorParameters<typeof BarStore>): BarStore {
    const store = new BarStore(...given);
    store.#grow();
    return store;
  }

  extra(name: string): Float64Array | undefined {
    return this.extras.get(name);
  }

  /** Its bars, as views that hold until the next change. */
  get bars(): Bars {
    return byField((field) => this.columns[field].subarray(0, this.length));
  }

  get capacity(): number {
    return this.columns.time.length;
  }

  /**
   * Adds the bar in its place, or replaces the one with its time. Returns the bar to compute again
   * from. For a late bar that is the one before, so that it is never taken for a revision of the last.
   */
  upsert(bar: Bar): number {
    checkBar(bar);
    const index = this.#placeOf(bar.time);
    const isLate = index < this.length && this.columns.time[index] !== bar.time;
    if (isLate || index === this.length) this.#makeRoomAt(index);
    for (const field of FIELDS) this.columns[field][index] = bar[field];
    return isLate ? Math.max(0, index - 1) : index;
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
