import { indicator, input, type Series } from '../../src/core/engine/index.ts';
import { ema } from '../averages/ema.ts';
import { HISTOGRAM, histogram } from '../basics/histogram.ts';
import { apo } from './apo.ts';

/** The MACD lines as percentages of the slow average. */
export function ppo(
  source: Series,
  fast: number,
  slow: number,
  signalLength: number = 9,
): Record<'value' | 'signal' | 'hist', Series> {
  const value = apo(source, fast, slow).div(ema(source, slow)).mul(100);
  const signal = ema(value, signalLength);
  return { value, signal, hist: value.sub(signal) };
}

export default indicator({
  id: 'ppo',
  name: 'Percentage Price Oscillator',
  short: 'PPO',
  category: 'momentum',
  description: 'MACD as a percentage of price, so that markets and years can be compared.',
  formula:
    'value = 100·(EMA(source, fast) − EMA(source, slow)) / EMA(source, slow); signal = EMA(value, signal); hist = value − signal',
  differences: 'TA-Lib and pandas-ta use simple averages unless told otherwise.',
  pane: 'separate',
  parameters: {
    fast: input.length(12),
    slow: input.length(26),
    signal: input.length(9),
    source: input.source('close'),
  },
  outputs: {
    value: { label: 'PPO', color: 'blue' },
    signal: { label: 'Signal', color: 'orange' },
    hist: HISTOGRAM,
  },
  format: 'percent',
  levels: [0],
  compute(_bars, { source, fast, slow, signal }) {
    const lines = ppo(source, fast, slow, signal);
    return { ...lines, hist: histogram(lines.hist) };
  },
});
