/*
 * The past values of a variable, in a ring with a place for each bar. On a bar where the variable's
 * line does not run, its last value stands. Only variables that are indexed have one.
 */

/** How far back an offset that is not a constant can reach. */
export const MAX_VARYING_OFFSET = 8191;
const FIRST_SIZE = 16;

export interface History {
  /** Its length is a power of two. It grows with the bars, up to `size`. */
  values: Float64Array | unknown[];
  readonly size: number;
  /** The last bar that was recorded. */
  bar: number;
}

const blank = (length: number, isNumeric: boolean): History['values'] =>
  isNumeric ? new Float64Array(length).fill(NaN) : Array.from({ length }, () => NaN);

/** The least power of two that is more than `count`. */
export function sizeAbove(count: number): number {
  return 2 ** (32 - Math.clz32(count));
}

export function createHistory(maxOffset: number, isNumeric: boolean): History {
  const size = sizeAbove(maxOffset);
  return { values: blank(Math.min(size, FIRST_SIZE), isNumeric), size, bar: -1 };
}

export function remember<Value>(history: History, bar: number, value: Value): Value {
  const { length } = history.values;
  if (bar > history.bar + 1 || (bar >= length && length < history.size)) catchUp(history, bar);
  history.bar = bar;
  history.values[bar & (history.values.length - 1)] = value;
  return value;
}

function catchUp(history: History, bar: number): void {
  const before = history.values;
  const last = before[history.bar & (before.length - 1)];
  const length = Math.min(history.size, sizeAbove(bar));
  if (length > before.length) {
    history.values = blank(length, !Array.isArray(before));
    for (let n = 0; n < before.length; n++) history.values[n] = before[n];
  }
  const { values } = history;
  for (let skipped = Math.max(history.bar + 1, bar - values.length); skipped < bar; skipped++)
    values[skipped & (values.length - 1)] = last;
}

/** `offset` is a whole number from 1 up to the history's largest. */
export function past({ values, bar: last }: History, bar: number, offset: number): unknown {
  const wanted = bar - offset;
  return wanted < 0 ? NaN : values[(wanted < last ? wanted : last) & (values.length - 1)];
}

/** An offset that is na counts as 0. */
export function checkOffset(offset: number): number {
  if (offset <= -1) throw new RangeError(`An offset cannot be negative, as ${offset} is.`);
  return offset >= 1 ? Math.floor(offset) : 0;
}

export function pastAt(history: History, bar: number, now: unknown, offset: number): unknown {
  const back = checkOffset(offset);
  if (back >= history.size && back <= bar) {
    const most = (history.size - 1).toLocaleString('en-US');
    throw new RangeError(`This reaches ${back} bars back, and only ${most} are kept.`);
  }
  return back === 0 ? now : past(history, bar, back);
}

export function columnAt(column: Float64Array, bar: number, offset: number): number {
  const wanted = bar - checkOffset(offset);
  return wanted < 0 ? NaN : column[wanted];
}
