import { type BarSeries, indicator, input, type Series } from '../../src/core/engine/index.ts';
import { sma } from '../averages/sma.ts';
import { stochastic } from '../basics/stochastic.ts';

/** The close's smoothed place in the range of the last `length` bars, and its average (Lane). */
export function stoch(
  { high, low, close }: BarSeries,
  length: number,
  dLength: number,
  smoothing: number,
): Record<'k' | 'd', Series> {
  const k = sma(stochastic(close, length, high, low), smoothing);
  return { k, d: sma(k, dLength) };
}

export default indicator({
  id: 'stoch',
  name: 'Stochastic Oscillator',
  short: 'Stoch',
  category: 'momentum',
  description:
    'Where the close sits in its recent range: above 80 near the top, below 20 near the bottom.',
  formula:
    'k = SMA(100 · (close − LL(low, k)) / (HH(high, k) − LL(low, k)), smooth_k); d = SMA(k, d)',
  differences: "TradingView's smoothing defaults to 1. TA-Lib withholds %K until %D exists.",
  pane: 'separate',
  parameters: {
    k: input.length(14, { label: '%K length' }),
    d: input.length(3, { label: '%D length' }),
    smooth_k: input.length(3, { label: '%K smoothing' }),
  },
  outputs: { k: { label: '%K', color: 'blue' }, d: { label: '%D', color: 'orange' } },
  levels: [20, 50, 80],
  fills: [{ between: [80, 20] }],
  range: [0, 100],
  compute: (bars, { k, d, smooth_k }) => stoch(bars, k, d, smooth_k),
});
