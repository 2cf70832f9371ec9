import { type BarSeries, indicator, input, type Series } from '../../src/core/engine/index.ts';
import { highest } from '../trend/highest.ts';
import { lowest } from '../trend/lowest.ts';

/** The middle of the range of the last `length` bars. */
export function midprice({ high, low }: BarSeries, length: number): Series {
  return highest(high, length).add(lowest(low, length)).div(2);
}

export default indicator({
  id: 'midprice',
  name: 'Midprice',
  category: 'averages',
  description: 'Halfway between the highest high and the lowest low of recent bars.',
  formula: 'MID(length) = (HH(high, length) + LL(low, length)) / 2',
  pane: 'price',
  parameters: { length: input.length(14) },
  outputs: { value: { label: 'Midprice' } },
  compute: (bars, { length }) => ({ value: midprice(bars, length) }),
});
