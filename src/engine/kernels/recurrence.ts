import { CHUNK, type Kernel, type Sockets } from './kernel.ts';
import { eachLane, pack, type Shape, unpack } from './shape.ts';

export type Step<State> = (previous: State, ...values: number[]) => State;

/**
 * Carries a state from bar to bar and writes each of its fields. The state at the start of every
 * chunk is kept, so a corrected bar is recomputed from its own chunk and not from the first bar.
 */
export function recurrenceKernel<State>(
  sockets: Sockets,
  shape: Shape,
  step: Step<State>,
  skipsGaps: boolean,
): Kernel {
  const state = Float64Array.from(shape.initial, Number);
  const saved = state.slice();
  const checkpoints = [...state];
  const loop = sockets.compile({
    body: source(sockets, shape, skipsGaps),
    state,
    callbacks: { step },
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

function source({ feed }: Sockets, shape: Shape, skipsGaps: boolean): string {
  return `
    ${eachLane(shape, (lane) => `let ${field(lane)} = state[${lane}]`)}
    for (let i = 0; i < count; i++) {
      ${eachLane(shape, (lane) => `${field(lane)} = +${field(lane)}`)}
      ${feed.statements}
      let blank = 0 / 0;
      if (${skipsGaps ? feed.complete : true}) {
        ${unpack(shape, `step(${pack(shape, field)}, ${feed.inputs.join()})`, field)}
        blank = 0;
      }
      ${eachLane(shape, (lane) => `if (isRead${lane}) output${lane}[i] = finite(${field(lane)} + blank)`)}
    }
    ${eachLane(shape, (lane) => `state[${lane}] = ${field(lane)}`)}`;
}
