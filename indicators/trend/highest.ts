import {
  indicator,
  input,
  type Operand,
  operators,
  rolling,
  type Series,
} from '../../src/core/engine/index.ts';

/** The largest of the last `length` values. The length may be a series. */
export function highest(source: Series, length: Operand): Series {
  return rolling(source, length, operators.max);
}

export default indicator({
  id: 'highest',
  name: 'Highest High',
  short: 'Highest',
  category: 'trend',
  description: 'The highest price of recent bars: the nearest resistance, and a breakout level.',
  formula: 'HH(source, length)',
  pane: 'price',
  parameters: { length: input.length(20), source: input.source('high') },
  outputs: { value: { label: 'Highest', style: 'step' } },
  compute: (_bars, { source, length }) => ({ value: highest(source, length) }),
});
