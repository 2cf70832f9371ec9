/*
 * The `auto` path for `operators.moments`: Two-Stacks Lite, as drawn in count-window.ts, with one
 * anchor for both stacks. Blocks are a bar shorter than the window, so the last bar of one block
 * is in every window of the next. With a length of 5:
 *
 *     a  b  c  D | e  f  g  h        window at e = a…D · e,   at h = D · e…h
 *
 * Measured from D, both stacks are plain sums, which cost a third of the operator's own combine.
 * A gap needs no test: its NaN is in the sums of just those windows that hold it.
 */
import type { Kernel, KernelContext } from './kernel.ts';

const ANCHOR = 0;
/** The back stack's total. */
const SUM = 1;
const SQUARES = 2;
/** The bar that last caused a flip. Revising that bar must not flip again. */
const FLIPPED_AT = 3;

/** Writes the mean, the variance and the deviation of a window of two bars or more. */
export function momentsWindowKernel({ compile }: KernelContext, length: number): Kernel {
  const block = length - 1;
  // A slot has two lanes. It holds its own bar, or the suffix that the slot before it needs.
  const stack = new Float64Array(2 * length).fill(NaN);
  const state = Float64Array.of(NaN, 0, 0, 0, length);
  const saved = state.slice();
  return {
    run: compile({ name: 'moments', body, state, stack }),
    save: () => saved.set(state),
    restore() {
      state[SUM] = saved[SUM];
      state[SQUARES] = saved[SQUARES];
    },
    rewind(bar) {
      const restart = Math.max(0, Math.floor(bar / block) - 1) * block;
      state[FLIPPED_AT] = restart;
      state[ANCHOR] = NaN;
      return restart;
    },
  };
}

function body({ feed }: KernelContext): string {
  return `
    const block = (state[4] | 0) - 1, share = 1 / state[4];
    let anchor = state[${ANCHOR}], backSum = state[${SUM}], backSquares = state[${SQUARES}];
    for (let i = 0, slot = from % block; i < count; slot = 0) {
      if (slot === 0) {
        if (state[${FLIPPED_AT}] !== from + i) {
          state[${FLIPPED_AT}] = from + i;
          anchor = stack[2 * block - 2];
          for (let older = 2 * block - 2, sum = 0, squares = 0; older >= 0; older = (older - 2) | 0) {
            const distance = stack[older] - anchor;
            stack[(older + 2) | 0] = sum = +sum + distance;
            stack[(older + 3) | 0] = squares = +squares + distance * distance;
          }
        }
        backSum = backSquares = 0;
      }
      const stop = Math.min(count, i + block - slot);
      for (let place = 2 * slot; i < stop; i = (i + 1) | 0, place = (place + 2) | 0) {
        ${feed.statements}
        const distance = ${feed.inputs[0]} - anchor;
        backSum += distance;
        backSquares += distance * distance;
        const sum = stack[(place + 2) | 0] + backSum, offset = sum * share;
        const variance = finite((stack[(place + 3) | 0] + backSquares - sum * offset) * share);
        stack[place] = ${feed.inputs[0]};
        if (isRead0) output0[i] = finite(anchor + offset);
        if (isRead1) output1[i] = variance;
        if (isRead2) output2[i] = Math.sqrt(variance);
      }
    }
    state[${ANCHOR}] = anchor, state[${SUM}] = backSum, state[${SQUARES}] = backSquares;`;
}
