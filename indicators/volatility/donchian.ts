import { type BarSeries, indicator, input, type Series } from '../../src/core/engine/index.ts';
import { highest } from '../trend/highest.ts';
import { lowest } from '../trend/lowest.ts';

/** The extremes of recent bars, and the middle between them. */
export function donchian(
  { high, low }: BarSeries,
  lowerLength: number,
  upperLength: number = lowerLength,
): Record<'upper' | 'mid' | 'lower', Series> {
  const [upper, lower] = [highest(high, upperLength), lowest(low, lowerLength)];
  return { upper, mid: upper.add(lower).div(2), lower };
}

export default indicator({
  id: 'donchian',
  name: 'Donchian Channels',
  short: 'DC',
  keywords: ['price channel', 'turtle'],
  category: 'volatility',
  description: 'The highest high and lowest low of recent bars; touching either is a breakout.',
  formula: 'upper = HH(high, upper_length); lower = LL(low, lower_length); mid = their mean',
  differences: 'TradingView has one length for both.',
  pane: 'price',
  parameters: { lower_length: input.length(20), upper_length: input.length(20) },
  outputs: {
    upper: { label: 'Upper', color: 'sky', width: 1 },
    mid: { label: 'Middle', color: 'sky', width: 1, dash: 'dashed' },
    lower: { label: 'Lower', color: 'sky', width: 1 },
  },
  fills: [{ between: ['upper', 'lower'] }],
  compute: (bars, { lower_length, upper_length }) => donchian(bars, lower_length, upper_length),
});
