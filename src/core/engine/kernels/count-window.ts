/*
 * Two-Stacks Lite over a fixed number of bars: the `auto` window path.
 *
 * Bars fall into blocks of `length`, and a window is the end of one block and the start of the
 * next. One array holds both stacks. With a length of 5, after the second bar of a block:
 *
 *     slot     0     1     2        3      4     5
 *            [ f  |  g  |  c·d·e  |  d·e  |  e  | identity ]
 *              └ back ┘    └──────── front ───────┘
 *              items of    suffixes of the block before
 *              this block
 *
 *     window = stack[2] · back,   where back = f·g
 *
 * When a block is full it is flipped, in place, from items into suffixes. Nothing is subtracted,
 * so a bad print leaves no trace. Flips fall on multiples of the length, so a result depends on
 * the bar's index alone and has the same bits however the bars arrived.
 */
import type { Operator } from '../../swag/index.ts';
import {
  BLOCK_SCRATCH,
  blockLoop,
  FLIPPED_AT,
  slotLoop,
  WHOLE_FROM,
} from './count-window-loops.ts';
import type { Kernel, KernelContext } from './kernel.ts';
import { type Shape, shapeOf } from './shape.ts';
import { fastestForm } from './short-windows.ts';

/** An operator whose `lower` is also told how many bars the window holds. */
export interface WindowOperator<Input, Partial, Output> extends Omit<
  Operator<Input, Partial, Output>,
  'lower'
> {
  readonly lower: (partial: Partial, size: number) => Output;
  /** Takes the oldest part out of a total. Only Subtract on Evict uses it. */
  readonly invert?: (total: Partial, part: Partial) => Partial;
}

/** An operator as a window kernel sees it: on any input, with a number or numbers as its result. */
export type AnyOperator = WindowOperator<never, unknown, unknown>;

/** Up to this length, starting and ending a loop over a block would cost more than the block. */
const TINY = 4;

export function countWindowKernel(
  context: KernelContext,
  length: number,
  { identity, lift, combine, lower }: AnyOperator,
  result: Shape,
): Kernel {
  const partial = shapeOf(identity);
  const lanes = partial.initial.length;
  // After the slots of a block come the identity and the back stack's total.
  const stack = identities(partial, length + 2);
  const back = (length + 1) * lanes;
  const state = Float64Array.of(length, length - 1, 0);
  const savedBack: unknown[] = [];
  let savedWholeFrom = 0;

  const parts = { state, stack, callbacks: { lift, combine: fastestForm(combine, length), lower } };
  const shapes = JSON.stringify([partial.fields, partial.numeric, result.fields]);
  const bySlot = context.compile({
    ...parts,
    name: `slots ${shapes}`,
    body: ({ feed }) => slotLoop(feed, partial, result),
  });
  const fixedLength = length <= TINY ? length : undefined;
  const byBlock = context.compile({
    ...parts,
    name: `blocks ${shapes} ${fixedLength}`,
    body: ({ feed }) => blockLoop(feed, result, fixedLength),
    scratch: BLOCK_SCRATCH,
  });

  /** Gives the faster loop the whole blocks that no gap reaches into. */
  function inBlocks(from: number, to: number): void {
    const first = Math.ceil(Math.max(from, state[WHOLE_FROM]) / length) * length;
    let bar = from;
    if (first + 2 * length <= to) {
      if (bar < first) bar = bySlot(bar, first);
      if (state[WHOLE_FROM] <= bar) bar = byBlock(bar, to);
    }
    if (bar < to) bySlot(bar, to);
  }

  return {
    run: typeof identity === 'number' ? inBlocks : bySlot,
    save() {
      for (let lane = 0; lane < lanes; lane++) savedBack[lane] = stack[back + lane];
      savedWholeFrom = state[WHOLE_FROM];
    },
    restore() {
      for (let lane = 0; lane < lanes; lane++) stack[back + lane] = savedBack[lane];
      state[WHOLE_FROM] = savedWholeFrom;
    },
    rewind(bar) {
      const restart = Math.max(0, Math.floor(bar / length) - 1) * length;
      state[FLIPPED_AT] = restart;
      state[WHOLE_FROM] = restart + length - 1;
      return restart;
    },
  };
}

/** A stack of identities. The lanes of each slot lie side by side. */
function identities({ initial, numeric }: Shape, slots: number): Float64Array | unknown[] {
  if (!numeric) return Array.from({ length: slots }, () => initial[0]);
  const lanes = initial.length;
  const stack = new Float64Array(slots * lanes);
  stack.set(initial as number[]);
  for (let filled = lanes; filled < stack.length; filled *= 2) stack.copyWithin(filled, 0, filled);
  return stack;
}
