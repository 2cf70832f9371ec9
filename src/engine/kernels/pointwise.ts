import type { Field } from '../../bars/bars.ts';
import { show } from '../limits.ts';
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

export function extraKernel(
  { bars, outputs: [{ buffer: output }] }: Sockets,
  name: string,
): Kernel {
  return stateless((from, to) => {
    const values = bars.extra(name);
    if (values) return copy(values, from, output, from % CHUNK, to - from);
    const names = [...bars.extras.keys()].map(show).join(', ');
    throw new RangeError(`This data has no column ${show(name)}.${names && ` It has ${names}.`}`);
  });
}
