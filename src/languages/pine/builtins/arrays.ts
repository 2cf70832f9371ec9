import { joinText, TOLERANCE } from '../program/operators.ts';
import {
  change,
  checkSize,
  itemsOf,
  type List,
  MAX_ELEMENTS,
  placeIn,
} from '../runtime/collections.ts';
import {
  covarianceOf,
  extremeOf,
  interpolatedPercentile,
  meanOf,
  modeOf,
  nearestRankPercentile,
  ordered,
  sumOf,
} from '../runtime/statistics.ts';
import { formatNumber, textOf } from '../runtime/text-formats.ts';
import { type BuiltIn, mutator, pure, words } from './built-in.ts';

function filled(size: number, value: unknown): unknown[] {
  const items: unknown[] = [];
  for (let left = checkSize(size || 0); left > 0; left--) items.push(value);
  return items;
}

/** Those that take elements of any type do no arithmetic on them. */
function reader(
  signature: string,
  help: string,
  apply: (items: readonly number[], a: never, b: never) => unknown,
): BuiltIn {
  return pure(`array.${signature}`, help, (list: List<number>, a: never, b: never) =>
    apply(itemsOf(list), a, b),
  );
}

function changer(
  signature: string,
  help: string,
  apply: (items: unknown[], a: never, b: never, c: never) => unknown,
): BuiltIn {
  return mutator(`array.${signature}`, help, (list: List, a: never, b: never, c: never) =>
    change(list, (items) => apply(items, a, b, c)),
  );
}

function some<Items extends readonly unknown[]>(items: Items): Items {
  if (items.length === 0) throw new RangeError('The array is empty.');
  return items;
}

/** An index that is na gives na. */
function get(list: List, index: number): unknown {
  if (Array.isArray(list) && index >= 0 && index < list.length) return list[index];
  const items = itemsOf(list);
  return Number.isNaN(index) ? NaN : items[placeIn(items.length, index)];
}

function set(list: List, index: number, value: unknown): void {
  if (Array.isArray(list) && index >= 0 && index < list.length) list[index] = value;
  else if (!Number.isNaN(index))
    change(list, (items) => (items[placeIn(items.length, index)] = value));
}

function push(list: List, value: unknown): void {
  if (Array.isArray(list) && list.length < MAX_ELEMENTS) list.push(value);
  else change(list, (items) => items.push(value));
}

function slice(parent: List, from: number, to: number): List {
  const { length } = itemsOf(parent);
  if (from >= 0 && from <= to && to <= length) return { parent, from, to };
  throw new RangeError(`A slice from ${from} to ${to} does not lie within ${length} elements.`);
}

const equalTo =
  (value: unknown) =>
  (item: unknown): boolean =>
    item === value || (typeof item === 'number' && Math.abs(item - (value as number)) <= TOLERANCE);

/** na goes last when ascending. */
export function comparerFor(order: string): (a: unknown, b: unknown) => number {
  const sign = order === 'descending' ? -1 : 1;
  return (a, b) =>
    sign *
    (Number(Number.isNaN(a)) - Number(Number.isNaN(b)) ||
      Number((a as number) > (b as number)) - Number((a as number) < (b as number)));
}

