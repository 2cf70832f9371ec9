export const FIELDS = ['time', 'open', 'high', 'low', 'close', 'volume'] as const;
export type Field = (typeof FIELDS)[number];

/** One bar. `time` is its start in milliseconds since the epoch; NaN means "no value". */
export type Bar = Record<Field, number>;

/** Bars as columns of one length, in ascending order of time. */
export type Bars = Record<Field, Float64Array>;

export const MAX_BARS = 5_000_000;

/** A record with one entry for each field of a bar. */
export function byField<T>(make: (field: Field) => T): Record<Field, T> {
  return {
    time: make('time'),
    open: make('open'),
    high: make('high'),
    low: make('low'),
    close: make('close'),
    volume: make('volume'),
  };
}

export function allocateBars(length: number): Bars {
  return byField(() => new Float64Array(length));
}

export function barAt(bars: Bars, index: number): Bar {
  return byField((field) => bars[field][index]);
}

export function checkBarCount(count: number): void {
  if (count > MAX_BARS) {
    throw new RangeError(`A series holds at most ${MAX_BARS.toLocaleString('en-US')} bars.`);
  }
}

/** Throws unless the columns are Float64Arrays of one length whose times ascend. */
export function checkBars(bars: Bars): void {
  for (const field of FIELDS) {
    const column: unknown = (bars as Partial<Bars> | undefined)?.[field];
    if (!(column instanceof Float64Array)) {
      throw new TypeError(`bars.${field} must be a Float64Array.`);
    }
    if (column.length !== bars.time.length) {
      throw new RangeError(
        `bars.${field} has ${column.length} values, but bars.time has ${bars.time.length}.`,
      );
    }
  }
  checkBarCount(bars.time.length);
  const index = firstOutOfOrder(bars.time);
  if (index >= 0) {
    throw new RangeError(
      `bars.time must ascend with no repeats, but bar ${index} has time ${bars.time[index]}.`,
    );
  }
}

/** The index of the first time that is not later than the one before it, or −1. */
export function firstOutOfOrder(times: Float64Array): number {
  let previous = -Infinity;
  for (let index = 0; index < times.length; index++) {
    const time = times[index];
    if (!(time > previous)) return index;
    previous = time;
  }
  return -1;
}

/** The index of the first of `count` ascending times that is at or after `time`. None before `from` is. */
export function firstAtOrAfter(
  times: ArrayLike<number>,
  count: number,
  time: number,
  from: number = 0,
): number {
  let low = from;
  let high = count;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (times[middle] < time) low = middle + 1;
    else high = middle;
  }
  return low;
}
