import type { Operator } from '../operator.ts';

export interface Leader {
  count: number;
  value: number;
  /** How many values are newer than the leading one. */
  age: number;
}

/** How many values ago the maximum was. Of equal values the oldest counts. */
export const ageOfMax: Operator<number, Leader, number> = {
  identity: { count: 0, value: -Infinity, age: 0 },
  lift: (value) => ({ count: 1, value, age: 0 }),
  combine(older, newer) {
    const holds = older.value >= newer.value;
    return {
      count: older.count + newer.count,
      value: holds ? older.value : newer.value,
      age: holds ? older.age + newer.count : newer.age,
    };
  },
  lower: ({ age }) => age,
};
