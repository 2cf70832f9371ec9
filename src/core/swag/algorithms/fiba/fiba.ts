/*
 * FiBA, the Finger B-Tree Aggregator, is a B-tree of items in order of time, with a finger on its
 * first and last leaf. What a node's aggregate covers depends on where the node stands:
 *
 *                                  [ g ]  g
 *                      ┌─────────────┴─────────────┐
 *                   [ c ]  cdef                  [ j ]  hij
 *                ┌────┴─────┐                 ┌────┴─────┐
 *            [ a b ]    [ d e f ]          [ h i ]    [ k l ]
 *             abcdef       def               hi        hijkl
 *               ↑ left finger                            ↑ right finger
 *
 *     inside       its whole subtree
 *     root         its subtree, less the first and the last child
 *     left spine   its subtree less the first child, then its parent's aggregate
 *     right spine  its parent's aggregate, then its subtree less the last child
 *                  (on either spine, a parent that is the root is left out)
 *
 *     window = abcdef · g · hijkl
 *
 * No aggregate depends on a spine node below it. So a change d items from an end is found from the
 * finger, and repaired up to the spine and back down it, all within O(log d) levels.
 *
 * Every operation first changes the items, then restores the B-tree's shape (balance.ts), and only
 * then repairs the aggregates of the nodes that it touched (tree.ts).
 *
 * Tangwongsan, Hirzel and Schneider, PVLDB 2019.
 */
import type { Aggregator, Entry, Merge, Monoid, TimeAggregator } from '../../aggregator.ts';
import { refill, splitUpwards } from './balance.ts';
import { bulkEvict, bulkInsert } from './bulk.ts';
import { countBefore, insertAt, isLeaf, type Node, removeAt } from './node.ts';
import { foldRange } from './range.ts';
import { Tree } from './tree.ts';

const MIN_ARITY = 4;

export class Fiba<Partial> implements TimeAggregator<Partial> {
  size: number = 0;
  readonly tree: Tree<Partial>;

  constructor(monoid: Monoid<Partial>, minArity: number = MIN_ARITY) {
    this.tree = new Tree(monoid, minArity);
  }

  get oldest(): number | undefined {
    return this.tree.leftFinger.times[0];
  }

  query(): Partial {
    const { monoid, root, leftFinger, rightFinger } = this.tree;
    if (isLeaf(root)) return root.aggregate;
    const upToRightSpine = monoid.combine(leftFinger.aggregate, root.aggregate);
    return monoid.combine(upToRightSpine, rightFinger.aggregate);
  }

  range(from: number, to: number): Partial {
    return foldRange(this.tree.monoid, this.tree.covering(from, to), from, to);
  }

  put(time: number, partial: Partial, merge: Merge<Partial>): void {
    const { tree } = this;
    const node = tree.find(time);
    const index = countBefore(node, time);
    if (index < node.times.length && node.times[index] === time) {
      node.values[index] = merge(node.values[index], partial);
    } else {
      insertAt(node.times, index, time);
      insertAt(node.values, index, partial);
      this.size++;
      const isNewest = node === tree.rightFinger && index === node.times.length - 1;
      if (isNewest && !tree.isOverfull(node)) {
        // The right finger's aggregate ends with the newest item, and no other depends on it.
        node.aggregate = tree.monoid.combine(node.aggregate, partial);
        return;
      }
    }
    tree.touch(node);
    splitUpwards(tree, node);
    tree.repair();
  }

  remove(time: number): void {
    const { tree } = this;
    const node = tree.find(time);
    const index = countBefore(node, time);
    if (node.times[index] !== time) return;
    let leaf: Node<Partial> = node;
    if (isLeaf(node)) {
      removeAt(node.times, index);
      removeAt(node.values, index);
    } else {
      // Only a leaf can lose an item, so the next newer item comes up to fill the gap.
      leaf = node.children[index + 1];
      while (!isLeaf(leaf)) leaf = leaf.children[0];
      node.times[index] = removeAt(leaf.times, 0);
      node.values[index] = removeAt(leaf.values, 0);
      tree.touch(node);
    }
    this.size--;
    tree.touch(leaf);
    refill(tree, leaf);
    tree.repair();
  }

  putAll(entries: readonly Entry<Partial>[], merge: Merge<Partial>): void {
    if (entries.length > 0) this.size += bulkInsert(this.tree, entries, merge);
  }

  removeUpTo(time: number): void {
    if (this.size > 0 && this.oldest! <= time) this.size -= bulkEvict(this.tree, time);
  }
}

/** FiBA as a queue: an item's time is its number in order of arrival. */
export class InOrderFiba<Partial> extends Fiba<Partial> implements Aggregator<Partial> {
  private arrivals: number = 0;

  insert(partial: Partial): void {
    this.put(this.arrivals++, partial, this.tree.monoid.combine);
  }

  evict(): void {
    this.remove(this.arrivals - this.size);
  }

  evictMany(count: number): void {
    this.removeUpTo(this.arrivals - this.size + count - 1);
  }
}
