/*
 * Evicting and inserting many items in one pass over the tree, with one repair at the end.
 *
 *     evict up to e                ╎[ g ]
 *                      [ c ]       ╎
 *                [ a b ]   [ d e   ╎ f ]          all to the left of the boundary is cut off,
 *                                  ╎              and whole subtrees are dropped unopened
 *
 * Evicting m items takes amortized O(log m). Inserting m, the oldest of them d items from the
 * newest end, takes amortized O(log d + m (1 + log (d / m))), since their paths are shared.
 *
 * Tangwongsan, Hirzel and Schneider, PVLDB 2023.
 */
import type { Entry, Merge } from '../../aggregator.ts';
import { bisect } from '../../storage/search.ts';
import { refill, split, splitUpwards } from './balance.ts';
import { arity, countBefore, countItems, isLeaf, type Node } from './node.ts';
import type { Tree } from './tree.ts';

/** Removes every item up to and including `time`, and returns how many there were. */
export function bulkEvict<Partial>(tree: Tree<Partial>, time: number): number {
  let evicted = 0;
  // The boundary becomes the left spine. Each node on it is refilled before the next is cut, so
  // the next has a sibling to borrow from.
  for (let node = tree.covering(-Infinity, time); ; node = node.children[0]) {
    if (node !== tree.root) node.place = 'left spine';
    evicted += cut(node, time);
    tree.touch(node);
    refill(tree, node);
    if (isLeaf(node)) break;
    if (node === tree.root && arity(node) === 1) tree.crown(node.children[0]);
  }
  tree.repair();
  return evicted;
}

/** Drops a node's items up to `time` and the children before them. Returns how many items went. */
function cut<Partial>(node: Node<Partial>, time: number): number {
  let items = countBefore(node, time);
  if (node.times[items] === time) items++;
  node.times.splice(0, items);
  node.values.splice(0, items);
  for (const child of node.children.splice(0, items)) {
    items += countItems(child);
    child.place = 'gone';
  }
  return items;
}

/** Inserts entries of strictly rising times, and returns how many of the times were new. */
export function bulkInsert<Partial>(
  tree: Tree<Partial>,
  entries: readonly Entry<Partial>[],
  merge: Merge<Partial>,
): number {
  let added = entries.length;

  /** Deals a run of entries out over a subtree. Only the subtree's top may be left overfull. */
  function interleave(node: Node<Partial>, start: number, end: number): void {
    const { times, values, children } = node;
    node.times = [];
    node.values = [];
    node.children = [];
    tree.touch(node);

    for (let gap = 0; gap <= times.length; gap++) {
      const isLastGap = gap === times.length;
      let stop = isLastGap ? end : bisect(start, end, (n) => entries[n][0] >= times[gap]);
      if (isLeaf(node)) {
        for (let n = start; n < stop; n++) append(node, entries[n][0], entries[n][1]);
      } else {
        const child = children[gap];
        node.children.push(child);
        if (start < stop) interleave(child, start, stop);
        if (tree.isOverfull(child)) split(tree, child);
      }
      if (isLastGap) return;

      const isTaken = stop < end && entries[stop][0] === times[gap];
      append(node, times[gap], isTaken ? merge(values[gap], entries[stop++][1]) : values[gap]);
      if (isTaken) added--;
      start = stop;
    }
  }

  const top = tree.covering(entries[0][0], entries[entries.length - 1][0]);
  interleave(top, 0, entries.length);
  splitUpwards(tree, top);
  tree.repair();
  return added;
}

function append<Partial>(node: Node<Partial>, time: number, value: Partial): void {
  node.times.push(time);
  node.values.push(value);
}
