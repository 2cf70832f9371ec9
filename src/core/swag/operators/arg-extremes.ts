import type { Operator } from '../operator.ts';

export interface Keyed {
  readonly key: unknown;
  readonly value: number;
}

/** The key of the largest value. Of equal values the oldest counts. */
export const argMax: Operator<Keyed, Keyed | undefined, unknown> = {
  identity: undefined,
  lift: ({ key, value }) => ({ key, value }),
  combine: (older, newer) => (!older || (newer && newer.value > older.value) ? newer : older),
  lower: (leader) => leader?.key,
};

/** The key of the smallest value. Of equal values the oldest counts. */
export const argMin: Operator<Keyed, Keyed | undefined, unknown> = {
  ...argMax,
  combine: (older, newer) => (!older || (newer && newer.value < older.value) ? newer : older),
};
