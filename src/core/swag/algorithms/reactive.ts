/*
 * The Reactive Aggregator is a complete binary tree in one array, with no links: node k has the
 * children 2k and 2k + 1. Its leaves are a circular buffer, and every other node combines its two
 * children.
 *
 *                    eabcd
 *              e              abcd
 *           e     ·        ab      cd
 *          e ·   · ·      a  b    c  d
 *            ↑ end        ↑ front
 *
 *     window = abcd · e
 *
 * A change to a leaf is carried up to the root. The root is the answer unless the buffer wraps, as
 * here; then the leaves from `front` on come before those up to `end`. The tree is rebuilt at twice
 * the size when over three quarters full, and at half when under a quarter.
 *
 * Tangwongsan, Hirzel, Schneider and Wu, PVLDB 2015.
 */
import type { Aggregator, IndexedAggregator, Monoid } from '../aggregator.ts';
import { blanks } from '../storage/ring.ts';

const ROOT = 1;
const LEAST_CAPACITY = 4;

export class Reactive<Partial> implements Aggregator<Partial>, IndexedAggregator<Partial> {
  size: number = 0;
  /** The number of leaves, and so also the first leaf's node. */
  capacity: number = LEAST_CAPACITY;
  /** Which leaf holds the oldest item. */
  front: number = 0;
  nodes: Partial[];
  /** 1 for a node with an item beneath it. The others hold the identity and cost no combine. */
  occupied: Uint8Array = new Uint8Array(2 * LEAST_CAPACITY);
  private readonly monoid: Monoid<Partial>;

  constructor(monoid: Monoid<Partial>) {
    this.monoid = monoid;
    this.nodes = blanks(2 * LEAST_CAPACITY, monoid.identity);
  }

  insert(partial: Partial): void {
    this.insertAt(this.size, partial);
  }

  evict(): void {
    this.removeAt(0);
  }

  query(): Partial {
    const wraps = this.front + this.size > this.capacity;
    return wraps ? this.between(0, this.size) : this.nodes[ROOT];
  }

  between(start: number, end: number): Partial {
    if (start === end) return this.monoid.identity;
    const first = this.leafOf(start);
    const last = this.leafOf(end - 1);
    if (first <= last) return this.fold(first, last);
    const older = this.fold(first, 2 * this.capacity - 1);
    return this.monoid.combine(older, this.fold(this.capacity, last));
  }

  at(index: number): Partial {
    return this.nodes[this.leafOf(index)];
  }

  /** Newer items move along, so that the leaves stay in order and any operator will do. */
  insertAt(index: number, partial: Partial): void {
    if (4 * this.size >= 3 * this.capacity) this.resize(2 * this.capacity);
    for (let n = this.size; n > index; n--) this.fill(n, this.at(n - 1));
    this.fill(index, partial);
    this.refresh(index, this.size++);
  }

  replaceAt(index: number, partial: Partial): void {
    this.fill(index, partial);
    this.refresh(index, index);
  }

  removeAt(index: number): void {
    const vacated = index === 0 ? 0 : this.size - 1;
    for (let n = index; n < vacated; n++) this.fill(n, this.at(n + 1));
    this.clear(vacated);
    this.refresh(index, vacated);
    if (index === 0) this.front = (this.front + 1) % this.capacity;
    this.size--;
    if (this.capacity > LEAST_CAPACITY && 4 * this.size < this.capacity) {
      this.resize(this.capacity / 2);
    }
  }

  private leafOf(index: number): number {
    return this.capacity + ((this.front + index) & (this.capacity - 1));
  }

  private fill(index: number, partial: Partial): void {
    const leaf = this.leafOf(index);
    this.nodes[leaf] = partial;
    this.occupied[leaf] = 1;
  }

  private clear(index: number): void {
    const leaf = this.leafOf(index);
    this.nodes[leaf] = this.monoid.identity;
    this.occupied[leaf] = 0;
  }

  /** Recomputes what lies above a run of changed items. */
  private refresh(firstIndex: number, lastIndex: number): void {
    const first = this.leafOf(firstIndex);
    const last = this.leafOf(lastIndex);
    if (first <= last) return this.climb(first, last);
    this.climb(first, 2 * this.capacity - 1);
    this.climb(this.capacity, last);
  }

  /** Goes level by level, so that an ancestor shared by several leaves is computed once. */
  private climb(first: number, last: number): void {
    const { nodes, occupied } = this;
    while (first > ROOT) {
      first >>= 1;
      last >>= 1;
      for (let node = first; node <= last; node++) {
        const left = 2 * node;
        const right = left + 1;
        occupied[node] = occupied[left] | occupied[right];
        nodes[node] =
          occupied[left] && occupied[right]
            ? this.monoid.combine(nodes[left], nodes[right])
            : nodes[occupied[left] ? left : right];
      }
    }
  }

  /** Combines a run of leaves from the fewest nodes that cover it, closing in from both ends. */
  private fold(first: number, last: number): Partial {
    let older = this.monoid.identity;
    let newer = this.monoid.identity;
    for (; first <= last; first >>= 1, last >>= 1) {
      if (first % 2 === 1) older = this.monoid.combine(older, this.nodes[first++]);
      if (last % 2 === 0) newer = this.monoid.combine(this.nodes[last--], newer);
    }
    return this.monoid.combine(older, newer);
  }

  private resize(capacity: number): void {
    const nodes = blanks(2 * capacity, this.monoid.identity);
    for (let n = 0; n < this.size; n++) nodes[capacity + n] = this.at(n);
    this.nodes = nodes;
    this.occupied = new Uint8Array(2 * capacity).fill(1, capacity, capacity + this.size);
    this.capacity = capacity;
    this.front = 0;
    if (this.size > 0) this.refresh(0, this.size - 1);
  }
}
