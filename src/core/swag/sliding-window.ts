import type { AlgorithmId, Requirement } from './catalogue.ts';
import { checkWhole } from './check.ts';
import type { Operator } from './operator.ts';
import { createWindow, type Window } from './window.ts';

/** The latest values, up to a fixed number of them. */
export interface SlidingWindow<Input, Output> {
  /** Adds a value, drops the oldest if there are now too many, and returns the new answer. */
  feed(value: Input): Output;
  /** The present answer. It is an error if the window is empty. */
  get(): Output;
  /** Empties the window, of its starting values too. */
  reset(): void;
}

export interface SlidingOptions<Id extends AlgorithmId, Input> {
  /** `daba-lite` unless given. */
  readonly algorithm?: Id;
  /** Starting values, oldest first. */
  readonly initial?: Iterable<Input>;
}

/** A window of the last `length` values. Until it fills, it answers for those it has. */
export function slidingWindow<Input, Partial, Output, Id extends AlgorithmId = 'daba-lite'>(
  length: number,
  operator: Operator<Input, Partial, Output> & Requirement<NoInfer<Id>, NoInfer<Partial>>,
  { algorithm, initial = [] }: SlidingOptions<Id, NoInfer<Input>> = {},
): SlidingWindow<Input, Output> {
  checkWhole("A sliding window's length", length, 1);
  const create = (): Window<Input, Output> =>
    createWindow<AlgorithmId, Input, Partial, Output>(algorithm ?? 'daba-lite', operator);
  let window = create();

  function slide(value: Input): void {
    window.insert(value);
    if (window.size > length) window.evict();
  }

  for (const value of initial) slide(value);
  return {
    feed(value) {
      slide(value);
      return window.query();
    },
    get() {
      if (window.size === 0) throw new RangeError('The window is empty. Feed it a value first.');
      return window.query();
    },
    reset() {
      window = create();
    },
  };
}
