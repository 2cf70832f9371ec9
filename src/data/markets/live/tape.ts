/*
 * The recent bars of one market, kept right from two sources: the stream, which is prompt but may
 * repeat, reorder or drop, and snapshots from history, which are whole but a moment old.
 */
import { type Bar, FIELDS } from '../../../core/bars/bars.ts';
import type { Periods } from '../../../core/bars/calendar.ts';
import { createTimeWindow, type Operator } from '../../../core/swag/index.ts';
import type { Trade } from '../feed.ts';
import { Overlap } from './overlap.ts';
import { SeenIds } from './seen-ids.ts';

/** Some trades as one candle. Its ends know their places, so that it can be combined in any order. */
interface Clip {
  readonly first: End;
  readonly last: End;
  readonly high: number;
  readonly low: number;
  readonly volume: number;
}

type End = Pick<Trade, 'time' | 'id' | 'price'>;

const precedes = (a: End, b: End): boolean => a.time < b.time || (a.time === b.time && a.id < b.id);

const clips: Operator<Clip, Clip | undefined, Clip | undefined> = {
  identity: undefined,
  lift: (clip) => clip,
  combine: (a, b) =>
    a && b
      ? {
          first: precedes(b.first, a.first) ? b.first : a.first,
          last: precedes(b.last, a.last) ? a.last : b.last,
          high: Math.max(a.high, b.high),
          low: Math.min(a.low, b.low),
          volume: a.volume + b.volume,
        }
      : (a ?? b),
  lower: (clip) => clip,
};

/** Trades are filed by their second, so a busy market takes no more memory than a quiet one. */
const SECOND = 1000;
const ROUNDING = 1e-9;

export class Tape {
  readonly #periods: Periods;
  readonly #onChange: (time: number) => void;
  readonly #window = createTimeWindow('fiba', clips);
  /** For each bar, the seconds that it has entries at. */
  readonly #seconds = new Map<number, Set<number>>();
  #seen = new SeenIds();
  #overlap = new Overlap();
  /** The stream has given every trade of the bars that start after this time. */
  #exactAfter = Infinity;
  /** While a snapshot is on its way: the latest trade that had come when it was asked for. */
  #sureId: number | undefined;

  constructor(periods: Periods, onChange: (time: number) => void) {
    this.#periods = periods;
    this.#onChange = onChange;
  }

  get hasGap(): boolean {
    return this.#seen.hasGap;
  }

  get hasTrades(): boolean {
    return this.#seen.highest > -Infinity;
  }

  /** All that lies in a period, as one bar. */
  barOf(start: number, end: number): Bar | undefined {
    const clip = this.#window.rangeQuery(start, end - 1);
    if (!clip) return undefined;
    const { first, last, high, low, volume } = clip;
    // Sums in another order differ in their last digits.
    return {
      time: start,
      open: first.price,
      high,
      low,
      close: last.price,
      volume: Number(volume.toPrecision(14)),
    };
  }

  addTrade(trade: Trade): void {
    if (!this.#seen.add(trade.id)) return;
    if (this.#exactAfter === Infinity) this.#exactAfter = trade.time;
    this.#overlap.add(trade, this.#sureId !== undefined);
    this.#onChange(this.#insert(trade));
  }

  announce(id: number): void {
    this.#seen.announce(id);
  }

  /** Takes an exchange's own bar. Its volume only grows, so a repeated or late message changes nothing. */
  addBar(bar: Bar): void {
    const { start, end } = this.#periods(bar.time);
    const held = this.barOf(start, end);
    if (!held || bar.volume >= held.volume * (1 - ROUNDING)) this.#replace(bar, bar.time, []);
  }

  /** The stream has broken, so what it says next does not follow on from what it said last. */
  interrupt(): void {
    this.#seen = new SeenIds();
    this.#overlap = new Overlap();
    this.#exactAfter = Infinity;
  }

  /** Call just before asking for a snapshot. */
  expectSnapshot(): void {
    this.#sureId = this.#seen.highest;
  }

  dropSnapshot(): void {
    this.#sureId = undefined;
  }

  /** Takes bars from history, and adds the trades that they lack. Returns whether those were guessed. */
  applySnapshot(bars: readonly Bar[]): boolean {
    const sureId = this.#sureId!;
    const hadGap = this.#seen.hasGap;
    let isGuess = false;
    this.#sureId = undefined;
    for (const bar of bars) {
      const { start, end } = this.#periods(bar.time);
      const isForming = bar === bars.at(-1);
      const isExact = start > this.#exactAfter && !hadGap;
      if (isExact) continue;
      if (!this.hasTrades) {
        this.addBar(bar);
        continue;
      }
      const held = this.#window.rangeQuery(start, end - 1);
      // Once a later bar exists a snapshot lags no more, and no chance agreement may outweigh it.
      if (!isForming) this.#overlap.forgetBefore(end);
      const lacked = this.#overlap.lackedBy(bar, end, sureId, held?.volume ?? 0);
      const closedAt = Math.min(held?.last.time ?? start, lacked.trades.at(0)?.time ?? Infinity);
      this.#replace(bar, isForming ? closedAt : end - 1, lacked.trades);
      isGuess ||= lacked.isGuess;
    }
    this.#seen.cover(sureId);
    if (hadGap) this.#exactAfter = Infinity;
    return isGuess;
  }

  /** Lets go of the bars before a time. */
  forgetBefore(time: number): void {
    this.#window.evictUpTo(time - 1);
    this.#overlap.forgetBefore(time);
    for (const start of this.#seconds.keys()) if (start < time) this.#seconds.delete(start);
  }

  /** Returns the start of its bar. */
  #insert(trade: Trade): number {
    const { time, price, size } = trade;
    const { start } = this.#periods(time);
    const second = Math.floor(time / SECOND) * SECOND;
    this.#window.insert(second, {
      first: trade,
      last: trade,
      high: price,
      low: price,
      volume: size,
    });
    const seconds = this.#seconds.get(start) ?? new Set();
    this.#seconds.set(start, seconds.add(second));
    return start;
  }

  /** A bar that comes out as it was is no change, and so holds no horizon back. */
  #replace(bar: Bar, closedAt: number, later: readonly Trade[]): void {
    const { time, open, high, low, close, volume } = bar;
    const { start, end } = this.#periods(time);
    const before = this.barOf(start, end);
    for (const second of this.#seconds.get(start) ?? []) this.#window.evict(second);
    this.#seconds.delete(start);
    const [first, last] = [
      { time: -Infinity, id: 0, price: open },
      { time: closedAt, id: -Infinity, price: close },
    ];
    this.#window.set(start, { first, last, high, low, volume });
    for (const trade of later) this.#insert(trade);
    const after = this.barOf(start, end)!;
    if (FIELDS.some((field) => before?.[field] !== after[field])) this.#onChange(start);
  }
}
