/*
 * DABA, the De-Amortized Banker's Aggregator, is Two-Stacks with the flip started early and
 * spread out, one step to an operation. Pointers cut one queue into five lists:
 *
 *                   front               left    right   accumulator back    end
 *                   ↓                   ↓       ↓       ↓           ↓       ↓
 *     value       [ a    | b   | c    | d  | e | f | g  | h   | i  | j | k  ]
 *     aggregate   [ a…i  | b…i | c…i  | de | e | f | fg | hi  | i  | j | jk ]
 *
 *     front        finished: each aggregate reaches from its item up to `back`
 *     left         the old front: each reaches only up to `right`
 *     right        the old back: each reaches from `right` to its item
 *     accumulator  old back items already turned round: each reaches up to `back`
 *     back         new items: each reaches from `back` to its item
 *
 *     window = a…i · jk
 *
 * Unless the window is empty, left and right are equally long, and front is one longer than back.
 * So the flip is finished just as the next one is due, and the oldest item is always finished.
 *
 * Tangwongsan, Hirzel and Schneider, DEBS 2017.
 */
import type { Aggregator, Monoid } from '../aggregator.ts';
import { ChunkedQueue, type Pointer } from '../storage/chunked-queue.ts';

export class Daba<Partial> implements Aggregator<Partial> {
  /** Two queues in step, since an object to each item would keep the garbage collector busy. */
  readonly values: ChunkedQueue<Partial>;
  readonly aggregates: ChunkedQueue<Partial>;
  readonly left: Pointer<Partial>;
  readonly right: Pointer<Partial>;
  readonly accumulator: Pointer<Partial>;
  readonly back: Pointer<Partial>;
  /** The accumulator's place among the values. No value is read anywhere else. */
  private readonly accumulatorValue: Pointer<Partial>;
  private readonly monoid: Monoid<Partial>;

  constructor(monoid: Monoid<Partial>) {
    this.monoid = monoid;
    this.values = new ChunkedQueue(monoid.identity);
    this.aggregates = new ChunkedQueue(monoid.identity);
    this.left = this.aggregates.end.copy();
    this.right = this.aggregates.end.copy();
    this.accumulator = this.aggregates.end.copy();
    this.back = this.aggregates.end.copy();
    this.accumulatorValue = this.values.end.copy();
  }

  get size(): number {
    return this.values.size;
  }

  insert(partial: Partial): void {
    this.aggregates.push(this.monoid.combine(this.backTotal(), partial));
    this.values.push(partial);
    this.fixUp();
  }

  evict(): void {
    this.aggregates.shift();
    this.values.shift();
    this.fixUp();
  }

  query(): Partial {
    if (this.size === 0) return this.monoid.identity;
    return this.monoid.combine(this.aggregates.front.item, this.backTotal());
  }

  private backTotal(): Partial {
    const { end } = this.aggregates;
    return this.back.isAt(end) ? this.monoid.identity : end.itemBefore;
  }

  /** Either operation leaves the front list one item short. This lengthens it by one. */
  private fixUp(): void {
    if (this.aggregates.front.isAt(this.back)) return this.restart();
    if (this.left.isAt(this.back)) this.flip();
    if (this.left.isAt(this.right)) this.shift();
    else this.shrink();
  }

  /** There is at most one item, and alone it is a finished front. */
  private restart(): void {
    const { end } = this.aggregates;
    this.left.moveTo(end);
    this.right.moveTo(end);
    this.accumulator.moveTo(end);
    this.accumulatorValue.moveTo(this.values.end);
    this.back.moveTo(end);
  }

  /** Front and back become left and right. Their aggregates already have the right form. */
  private flip(): void {
    this.left.moveTo(this.aggregates.front);
    this.accumulator.moveTo(this.aggregates.end);
    this.accumulatorValue.moveTo(this.values.end);
    this.back.moveTo(this.aggregates.end);
  }

  /** Left and right are used up, and the accumulator's oldest item is finished as it is. */
  private shift(): void {
    this.left.advance();
    this.right.advance();
    this.accumulator.advance();
    this.accumulatorValue.advance();
  }

  /** Finishes the oldest item of left, and turns round the newest of right. */
  private shrink(): void {
    const { monoid, left, accumulator, accumulatorValue } = this;
    const accumulated = accumulator.isAt(this.back) ? monoid.identity : accumulator.item;
    const rightTotal = accumulator.itemBefore;
    left.item = monoid.combine(left.item, monoid.combine(rightTotal, accumulated));
    left.advance();
    accumulator.retreat();
    accumulatorValue.retreat();
    accumulator.item = monoid.combine(accumulatorValue.item, accumulated);
  }
}
