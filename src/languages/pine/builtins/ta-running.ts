/*
 * The `ta.*` functions that carry a value from call to call. Each keeps what it had before this bar
 * apart from what it has now, so that a call in a loop advances once a bar, on its last pass.
 */
import { isReal } from '../runtime/statistics.ts';
import { checkLength } from '../runtime/windows.ts';
import { type BuiltIn, piped, stateful } from './built-in.ts';

interface Average {
  source: number;
  result: number;
  bar: number;
  /** Until it is seeded, the sum of its values; then the average. */
  before: number;
  now: number;
  /** How many values that is of, or Infinity once it is seeded. */
  countBefore: number;
  count: number;
}

const createAverage = (): Average => ({
  source: NaN,
  result: NaN,
  bar: -1,
  before: NaN,
  now: NaN,
  countBefore: NaN,
  count: NaN,
});

/** Gives its `source` a weight of 2 / `span`. It starts from the mean of its first `length` values, and passes over na. */
function smooth(average: Average, bar: number, length: number, span: number): void {
  if (average.bar !== bar) {
    average.bar = bar;
    average.before = average.now;
    average.countBefore = average.count;
  }
  const alpha = 2 / span;
  const next = alpha * average.source + (1 - alpha) * average.before;
  if (average.countBefore === Infinity && next - next === 0 && length >= 1)
    average.result = average.now = next;
  else seed(average, length);
}

function seed(average: Average, length: number): void {
  checkLength(length);
  average.now = average.before;
  average.count = average.countBefore;
  average.result = NaN;
  if (!isReal(average.source + length) || average.count === Infinity) return;
  average.now = (average.before || 0) + average.source;
  average.count = (average.countBefore || 0) + 1;
  if (average.count < length) return;
  average.result = average.now /= average.count;
  average.count = Infinity;
}

interface Strength extends Carried {
  source: number;
  result: number;
  readonly gains: Average;
  readonly losses: Average;
}

function relativeStrength(strength: Strength, bar: number, length: number): void {
  const { gains, losses } = strength;
  if (strength.bar !== bar) strength.before = strength.now;
  strength.bar = bar;
  strength.now = strength.source;
  gains.source = Math.max(strength.now - strength.before, 0);
  losses.source = Math.max(strength.before - strength.now, 0);
  smooth(gains, bar, length, 2 * length);
  smooth(losses, bar, length, 2 * length);
  strength.result =
    losses.result === 0 ? 100 : (100 * gains.result) / (gains.result + losses.result);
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
  piped(
    'ta.ema(float source, int length) float',
    'Exponential moving average.',
    createAverage,
    (average, bar, length: number) => smooth(average, bar, length, length + 1),
  ),
  piped(
    'ta.rma(float source, int length) float',
    "Wilder's moving average, as in RSI.",
    createAverage,
    (average, bar, length: number) => smooth(average, bar, length, 2 * length),
  ),
  piped(
    'ta.rsi(float source, int length) float',
    'Relative strength index.',
    (): Strength => ({
      source: NaN,
      result: NaN,
      bar: -1,
      before: NaN,
      now: NaN,
      gains: createAverage(),
      losses: createAverage(),
    }),
    relativeStrength,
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
