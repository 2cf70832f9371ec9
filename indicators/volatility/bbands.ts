import { indicator, operators, rolling, type Series } from '../../src/core/engine/index.ts';
import { average } from '../basics/average.ts';
import { input } from '../basics/input.ts';

/** Bands `std` deviations either side of `middle`, by default the simple average (Bollinger). */
export function bbands(
  source: Series,
  length: number,
  std: number = 2,
  middle?: Series,
): Record<'upper' | 'mid' | 'lower', Series> {
  const { mean, deviation } = rolling(source, length, operators.moments);
  const mid = middle ?? mean;
  const width = deviation.mul(std);
  return { upper: mid.add(width), mid, lower: mid.sub(width) };
}

export default indicator({
  id: 'bbands',
  name: 'Bollinger Bands',
  short: 'BB',
  category: 'volatility',
  description: 'Bands that widen with volatility; a squeeze often comes before a large move.',
  formula:
    'mid = SMA(source, length), or the chosen average; upper, lower = mid ± std·SD(source, length)',
  differences: 'TA-Lib collapses the bands when the variance is under 10⁻¹⁴.',
  pane: 'price',
  parameters: {
    length: input.length(20),
    std: input.float(2, { label: 'Deviations', min: 0, step: 0.1 }),
    average: input.average('sma'),
    source: input.source('close'),
  },
  outputs: {
    upper: { label: 'Upper', color: 'blue', width: 1 },
    mid: { label: 'Middle', color: 'blue', width: 1, dash: 'dashed' },
    lower: { label: 'Lower', color: 'blue', width: 1 },
  },
  fills: [{ between: ['upper', 'lower'] }],
  compute: (bars, { source, length, std, average: type }) =>
    bbands(source, length, std, type === 'sma' ? undefined : average(bars, source, length, type)),
});
