import { type BarSeries, indicator, input, type Series } from '../../src/core/engine/index.ts';
import { atr } from './atr.ts';

/** The ATR as a percentage of the close. */
export function natr(bars: BarSeries, length: number): Series {
  return atr(bars, length).div(bars.close).mul(100);
}

export default indicator({
  id: 'natr',
  name: 'Normalised Average True Range',
  short: 'NATR',
  category: 'volatility',
  description: 'The typical bar as a percentage of price, so that markets can be compared.',
  formula: '100·ATR(length) / close',
  differences:
    'TA-Lib starts it differently, which fades with time. pandas-ta smooths with an EMA.',
  pane: 'separate',
  parameters: { length: input.length(14) },
  outputs: { value: { label: 'NATR' } },
  format: 'percent',
  compute: (bars, { length }) => ({ value: natr(bars, length) }),
});
