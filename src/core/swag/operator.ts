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

/** An operator that can take a part back out of a total. */
export interface InvertibleOperator<Input, Partial, Output> extends Operator<
  Input,
  Partial,
  Output
> {
  /** Removes the oldest part: `invert(combine(part, rest), part)` is `rest`. */
  readonly invert: (total: Partial, part: Partial) => Partial;
}

/** An operator whose partial result is the answer itself. */
export function monoid(
  identity: number,
  combine: (older: number, newer: number) => number,
): Operator<number, number, number> {
  return { identity, lift: (value) => value, combine, lower: (partial) => partial };
}
