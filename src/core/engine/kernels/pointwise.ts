import type { Field } from '../../bars/bars.ts';
import { show } from '../limits.ts';
import { type Kernel, type KernelContext, stateless } from './kernel.ts';

export function fieldKernel({ bars, outputs: [output] }: KernelContext, field: Field): Kernel {
  return stateless((from, to) => output.borrow(from, to - from, bars.columns[field]));
}

/** Writes out its feed's one input. */
export function pointwiseKernel({ compile }: KernelContext): Kernel {
  return stateless(compile({ name: 'pointwise', body }));
}

function body({ feed }: KernelContext): string {
  return `
    for (let i = 0; i < count; i++) {
      ${feed.statements}
      output0[i] = ${feed.inputs[0]};
    }`;
}

export function extraKernel({ bars, outputs: [output] }: KernelContext, name: string): Kernel {
  return stateless((from, to) => {
    const values = bars.extra(name);
    if (values) return output.borrow(from, to - from, values);
    const names = [...bars.extras.keys()].map(show).join(', ');
    throw new RangeError(`This data has no column ${show(name)}.${names && ` It has ${names}.`}`);
  });
}
