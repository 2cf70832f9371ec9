import {
  type AlgorithmId,
  algorithms,
  createTimeWindow,
  createWindow,
  type InvertibleOperator,
} from '../../core/swag/index.ts';
import { partialsStored } from '../../core/swag/inspect.ts';
import type { Disorder } from './results.ts';
import type { SomeOperator } from './subject.ts';

/** A full window that slides along a stream. */
export interface Slider {
  /** Inserts the next item, evicts the oldest, and returns the answer. */
  readonly round: (item: unknown) => unknown;
  readonly partials: () => number;
}

type Invertible = InvertibleOperator<unknown, unknown, unknown>;

export const IN_ORDER: Disorder = { share: 0, distance: 0 };

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Starts with `size` items from `itemAt`. */
export function createSlider(
  algorithm: AlgorithmId,
  given: SomeOperator,
  size: number,
  disorder: Disorder,
  itemAt: (index: number) => unknown,
): Slider {
  const operator = given as Invertible;
  const distance = Math.min(disorder.distance, size - 1);
  const first = Array.from({ length: size }, (_, index) => itemAt(index));
  if (disorder.share === 0 || distance === 0) return inOrder(algorithm, operator, first);
  let rounds = 0;
  // Multiples of the golden ratio spread the late items evenly, with no period to fall in step with.
  const isLate = (): boolean => (++rounds * GOLDEN) % 1 < disorder.share;
  const takesLateItems = algorithms.some(({ id, order }) => id === algorithm && order === 'any');
  return (takesLateItems ? byTime : rebuilding)(algorithm, operator, first, distance, isLate);
}

function inOrder(algorithm: AlgorithmId, operator: Invertible, first: readonly unknown[]): Slider {
  const window = createWindow(algorithm, operator);
  for (const item of first) window.insert(item);
  return {
    round(item) {
      window.insert(item);
      window.evict();
      return window.query();
    },
    partials: () => partialsStored(window),
  };
}

/** An algorithm for ordered items can take a late one only by starting afresh. */
function rebuilding(
  algorithm: AlgorithmId,
  operator: Invertible,
  first: readonly unknown[],
  distance: number,
  isLate: () => boolean,
): Slider {
  let items = [...first];
  let slider = inOrder(algorithm, operator, first);
  return {
    round(item) {
      if (items.length > 2 * first.length) items = items.slice(-first.length);
      if (!isLate()) {
        items.push(item);
        return slider.round(item);
      }
      items.splice(-distance, 0, item);
      slider = inOrder(algorithm, operator, items.slice(-first.length - 1, -1));
      return slider.round(items.at(-1));
    },
    partials: () => slider.partials(),
  };
}

/**
 * The newest `distance` items are always the last ones that came on time, so a late item lands just
 * before them. Items on time are a whole step apart, which leaves room for late ones between.
 */
function byTime(
  algorithm: AlgorithmId,
  operator: Invertible,
  first: readonly unknown[],
  distance: number,
  isLate: () => boolean,
): Slider {
  const window = createTimeWindow(algorithm, operator);
  for (const [time, item] of first.entries()) window.insert(time, item);
  let next = first.length;
  let lateHere = 0;
  return {
    round(item) {
      const late = isLate();
      lateHere = late ? lateHere + 1 : 0;
      window.insert(late ? next - distance - 1 / (lateHere + 1) : next++, item);
      window.evict(window.oldest!);
      return window.query();
    },
    partials: () => partialsStored(window),
  };
}
