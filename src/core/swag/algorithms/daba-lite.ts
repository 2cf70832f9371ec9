/*
 * DABA Lite is DABA with one partial to a slot. Right and back hold plain values, and the only
 * two aggregates of theirs that are ever read are kept on the side.
 *
 *       front             left     right   accumulator back    end
 *       ↓                 ↓        ↓       ↓           ↓       ↓
 *     [ a…i | b…i | c…i | de | e | f | g | hi   | i  | j | k ]
 *
 *     front        finished: each slot reaches from its item up to `back`
 *     left         the old front: each reaches only up to `right`
 *     right        the old back: values
 *     accumulator  old back items already turned round: each reaches up to `back`
 *     back         new items: values
 *
 *     oldBackTotal = fghi        backTotal = jk        window = a…i · backTotal
 *
 * Unless the window is empty, left and right are equally long, and front is one longer than back.
 *
 * Tangwongsan, Hirzel and Schneider, VLDB Journal 2021.
 */
import type { Aggregator, Monoid } from '../aggregator.ts';
import { ChunkedQueue, type Pointer } from '../storage/chunked-queue.ts';

export class DabaLite<Partial> implements Aggregator<Partial> {
  readonly queue: ChunkedQueue<Partial>;
  readonly left: Pointer<Partial>;
  readonly right: Pointer<Partial>;
  readonly accumulator: Pointer<Partial>;
  readonly back: Pointer<Partial>;
  /** Right and accumulator together, for as long as left has items to finish. */
  oldBackTotal: Partial;
  backTotal: Partial;
  private readonly monoid: Monoid<Partial>;

  constructor(monoid: Monoid<Partial>) {
    this.monoid = monoid;
    this.queue = new ChunkedQueue(monoid.identity);
    this.left = this.queue.end.copy();
    this.right = this.queue.end.copy();
    this.accumulator = this.queue.end.copy();
    this.back = this.queue.end.copy();
    this.oldBackTotal = monoid.identity;
    this.backTotal = monoid.identity;
  }

  get size(): number {
    return this.queue.size;
  }

  insert(partial: Partial): void {
    this.backTotal = this.monoid.combine(this.backTotal, partial);
    this.queue.push(partial);
    this.fixUp();
  }

  evict(): void {
    this.queue.shift();
    this.fixUp();
  }

  query(): Partial {
    if (this.size === 0) return this.monoid.identity;
    return this.monoid.combine(this.queue.front.item, this.backTotal);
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
    this.oldBackTotal = this.monoid.identity;
    this.backTotal = this.monoid.identity;
  }

  /** Front and back become left and right. No slot changes. */
  private flip(): void {
    this.left.moveTo(this.queue.front);
    this.accumulator.moveTo(this.queue.end);
    this.back.moveTo(this.queue.end);
    this.oldBackTotal = this.backTotal;
    this.backTotal = this.monoid.identity;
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
    left.item = monoid.combine(left.item, this.oldBackTotal);
    left.advance();
    const accumulated = accumulator.isAt(this.back) ? monoid.identity : accumulator.item;
    accumulator.retreat();
    accumulator.item = monoid.combine(accumulator.item, accumulated);
  }
}
