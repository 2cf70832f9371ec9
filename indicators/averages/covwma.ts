import { indicator, input, operators, rolling, type Series } from '../../src/core/engine/index.ts';
import { sum } from '../basics/sum.ts';

/** The mean of the last `length` values, each weighted by its coefficient of variation. */
export function covwma(source: Series, length: number): Series {
  const { mean, deviation } = rolling(source, length, operators.moments);
  const weight = deviation.div(mean);
  return sum(weight.mul(source), length).div(sum(weight, length));
}

export default indicator({
  id: 'covwma',
  name: 'Coefficient of Variation Weighted Moving Average',
  short: 'COVWMA',
  category: 'averages',
  description: 'An average in which volatile bars count for more than calm ones.',
  formula:
    'w = SD(source, length) / SMA(source, length); y = SUM(w·source, length) / SUM(w, length)',
  pane: 'price',
  parameters: { length: input.length(14, { min: 2 }), source: input.source('close') },
  outputs: { value: { label: 'COVWMA' } },
  compute: (_bars, { source, length }) => ({ value: covwma(source, length) }),
});
