import { indicator, input, type Series } from '../../src/core/engine/index.ts';
import { highest } from '../trend/highest.ts';
import { lowest } from '../trend/lowest.ts';

/** The middle of the range of the last `length` values. */
export function midpoint(source: Series, length: number): Series {
  return highest(source, length).add(lowest(source, length)).div(2);
}

export default indicator({
  id: 'midpoint',
  name: 'Midpoint',
  category: 'averages',
  description: 'Halfway between the highest and the lowest recent close.',
  formula: '(HH(source, length) + LL(source, length)) / 2',
  pane: 'price',
  parameters: { length: input.length(14), source: input.source('close') },
  outputs: { value: { label: 'Midpoint' } },
  compute: (_bars, { source, length }) => ({ value: midpoint(source, length) }),
});
