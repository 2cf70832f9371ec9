import type { Operator } from '../operator.ts';

/** Sums of distances from the oldest pair, (`x0`, `y0`), and of their products. */
export type CoMoments = Record<'count' | 'x0' | 'y0' | 'x' | 'y' | 'xx' | 'yy' | 'xy', number>;

/** Pearson's correlation of pairs. It is NaN if either side is flat. */
export const correlation: Operator<readonly [number, number], CoMoments, number> = {
  identity: { count: 0, x0: 0, y0: 0, x: 0, y: 0, xx: 0, yy: 0, xy: 0 },
  lift: (pair) => ({ count: 1, x0: pair[0], y0: pair[1], x: 0, y: 0, xx: 0, yy: 0, xy: 0 }),
  combine(older, newer) {
    const x0 = older.count === 0 ? newer.x0 : older.x0;
    const y0 = older.count === 0 ? newer.y0 : older.y0;
    const shiftX = newer.x0 - x0;
    const shiftY = newer.y0 - y0;
    const x = newer.x + newer.count * shiftX;
    const y = newer.y + newer.count * shiftY;
    return {
      count: older.count + newer.count,
      x0,
      y0,
      x: older.x + x,
      y: older.y + y,
      xx: older.xx + newer.xx + (shiftX * x + shiftX * newer.x),
      yy: older.yy + newer.yy + (shiftY * y + shiftY * newer.y),
      xy: older.xy + newer.xy + (shiftX * y + shiftY * newer.x),
    };
  },
  lower: ({ count, x, y, xx, yy, xy }) =>
    (count * xy - x * y) / Math.sqrt((count * xx - x * x) * (count * yy - y * y)),
};
