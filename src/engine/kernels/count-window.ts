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
import type { Kernel, Sockets } from './kernel.ts';
import { eachLane, pack, type Shape, shapeOf, unpack } from './shape.ts';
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

const LENGTH = 0;
/** The first bar whose window has no gap in it. */
const WHOLE_FROM = 1;
/** The bar that last caused a flip. Revising that bar must not flip again. */
const FLIPPED_AT = 2;

export function countWindowKernel(
  sockets: Sockets,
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

  return {
    run: sockets.compile({
      body: source(sockets, partial, result),
      state,
      stack,
      callbacks: { lift, combine: fastestForm(combine, length), lower },
    }),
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
  return new Float64Array(slots * lanes).map((_, place) => Number(initial[place % lanes]));
}

const variable =
  (name: string) =>
  (lane: number): string =>
    `${name}${lane}`;

function source({ feed }: Sockets, partial: Shape, result: Shape): string {
  const [back, front, item, answer] = ['back', 'front', 'item', 'answer'].map(variable);
  const each = (statement: (lane: number) => string): string => eachLane(partial, statement);
  const stackAt =
    (slot: string) =>
    (lane: number): string =>
      `stack[((${slot}) * ${partial.initial.length} + ${lane}) | 0]`;
  const combined = (older: typeof back, newer: typeof back): string =>
    `combine(${pack(partial, older)}, ${pack(partial, newer)})`;
  const input = feed.inputs.length === 1 ? feed.inputs[0] : `[${feed.inputs.join()}]`;

  return `
    const length = state[${LENGTH}] | 0;
    ${each((n) => `const identity${n} = ${stackAt('length')(n)}`)}
    ${each((n) => `let back${n} = ${stackAt('length + 1')(n)}`)}
    for (let i = 0, slot = from % length; i < count; slot = slot < length ? slot : 0) {
      const bar = from + i;
      if (slot === 0) {
        if (state[${FLIPPED_AT}] !== bar) {
          state[${FLIPPED_AT}] = bar;
          ${each((n) => `let front${n} = identity${n}`)}
          for (let older = length - 1; older > 0; older = (older - 1) | 0) {
            ${unpack(partial, combined(stackAt('older'), front), front)}
            ${each((n) => `${stackAt('older')(n)} = front${n}`)}
          }
        }
        ${each((n) => `back${n} = identity${n}`)}
      }

      // The hot loop runs to the end of the block, or to a gap.
      const first = i, stop = Math.min(count, i + length - slot);
      for (; i < stop; i++, slot = (slot + 1) | 0) {
        ${feed.statements}
        if (!(${feed.complete})) break;
        ${each((n) => `let item${n}`)}
        ${unpack(partial, `lift(${input})`, item)}
        ${each((n) => `${stackAt('slot')(n)} = item${n}`)}
        ${unpack(partial, combined(back, item), back)}
        ${eachLane(result, (n) => `let answer${n}`)}
        ${unpack(result, `lower(${combined(stackAt('(slot + 1) | 0'), back)}, length)`, answer)}
        ${eachLane(result, (n) => `if (isRead${n}) output${n}[i] = finite(+answer${n})`)}
      }

      // Windows that reach back to a gap, or to before the first bar, have no value.
      for (let j = first, whole = Math.min(i, first + (state[${WHOLE_FROM}] | 0) - bar); j < whole; j++) {
        ${eachLane(result, (n) => `output${n}[j] = NaN`)}
      }
      if (i < stop) {
        state[${WHOLE_FROM}] = bar + (i - first) + length;
        ${each((n) => `${stackAt('slot')(n)} = identity${n}`)}
        ${eachLane(result, (n) => `output${n}[i] = NaN`)}
        i++, slot++;
      }
    }
    ${each((n) => `${stackAt('length + 1')(n)} = back${n}`)}`;
}
