import { type BarSeries, indicator, input, type Series } from '../../src/core/engine/index.ts';
import { stochastic } from '../basics/stochastic.ts';

/** The close's place in the range of the last `length` bars, from −100 to 0. */
export function willr({ high, low, close }: BarSeries, length: number): Series {
  return stochastic(close, length, high, low).sub(100);
}

export default indicator({
  id: 'willr',
  name: 'Williams %R',
  short: '%R',
  keywords: ['percent range'],
  category: 'momentum',
  description:
    'How far the close is below the recent high: above −20 is overbought, below −80 oversold.',
  formula: '100·(close − HH(high, length)) / (HH(high, length) − LL(low, length))',
  pane: 'separate',
  parameters: { length: input.length(14) },
  outputs: { value: { label: '%R', color: 'purple' } },
  levels: [-80, -50, -20],
  fills: [{ between: [-20, -80] }],
  range: [-100, 0],
  compute: (bars, { length }) => ({ value: willr(bars, length) }),
});
