import { type InvertibleOperator, monoid } from '../operator.ts';

export const sum: InvertibleOperator<number, number, number> = {
  ...monoid(0, (older, newer) => older + newer),
  invert: (total, part) => total - part,
};
