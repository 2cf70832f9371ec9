/* Arrays, matrices and maps as they are held. */
import { existing } from './objects.ts';

export const MAX_ELEMENTS = 100_000;

/** A stretch of another array, which it reads and changes in place. */
export interface Slice<Item> {
  readonly parent: List<Item>;
  readonly from: number;
  to: number;
}

export type List<Item = unknown> = Item[] | Slice<Item>;

export interface Matrix<Item = number> {
  rows: Item[][];
  columns: number;
}

export function checkSize(size: number): number {
  if (size >= 0 && size <= MAX_ELEMENTS) return size;
  const most = MAX_ELEMENTS.toLocaleString('en-US');
  throw new RangeError(`A collection holds from 0 to ${most} elements, not ${size}.`);
}

/** Its items, to be read and not changed. */
export function itemsOf<Item>(list: List<Item>): readonly Item[] {
  return Array.isArray(list) ? list : itemsOfSlice(list);
}

function itemsOfSlice<Item>(slice: Slice<Item>): Item[] {
  const { parent, from, to } = existing(slice, 'The array');
  const items = itemsOf(parent);
  if (to > items.length) throw new RangeError('The slice now reaches past the end of its array.');
  return items.slice(from, to);
}

/** Runs work that changes its items. */
export function change<Item, Result>(list: List<Item>, work: (items: Item[]) => Result): Result {
  const items = Array.isArray(list) ? list : itemsOfSlice(list);
  const result = work(items);
  checkSize(items.length);
  if (Array.isArray(list)) return result;
  change(list.parent, (all) => {
    const after = all.splice(list.from).slice(list.to - list.from);
    for (const item of items.concat(after)) all.push(item);
  });
  list.to = list.from + items.length;
  return result;
}

/** A negative index counts from the end. `last` is the largest that is allowed. */
export function placeIn(size: number, index: number, last: number = size - 1): number {
  const place = index < 0 ? size + index : index;
  if (place >= 0 && place <= last) return place;
  throw new RangeError(
    `Index ${Number.isNaN(index) ? 'na' : index} is out of bounds: the size is ${size}.`,
  );
}

export function entriesOf<Key, Value>(map: Map<Key, Value>): [Key, Value][] {
  return [...existing(map, 'The map')];
}

export function rowsOf<Item>(matrix: Matrix<Item>): Item[][] {
  return existing(matrix, 'The matrix').rows.map((row) => row.slice());
}
