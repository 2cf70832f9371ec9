import { indicator, input, type Series } from '../../src/engine/index.ts';
import { ema } from '../averages/ema.ts';
import { HISTOGRAM, histogram } from '../basics/histogram.ts';

/** The distance between a fast and a slow EMA, its own EMA, and their difference (Appel). */
export function macd(
  source: Series,
  fast: number,
  slow: number,
  signalLength: number,
): Record<'macd' | 'signal' | 'hist', Series> {
  const line = ema(source, fast).sub(ema(source, slow));
  const signal = ema(line, signalLength);
  return { macd: line, signal, hist: line.sub(signal) };
}

export default indicator({
  id: 'macd',
  name: 'Moving Average Convergence Divergence',
  short: 'MACD',
  category: 'momentum',
  description: 'The gap between two averages; crossing its signal line marks a turn in momentum.',
  formula:
    'macd = EMA(source, fast) − EMA(source, slow); signal = EMA(macd, signal); hist = macd − signal',
  differences: 'TA-Lib starts all three lines on the same bar, which fades with time.',
  pane: 'separate',
  parameters: {
    fast: input.length(12),
    slow: input.length(26),
    signal: input.length(9),
    source: input.source('close'),
  },
  outputs: {
    macd: { label: 'MACD', color: 'blue' },
    signal: { label: 'Signal', color: 'orange' },
    hist: HISTOGRAM,
  },
  levels: [0],
  compute(_bars, { source, fast, slow, signal }) {
    const lines = macd(source, fast, slow, signal);
    return { ...lines, hist: histogram(lines.hist) };
  },
});
