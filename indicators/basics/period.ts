import {
  type BarSeries,
  map,
  type Period,
  periodStart,
  type Series,
} from '../../src/engine/index.ts';

/** The start of the UTC day, week (from Monday), month, quarter or year that each bar is in. */
export function period({ time }: BarSeries, unit: Period): Series {
  return map([time], periodStart[unit]);
}
