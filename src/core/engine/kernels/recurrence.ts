import { CHUNK, type Kernel, type KernelContext } from './kernel.ts';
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
 * Carries a state from bar to bar and writes each of its fields. The state at the start of every
 * chunk is kept, so a corrected bar is recomputed from its own chunk and not from the first bar.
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
  const checkpoints = [...state];
  const loop = context.compile({
    name: `recur ${JSON.stringify([shape.fields, skipsGaps, sums])}`,
    body: () => source(context, shape, skipsGaps, sums),
    state,
    callbacks: { step, slide },
  });

  return {
    run(from, to) {
      loop(from, to);
      if (to % CHUNK !== 0) return;
      const place = (to / CHUNK) * state.length;
      for (let lane = 0; lane < state.length; lane++) checkpoints[place + lane] = state[lane];
    },
    save: () => saved.set(state),
    restore: () => state.set(saved),
    rewind(bar) {
      const chunk = Math.floor(bar / CHUNK);
      state.set(checkpoints.slice(chunk * state.length, (chunk + 1) * state.length));
      return chunk * CHUNK;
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
    ({ target, source: lane, length }, n) =>
      `${field(target)} = slide(state, ${placeOf(n, shape, sums)}, ${length}, ${field(lane)});`,
  );
  return `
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
