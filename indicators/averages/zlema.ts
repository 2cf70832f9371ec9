import { indicator, input, type Series } from '../../src/core/engine/index.ts';
import { change } from '../basics/change.ts';
import { ema } from './ema.ts';

/** An EMA of the source pushed ahead by its change over the EMA's own lag (Ehlers and Way). */
export function zlema(source: Series, length: number): Series {
  return ema(source.add(change(source, Math.floor((length - 1) / 2))), length);
}

export default indicator({
  id: 'zlema',
  name: 'Zero-Lag Exponential Moving Average',
  short: 'ZLEMA',
  category: 'averages',
  description: 'An EMA of price plus its recent change, which cancels the lag in a steady trend.',
  formula: 'EMA(2·source − source[⌊(length − 1)/2⌋], length)',
  differences: 'pandas-ta starts it differently, which fades with time.',
  pane: 'price',
  parameters: { length: input.length(20), source: input.source('close') },
  outputs: { value: { label: 'ZLEMA' } },
  compute: (_bars, { source, length }) => ({ value: zlema(source, length) }),
});
