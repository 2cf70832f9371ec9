import type { Operator } from '../operator.ts';

/** Sums of distances from `anchor`, the oldest value, so that a flat window has a slope of exactly 0. */
export interface Trend {
  count: number;
  anchor: number;
  sum: number;
  /** Σ position · distance, the oldest position being 0. */
  moment: number;
}

/** The least-squares line through evenly spaced values: its slope, and its value at the newest. */
export const regression: Operator<number, Trend, Record<'slope' | 'value', number>> = {
  identity: { count: 0, anchor: 0, sum: 0, moment: 0 },
  lift: (value) => ({ count: 1, anchor: value, sum: 0, moment: 0 }),
  combine(older, newer) {
    const anchor = older.count === 0 ? newer.anchor : older.anchor;
    const added = newer.count * (newer.anchor - anchor);
    const shiftedSum = newer.sum + added;
    return {
      count: older.count + newer.count,
      anchor,
      sum: older.sum + shiftedSum,
      moment:
        older.moment + (newer.moment + 0.5 * (newer.count - 1) * added + older.count * shiftedSum),
    };
  },
  lower({ count, anchor, sum, moment }) {
    const middle = 0.5 * (count - 1);
    const slope = (12 * (moment - middle * sum)) / (count * (count * count - 1));
    return { slope, value: anchor + (sum / count + (count > 1 ? slope * middle : 0)) };
  },
};
