/*
 * Recalc keeps the items and nothing else.
 *
 *     items   [ a | b | c | d ]
 *
 *     window = a · b · c · d
 *
 * Every query combines them all again. It is too simple to be wrong, so the other algorithms are
 * tested against it.
 */
import type { Aggregator, IndexedAggregator, Monoid } from '../aggregator.ts';
import { Ring } from '../storage/ring.ts';

export class Recalc<Partial> implements Aggregator<Partial>, IndexedAggregator<Partial> {
  readonly items: Ring<Partial>;
  private readonly monoid: Monoid<Partial>;

  constructor(monoid: Monoid<Partial>) {
    this.monoid = monoid;
    this.items = new Ring(monoid.identity);
  }

  get size(): number {
    return this.items.size;
  }

  insert(partial: Partial): void {
    this.insertAt(this.size, partial);
  }

  evict(): void {
    this.removeAt(0);
  }

  query(): Partial {
    return this.between(0, this.size);
  }

  between(start: number, end: number): Partial {
    let total = this.monoid.identity;
    for (let n = start; n < end; n++) total = this.monoid.combine(total, this.items.at(n));
    return total;
  }

  at(index: number): Partial {
    return this.items.at(index);
  }

  insertAt(index: number, partial: Partial): void {
    this.items.insertAt(index, partial);
  }

  replaceAt(index: number, partial: Partial): void {
    this.items.set(index, partial);
  }

  removeAt(index: number): void {
    this.items.removeAt(index);
  }
}
