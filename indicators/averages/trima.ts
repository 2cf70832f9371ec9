import { indicator, input, type Series } from '../../src/core/engine/index.ts';
import { sma } from './sma.ts';

/** An SMA of an SMA, which together span `length` bars. */
export function trima(source: Series, length: number): Series {
  return sma(sma(source, Math.ceil(length / 2)), Math.floor(length / 2) + 1);
}

export default indicator({
  id: 'trima',
  name: 'Triangular Moving Average',
  short: 'TRIMA',
  aliases: ['tma'],
  category: 'averages',
  description: 'A very smooth, slow average that weights the middle of its window most.',
  formula: 'SMA(SMA(source, ⌈length/2⌉), ⌊length/2⌋ + 1)',
  differences: 'pandas-ta uses one length for both passes, so even lengths differ.',
  pane: 'price',
  parameters: { length: input.length(20), source: input.source('close') },
  outputs: { value: { label: 'TRIMA' } },
  compute: (_bars, { source, length }) => ({ value: trima(source, length) }),
});
