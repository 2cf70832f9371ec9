import { type BarSeries, indicator, input, type Series } from '../../src/core/engine/index.ts';
import { swma } from '../averages/swma.ts';
import { sum } from '../basics/sum.ts';

/** Recent bodies as a share of recent ranges, and that smoothed (Ehlers). */
export function rvgi(
  { open, high, low, close }: BarSeries,
  length: number,
  swmaLength: number = 4,
): Record<'value' | 'signal', Series> {
  const recent = (series: Series): Series => sum(swma(series, swmaLength), length);
  const value = recent(close.sub(open)).div(recent(high.sub(low)));
  return { value, signal: swma(value, swmaLength) };
}

export default indicator({
  id: 'rvgi',
  name: 'Relative Vigor Index',
  short: 'RVGI',
  category: 'momentum',
  description: 'Whether bars close above their opens, as they tend to in an uptrend.',
  formula:
    'value = SUM(SWMA(close − open), length) / SUM(SWMA(high − low), length); signal = SWMA(value)',
  differences: 'TradingView fixes the smoothing at 4 and defaults to a length of 10.',
  pane: 'separate',
  parameters: { length: input.length(14), swma_length: input.length(4, { label: 'Smoothing' }) },
  outputs: {
    value: { label: 'RVGI', color: 'blue' },
    signal: { label: 'Signal', color: 'orange' },
  },
  levels: [0],
  compute: (bars, { length, swma_length }) => rvgi(bars, length, swma_length),
});
