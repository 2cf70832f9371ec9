import { indicator, input, operators, rolling, type Series } from '../../src/core/engine/index.ts';

/** The distance from the mean of the last `length` values, in their standard deviations. */
export function zscore(source: Series, length: number): Series {
  const { mean, deviation } = rolling(source, length, operators.moments);
  return source.sub(mean).div(deviation);
}

export default indicator({
  id: 'zscore',
  name: 'Z-Score',
  keywords: ['standard score'],
  category: 'statistics',
  description: 'How many deviations price is from its mean; beyond ±2 is unusual.',
  formula: '(source − SMA(source, length)) / SD(source, length)',
  differences: 'pandas-ta divides the variance by length − 1, unless TA-Lib is installed.',
  pane: 'separate',
  parameters: { length: input.length(20, { min: 2 }), source: input.source('close') },
  outputs: { value: { label: 'Z-Score', color: 'sky' } },
  levels: [-2, 0, 2],
  fills: [{ between: [2, -2] }],
  compute: (_bars, { source, length }) => ({ value: zscore(source, length) }),
});
