import { type BarSeries, indicator, type Series } from '../../src/core/engine/index.ts';

/** The bar's range, stretched to the previous close where there is one. */
export function tr({ high, low, close }: BarSeries): Series {
  const previousClose = close.lag(1).orElse(low);
  return high.max(previousClose).sub(low.min(previousClose));
}

export default indicator({
  id: 'tr',
  name: 'True Range',
  short: 'TR',
  category: 'volatility',
  description: 'How far price moved in each bar, counting any gap from the previous close.',
  formula:
    'max(high, close[1]) − min(low, close[1]), or high − low where there is no previous close',
  differences: 'TA-Lib and pandas-ta have no value on the first bar.',
  pane: 'separate',
  outputs: { value: { label: 'TR', style: 'columns', color: 'blue' } },
  compute: (bars) => ({ value: tr(bars) }),
});
