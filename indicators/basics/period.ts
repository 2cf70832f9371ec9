import { type BarSeries, type Period, periodOf, type Series } from '../../src/core/engine/index.ts';

/**
 * The trading day, week, month, quarter or year that each bar is in, as the date on which it begins:
 * that day's midnight in UTC. A bar outside the session has no value.
 */
export function period({ time }: BarSeries, unit: Period): Series {
  return periodOf(time, unit);
}
