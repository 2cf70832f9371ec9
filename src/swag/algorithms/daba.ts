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

interface Cell<Partial> {
  readonly value: Partial;
  aggregate: Partial;
}

export class Daba<Partial> implements Aggregator<Partial> {
  readonly queue: ChunkedQueue<Cell<Partial>>;
  readonly left: Pointer<Cell<Partial>>;
  readonly right: Pointer<Cell<Partial>>;
  readonly accumulator: Pointer<Cell<Partial>>;
  readonly back: Pointer<Cell<Partial>>;
  private readonly monoid: Monoid<Partial>;

  constructor(monoid: Monoid<Partial>) {
    this.monoid = monoid;
    this.queue = new ChunkedQueue({ value: monoid.identity, aggregate: monoid.identity });
    this.left = this.queue.end.copy();
    this.right = this.queue.end.copy();
    this.accumulator = this.queue.end.copy();
    this.back = this.queue.end.copy();
  }

  get size(): number {
    return this.queue.size;
  }

  insert(partial: Partial): void {
    this.queue.push({ value: partial, aggregate: this.monoid.combine(this.backTotal(), partial) });
    this.fixUp();
  }

  evict(): void {
    this.queue.shift();
    this.fixUp();
  }

  query(): Partial {
    if (this.size === 0) return this.monoid.identity;
    return this.monoid.combine(this.queue.front.item.aggregate, this.backTotal());
  }

  private backTotal(): Partial {
    const { end } = this.queue;
    return this.back.isAt(end) ? this.monoid.identity : end.itemBefore.aggregate;
  }

  /** Either operation leaves the front list one item short. This lengthens it by one. */
  private fixUp(): void {
    if (this.queue.front.isAt(this.back)) return this.restart();
    if (this.left.isAt(this.back)) this.flip();
    if (this.left.isAt(this.right)) this.shift();
    else this.shrink();
  }

  /** There is at most one item, and alone it is a finished front. */
  private restart(): void {
    const { end } = this.queue;
    this.left.moveTo(end);
    this.right.moveTo(end);
    this.accumulator.moveTo(end);
    this.back.moveTo(end);
  }

  /** Front and back become left and right. Their aggregates already have the right form. */
  private flip(): void {
    this.left.moveTo(this.queue.front);
    this.accumulator.moveTo(this.queue.end);
    this.back.moveTo(this.queue.end);
  }

  /** Left and right are used up, and the accumulator's oldest item is finished as it is. */
  private shift(): void {
    this.left.advance();
    this.right.advance();
    this.accumulator.advance();
  }

  /** Finishes the oldest item of left, and turns round the newest of right. */
  private shrink(): void {
    const { monoid, left, accumulator } = this;
    const accumulated = accumulator.isAt(this.back) ? monoid.identity : accumulator.item.aggregate;
    accumulator.retreat();
    const finishing = left.item;
    const turning = accumulator.item;
    const beyondLeft = monoid.combine(turning.aggregate, accumulated);
    finishing.aggregate = monoid.combine(finishing.aggregate, beyondLeft);
    turning.aggregate = monoid.combine(turning.value, accumulated);
    left.advance();
  }
}
