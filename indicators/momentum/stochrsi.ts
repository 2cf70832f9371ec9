import { indicator, input, type Series } from '../../src/core/engine/index.ts';
import { sma } from '../averages/sma.ts';
import { stochastic } from '../basics/stochastic.ts';
import { rsi } from './rsi.ts';

/** The stochastic of RSI, smoothed once for `k` and again for `d` (Chande and Kroll). */
export function stochrsi(
  source: Series,
  length: number,
  rsiLength: number,
  kLength: number,
  dLength: number,
): Record<'k' | 'd', Series> {
  const k = sma(stochastic(rsi(source, rsiLength), length), kLength);
  return { k, d: sma(k, dLength) };
}

export default indicator({
  id: 'stochrsi',
  name: 'Stochastic RSI',
  short: 'Stoch RSI',
  category: 'momentum',
  description:
    'Where RSI sits in its own recent range; it swings faster and further than either parent.',
  formula: 'k = SMA(STOCH(RSI(source, rsi_length), length), k); d = SMA(k, d)',
  differences: 'What TA-Lib calls fast %D is this %K.',
  pane: 'separate',
  parameters: {
    length: input.length(14, { min: 2 }),
    rsi_length: input.length(14, { label: 'RSI length' }),
    k: input.length(3, { label: '%K smoothing' }),
    d: input.length(3, { label: '%D length' }),
    source: input.source('close'),
  },
  outputs: { k: { label: '%K', color: 'blue' }, d: { label: '%D', color: 'orange' } },
  levels: [20, 50, 80],
  fills: [{ between: [80, 20] }],
  range: [0, 100],
  compute: (_bars, { source, length, rsi_length, k, d }) =>
    stochrsi(source, length, rsi_length, k, d),
});
