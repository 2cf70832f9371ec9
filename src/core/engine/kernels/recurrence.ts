import { Checkpoints } from './checkpoints.ts';
import type { Kernel, KernelContext } from './kernel.ts';
import { eachLane, pack, type Shape, unpack } from './shape.ts';

export type Step<State> = (previous: State, ...values: number[]) => State;

/** A lane of the state that holds the sum of another's last values. */
interface TrailingSum {
  readonly target: number;
  readonly source: number;
  readonly length: number;
}

/** After its lanes, the state holds for each sum a slot number, a back total and a stack. */
function placeOf(sum: number, shape: Shape, sums: readonly TrailingSum[]): number {
  return sums
    .slice(0, sum)
    .reduce((place, { length }) => place + 2 + (length + 1), shape.initial.length);
}

/** One step of Two-Stacks Lite, as drawn in count-window.ts, for the sum that is kept at `place`. */
function slide(state: Float64Array, place: number, length: number, value: number): number {
  const slot = state[place];
  const back = place + 1;
  const stack = place + 2;
  if (slot === 0) {
    for (let older = length - 2; older > 0; older--)
      state[stack + older] += state[stack + older + 1];
    state[back] = 0;
  }
  state[place] = slot + 1 < length ? slot + 1 : 0;
  state[stack + slot] = value;
  state[back] += value;
  return state[stack + slot + 1] + state[back];
}

/**
 * Carries a state from bar to bar and writes each of its fields. A corrected bar is computed again
 * from a checkpoint, and not from the first bar.
 */
export function recurrenceKernel<State>(
  context: KernelContext,
  shape: Shape,
  step: Step<State>,
  skipsGaps: boolean,
  sums: readonly TrailingSum[],
): Kernel {
  const state = new Float64Array(placeOf(sums.length, shape, sums));
  state.set(shape.initial.map(Number));
  const saved = state.slice();
  const checkpoints = new Checkpoints<Float64Array>();
  const snapshot = (): Float64Array => state.slice();
  // Lengths stay out of the code, so that a changed parameter reuses the compiled loop.
  const lanes = sums.map(({ target, source: lane }) => [target, lane]);
  const places = sums.flatMap(({ length }, n) => [placeOf(n, shape, sums), length]);
  const loop = context.compile({
    name: `recur ${JSON.stringify([shape.fields, skipsGaps, lanes])}`,
    body: () => source(context, shape, skipsGaps, sums),
    state,
    stack: Float64Array.from(places),
    callbacks: { step, slide },
  });

  return {
    run(from, to) {
      checkpoints.offer(from, context.bars.length, snapshot);
      loop(from, to);
    },
    save: () => saved.set(state),
    restore: () => state.set(saved),
    rewind(bar) {
      const checkpoint = checkpoints.rewind(bar);
      state.fill(0).set(checkpoint?.state ?? shape.initial.map(Number));
      return checkpoint?.bar ?? 0;
    },
  };
}

const field = (lane: number): string => `field${lane}`;

function source(
  { feed }: KernelContext,
  shape: Shape,
  skipsGaps: boolean,
  sums: readonly TrailingSum[],
): string {
  const slides = sums.map(
    ({ target, source: lane }, n) =>
      `${field(target)} = slide(state, place${n}, length${n}, ${field(lane)});`,
  );
  return `
    ${sums.map((_, n) => `const place${n} = stack[${2 * n}] | 0, length${n} = stack[${2 * n + 1}] | 0;`).join('\n')}
    ${eachLane(shape, (lane) => `let ${field(lane)} = state[${lane}]`)}
    for (let i = 0; i < count; i++) {
      ${eachLane(shape, (lane) => `${field(lane)} = +${field(lane)}`)}
      ${feed.statements}
      ${eachLane(shape, (lane) => `let shown${lane} = NaN`)}
      if (${skipsGaps ? feed.complete : true}) {
        ${unpack(shape, `step(${pack(shape, field)}, ${feed.inputs.join()})`, field)}
        ${slides.join('\n')}
        ${eachLane(shape, (lane) => `shown${lane} = ${field(lane)}`)}
      }
      ${eachLane(shape, (lane) => `if (isRead${lane}) output${lane}[i] = finite(shown${lane})`)}
    }
    ${eachLane(shape, (lane) => `state[${lane}] = ${field(lane)}`)}`;
}
