/** The operators that can be compared, by their names in the library. */
export const OPERATOR_NAMES = {
  sum: 'Sum',
  mean: 'Mean',
  count: 'Count',
  min: 'Minimum',
  max: 'Maximum',
  argMin: 'Arg-min',
  argMax: 'Arg-max',
  geometricMean: 'Geometric mean',
  variance: 'Variance',
  regression: 'Regression',
  ohlcv: 'OHLCV',
  maxDrawdown: 'Maximum drawdown',
  bloom: 'Bloom filter',
};

export type OperatorId = keyof typeof OPERATOR_NAMES;
