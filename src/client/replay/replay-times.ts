import { BarStore } from '../../core/bars/bar-store.ts';
import {
  barsBetween,
  countOf,
  countUpTo,
  type Packed,
  timesOf,
  unpackBars,
} from '../../core/bars/packed.ts';
import { placeOf, timeAt } from '../../host/time-line.ts';

/** Between times and places in packed bars, of which only a few are ever read. */
export class ReplayTimes {
  readonly #packed: Packed;
  readonly #interval: number;
  readonly #places = new Map<number, Promise<number>>();

  constructor(packed: Packed, interval: number) {
    this.#packed = packed;
    this.#interval = interval;
  }

  placeOf(time: number): Promise<number> {
    if (!this.#places.has(time)) this.#places.set(time, this.#find(time));
    return this.#places.get(time)!;
  }

  async timeAt(place: number): Promise<number> {
    const bar = Math.max(0, Math.min(countOf(this.#packed) - 1, Math.floor(place)));
    return timeAt(await this.#pairFrom(bar), place - bar);
  }

  /** The times of so many bars from one on, or of as many as there are. */
  timesFrom(bar: number, count: number): Promise<Float64Array> {
    return timesOf(this.#packed, bar, bar + count);
  }

  async #find(time: number): Promise<number> {
    const bar = Math.max(0, (await countUpTo(this.#packed, time)) - 1);
    return bar + placeOf(await this.#pairFrom(bar), time);
  }

  async #pairFrom(bar: number): Promise<BarStore> {
    const { bars } = barsBetween(this.#packed, bar, Math.min(bar + 2, countOf(this.#packed)));
    return new BarStore(await unpackBars(bars), {
      facts: { ...this.#packed.facts, interval: this.#interval },
    });
  }
}
