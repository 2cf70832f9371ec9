import type { Field } from '../../bars/bars.ts';
import { CHUNK, copy, type Kernel, type Sockets, stateless } from './kernel.ts';

export function fieldKernel(
  { bars, outputs: [{ buffer: output }] }: Sockets,
  field: Field,
): Kernel {
  return stateless((from, to) => copy(bars.columns[field], from, output, from % CHUNK, to - from));
}

/** Writes out its feed's one input. */
export function pointwiseKernel({ feed, compile }: Sockets): Kernel {
  const body = `
    for (let i = 0; i < count; i++) {
      ${feed.statements}
      output0[i] = ${feed.inputs[0]};
    }`;
  return stateless(compile({ body }));
}
