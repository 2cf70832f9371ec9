import { type BarSeries, indicator, input, type Series } from '../../src/core/engine/index.ts';
import { midprice } from '../averages/midprice.ts';

/** The Ichimoku lines on the bar where they become known. Only their drawing is displaced. */
export function ichimoku(
  bars: BarSeries,
  tenkanLength: number,
  kijunLength: number,
  senkouLength: number,
): Record<'tenkan' | 'kijun' | 'span_a' | 'span_b', Series> {
  const tenkan = midprice(bars, tenkanLength);
  const kijun = midprice(bars, kijunLength);
  return { tenkan, kijun, span_a: tenkan.add(kijun).div(2), span_b: midprice(bars, senkouLength) };
}

export default indicator({
  id: 'ichimoku',
  name: 'Ichimoku Cloud',
  short: 'Ichimoku',
  keywords: ['kumo'],
  category: 'trend',
  description: 'Trend, support and resistance at a glance: price above the cloud is an uptrend.',
  formula:
    'tenkan = MID(tenkan); kijun = MID(kijun); span_a = their mean; span_b = MID(senkou); lagging = close',
  differences:
    'As on TradingView, the cloud is drawn displacement − 1 bars ahead; pandas-ta shifts its values by 26.',
  pane: 'price',
  parameters: {
    tenkan: input.length(9, { label: 'Conversion length' }),
    kijun: input.length(26, { label: 'Base length' }),
    senkou: input.length(52, { label: 'Span B length' }),
    displacement: input.length(26),
  },
  outputs: ({ displacement }) => ({
    tenkan: { label: 'Conversion', color: 'blue', width: 1 },
    kijun: { label: 'Base', color: 'orange', width: 1 },
    span_a: { label: 'Span A', color: 'up', width: 1, offset: displacement - 1 },
    span_b: { label: 'Span B', color: 'down', width: 1, offset: displacement - 1 },
    lagging: { label: 'Lagging', color: 'grey', width: 1, offset: 1 - displacement },
  }),
  fills: [{ between: ['span_a', 'span_b'], color: 'up', colorBelow: 'down', opacity: 0.16 }],
  compute: (bars, { tenkan, kijun, senkou }) => ({
    ...ichimoku(bars, tenkan, kijun, senkou),
    lagging: bars.close,
  }),
});
