/*
 * The `ta.*` functions that carry a value from call to call. Each keeps what it had before this bar
 * apart from what it has now, so that a call in a loop advances once a bar, on its last pass.
 */
import { isReal } from '../runtime/statistics.ts';
import { checkLength } from '../runtime/windows.ts';
import { type BuiltIn, stateful } from './built-in.ts';

interface Average {
  bar: number;
  /** Until it is seeded, the sum of its values; then the average. */
  before: number;
  now: number;
  /** How many values that is of, or Infinity once it is seeded. */
  countBefore: number;
  count: number;
}

const createAverage = (): Average => ({
  bar: -1,
  before: NaN,
  now: NaN,
  countBefore: NaN,
  count: NaN,
});

/** It starts from the mean of its first `length` values, and passes over na. */
function smooth(
  average: Average,
  bar: number,
  source: number,
  length: number,
  alpha: number,
): number {
  if (average.bar !== bar) {
    average.bar = bar;
    average.before = average.now;
    average.countBefore = average.count;
  }
  const { before, countBefore } = average;
  const next = alpha * source + (1 - alpha) * before;
  if (countBefore === Infinity && next - next === 0 && length >= 1) return (average.now = next);
  return seed(average, source, length);
}

function seed(average: Average, source: number, length: number): number {
  checkLength(length);
  average.now = average.before;
  average.count = average.countBefore;
  if (source - source + length - length !== 0 || average.count === Infinity) return NaN;
  average.now = (average.before || 0) + source;
  average.count = (average.countBefore || 0) + 1;
  if (average.count < length) return NaN;
  average.now /= average.count;
  average.count = Infinity;
  return average.now;
}

/** One number, as it was before this bar and as it is now. */
interface Carried {
  bar: number;
  before: number;
  now: number;
}

const createCarried = (): Carried => ({ bar: -1, before: NaN, now: NaN });

function previous(carried: Carried, bar: number): number {
  if (carried.bar !== bar) {
    carried.bar = bar;
    carried.before = carried.now;
  }
  return carried.before;
}

/** Keeps a value, and gives the one from the last bar that had a call. */
function swap(carried: Carried, bar: number, value: number): number {
  const last = previous(carried, bar);
  carried.now = value;
  return last;
}

/** A value that is worked out from its own last one. */
function recurrence(
  signature: string,
  help: string,
  next: (last: number, value: number) => number,
): BuiltIn {
  return stateful(
    signature,
    help,
    createCarried,
    (carried, bar, value: number) => (carried.now = next(previous(carried, bar), value)),
  );
}

interface Events {
  bar: number;
  /** The values at the latest events, the oldest first. The last is this bar's if `hasNow`. */
  readonly values: unknown[];
  hasNow: boolean;
  readonly keepsAll: boolean;
}

const MAX_OCCURRENCE = 5000;

function valueWhen(
  events: Events,
  bar: number,
  condition: number,
  source: unknown,
  occurrence: number,
): unknown {
  const { values } = events;
  if (occurrence < 0) throw new RangeError('An occurrence cannot be negative.');
  if (events.bar === bar && events.hasNow) values.pop();
  events.bar = bar;
  events.hasNow = Boolean(condition);
  const kept = Math.max(occurrence, events.keepsAll ? MAX_OCCURRENCE : 0) + 2;
  if (condition && values.push(source) > 2 * kept) values.splice(0, values.length - kept);
  return occurrence < values.length ? values[values.length - 1 - occurrence] : NaN;
}

export const TA_RUNNING: readonly BuiltIn[] = [
  stateful(
    'ta.ema(float source, int length) float',
    'Exponential moving average.',
    createAverage,
    (average, bar, source: number, length: number) =>
      smooth(average, bar, source, length, 2 / (length + 1)),
  ),
  stateful(
    'ta.rma(float source, int length) float',
    "Wilder's moving average, as in RSI.",
    createAverage,
    (average, bar, source: number, length: number) =>
      smooth(average, bar, source, length, 1 / length),
  ),
  stateful(
    'ta.rsi(float source, int length) float',
    'Relative strength index.',
    () => ({ last: createCarried(), gains: createAverage(), losses: createAverage() }),
    ({ last, gains, losses }, bar, source: number, length: number) => {
      const change = source - swap(last, bar, source);
      const gain = smooth(gains, bar, Math.max(change, 0), length, 1 / length);
      const loss = smooth(losses, bar, Math.max(-change, 0), length, 1 / length);
      return loss === 0 ? 100 : (100 * gain) / (gain + loss);
    },
  ),
  stateful(
    'ta.crossover(float source1, float source2) bool',
    'Whether the first has just risen above the second.',
    createCarried,
    (gap, bar, a: number, b: number) => swap(gap, bar, a - b) <= 0 && a > b,
  ),
  stateful(
    'ta.crossunder(float source1, float source2) bool',
    'Whether the first has just fallen below the second.',
    createCarried,
    (gap, bar, a: number, b: number) => swap(gap, bar, a - b) >= 0 && a < b,
  ),
  stateful(
    'ta.cross(float source1, float source2) bool',
    'Whether the two have just changed sides.',
    createCarried,
    (side, bar, a: number, b: number) => {
      const [last, now] = [previous(side, bar), Math.sign(a - b)];
      side.now = now === 0 ? last : now;
      return last * now < 0;
    },
  ),
  recurrence(
    'ta.cum(float source) float',
    'The running total.',
    (last, value) => (last || 0) + (isReal(value) ? value : 0),
  ),
  recurrence('ta.max(float source) float', 'The highest value so far.', (last, value) =>
    last >= value || !isReal(value) ? last : value,
  ),
  recurrence('ta.min(float source) float', 'The lowest value so far.', (last, value) =>
    last <= value || !isReal(value) ? last : value,
  ),
  recurrence(
    'ta.barssince(bool condition) int',
    'How many bars ago the condition last held.',
    (last, holds) => (holds ? 0 : last + 1),
  ),
  recurrence('fixnan(T source) T', 'The value, or the last one that was not na.', (last, value) =>
    isReal(value) ? value : last,
  ),
  stateful(
    'ta.valuewhen(bool condition, T source, int occurrence) T',
    'The value when the condition held: the last time for 0, the one before for 1.',
    (keepsAll): Events => ({ bar: -1, values: [], hasNow: false, keepsAll }),
    valueWhen,
  ),
];
