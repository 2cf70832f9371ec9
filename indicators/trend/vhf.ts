import { indicator, input, type Series } from '../../src/core/engine/index.ts';
import { change } from '../basics/change.ts';
import { sum } from '../basics/sum.ts';
import { highest } from './highest.ts';
import { lowest } from './lowest.ts';

/** The range of the last `length` values over the length of their path (White). */
export function vhf(source: Series, length: number): Series {
  return highest(source, length)
    .sub(lowest(source, length))
    .div(sum(change(source).abs(), length));
}

export default indicator({
  id: 'vhf',
  name: 'Vertical Horizontal Filter',
  short: 'VHF',
  category: 'trend',
  description: 'Ground covered against distance travelled; it rises as a trend takes hold.',
  formula: '(HH(source, length) − LL(source, length)) / SUM(|Δsource|, length)',
  pane: 'separate',
  parameters: { length: input.length(28), source: input.source('close') },
  outputs: { value: { label: 'VHF' } },
  compute: (_bars, { source, length }) => ({ value: vhf(source, length) }),
});
