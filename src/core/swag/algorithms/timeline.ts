/*
 * Gives times to an algorithm that knows its items by position.
 *
 *     times   [ 10 | 20 | 35 | 40 ]
 *     items   [ a  | b  | c  | d  ]
 *
 * A time is found by bisection. A change d items from the newest end moves those d items along,
 * unless it removes the oldest.
 */
import type { Entry, IndexedAggregator, Merge, TimeAggregator } from '../aggregator.ts';
import { Ring } from '../storage/ring.ts';
import { bisect } from '../storage/search.ts';

export class Timeline<Partial> implements TimeAggregator<Partial> {
  readonly times: Ring<number> = new Ring(0);
  readonly items: IndexedAggregator<Partial>;

  constructor(items: IndexedAggregator<Partial>) {
    this.items = items;
  }

  get size(): number {
    return this.times.size;
  }

  get oldest(): number | undefined {
    return this.size > 0 ? this.times.at(0) : undefined;
  }

  put(time: number, partial: Partial, merge: Merge<Partial>): void {
    const index = this.countBefore(time);
    if (this.holds(index, time)) {
      this.items.replaceAt(index, merge(this.items.at(index), partial));
    } else {
      this.items.insertAt(index, partial);
      this.times.insertAt(index, time);
    }
  }

  putAll(entries: readonly Entry<Partial>[], merge: Merge<Partial>): void {
    for (const [time, partial] of entries) this.put(time, partial, merge);
  }

  remove(time: number): void {
    const index = this.countBefore(time);
    if (this.holds(index, time)) this.removeAt(index);
  }

  removeUpTo(time: number): void {
    while (this.size > 0 && this.times.at(0) <= time) this.removeAt(0);
  }

  range(from: number, to: number): Partial {
    const last = this.countBefore(to);
    return this.items.between(this.countBefore(from), this.holds(last, to) ? last + 1 : last);
  }

  query(): Partial {
    return this.items.query();
  }

  private countBefore(time: number): number {
    return bisect(0, this.size, (index) => this.times.at(index) >= time);
  }

  private holds(index: number, time: number): boolean {
    return index < this.size && this.times.at(index) === time;
  }

  private removeAt(index: number): void {
    this.items.removeAt(index);
    this.times.removeAt(index);
  }
}
