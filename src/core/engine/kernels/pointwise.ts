import type { Field } from '../../bars/bars.ts';
import { show } from '../limits.ts';
import { type Kernel, type Sockets, stateless } from './kernel.ts';

export function fieldKernel({ bars, outputs: [output] }: Sockets, field: Field): Kernel {
  return stateless((from, to) => output.borrow(from, to - from, bars.columns[field]));
}

/** Writes out its feed's one input. */
export function pointwiseKernel({ compile }: Sockets): Kernel {
  return stateless(compile({ name: 'pointwise', body }));
}

function body({ feed }: Sockets): string {
  return `
    for (let i = 0; i < count; i++) {
      ${feed.statements}
      output0[i] = ${feed.inputs[0]};
    }`;
}

export function extraKernel({ bars, outputs: [output] }: Sockets, name: string): Kernel {
  return stateless((from, to) => {
    const values = bars.extra(name);
    if (values) return output.borrow(from, to - from, values);
    const names = [...bars.extras.keys()].map(show).join(', ');
    throw new RangeError(`This data has no column ${show(name)}.${names && ` It has ${names}.`}`);
  });
}
