import { indicator, input, operators, rolling, type Series } from '../../src/engine/index.ts';

/** A simple average with bands `std` deviations either side of it (Bollinger). */
export function bbands(
  source: Series,
  length: number,
  std: number,
): Record<'upper' | 'mid' | 'lower', Series> {
  const { mean: mid, deviation } = rolling(source, length, operators.moments);
  const width = deviation.mul(std);
  return { upper: mid.add(width), mid, lower: mid.sub(width) };
}

export default indicator({
  id: 'bbands',
  name: 'Bollinger Bands',
  short: 'BB',
  category: 'volatility',
  description: 'Bands that widen with volatility; a squeeze often comes before a large move.',
  formula: 'SMA(source, length) ± std · SD(source, length)',
  differences: 'TA-Lib collapses the bands when the variance is under 10⁻¹⁴.',
  pane: 'price',
  parameters: {
    length: input.length(20),
    std: input.float(2, { label: 'Deviations', min: 0, step: 0.1 }),
    source: input.source('close'),
  },
  outputs: {
    upper: { label: 'Upper', color: 'blue', width: 1 },
    mid: { label: 'Middle', color: 'blue', width: 1, dash: 'dashed' },
    lower: { label: 'Lower', color: 'blue', width: 1 },
  },
  fills: [{ between: ['upper', 'lower'] }],
  compute: (_bars, { source, length, std }) => bbands(source, length, std),
});
