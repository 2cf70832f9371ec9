import { indicator, input, operators, rolling, type Series } from '../../src/core/engine/index.ts';

/** The population variance of the last `length` values. */
export function variance(source: Series, length: number): Series {
  return rolling(source, length, operators.moments).variance;
}

export default indicator({
  id: 'variance',
  name: 'Variance',
  category: 'statistics',
  description: 'The square of the standard deviation, which makes turbulent spells stand out.',
  formula: 'Σ (source − mean)² / length',
  differences: 'pandas-ta divides by length − 1.',
  pane: 'separate',
  parameters: { length: input.length(20), source: input.source('close') },
  outputs: { value: { label: 'Variance' } },
  compute: (_bars, { source, length }) => ({ value: variance(source, length) }),
});
