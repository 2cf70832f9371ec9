/*
 * The mean of a series at the same time of day (or week, or month) over the last few periods.
 *
 * A finished period is a step function of the time since it began. Adding such functions is
 * associative, so their sum slides by Two-Stacks, a period at a time, and the cost of a bar does
 * not grow with the number of periods.
 */
import { DAY } from '../../bars/interval.ts';
import { CHUNK, finite, type Kernel, type KernelContext } from './kernel.ts';

/** Its value at an offset is that of the first step at or after it, or else of its last step. */
type Profile = readonly Step[];

interface Step {
  readonly offset: number;
  readonly value: number;
}

interface State {
  /** The start of the present period, and how many periods came before it. */
  start: number;
  number: number;
  /** The present period so far, of which the first `size` steps count. */
  steps: Step[];
  size: number;
  /** Suffix sums of the block of periods before, and the periods of this block with their sum. */
  front: readonly Profile[];
  back: Profile[];
  backSize: number;
  backSum: Profile;
  /** The sum of the window, if it is whole, and the step that the last bar read. */
  sum: Profile;
  cursor: number;
}

function add(a: Profile, b: Profile): Profile {
  if (a.length === 0 || b.length === 0) return a.length === 0 ? b : a;
  const sum: Step[] = [];
  for (let inA = 0, inB = 0; inA < a.length || inB < b.length;) {
    const [nextA, nextB] = [a.at(inA)?.offset ?? Infinity, b.at(inB)?.offset ?? Infinity];
    const value = a[Math.min(inA, a.length - 1)].value + b[Math.min(inB, b.length - 1)].value;
    sum.push({ offset: Math.min(nextA, nextB), value });
    if (nextA <= nextB) inA++;
    if (nextB <= nextA) inB++;
  }
  return sum;
}

/** Its inputs are the series and the start of each bar's period. */
export function seasonalKernel(
  { feed, outputs: [{ buffer: output }], bars }: KernelContext,
  length: number,
): Kernel {
  const [values, starts] = feed.takeBuffers();
  /** The first bar of each period that has a value. */
  const firstBars: number[] = [];
  const before = (number: number): State => ({
    start: NaN,
    number: number - 1,
    steps: [],
    size: 0,
    front: [],
    back: [],
    backSize: 0,
    backSum: [],
    sum: [],
    cursor: 0,
  });
  let state = before(0);
  let saved = state;

  function beginPeriod(start: number, bar: number): void {
    let { front, back, backSize, backSum } = state;
    if (state.size > 0) {
      const finished = state.steps.slice(0, state.size);
      back[backSize++] = finished;
      backSum = add(backSum, finished);
    }
    if (backSize === length) {
      let suffix: Profile = [];
      front = back
        .toReversed()
        .map((period) => (suffix = add(period, suffix)))
        .toReversed();
      [back, backSize, backSum] = [[], 0, []];
    }
    const sum = front.length === 0 ? [] : add(front[backSize], backSum);
    state = {
      start,
      number: state.number + 1,
      steps: [],
      size: 0,
      front,
      back,
      backSize,
      backSum,
      sum,
      cursor: 0,
    };
    firstBars.length = state.number;
    firstBars.push(bar);
  }

  function meanAt(bar: number, start: number, value: number, wall: number): number {
    if (start !== state.start) beginPeriod(start, bar);
    // Through the hour that comes twice, the time into the period stands still.
    const offset = Math.max(
      wall - start,
      state.size > 0 ? state.steps[state.size - 1].offset : -Infinity,
    );
    const { sum } = state;
    state.steps[state.size++] = { offset, value };
    while (state.cursor < sum.length - 1 && sum[state.cursor].offset < offset) state.cursor++;
    return sum.length === 0 ? NaN : finite(sum[state.cursor].value / length);
  }

  return {
    run(from, to) {
      const { calendar, columns, interval } = bars;
      for (let bar = from; bar < to; bar++) {
        const start = starts[bar % CHUNK];
        const value = values[bar % CHUNK];
        const wall = calendar.wallTimeOf(
          columns.time[bar],
          interval < DAY ? 0 : bars.lengthOf(bar),
        );
        output[bar % CHUNK] = Number.isFinite(start + value)
          ? meanAt(bar, start, value, wall)
          : NaN;
      }
    },
    save() {
      saved = { ...state };
    },
    restore() {
      state = { ...saved };
      firstBars.length = state.number + 1;
    },
    rewind(bar) {
      const period = firstBars.findLastIndex((first) => first < bar);
      const restart = Math.max(0, Math.floor(period / length) - 1) * length;
      const first = period < 0 ? 0 : firstBars[restart];
      state = before(restart);
      firstBars.length = restart;
      return first;
    },
  };
}
