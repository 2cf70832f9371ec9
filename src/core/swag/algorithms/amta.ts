/*
 * AMTA, the Amortized Monoid Tree Aggregator, keeps its items in a forest of perfect binary trees.
 * The oldest tree is being taken apart; the others are being put together.
 *
 *     front: what is left of the oldest tree       back: whole trees, ever smaller
 *
 *                                                        efgh
 *                         cd                           ef    gh       ij
 *     tree      b        c  d                         e  f  g  h     i  j     k
 *     suffix    bcd      cd
 *               ↑ top of the stack                    backTotal = e…k
 *
 *     window = bcd · backTotal
 *
 * An insert joins trees of equal size, as a binary counter carries. An eviction splits the oldest
 * piece until a single item can be dropped. A node is joined once and split once, so both are
 * amortized O(1). A bulk eviction drops whole pieces unopened and splits along just one path.
 *
 * Villalba, Berral and Carrera, TPDS 2018.
 */
import type { Aggregator, Monoid } from '../aggregator.ts';

export interface Tree<Partial> {
  readonly aggregate: Partial;
  /** The number of leaves: a power of two. */
  readonly size: number;
  readonly older: Tree<Partial> | undefined;
  readonly newer: Tree<Partial> | undefined;
}

interface Piece<Partial> {
  readonly tree: Tree<Partial>;
  /** This piece and all the newer pieces of the front. */
  readonly suffix: Partial;
}

export class Amta<Partial> implements Aggregator<Partial> {
  size: number = 0;
  /** A stack with the oldest piece on top. */
  readonly front: Piece<Partial>[] = [];
  /** Oldest first. */
  readonly back: Tree<Partial>[] = [];
  backTotal: Partial;
  private readonly monoid: Monoid<Partial>;

  constructor(monoid: Monoid<Partial>) {
    this.monoid = monoid;
    this.backTotal = monoid.identity;
  }

  insert(partial: Partial): void {
    const { back, monoid } = this;
    this.backTotal = monoid.combine(this.backTotal, partial);
    let newer: Tree<Partial> = { aggregate: partial, size: 1, older: undefined, newer: undefined };
    while (back.length > 0 && back[back.length - 1].size === newer.size) {
      const older = back.pop()!;
      const aggregate = monoid.combine(older.aggregate, newer.aggregate);
      newer = { aggregate, size: 2 * older.size, older, newer };
    }
    back.push(newer);
    this.size++;
  }

  evict(): void {
    this.evictMany(1);
  }

  evictMany(count: number): void {
    const trees = this.back.length;
    this.size -= count;
    while (count > 0) {
      const oldest = this.front.pop() ?? this.takeFromBack();
      if (oldest.tree.size <= count) count -= oldest.tree.size;
      else this.split(oldest);
    }
    if (this.back.length < trees) this.recomputeBack();
  }

  query(): Partial {
    const { front } = this;
    if (front.length === 0) return this.backTotal;
    return this.monoid.combine(front[front.length - 1].suffix, this.backTotal);
  }

  private takeFromBack(): Piece<Partial> {
    const tree = this.back.shift()!;
    return { tree, suffix: tree.aggregate };
  }

  /** The older half starts where the whole did, so it inherits the suffix. */
  private split({ tree, suffix }: Piece<Partial>): void {
    const { front } = this;
    const newer = tree.newer!;
    const newerSuffix =
      front.length === 0
        ? newer.aggregate
        : this.monoid.combine(newer.aggregate, front[front.length - 1].suffix);
    front.push({ tree: newer, suffix: newerSuffix }, { tree: tree.older!, suffix });
  }

  /** A tree of 2^h items has at most h trees after it, so its own items pay for this. */
  private recomputeBack(): void {
    let total = this.monoid.identity;
    for (const { aggregate } of this.back) total = this.monoid.combine(total, aggregate);
    this.backTotal = total;
  }
}
