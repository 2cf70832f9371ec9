/*
 * Subtract on Evict keeps a running total, and the items in order to take them out of it again.
 *
 *     items   [ a | b | c | d ]        total = abcd
 *
 *     insert e:  total = abcd · e
 *     evict:     total = invert(abcde, a) = bcde
 *
 * Nothing is cheaper, but it needs an exact inverse. In floating point a rounding error, an
 * infinity or a NaN stays in the total after its item has left, until the window is next empty.
 */
import type { Aggregator, InvertibleMonoid } from '../aggregator.ts';
import { ChunkedQueue } from '../storage/chunked-queue.ts';
import { Recalc } from './recalc.ts';

export class SubtractOnEvict<Partial> implements Aggregator<Partial> {
  readonly queue: ChunkedQueue<Partial>;
  total: Partial;
  private readonly monoid: InvertibleMonoid<Partial>;

  constructor(monoid: InvertibleMonoid<Partial>) {
    this.monoid = monoid;
    this.queue = new ChunkedQueue(monoid.identity);
    this.total = monoid.identity;
  }

  get size(): number {
    return this.queue.size;
  }

  insert(partial: Partial): void {
    this.total = this.monoid.combine(this.total, partial);
    this.queue.push(partial);
  }

  evict(): void {
    const oldest = this.queue.shift();
    this.total = this.size > 0 ? this.monoid.invert(this.total, oldest) : this.monoid.identity;
  }

  query(): Partial {
    return this.total;
  }
}

/**
 * The same idea for items that come and go anywhere. The total takes no account of where, so the
 * operator must be commutative. Only a part of the window has to be recalculated.
 */
export class UnorderedSubtractOnEvict<Partial> extends Recalc<Partial> {
  total: Partial;
  private readonly group: InvertibleMonoid<Partial>;

  constructor(group: InvertibleMonoid<Partial>) {
    super(group);
    this.group = group;
    this.total = group.identity;
  }

  override insertAt(index: number, partial: Partial): void {
    this.total = this.group.combine(this.total, partial);
    super.insertAt(index, partial);
  }

  override replaceAt(index: number, partial: Partial): void {
    this.total = this.group.combine(this.totalWithout(index), partial);
    super.replaceAt(index, partial);
  }

  override removeAt(index: number): void {
    this.total = this.totalWithout(index);
    super.removeAt(index);
  }

  override query(): Partial {
    return this.total;
  }

  private totalWithout(index: number): Partial {
    return this.size > 1 ? this.group.invert(this.total, this.at(index)) : this.group.identity;
  }
}
