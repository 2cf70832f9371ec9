import type { Field } from '../../bars/bars.ts';
import { CHUNK, copy, type Kernel, type Sockets, stateless } from './kernel.ts';

export function fieldKernel(
  { bars, outputs: [{ buffer: output }] }: Sockets,
  field: Field,
): Kernel {
  return stateless((from, to) => copy(bars.columns[field], from, output, from % CHUNK, to - from));
}

/** Writes out its feed's one input. */
export function pointwiseKernel(sockets: Sockets): Kernel {
  const { feed, compiler } = sockets;
  const body = `
    for (let i = start; i < end; i++) {
      ${feed.statements}
      output0[i] = ${feed.inputs[0]};
    }`;
  return stateless(compiler.compile(sockets, { body }));
}
