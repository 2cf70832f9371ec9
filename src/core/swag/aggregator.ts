/*
 * What an algorithm provides. It sees only partials, and trusts its arguments: the windows lift,
 * lower and check. In the algorithms' diagrams a letter is an item and `abc` is a·b·c, combined.
 */

/** The part of an operator that an algorithm uses. */
export interface Monoid<Partial> {
  readonly identity: Partial;
  readonly combine: (older: Partial, newer: Partial) => Partial;
}

export interface InvertibleMonoid<Partial> extends Monoid<Partial> {
  readonly invert: (total: Partial, part: Partial) => Partial;
}

/** First in, first out. */
export interface Aggregator<Partial> {
  readonly size: number;
  insert(partial: Partial): void;
  evict(): void;
  /** Only where the algorithm can beat a loop of evictions. */
  evictMany?(count: number): void;
  query(): Partial;
}

/** Items by position, the oldest being 0. */
export interface IndexedAggregator<Partial> {
  at(index: number): Partial;
  insertAt(index: number, partial: Partial): void;
  replaceAt(index: number, partial: Partial): void;
  removeAt(index: number): void;
  /** The items from `start` up to, but not including, `end`. */
  between(start: number, end: number): Partial;
  query(): Partial;
}

export type Entry<Value> = readonly [time: number, value: Value];

/** What to keep when an item arrives at a time that is taken. */
export type Merge<Partial> = (held: Partial, arriving: Partial) => Partial;

/** Items by time. */
export interface TimeAggregator<Partial> {
  readonly size: number;
  readonly oldest: number | undefined;
  put(time: number, partial: Partial, merge: Merge<Partial>): void;
  /** The times must be strictly rising. */
  putAll(entries: readonly Entry<Partial>[], merge: Merge<Partial>): void;
  remove(time: number): void;
  removeUpTo(time: number): void;
  /** Both ends are included, and `from` is at most `to`. */
  range(from: number, to: number): Partial;
  query(): Partial;
}
