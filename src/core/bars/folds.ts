import type { Field } from './bars.ts';

/** Reduces values `from` up to `to` to one, passing over gaps. It is NaN if there are only gaps. */
export type Fold = (values: Float64Array, from: number, to: number) => number;

export const FOLDS: Readonly<Record<'first' | 'last' | 'min' | 'max' | 'sum', Fold>> = {
  first: (values, from, to) => {
    for (let index = from; index < to; index++)
      if (!Number.isNaN(values[index])) return values[index];
    return NaN;
  },
  last: (values, from, to) => {
    for (let index = to - 1; index >= from; index--)
      if (!Number.isNaN(values[index])) return values[index];
    return NaN;
  },
  min: (values, from, to) => {
    let min = Infinity;
    for (let index = from; index < to; index++) if (values[index] < min) min = values[index];
    return min === Infinity ? NaN : min;
  },
  max: (values, from, to) => {
    let max = -Infinity;
    for (let index = from; index < to; index++) if (values[index] > max) max = values[index];
    return max === -Infinity ? NaN : max;
  },
  sum: (values, from, to) => {
    let sum = NaN;
    for (let index = from; index < to; index++) {
      if (!Number.isNaN(values[index]))
        sum = Number.isNaN(sum) ? values[index] : sum + values[index];
    }
    return sum;
  },
};

/** How each field of some bars becomes that of one longer bar. */
export const FOLD_OF: Readonly<Record<Field, Fold>> = {
  time: FOLDS.first,
  open: FOLDS.first,
  high: FOLDS.max,
  low: FOLDS.min,
  close: FOLDS.last,
  volume: FOLDS.sum,
};