/** The first place whose value is not below the given one. */
function lowerBound(items: readonly number[], value: number): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (items[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

const deviationOf = (items: readonly number[], isBiased: number): number =>
  Math.sqrt(covarianceOf(items, items, isBiased));

const KINDS = 'float int bool color string line label box table linefill'.split(' ');

export const ARRAYS: readonly BuiltIn[] = [
  ...words('order.', 'An order for sorting.', 'ascending descending'),
  pure('array.new<T>(int size = 0, T initial_value?) array<T>', 'A new array.', filled),
  ...KINDS.map((kind) =>
    pure(
      `array.new_${kind}(int size = 0, ${kind} initial_value?) array<${kind}>`,
      `A new array of ${kind}.`,
      filled,
    ),
  ),
  pure(
    'array.from(...T values) array<T>',
    'A new array of these values.',
    (values: unknown[]) => values,
  ),
  pure(
    'array.get(array<T> id, int index) T',
    'The element at an index. A negative one counts from the end.',
    get,
  ),
  mutator('array.set(array<T> id, int index, T value)', 'Replaces the element at an index.', set),
  mutator('array.push(array<T> id, T value)', 'Adds an element at the end.', push),
  pure(
    'array.size(array<T> id) int',
    'How many elements it has.',
    (list: List) => itemsOf(list).length,
  ),
  pure(
    'array.slice(array<T> id, int index_from, int index_to) array<T>',
    'A stretch of it, which changes with it.',
    slice,
  ),
  mutator(
    'array.concat(array<T> id1, array<T> id2) array<T>',
    'Adds the elements of the second to the first.',
    (list: List, other: List) => {
      for (const item of itemsOf(other).slice()) push(list, item);
      return list;
    },
  ),
  changer('unshift(array<T> id, T value)', 'Adds an element at the start.', (items, value) =>
    items.unshift(value),
  ),
  changer(
    'insert(array<T> id, int index, T value)',
    'Adds an element at an index.',
    (items, index: number, value) =>
      items.splice(placeIn(items.length, index, items.length), 0, value),
  ),
  changer('pop(array<T> id) T', 'Removes and gives the last element.', (items) =>
    some(items).pop(),
  ),
  changer('shift(array<T> id) T', 'Removes and gives the first element.', (items) =>
    some(items).shift(),
  ),
  changer(
    'remove(array<T> id, int index) T',
    'Removes and gives the element at an index.',
    (items, index: number) =>
      Number.isNaN(index) ? NaN : items.splice(placeIn(items.length, index), 1)[0],
  ),
  changer('clear(array<T> id)', 'Removes every element.', (items) => (items.length = 0)),
  changer(
    'fill(array<T> id, T value, int index_from = 0, int index_to?)',
    'Sets the elements from one index up to another.',
    (items, value, from: number, to: number) =>
      items.fill(value, from, Number.isNaN(to) ? undefined : to),
  ),
  // oxlint-disable-next-line unicorn/no-array-reverse -- it is asked to change the array
  changer('reverse(array<T> id)', 'Reverses it.', (items) => items.reverse()),
  changer(
    'sort(array<T> id, string order = order.ascending)',
    'Sorts it.',
    // oxlint-disable-next-line unicorn/no-array-sort -- it is asked to change the array
    (items, order: string) => items.sort(comparerFor(order)),
  ),
  reader(
    'sort_indices(array<T> id, string order = order.ascending) array<int>',
    'Its indices, in the order of its values.',
    (items, order: string) => {
      const compare = comparerFor(order);
      return [...items.keys()].toSorted((a, b) => compare(items[a], items[b]));
    },
  ),
  reader('copy(array<T> id) array<T>', 'A shallow copy.', (items) => items.slice()),
  reader('first(array<T> id) T', 'The first element.', (items) => some(items)[0]),
  reader('last(array<T> id) T', 'The last element.', (items) => some(items).at(-1)),
  reader('includes(array<T> id, T value) bool', 'Whether it has this value.', (items, value) =>
    items.some(equalTo(value)),
  ),
  reader(
    'indexof(array<T> id, T value) int',
    'The first index of a value, or -1.',
    (items, value) => items.findIndex(equalTo(value)),
  ),
  reader(
    'lastindexof(array<T> id, T value) int',
    'The last index of a value, or -1.',
    (items, value) => items.findLastIndex(equalTo(value)),
  ),
  reader('every(array<T> id) bool', 'Whether every element is true.', (items) =>
    items.every(Boolean),
  ),
  reader('some(array<T> id) bool', 'Whether any element is true.', (items) => items.some(Boolean)),
  reader(
    'join(array<T> id, string separator?) string',
    'Its elements as one text.',
    (items, separator: string) =>
      joinText(
        items.map((item) => textOf(item, (number) => formatNumber(number, '#.##########'))),
        separator || '',
      ),
  ),
  reader(
    'binary_search(array<N> id, float val) int',
    'The index of a value in a sorted array, or -1.',
    (items, value: number) =>
      items[lowerBound(items, value)] === value ? lowerBound(items, value) : -1,
  ),
  reader(
    'binary_search_leftmost(array<N> id, float val) int',
    'The first index of a value in a sorted array, or else that of the next smaller.',
    (items, value: number) => {
      const place = lowerBound(items, value);
      return items[place] === value ? place : Math.max(0, place - 1);
    },
  ),
  reader(
    'binary_search_rightmost(array<N> id, float val) int',
    'The last index of a value in a sorted array, or else that of the next larger.',
    (items, value: number) => {
      const place = lowerBound(items, value);
      return items[place] === value ? items.lastIndexOf(value) : place;
    },
  ),
  reader('sum(array<N> id) N', 'The sum of its elements.', sumOf),
  reader('avg(array<N> id) float', 'Their mean.', meanOf),
  reader('max(array<N> id, int nth = 0) N', 'The largest, or the nth after it.', (items, nth) =>
    extremeOf(items, 1, nth),
  ),
  reader('min(array<N> id, int nth = 0) N', 'The smallest, or the nth after it.', (items, nth) =>
    extremeOf(items, -1, nth),
  ),
  reader(
    'range(array<N> id) N',
    'The largest less the smallest.',
    (items) => extremeOf(items, 1) - extremeOf(items, -1),
  ),
  reader('median(array<N> id) float', 'Their median.', (items) =>
    interpolatedPercentile(ordered(items), 50),
  ),
  reader('mode(array<N> id) N', 'The commonest.', modeOf),
  reader('variance(array<N> id, bool biased = true) float', 'Their variance.', (items, isBiased) =>
    covarianceOf(items, items, isBiased),
  ),
  reader('stdev(array<N> id, bool biased = true) float', 'Their standard deviation.', deviationOf),
  reader(
    'covariance(array<N> id1, array<N> id2, bool biased = true) float',
    'The covariance of two arrays.',
    (items, other: List<number>, isBiased) => covarianceOf(items, itemsOf(other), isBiased),
  ),
  reader(
    'standardize(array<N> id) array<float>',
    "Each element's distance from the mean, in deviations.",
    (items) => {
      const [mean, deviation] = [meanOf(items), deviationOf(items, 1)];
      return items.map((item) => (item - mean) / deviation);
    },
  ),
  reader('abs(array<N> id) array<N>', "Each element's absolute value.", (items) =>
    items.map(Math.abs),
  ),
  reader(
    'percentile_linear_interpolation(array<N> id, float percentage) float',
    'A percentile, between the two nearest values.',
    (items, percentage) => interpolatedPercentile(ordered(items), percentage),
  ),
  reader(
    'percentile_nearest_rank(array<N> id, float percentage) N',
    'A percentile, as one of the values.',
    (items, percentage) => nearestRankPercentile(ordered(items), percentage),
  ),
  reader(
    'percentrank(array<N> id, int index) float',
    'The percentage of the other elements that are at or below one.',
    (items, index: number) => {
      const value = items.length > 0 ? (get(items as number[], index) as number) : NaN;
      return (
        (100 * (items.filter((item) => item <= value).length - 1)) / (items.length - 1) +
        (value - value)
      );
    },
  ),
];
