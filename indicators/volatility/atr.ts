import { type BarSeries, indicator, input, type Series } from '../../src/engine/index.ts';
import { rma } from '../averages/rma.ts';

/** The bar's range, stretched to the previous close where there is one. */
export function tr({ high, low, close }: BarSeries): Series {
  const previousClose = close.lag(1).orElse(low);
  return high.max(previousClose).sub(low.min(previousClose));
}

/** Wilder's average of the true range. */
export function atr(bars: BarSeries, length: number): Series {
  return rma(tr(bars), length);
}

export default indicator({
  id: 'atr',
  name: 'Average True Range',
  short: 'ATR',
  category: 'volatility',
  description: 'How far price moves in a typical bar, gaps included; used to size stops.',
  formula: 'RMA(TR, length)',
  differences: 'TA-Lib and pandas-ta leave out the first bar, which fades with time.',
  pane: 'separate',
  parameters: { length: input.length(14) },
  outputs: { value: { label: 'ATR' } },
  compute: (bars, { length }) => ({ value: atr(bars, length) }),
});
