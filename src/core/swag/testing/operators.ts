import type { InvertibleOperator } from '../operator.ts';

/** Shows any item that is lost, repeated or out of order. Its inverse removes only the oldest part. */
export const concat: InvertibleOperator<string, string, string> = {
  identity: '',
  lift: (value) => value,
  combine: (older, newer) => older + newer,
  invert: (total, part) => total.slice(part.length),
  lower: (partial) => partial,
};

/** A sum, and a way to learn how many combines and inversions an action takes. */
export function countingSum(): {
  operator: InvertibleOperator<number, number, number>;
  cost: (action: () => unknown) => number;
} {
  let calls = 0;
  const counted = (result: number): number => {
    calls++;
    return result;
  };
  return {
    operator: {
      identity: 0,
      lift: (value) => value,
      combine: (older, newer) => counted(older + newer),
      invert: (total, part) => counted(total - part),
      lower: (partial) => partial,
    },
    cost(action) {
      const before = calls;
      action();
      return calls - before;
    },
  };
}
