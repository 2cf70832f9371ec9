import { indicator, input, type Series } from '../../src/core/engine/index.ts';
import { sma } from './sma.ts';

/** The geometric mean of the last `length` values. */
export function gmma(source: Series, length: number): Series {
  return sma(source.log(), length).exp();
}

export default indicator({
  id: 'gmma',
  name: 'Geometric Mean Moving Average',
  short: 'GMMA',
  category: 'averages',
  description: 'The average of percentage moves rather than of prices; it needs prices above zero.',
  formula: 'exp(SMA(ln source, length))',
  differences: "Guppy's ribbon has the same initials; it is a preset of the Moving Average Ribbon.",
  pane: 'price',
  parameters: { length: input.length(14), source: input.source('close') },
  outputs: { value: { label: 'GMMA' } },
  compute: (_bars, { source, length }) => ({ value: gmma(source, length) }),
});
