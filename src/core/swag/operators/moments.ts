import type { Operator } from '../operator.ts';

/**
 * Sums of distances from `anchor`, the oldest value covered. Measuring from a value inside the
 * window keeps the digits that a large price would cancel, and makes a flat window exactly 0.
 */
export interface Spread {
  count: number;
  anchor: number;
  sum: number;
  squares: number;
}

/** The mean, and the population variance and deviation about it. */
export const moments: Operator<
  number,
  Spread,
  Record<'mean' | 'variance' | 'deviation', number>
> = {
  identity: { count: 0, anchor: 0, sum: 0, squares: 0 },
  lift: (value) => ({ count: 1, anchor: value, sum: 0, squares: 0 }),
  combine(older, newer) {
    const anchor = older.count === 0 ? newer.anchor : older.anchor;
    const shift = newer.anchor - anchor;
    const shiftedSum = newer.sum + newer.count * shift;
    return {
      count: older.count + newer.count,
      anchor,
      sum: older.sum + shiftedSum,
      squares: older.squares + newer.squares + shift * (newer.sum + shiftedSum),
    };
  },
  lower({ count, anchor, sum, squares }) {
    const share = 1 / count;
    const offset = sum * share;
    const variance = (squares - sum * offset) * share;
    return { mean: anchor + offset, variance, deviation: Math.sqrt(variance) };
  },
};
