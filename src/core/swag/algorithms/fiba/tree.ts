/*
 * Searching from the fingers, and repairing aggregates. A repair follows what depends on what:
 *
 *                 root
 *               ╱   ↑   ╲
 *         left ↓ ← inside → ↓ right
 *        spine ↓      ↑     ↓ spine
 *
 * Changes climb through inside nodes until they meet the root or a spine, and then run down that
 * spine to its finger.
 */
import type { Monoid } from '../../aggregator.ts';
import {
  aggregateOf,
  arity,
  countBefore,
  countItems,
  createNode,
  isLeaf,
  type Node,
} from './node.ts';

export class Tree<Partial> {
  root: Node<Partial>;
  leftFinger: Node<Partial>;
  rightFinger: Node<Partial>;
  readonly monoid: Monoid<Partial>;
  /** Every node but the root has from this arity to twice it. */
  readonly minArity: number;
  /** The nodes waiting for repair, by height. */
  private readonly stale: Node<Partial>[][] = [[]];
  private staleCount: number = 0;

  constructor(monoid: Monoid<Partial>, minArity: number) {
    this.monoid = monoid;
    this.minArity = minArity;
    this.root = createNode(0, monoid.identity);
    this.root.place = 'root';
    this.leftFinger = this.root;
    this.rightFinger = this.root;
  }

  isOverfull(node: Node<Partial>): boolean {
    return arity(node) > 2 * this.minArity;
  }

  /** The lowest node of either spine, or else the root, whose subtree spans both times. */
  covering(from: number, to: number): Node<Partial> {
    const { root } = this;
    if (isLeaf(root)) return root;
    if (to < root.times[0]) {
      let node = this.leftFinger;
      while (to >= node.parent!.times[0]) node = node.parent!;
      return node;
    }
    if (from > newestTime(root)) {
      let node = this.rightFinger;
      while (from <= newestTime(node.parent!)) node = node.parent!;
      return node;
    }
    return root;
  }

  /** The node that holds a time, or else the leaf where it belongs. */
  find(time: number): Node<Partial> {
    let node = this.covering(time, time);
    while (!isLeaf(node)) {
      const index = countBefore(node, time);
      if (index < node.times.length && node.times[index] === time) break;
      node = node.children[index];
    }
    return node;
  }

  /** Makes a node the root, in place of its parent or above the present root. */
  crown(node: Node<Partial>): void {
    if (node.parent) node.parent.place = 'gone';
    node.parent = undefined;
    node.place = 'root';
    this.root = node;
    this.touch(node);
    if (node.children.length === 0) return;
    // The tops of the spines must now leave out their parent.
    this.touch(node.children[0]);
    this.touch(node.children[node.children.length - 1]);
  }

  /** Notes that a node's items, children or place have changed. */
  touch(node: Node<Partial>): void {
    if (node.isStale) return;
    node.isStale = true;
    while (this.stale.length <= node.height) this.stale.push([]);
    this.stale[node.height].push(node);
    this.staleCount++;
  }

  /** Recomputes every touched node and all that depend on them, each once. */
  repair(): void {
    let leftTop: Node<Partial> | undefined;
    let rightTop: Node<Partial> | undefined;
    for (let height = 0; this.staleCount > 0; height++) {
      const level = this.stale[height];
      while (level.length > 0) {
        const node = level.pop()!;
        node.isStale = false;
        this.staleCount--;
        if (node.place === 'left spine') leftTop = node;
        else if (node.place === 'right spine') rightTop = node;
        else if (node.place !== 'gone') this.repairUpwards(node);
      }
    }
    if (leftTop) this.leftFinger = this.repairSpine(leftTop);
    if (rightTop) this.rightFinger = this.repairSpine(rightTop);
    if (isLeaf(this.root)) this.leftFinger = this.rightFinger = this.root;
  }

  private repairUpwards(node: Node<Partial>): void {
    node.aggregate = aggregateOf(this.monoid, node);
    if (!node.parent) return;
    node.count = countItems(node);
    this.touch(node.parent);
  }

  /** Returns the leaf at which the spine ends. */
  private repairSpine(top: Node<Partial>): Node<Partial> {
    for (let node = top; ;) {
      node.aggregate = aggregateOf(this.monoid, node);
      if (isLeaf(node)) return node;
      node = node.children[top.place === 'left spine' ? 0 : node.times.length];
    }
  }
}

function newestTime({ times }: Node<unknown>): number {
  return times[times.length - 1];
}
