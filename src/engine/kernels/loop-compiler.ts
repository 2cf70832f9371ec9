import {
  type Callbacks,
  CHUNK,
  copy,
  finite,
  type Kernel,
  type LoopSource,
  type Sockets,
} from './kernel.ts';

interface Loop {
  readonly inputs: readonly Float64Array[];
  readonly outputs: readonly Float64Array[];
  /** The callbacks that are built into its code. Any others are handed to it on each run. */
  readonly builtIn: Callbacks;
  rehearsals: number;
  readonly run: (...parameters: unknown[]) => void;
}

/** Makes every source unique: V8 would otherwise share one compiled function among equal texts. */
let serial = 0;

/**
 * Compiles the loops of one indicator definition, and keeps them for its next set of parameters.
 *
 * A loop that many callbacks share stops inlining them and runs several times slower, so each
 * combination of loop and callbacks gets code of its own. Each loop also has buffers of its own:
 * V8 builds their addresses and sizes into the code, which saves more than the copying costs.
 *
 * The unary pluses in generated code are not idle. When V8 swaps compiled code into a running
 * loop, it boxes every number whose type it has not seen asserted inside that loop.
 *
 * No value from a script enters the code, only the names of its state fields, quoted.
 */
export class LoopCompiler {
  readonly #loops = new Map<string, Loop>();

  compile(sockets: Sockets, { body, state, stack, callbacks: own }: LoopSource): Kernel['run'] {
    const { feed, outputs } = sockets;
    const callbacks = { ...feed.callbacks, ...own };
    const constants = Float64Array.from(feed.constants);
    const reads = new Uint8Array(outputs.length);
    const loop = this.#loopFor(sockets, callbacks, body);

    // V8 only starts to learn a function's types after a few calls. Without these empty ones it
    // would miss the warm-up bars, and throw its code away when the next parameters reach them.
    for (; loop.rehearsals > 0; loop.rehearsals--)
      loop.run(constants, reads, callbacks, state, stack, 0, 0);

    return (from, to) => {
      const place = from % CHUNK;
      const count = to - from;
      for (let n = 0; n < loop.inputs.length; n++)
        copy(feed.buffers[n], place, loop.inputs[n], 0, count);
      for (let n = 0; n < outputs.length; n++) reads[n] = +outputs[n].isRead;
      loop.run(constants, reads, callbacks, state, stack, from, count);
      for (let n = 0; n < outputs.length; n++) {
        if (outputs[n].isRead) copy(loop.outputs[n], 0, outputs[n].buffer, place, count);
      }
    };
  }

  /** A callback that `compute` makes afresh has the same text each time, but cannot be built in. */
  #loopFor(sockets: Sockets, callbacks: Callbacks, body: string): Loop {
    const key = [body, sockets.feed.setup, ...Object.values(callbacks)].join('\n');
    const known = this.#loops.get(key);
    const unchanged = Object.entries(known?.builtIn ?? callbacks).filter(
      ([name, callback]) => callback === callbacks[name],
    );
    if (known && unchanged.length === Object.keys(known.builtIn).length) return known;
    const loop = build(sockets, Object.keys(callbacks), Object.fromEntries(unchanged), body);
    this.#loops.set(key, loop);
    return loop;
  }
}

function build(
  { feed, outputs: outlets }: Sockets,
  names: readonly string[],
  builtIn: Callbacks,
  body: string,
): Loop {
  const inputs = feed.buffers.map(() => new Float64Array(CHUNK));
  const outputs = outlets.map(() => new Float64Array(CHUNK));
  const scope = {
    ...builtIn,
    ...Object.fromEntries(inputs.map((buffer, n) => [`in${n}`, buffer])),
    ...Object.fromEntries(outputs.map((buffer, n) => [`out${n}`, buffer])),
    finite,
  };
  const code = `'use strict'; // ${serial++}
    return function loop(constants, reads, callbacks, state, stack, from, count) {
      // Reading the global NaN, in a branch not yet taken, would cost the loop its registers.
      const NaN = 0 / 0;
      const { ${names.filter((name) => !(name in builtIn)).join()} } = callbacks;
      ${inputs.map((_, n) => `const input${n} = in${n};`).join('\n')}
      ${outlets.map((_, n) => `const output${n} = out${n}, isRead${n} = reads[${n}] === 1;`).join('\n')}
      ${feed.setup}
      count &= ${2 * CHUNK - 1};
      ${body}
    }`;
  // oxlint-disable-next-line typescript/no-implied-eval -- compiling loops is this file's job
  const define = new Function(...Object.keys(scope), code) as (...values: unknown[]) => Loop['run'];
  return { inputs, outputs, builtIn, rehearsals: 16, run: define(...Object.values(scope)) };
}
