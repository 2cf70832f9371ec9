import type { Operator } from '../operator.ts';

export interface Ramp {
  count: number;
  sum: number;
  /** Σ position · value, the oldest position being 1. */
  weighted: number;
}

/** The mean under weights 1, 2, … n, the newest value heaviest. */
export const weightedMean: Operator<number, Ramp, number> = {
  identity: { count: 0, sum: 0, weighted: 0 },
  lift: (value) => ({ count: 1, sum: value, weighted: value }),
  combine: (older, newer) => ({
    count: older.count + newer.count,
    sum: older.sum + newer.sum,
    weighted: older.weighted + (newer.weighted + older.count * newer.sum),
  }),
  lower: ({ count, weighted }) => (2 * weighted) / (count * (count + 1)),
};
