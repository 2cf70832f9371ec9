import { indicator, input, operators, rolling, type Series } from '../../src/core/engine/index.ts';

/** The population standard deviation of the last `length` values. */
export function stdev(source: Series, length: number): Series {
  return rolling(source, length, operators.moments).deviation;
}

export default indicator({
  id: 'stdev',
  name: 'Standard Deviation',
  short: 'StDev',
  category: 'statistics',
  description: 'How far prices typically stray from their mean; it rises in turbulent markets.',
  formula: '√(Σ (source − mean)² / length)',
  differences: 'pandas-ta divides by length − 1. TA-Lib gives 0 when the variance is under 10⁻¹⁴.',
  pane: 'separate',
  parameters: { length: input.length(20), source: input.source('close') },
  outputs: { value: { label: 'StDev' } },
  compute: (_bars, { source, length }) => ({ value: stdev(source, length) }),
});
