/*
 * A node's items lie between its children, in order of time:
 *
 *     children[0] < times[0] < children[1] < times[1] < children[2]
 */
import type { Monoid } from '../../aggregator.ts';

/** Where a node stands. `gone` marks one that left the tree while it was waiting for repair. */
type Place = 'root' | 'left spine' | 'right spine' | 'inside' | 'gone';

export interface Node<Partial> {
  times: number[];
  values: Partial[];
  children: Node<Partial>[];
  parent: Node<Partial> | undefined;
  /** 0 for a leaf. */
  readonly height: number;
  place: Place;
  aggregate: Partial;
  /** The number of items in the subtree. Only inside nodes keep it up to date. */
  count: number;
  isStale: boolean;
}

export function createNode<Partial>(height: number, identity: Partial): Node<Partial> {
  return {
    times: [],
    values: [],
    children: [],
    parent: undefined,
    height,
    place: 'inside',
    aggregate: identity,
    count: 0,
    isStale: false,
  };
}

export function isLeaf(node: Node<unknown>): boolean {
  return node.height === 0;
}

/** The number of children, or for a leaf the number that it would have. */
export function arity(node: Node<unknown>): number {
  return node.times.length + 1;
}

export function countBefore({ times }: Node<unknown>, time: number): number {
  let index = 0;
  while (index < times.length && times[index] < time) index++;
  return index;
}

/** The number of items in a subtree. Below a spine node it has to walk down the spine. */
export function countItems(node: Node<unknown>): number {
  let count = node.times.length;
  for (const child of node.children) {
    count += child.place === 'inside' ? child.count : countItems(child);
  }
  return count;
}

/** The aggregate that a node's place calls for. Those that it is made from must be up to date. */
export function aggregateOf<Partial>(monoid: Monoid<Partial>, node: Node<Partial>): Partial {
  const { values, children, parent, place } = node;
  if (values.length === 0) return monoid.identity;
  const hasChildren = !isLeaf(node);

  let total = values[0];
  for (let n = 1; n < values.length; n++) {
    if (hasChildren) total = monoid.combine(total, children[n].aggregate);
    total = monoid.combine(total, values[n]);
  }
  if (!parent) return total;

  if (hasChildren && place !== 'left spine') total = monoid.combine(children[0].aggregate, total);
  if (hasChildren && place !== 'right spine') {
    total = monoid.combine(total, children[values.length].aggregate);
  }
  if (place === 'inside' || parent.place === 'root') return total;
  return place === 'left spine'
    ? monoid.combine(total, parent.aggregate)
    : monoid.combine(parent.aggregate, total);
}

/** On arrays as short as a node's, this loop is much faster than `splice`. */
export function insertAt<Item>(items: Item[], index: number, item: Item): void {
  for (let n = items.length; n > index; n--) items[n] = items[n - 1];
  items[index] = item;
}

export function removeAt<Item>(items: Item[], index: number): Item {
  const item = items[index];
  for (let n = index + 1; n < items.length; n++) items[n - 1] = items[n];
  items.pop();
  return item;
}
