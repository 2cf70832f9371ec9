import type { InvertibleOperator, Operator } from '../operator.ts';

export interface Tally {
  count: number;
  sum: number;
}

export const mean: InvertibleOperator<number, Tally, number> = {
  identity: { count: 0, sum: 0 },
  lift: (value) => ({ count: 1, sum: value }),
  combine: (older, newer) => ({ count: older.count + newer.count, sum: older.sum + newer.sum }),
  invert: (total, part) => ({ count: total.count - part.count, sum: total.sum - part.sum }),
  lower: ({ count, sum }) => sum / count,
};

/** Adds logarithms, since a long product overflows. A zero cannot be taken out, so it has no inverse. */
export const geometricMean: Operator<number, Tally, number> = {
  identity: mean.identity,
  lift: (value) => ({ count: 1, sum: Math.log(value) }),
  combine: mean.combine,
  lower: ({ count, sum }) => Math.exp(sum / count),
};
