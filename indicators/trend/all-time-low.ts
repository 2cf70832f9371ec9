import { indicator, input, type Series } from '../../src/core/engine/index.ts';
import { allTimeHigh } from './all-time-high.ts';

/** The running minimum. */
export function allTimeLow(source: Series): Series {
  return allTimeHigh(source.neg()).neg();
}

export default indicator({
  id: 'all_time_low',
  name: 'All-Time Low',
  short: 'ATL',
  category: 'trend',
  description: 'The lowest price so far in the loaded history.',
  formula: 'the smallest source from the first bar to this one',
  pane: 'price',
  parameters: { source: input.source('low') },
  outputs: { value: { label: 'ATL', style: 'step', autoscale: false, color: 'down' } },
  compute: (_bars, { source }) => ({ value: allTimeLow(source) }),
});
