import { map, type Series } from '../../src/core/engine/index.ts';

const add = (values: number[]): number => values.reduce((a, b) => a + b);

const COMBINATIONS = {
  sum: add,
  mean: (values: number[]): number => add(values) / values.length,
  max: (values: number[]): number => Math.max(...values),
  min: (values: number[]): number => Math.min(...values),
  median: (values: number[]): number => values.toSorted((a, b) => a - b)[(values.length - 1) >> 1],
};

/**
 * One series from several, bar by bar, ignoring those that have no value there. Of an even number,
 * the median is the lower of the middle two.
 */
export function combine(list: readonly Series[], how: keyof typeof COMBINATIONS = 'mean'): Series {
  if (!Object.hasOwn(COMBINATIONS, how)) {
    throw new RangeError(
      `Series are combined by ${Object.keys(COMBINATIONS).join(', ')}, not by "${how}".`,
    );
  }
  return map(list, (...values) => {
    const known = values.filter(Number.isFinite);
    return known.length > 0 ? COMBINATIONS[how](known) : NaN;
  });
}
