import { indicator, input, type Series } from '../../src/core/engine/index.ts';
import { vidya } from './vidya.ts';

/** VIDYA with its momentum window fixed at nine bars. `var` itself is a reserved word. */
export function varAverage(source: Series, length: number): Series {
  return vidya(source, length, 9);
}

export default indicator({
  id: 'var',
  name: 'VAR Moving Average',
  short: 'VAR',
  keywords: ['ott'],
  category: 'averages',
  description:
    'The VIDYA of the Optimized Trend Tracker, which always judges momentum over nine bars.',
  formula:
    'y = y[1] + α·(source − y[1]) with α = 2/(length + 1) · |CMO(9)|/100, starting from an SMA',
  differences:
    'No published definition goes by this name, so this is an approximation: it is what scripts on TradingView mostly mean by it.',
  pane: 'price',
  parameters: { length: input.length(14), source: input.source('close') },
  outputs: { value: { label: 'VAR' } },
  compute: (_bars, { source, length }) => ({ value: varAverage(source, length) }),
});
