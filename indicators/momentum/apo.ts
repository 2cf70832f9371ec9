import { indicator, input, type Series } from '../../src/core/engine/index.ts';
import { ema } from '../averages/ema.ts';

/** A fast EMA less a slow one. */
export function apo(source: Series, fast: number, slow: number): Series {
  return ema(source, fast).sub(ema(source, slow));
}

export default indicator({
  id: 'apo',
  name: 'Absolute Price Oscillator',
  short: 'APO',
  category: 'momentum',
  description: 'The gap between a fast and a slow average, in price: the MACD line on its own.',
  formula: 'EMA(source, fast) − EMA(source, slow)',
  differences: 'TA-Lib and pandas-ta use simple averages unless told otherwise.',
  pane: 'separate',
  parameters: { fast: input.length(12), slow: input.length(26), source: input.source('close') },
  outputs: { value: { label: 'APO', color: 'blue' } },
  levels: [0],
  compute: (_bars, { source, fast, slow }) => ({ value: apo(source, fast, slow) }),
});
