/*
 * Two-Stacks never reads the values of its front, nor any aggregate of its back but the top one.
 * Two-Stacks Lite drops them, and keeps what remains in one queue.
 *
 *       front          back    end
 *       ↓              ↓       ↓
 *     [ abc | bc | c | d | e ]          backTotal = de
 *
 *     window = abc · backTotal
 *
 * When the front runs out, the values are flipped in place into aggregates that reach to the end.
 */
import type { Aggregator, Monoid } from '../aggregator.ts';
import { ChunkedQueue, type Pointer } from '../storage/chunked-queue.ts';

export class TwoStacksLite<Partial> implements Aggregator<Partial> {
  readonly queue: ChunkedQueue<Partial>;
  /** The oldest item that is still a plain value. */
  readonly back: Pointer<Partial>;
  backTotal: Partial;
  private readonly monoid: Monoid<Partial>;

  constructor(monoid: Monoid<Partial>) {
    this.monoid = monoid;
    this.queue = new ChunkedQueue(monoid.identity);
    this.back = this.queue.end.copy();
    this.backTotal = monoid.identity;
  }

  get size(): number {
    return this.queue.size;
  }

  insert(partial: Partial): void {
    this.backTotal = this.monoid.combine(this.backTotal, partial);
    this.queue.push(partial);
  }

  evict(): void {
    if (this.queue.front.isAt(this.back)) this.flip();
    this.queue.shift();
  }

  query(): Partial {
    const { front } = this.queue;
    return front.isAt(this.back) ? this.backTotal : this.monoid.combine(front.item, this.backTotal);
  }

  private flip(): void {
    const { front, end } = this.queue;
    const place = end.copy();
    let suffix = this.monoid.identity;
    while (!place.isAt(front)) {
      place.retreat();
      suffix = this.monoid.combine(place.item, suffix);
      place.item = suffix;
    }
    this.back.moveTo(end);
    this.backTotal = this.monoid.identity;
  }
}
