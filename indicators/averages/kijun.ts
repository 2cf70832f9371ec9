import { type BarSeries, indicator, input, type Series } from '../../src/core/engine/index.ts';
import { midprice } from './midprice.ts';

/** Ichimoku's base line, which is the midprice. */
export function kijun(bars: BarSeries, length: number): Series {
  return midprice(bars, length);
}

export default indicator({
  id: 'kijun',
  name: 'Kijun-sen',
  short: 'Kijun',
  keywords: ['base line'],
  category: 'averages',
  description: "Ichimoku's base line on its own; it lies flat while the range holds.",
  formula: 'MID(length)',
  pane: 'price',
  parameters: { length: input.length(26) },
  outputs: { value: { label: 'Kijun' } },
  compute: (bars, { length }) => ({ value: kijun(bars, length) }),
});
