import { type BarSeries, indicator, input, type Series } from '../../src/core/engine/index.ts';
import { sum } from '../basics/sum.ts';

/** The mean of the last `length` values, weighted by volume. */
export function vwma({ volume }: BarSeries, source: Series, length: number): Series {
  return sum(source.mul(volume), length).div(sum(volume, length));
}

export default indicator({
  id: 'vwma',
  name: 'Volume-Weighted Moving Average',
  short: 'VWMA',
  category: 'averages',
  description: 'An average in which busy bars count for more than quiet ones.',
  formula: 'SUM(source·volume, length) / SUM(volume, length)',
  pane: 'price',
  parameters: { length: input.length(20), source: input.source('close') },
  outputs: { value: { label: 'VWMA' } },
  compute: (bars, { source, length }) => ({ value: vwma(bars, source, length) }),
});
