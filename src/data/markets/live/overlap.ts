/*
 * Which of the streamed trades a bar from history already has. The bar does not say, but it ends on
 * some trade at its close, and each such trade implies a volume for the time before the stream joined.
 * That volume never changes, so the one that two different snapshots both imply is the true one.
 */
import type { Bar } from '../../../core/bars/bars.ts';
import type { Trade } from '../feed.ts';

/** What the last snapshot of a bar left open. */
interface Doubt {
  /** The snapshot's own. */
  readonly volume: number;
  /** By how much the bar that was made of it may lack volume, or have too much. */
  readonly errors: readonly number[];
  readonly isSettled: boolean;
}

/** How far a snapshot can lag behind the stream and still be placed. */
const KEPT_TRADES = 1000;
const ROUNDING = 1e-11;

export class Overlap {
  #trades: Trade[] = [];
  readonly #doubts = new Map<number, Doubt>();

  /** While a snapshot is on its way, no trade is let go. */
  add(trade: Trade, isAwaited: boolean): void {
    if (this.#trades.push(trade) > 2 * KEPT_TRADES && !isAwaited)
      this.#trades = this.#trades.slice(-KEPT_TRADES);
  }

  /**
   * The trades that a bar lacks, which lasts until `end`. `sureId` had come when it was asked for,
   * and `held` is the volume of its last snapshot with all trades since.
   */
  lackedBy(
    bar: Bar,
    end: number,
    sureId: number,
    held: number,
  ): { trades: Trade[]; isGuess: boolean } {
    const own = this.#trades
      .filter(({ time }) => time >= bar.time && time < end)
      .toSorted((a, b) => a.id - b.id);
    // The whole volume, for each count of the trades that the bar might have.
    const volumes = new Float64Array(own.length + 1).fill(bar.volume);
    for (let n = own.length - 1; n >= 0; n--) volumes[n] = volumes[n + 1] + own[n].size;
    const outside = own.findIndex(({ price }) => price > bar.high || price < bar.low);
    const sure = own.filter(({ id }) => id <= sureId).length;
    const counts = [...volumes.keys()]
      .slice(0, outside < 0 ? undefined : outside + 1)
      .filter((count) => count === 0 || own[count - 1].price === bar.close);

    // The same snapshot again agrees with itself, whether or not it was read rightly.
    const doubt = this.#doubts.get(bar.time);
    const errors = doubt && (doubt.isSettled || doubt.volume !== bar.volume) ? doubt.errors : [];
    const agreed = counts.filter((count) =>
      errors.some((error) => Math.abs(held + error - volumes[count]) <= ROUNDING * held),
    );
    const chosen = agreed.at(-1) ?? Math.max(sure, counts.at(-1)!);
    const isSettled = agreed.length === 1;
    this.#doubts.set(bar.time, {
      volume: bar.volume,
      errors: (agreed.length > 0 ? agreed : counts).map((n) => volumes[n] - volumes[chosen]),
      isSettled,
    });
    return {
      trades: own.slice(chosen),
      isGuess: !isSettled && (own.length > sure || !counts.includes(chosen)),
    };
  }

  forgetBefore(time: number): void {
    for (const start of this.#doubts.keys()) if (start < time) this.#doubts.delete(start);
  }
}
