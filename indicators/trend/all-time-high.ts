import { indicator, input, recur, type Series } from '../../src/core/engine/index.ts';

const keepHigher = ({ value }: Record<'value', number>, x: number): Record<'value', number> => ({
  value: x > value ? x : value,
});

/** The running maximum. */
export function allTimeHigh(source: Series): Series {
  return recur([source], { value: -Infinity }, keepHigher).value;
}

export default indicator({
  id: 'all_time_high',
  name: 'All-Time High',
  short: 'ATH',
  category: 'trend',
  description: 'The highest price so far in the loaded history.',
  formula: 'the largest source from the first bar to this one',
  pane: 'price',
  parameters: { source: input.source('high') },
  outputs: { value: { label: 'ATH', style: 'step', autoscale: false, color: 'up' } },
  compute: (_bars, { source }) => ({ value: allTimeHigh(source) }),
});
