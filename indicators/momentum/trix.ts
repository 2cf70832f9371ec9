import { indicator, input, type Series } from '../../src/core/engine/index.ts';
import { ema } from '../averages/ema.ts';
import { sma } from '../averages/sma.ts';
import { roc } from './roc.ts';

/** The one-bar percentage change of a triple EMA, and its average (Hutson). */
export function trix(
  source: Series,
  length: number,
  signalLength: number = 9,
): Record<'value' | 'signal', Series> {
  const value = roc(ema(ema(ema(source, length), length), length), 1);
  return { value, signal: sma(value, signalLength) };
}

export default indicator({
  id: 'trix',
  name: 'TRIX',
  keywords: ['triple exponential oscillator'],
  category: 'momentum',
  description: 'The growth of a triple-smoothed price; crossing zero marks a change of trend.',
  formula: 'value = ROC(EMA(EMA(EMA(source, length))), 1); signal = SMA(value, signal)',
  differences:
    "TradingView's chart shows 10,000 times the change in the triple EMA of ln(close), about 100 times this, and no signal line.",
  pane: 'separate',
  parameters: { length: input.length(18), signal: input.length(9), source: input.source('close') },
  outputs: {
    value: { label: 'TRIX', color: 'blue' },
    signal: { label: 'Signal', color: 'orange' },
  },
  levels: [0],
  compute: (_bars, { source, length, signal }) => trix(source, length, signal),
});
