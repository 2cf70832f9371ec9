import { type BarSeries, type Series } from '../../src/core/engine/index.ts';
import { highest } from '../trend/highest.ts';
import { lowest } from '../trend/lowest.ts';

/** The distance from the lowest low to the highest high of the last `length` bars. */
export function span({ high, low }: BarSeries, length: number): Series {
  return highest(high, length).sub(lowest(low, length));
}
