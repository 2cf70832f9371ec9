import { indicator, input, type Series } from '../../src/engine/index.ts';
import { smooth } from '../basics/smooth.ts';

/** Exponential average with alpha = 2 / (length + 1), seeded with the mean of `length` values. */
export function ema(source: Series, length: number): Series {
  return smooth(source, 2 / (length + 1), length);
}

export default indicator({
  id: 'ema',
  name: 'Exponential Moving Average',
  short: 'EMA',
  category: 'averages',
  description: 'An average that favours recent prices, so it turns sooner than the simple one.',
  formula: 'y = y[1] + α·(source − y[1]) with α = 2 / (length + 1), starting from the first SMA',
  pane: 'price',
  parameters: { length: input.length(20), source: input.source('close') },
  outputs: { value: { label: 'EMA' } },
  compute: (_bars, { source, length }) => ({ value: ema(source, length) }),
});
