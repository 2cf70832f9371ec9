/**
 * What a sliding window computes. `combine` must be associative, with `identity` as its neutral
 * element. It need not be commutative: the older partial always comes first.
 */
export interface Operator<Input, Partial, Output> {
  readonly identity: Partial;
  /** The partial result of one value alone. */
  readonly lift: (value: Input) => Partial;
  /** Joins two neighbouring partials without changing either. */
  readonly combine: (older: Partial, newer: Partial) => Partial;
  /** The answer for the values that a partial covers. */
  readonly lower: (partial: Partial) => Output;
}

/** An operator whose partial result is the answer itself. */
export function monoid(
  identity: number,
  combine: (older: number, newer: number) => number,
): Operator<number, number, number> {
  return { identity, lift: (value) => value, combine, lower: (partial) => partial };
}
