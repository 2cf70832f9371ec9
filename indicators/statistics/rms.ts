import { indicator, input, type Series } from '../../src/core/engine/index.ts';
import { sma } from '../averages/sma.ts';

/** The root of the mean square of the last `length` values. */
export function rms(source: Series, length: number): Series {
  return sma(source.mul(source), length).sqrt();
}

export default indicator({
  id: 'rms',
  name: 'Root Mean Square',
  short: 'RMS',
  category: 'statistics',
  description: 'The typical size of its source whatever the sign; on an oscillator, its amplitude.',
  formula: '√SMA(source², length)',
  pane: 'price',
  parameters: { length: input.length(14), source: input.source('close') },
  outputs: { value: { label: 'RMS' } },
  compute: (_bars, { source, length }) => ({ value: rms(source, length) }),
});
