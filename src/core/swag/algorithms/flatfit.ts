/*
 * FlatFIT, the Flat and Fast Index Traverser, does all its work in queries and remembers it. Each
 * slot of a circular array holds the aggregate from its item up to where it jumps.
 *
 *                  ┌──────────────┐ ┌──────┐ ┌──┐
 *                  │              ↓ │      ↓ │  ↓
 *     partials  [ abc | bc | c  |  de | e |  f  ] end
 *     jumps     [  3  |  2 | 1  |  2  | 1 |  1  ]
 *
 *     window = abc · de · f
 *
 * A query follows the jumps from the oldest slot to the end. On its way back it makes every slot
 * that it visited jump straight to the end, so a long walk is paid for only once.
 *
 * Shein, Chrysanthis and Labrinidis, SSDBM 2017.
 */
import type { Aggregator, Monoid } from '../aggregator.ts';
import { Ring } from '../storage/ring.ts';

export class FlatFit<Partial> implements Aggregator<Partial> {
  readonly partials: Ring<Partial>;
  /** Distances rather than slots, so that they survive a change of capacity. */
  readonly jumps: Ring<number> = new Ring(0);
  /** The stack of a query's stops. It is empty between queries. */
  private readonly visited: number[] = [];
  private readonly monoid: Monoid<Partial>;

  constructor(monoid: Monoid<Partial>) {
    this.monoid = monoid;
    this.partials = new Ring(monoid.identity);
  }

  get size(): number {
    return this.partials.size;
  }

  insert(partial: Partial): void {
    const end = this.size;
    this.partials.insertAt(end, partial);
    this.jumps.insertAt(end, 1);
  }

  evict(): void {
    this.partials.removeAt(0);
    this.jumps.removeAt(0);
  }

  query(): Partial {
    const { partials, jumps, visited, size: end } = this;
    if (end === 0) return this.monoid.identity;
    for (let index = 0; index < end; index += jumps.at(index)) visited.push(index);

    let suffix = partials.at(visited.pop()!);
    while (visited.length > 0) {
      const index = visited.pop()!;
      suffix = this.monoid.combine(partials.at(index), suffix);
      partials.set(index, suffix);
      jumps.set(index, end - index);
    }
    return suffix;
  }
}
