/*
 * Two-Stacks Lite over a span of time: the window of a bar at time t is (t − duration, t].
 *
 * As in the count window, a window is the end of one block and the start of the next. Here blocks
 * start at multiples of the duration, and hold as many bars as fall into them.
 */
import { firstAtOrAfter } from '../../bars/bars.ts';
import type { AnyOperator } from './count-window.ts';
import { CHUNK, finite, type Kernel, type Sockets } from './kernel.ts';
import type { Shape } from './shape.ts';

interface Entry {
  readonly time: number;
  readonly partial: unknown;
}

interface State {
  /** The number of the block that `back` belongs to. */
  block: number;
  /** The suffixes of the block before, oldest first; those before `oldest` have left the window. */
  front: readonly Entry[];
  oldest: number;
  /** The items of this block, of which the first `size` count, and their combination. */
  back: Entry[];
  size: number;
  backTotal: unknown;
  /** The time of the latest bar with no value. */
  gap: number;
}

export function durationWindowKernel(
  { feed, outputs, bars }: Sockets,
  duration: number,
  { identity, lift, combine, lower }: AnyOperator,
  { fields }: Shape,
): Kernel {
  const empty = (): State => ({
    block: -Infinity,
    front: [],
    oldest: 0,
    back: [],
    size: 0,
    backTotal: identity,
    gap: -Infinity,
  });
  let state = empty();
  let saved = state;

  function flip(block: number): void {
    let suffix = identity;
    const front = state.back.slice(0, state.size);
    for (let index = front.length - 1; index >= 0; index--) {
      suffix = combine(front[index].partial, suffix);
      front[index] = { time: front[index].time, partial: suffix };
    }
    state = { ...empty(), block, front, gap: state.gap };
  }

  /** Drops what has left the window by the time of `bar`. */
  function slideTo(bar: number): void {
    const time = bars.columns.time[bar];
    const block = Math.floor(time / duration);
    if (block !== state.block) flip(block);
    while (state.oldest < state.front.length && state.front[state.oldest].time <= time - duration) {
      state.oldest++;
    }
  }

  function insert(time: number, values: number[]): void {
    if (!values.every(Number.isFinite)) {
      state.gap = time;
      return;
    }
    const partial = lift((values.length === 1 ? values[0] : values) as never);
    state.back[state.size++] = { time, partial };
    state.backTotal = combine(state.backTotal, partial);
  }

  function query(time: number): number[] {
    if (state.gap > time - duration) return outputs.map(() => NaN);
    const front = state.oldest < state.front.length ? state.front[state.oldest].partial : identity;
    const answer = lower(
      combine(front, state.backTotal),
      state.front.length - state.oldest + state.size,
    );
    return (fields?.map((field) => (answer as Record<string, unknown>)[field]) ?? [answer]).map(
      Number,
    );
  }

  return {
    run(from, to) {
      for (let bar = from; bar < to; bar++) {
        const time = bars.columns.time[bar];
        slideTo(bar);
        insert(
          time,
          feed.buffers.map((buffer) => buffer[bar % CHUNK]),
        );
        query(time).forEach((value, lane) => (outputs[lane].buffer[bar % CHUNK] = finite(value)));
      }
    },
    save() {
      saved = { ...state };
    },
    restore() {
      state = { ...saved };
    },
    rewind(bar) {
      const { time } = bars.columns;
      state = empty();
      return firstAtOrAfter(time, bar, (Math.floor(time[bar] / duration) - 1) * duration);
    },
  };
}
