import { BarStore } from '../../core/bars/bar-store.ts';
import {
  barsBetween,
  countOf,
  countUpTo,
  type Packed,
  timesOf,
  unpackBars,
} from '../../core/bars/packed.ts';
import type { BarIndex, Timestamp } from '../../core/units.ts';
import type { Slice } from '../../host/protocol.ts';
import { placeOf, timeAt } from '../../host/time-line.ts';

/**
 * Between times and places in all the bars of a replay, of which only a few are ever read. The engine
 * cannot tell the holidays ahead, so it would misplace what is drawn there.
 */
export class ReplayTimes {
  readonly #packed: Packed;
  readonly #interval: number;
  readonly #places = new Map<number, Promise<number>>();

  constructor(packed: Packed, interval: number) {
    this.#packed = packed;
    this.#interval = interval;
  }

  placeOf(time: Timestamp): Promise<BarIndex> {
    if (!this.#places.has(time)) this.#places.set(time, this.#find(time));
    return this.#places.get(time)!;
  }

  async timeAt(place: BarIndex): Promise<Timestamp> {
    const bar = Math.max(0, Math.min(countOf(this.#packed) - 1, Math.floor(place)));
    return timeAt(await this.#pairFrom(bar), place - bar);
  }

  /** The slice, with what lies past its last bar where it will really be. */
  async correct(slice: Slice): Promise<Slice> {
    const later = [...slice.places].filter(([, place]) => place > slice.barCount - 1);
    const places = await Promise.all(
      later.map(async ([time]) => [time, await this.placeOf(time)] as const),
    );
    const count = slice.bucket === 1 ? slice.ahead.length : 0;
    const end = slice.first + slice.count;
    const ahead = await timesOf(this.#packed, end - count, end);
    return {
      ...slice,
      ahead: count > 0 && ahead.length === count ? ahead : slice.ahead,
      places: new Map([...slice.places, ...places]),
    };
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
