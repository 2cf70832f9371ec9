import { indicator, input, operators, rolling, type Series } from '../../src/core/engine/index.ts';

/** The slope of the least-squares line through the last `length` values, for each bar. */
export function slope(source: Series, length: number): Series {
  return rolling(source, length, operators.regression).slope;
}

export default indicator({
  id: 'slope',
  name: 'Linear Regression Slope',
  short: 'Slope',
  category: 'statistics',
  description:
    'How fast the best straight line through recent prices rises, in price for each bar.',
  formula: 'the slope of the least-squares line through the last length values',
  differences: "pandas-ta's slope is (close − close[length]) / length, with no regression.",
  pane: 'separate',
  parameters: { length: input.length(14, { min: 2 }), source: input.source('close') },
  outputs: { value: { label: 'Slope' } },
  levels: [0],
  compute: (_bars, { source, length }) => ({ value: slope(source, length) }),
});
