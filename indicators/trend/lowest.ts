import {
  indicator,
  input,
  type Operand,
  operators,
  rolling,
  type Series,
} from '../../src/core/engine/index.ts';

/** The smallest of the last `length` values. The length may be a series. */
export function lowest(source: Series, length: Operand): Series {
  return rolling(source, length, operators.min);
}

export default indicator({
  id: 'lowest',
  name: 'Lowest Low',
  short: 'Lowest',
  category: 'trend',
  description: 'The lowest price of recent bars: the nearest support, and a breakout level.',
  formula: 'LL(source, length)',
  pane: 'price',
  parameters: { length: input.length(20), source: input.source('low') },
  outputs: { value: { label: 'Lowest', style: 'step' } },
  compute: (_bars, { source, length }) => ({ value: lowest(source, length) }),
});
