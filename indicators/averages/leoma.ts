import { indicator, input, type Series } from '../../src/core/engine/index.ts';
import { sma } from './sma.ts';
import { wma } from './wma.ts';

/** Twice the WMA, less the SMA. */
export function leoma(source: Series, length: number): Series {
  return wma(source, length).mul(2).sub(sma(source, length));
}

export default indicator({
  id: 'leoma',
  name: 'Leo Moving Average',
  short: 'Leo',
  category: 'averages',
  description: 'A weighted average pushed ahead by its lead over the simple one.',
  formula: '2·WMA(source, length) − SMA(source, length)',
  pane: 'price',
  parameters: { length: input.length(14), source: input.source('close') },
  outputs: { value: { label: 'Leo' } },
  compute: (_bars, { source, length }) => ({ value: leoma(source, length) }),
});
