import type { InvertibleMonoid, Monoid } from './aggregator.ts';

export type AlgorithmId =
  | 'recalc'
  | 'soe'
  | 'two-stacks'
  | 'two-stacks-lite'
  | 'daba'
  | 'daba-lite'
  | 'ioa'
  | 'flatfit'
  | 'reactive'
  | 'amta'
  | 'fiba';

export interface Algorithm {
  readonly id: AlgorithmId;
  readonly name: string;
  /** With `any`, it can also run a time window. */
  readonly order: 'any' | 'in order';
  /** For n items, and a change d items from the nearer end. */
  readonly time: string;
  readonly space: string;
  readonly summary: string;
}

export const algorithms: readonly Algorithm[] = [
  {
    id: 'recalc',
    name: 'Recalc',
    order: 'any',
    time: 'O(n)',
    space: 'n',
    summary: 'Keeps only the items, and combines them all again for every query.',
  },
  {
    id: 'soe',
    name: 'Subtract on Evict',
    order: 'any',
    time: 'O(1)',
    space: 'n',
    summary:
      'Keeps a running total, and takes each evicted item out of it with the inverse of the operator.',
  },
  {
    id: 'two-stacks',
    name: 'Two-Stacks',
    order: 'in order',
    time: 'amortized O(1), worst O(n)',
    space: '2n',
    summary:
      'Pushes on one stack of running totals and pops from another, flipping the first onto the second when that runs out.',
  },
  {
    id: 'two-stacks-lite',
    name: 'Two-Stacks Lite',
    order: 'in order',
    time: 'amortized O(1), worst O(n)',
    space: 'n + 1',
    summary:
      'Keeps both stacks in one queue with a single total for the back, and flips the items in place.',
  },
  {
    id: 'daba',
    name: 'DABA',
    order: 'in order',
    time: 'worst O(1)',
    space: '2n',
    summary:
      'Starts the flip of Two-Stacks early and does one step of it in every operation, so that none is slow.',
  },
  {
    id: 'daba-lite',
    name: 'DABA Lite',
    order: 'in order',
    time: 'worst O(1)',
    space: 'n + 2',
    summary:
      'Spreads out the flip as DABA does, with one partial to a slot and two totals on the side.',
  },
  {
    id: 'ioa',
    name: 'IOA',
    order: 'in order',
    time: 'worst O(1)',
    space: 'O(n)',
    summary:
      'Keeps two linked lists, and lazily rotates the back into the front, one cell in every operation.',
  },
  {
    id: 'flatfit',
    name: 'FlatFIT',
    order: 'in order',
    time: 'amortized O(1), worst O(n)',
    space: '2n',
    summary:
      'Follows jumps from the oldest item to the newest, and leaves shortcuts behind for the next query.',
  },
  {
    id: 'reactive',
    name: 'Reactive',
    order: 'any',
    time: 'O(log n)',
    space: 'O(n)',
    summary:
      'Keeps a binary tree of totals over a circular buffer, and carries each change up to the root.',
  },
  {
    id: 'amta',
    name: 'AMTA',
    order: 'in order',
    time: 'amortized O(1), worst O(log n)',
    space: 'O(n)',
    summary:
      'Joins new items into ever larger binary trees and takes the oldest tree apart, so that many items can leave at once.',
  },
  {
    id: 'fiba',
    name: 'FiBA',
    order: 'any',
    time: 'amortized O(log d), worst O(log n)',
    space: 'O(n)',
    summary:
      'Keeps a B-tree in order of time with a finger on each end, so that a change costs less the nearer it is to an end.',
  },
];

/**
 * What an algorithm asks of its operator beyond the usual: `soe` needs `invert`. An id that is not
 * known until run time is checked then.
 */
export type Requirement<Id extends AlgorithmId, Partial> = [Id] extends ['soe']
  ? Pick<InvertibleMonoid<Partial>, 'invert'>
  : { readonly invert?: InvertibleMonoid<Partial>['invert'] };

export function checkId(id: string): void {
  if (algorithms.some((algorithm) => algorithm.id === id)) return;
  const ids = algorithms.map((algorithm) => algorithm.id).join(', ');
  throw new RangeError(`There is no window algorithm "${id}". Choose from ${ids}.`);
}

export function invertible<Partial>(monoid: Monoid<Partial>): InvertibleMonoid<Partial> {
  if ('invert' in monoid && typeof monoid.invert === 'function') {
    return monoid as InvertibleMonoid<Partial>;
  }
  throw new TypeError(
    'The algorithm "soe" needs an invertible operator, and this one has no invert(total, part). Add it, or choose another algorithm, such as "daba-lite".',
  );
}
