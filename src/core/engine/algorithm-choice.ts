import { type AlgorithmId, algorithms } from '../swag/index.ts';
import type { AnyOperator } from './kernels/count-window.ts';
import { show } from './limits.ts';

/** What an indicator's windows run on. `auto` is the engine's own tuned path. */
export type Algorithm = AlgorithmId | 'auto';

/** What came of choosing an algorithm for an indicator. */
export interface Choice {
  readonly algorithm: Algorithm;
  hasWindows: boolean;
  /** Why some window runs on another algorithm, if one does. */
  note?: string;
}

export const ALGORITHMS: readonly Algorithm[] = ['auto', ...algorithms.map(({ id }) => id)];

let current: Choice | undefined;

export function checkAlgorithm(algorithm: unknown): Algorithm {
  if (ALGORITHMS.includes(algorithm as Algorithm)) return algorithm as Algorithm;
  throw new RangeError(
    `There is no algorithm ${show(algorithm)}. The algorithms are ${ALGORITHMS.join(', ')}.`,
  );
}

/** Runs work so that every sliding aggregate that it makes is on this algorithm. */
export function choosing<Result>(algorithm: Algorithm, work: () => Result): [Result, Choice] {
  const outer = current;
  const choice = (current = { algorithm, hasWindows: false });
  try {
    return [work(), choice];
  } finally {
    current = outer;
  }
}

/** The algorithm for a window that is being made. */
export function algorithmFor({ invert }: AnyOperator): Algorithm {
  if (!current) return 'auto';
  current.hasWindows = true;
  if (current.algorithm !== 'soe' || invert) return current.algorithm;
  current.note =
    'Subtract on Evict needs an inverse. Windows that have none run on Two-Stacks Lite.';
  return 'two-stacks-lite';
}

export interface StudyChoices {
  /** Longer bars to compute it on, such as `'1d'`. */
  readonly timeframe?: string;
  /** The algorithm that its sliding aggregates run on. All give the same results, to rounding. */
  readonly algorithm?: Algorithm;
  /** Told if some window has to run on another algorithm. */
  readonly onNote?: (note: string) => void;
}
