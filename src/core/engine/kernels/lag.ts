import { grown } from '../../bars/bar-store.ts';
import { CHUNK, type Kernel, type KernelContext, stateless } from './kernel.ts';

/** Repeats its input `bars` later, from a ring that holds that many bars and a chunk. */
export function lagKernel({ feed, outputs: [output] }: KernelContext, bars: number): Kernel {
  const [input] = feed.inlets;
  const size = (Math.ceil(bars / CHUNK) + 1) * CHUNK;
  const ring = new Float64Array(size).fill(NaN);
  return {
    ...stateless((from, to) => {
      const count = to - from;
      input.read(from, count, ring, from % size);
      const oldest = (from - bars + size) % size;
      const beforeWrap = Math.min(count, size - oldest);
      output.write(from, beforeWrap, ring, oldest);
      if (beforeWrap < count) output.write(from + beforeWrap, count - beforeWrap, ring, 0);
    }),
    rewind(bar) {
      ring.fill(NaN);
      return Math.max(0, bar - bars);
    },
  };
}

/** Reads its first input as many bars back as its second says. That may be any bar, so it keeps all. */
export function variableLagKernel({
  feed,
  outputs: [{ buffer: output }],
  bars,
}: KernelContext): Kernel {
  const [values, distances] = feed.takeBuffers();
  let past: Float64Array = new Float64Array(0);
  return stateless((from, to) => {
    if (past.length < to) past = grown(past, from, bars.capacity);
    for (let bar = from; bar < to; bar++) {
      const distance = distances[bar % CHUNK];
      if (distance < 0) throw lookAheadError(distance);
      past[bar] = values[bar % CHUNK];
      output[bar % CHUNK] = distance <= bar ? past[bar - Math.floor(distance)] : NaN;
    }
  });
}

export function lookAheadError(bars: number): RangeError {
  return new RangeError(`lag(${bars}) would look ahead at future bars. A lag must be 0 or more.`);
}
