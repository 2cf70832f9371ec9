import { indicator, input, type Series } from '../../src/core/engine/index.ts';
import { wma } from '../averages/wma.ts';
import { roc } from './roc.ts';

/** A weighted average of the sum of two rates of change. */
export function coppock(source: Series, length: number, fast: number, slow: number): Series {
  return wma(roc(source, fast).add(roc(source, slow)), length);
}

export default indicator({
  id: 'coppock',
  name: 'Coppock Curve',
  short: 'Coppock',
  category: 'momentum',
  description: 'Slow momentum; turning up from below zero has marked the end of bear markets.',
  formula: 'WMA(ROC(source, fast) + ROC(source, slow), length)',
  pane: 'separate',
  parameters: {
    length: input.length(10),
    fast: input.length(11),
    slow: input.length(14),
    source: input.source('close'),
  },
  outputs: { value: { label: 'Coppock', color: 'blue' } },
  levels: [0],
  compute: (_bars, { source, length, fast, slow }) => ({
    value: coppock(source, length, fast, slow),
  }),
});
