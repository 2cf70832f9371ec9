import type { Operator } from '../operator.ts';

export interface Fall {
  peak: number;
  trough: number;
  drawdown: number;
}

/** The largest fall from a peak to a later value, as a fraction of that peak. No value may be negative. */
export const maxDrawdown: Operator<number, Fall, number> = {
  identity: { peak: 0, trough: Infinity, drawdown: 0 },
  lift: (value) => ({ peak: value, trough: value, drawdown: 0 }),
  combine(older, newer) {
    const across = older.peak > 0 ? (older.peak - newer.trough) / older.peak : 0;
    return {
      peak: Math.max(older.peak, newer.peak),
      trough: Math.min(older.trough, newer.trough),
      drawdown: Math.max(older.drawdown, newer.drawdown, across),
    };
  },
  lower: ({ drawdown }) => drawdown,
};
