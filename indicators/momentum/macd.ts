import { indicator, type Series } from '../../src/core/engine/index.ts';
import { ema } from '../averages/ema.ts';
import { average } from '../basics/average.ts';
import { HISTOGRAM, histogram } from '../basics/histogram.ts';
import { input } from '../basics/input.ts';

/** The distance between a fast and a slow average, its own average, and their difference (Appel). */
export function macd(
  source: Series,
  fast: number,
  slow: number,
  signalLength: number = 9,
  mean: (series: Series, length: number) => Series = (series, length) => ema(series, length),
): Record<'macd' | 'signal' | 'hist', Series> {
  const line = mean(source, fast).sub(mean(source, slow));
  const signal = mean(line, signalLength);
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
    average: input.average('ema'),
    source: input.source('close'),
  },
  outputs: {
    macd: { label: 'MACD', color: 'blue' },
    signal: { label: 'Signal', color: 'orange' },
    hist: HISTOGRAM,
  },
  levels: [0],
  compute(bars, { source, fast, slow, signal, average: type }) {
    const lines = macd(source, fast, slow, signal, (series, length) =>
      average(bars, series, length, type),
    );
    return { ...lines, hist: histogram(lines.hist) };
  },
});
