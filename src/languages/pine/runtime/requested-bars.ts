/* The bars that a request runs on: a source's, merged into a higher timeframe, and perhaps made Heikin-Ashi. */
import { BarStore } from '../../../core/bars/bar-store.ts';
import { allocateBars, type Bar, barAt, firstAtOrAfter } from '../../../core/bars/bars.ts';
import type { Stretch } from '../../../core/bars/calendar.ts';
import { DAY, parseInterval } from '../../../core/bars/interval.ts';
import { isCoarser } from '../../../core/bars/resample.ts';
import { HigherBars } from '../../../core/engine/kernels/higher-bars.ts';

/** Unlike the engine's higher bars, they end with the one that is still forming. */
export class RequestedBars extends BarStore {
  readonly source: BarStore;
  /** For each bar, the instants that it starts at and is scheduled to end by. */
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  /** The instant that they were last brought up to. */
  until = -Infinity;
  readonly #chart: BarStore;
  readonly #text: string;
  readonly #higher: HigherBars | undefined;
  readonly #isHeikinAshi: boolean;
  /** How many of its own bars are final, and how many of the source's have been merged. */
  #final = 0;
  #merged = 0;

  constructor(source: BarStore, chart: BarStore, interval: string, isHeikinAshi: boolean) {
    const { milliseconds } = parseInterval(interval);
    super(allocateBars(0), { facts: { ...source.facts, interval: milliseconds } });
    this.source = source;
    this.#chart = chart;
    this.#text = interval;
    this.#isHeikinAshi = isHeikinAshi;
    const isHigher = isCoarser(milliseconds, source.interval || DAY);
    this.#higher = isHigher ? new HigherBars(source, interval) : undefined;
  }

  /** Its bars are live from the one in which the chart's first tick fell. */
  override get firstLive(): number {
    const { firstLive, length } = this.#chart;
    if (firstLive >= length) return this.length;
    return firstAtOrAfter(this.ends, this.length, this.#chart.startOf(firstLive) + 1);
  }

  /** Notes that the source's bars may have changed from an instant on. */
  invalidate(instant: number): void {
    this.until = -Infinity;
    this.#merged = Math.min(this.#merged, Math.max(0, this.source.firstFrom(instant) - 1));
    this.#final = Math.min(this.#final, firstAtOrAfter(this.ends, this.length, instant));
  }

  /** Takes in the source's bars that start before an instant. Returns the first of its own that may have changed. */
  update(until: number): number {
    const { source } = this;
    const higher = this.#higher;
    const upTo = this.#sourceBarsBefore(until);
    if (higher && this.#merged < source.length)
      this.#final = Math.min(this.#final, higher.update(this.#merged));
    this.#merged = source.length;
    this.until = until;

    const closed = higher ? firstAtOrAfter(higher.ends, higher.length, upTo + 1) : upTo;
    const kept = Math.min(this.#final, closed);
    this.truncate((this.starts.length = this.ends.length = kept));
    for (let bar = kept; bar < closed; bar++) this.#add(barAt((higher ?? source).columns, bar));
    this.#final = closed;
    const forming = higher?.formingBar(closed, upTo);
    if (forming) this.#add(forming);
    return kept;
  }

  #sourceBarsBefore(instant: number): number {
    const { source } = this;
    if (!this.#meetsByDate(source)) return source.firstFrom(instant);
    let count = source.firstFrom(instant + 2 * DAY);
    while (count > 0 && this.#chart.calendar.startOf(dateOf(source, count - 1), DAY) >= instant)
      count--;
    return count;
  }

  /** Days of two markets meet on their dates, whatever their hours. */
  #meetsByDate(bars: BarStore): boolean {
    return this.source !== this.#chart && this.#chart.interval >= DAY && bars.interval >= DAY;
  }

  #add(bar: Bar): void {
    const index = this.length;
    this.upsert(this.#isHeikinAshi ? this.#heikinAshi(bar) : bar);
    if (this.length === index) return;
    const { start, end } = this.#stretchOf(index);
    this.starts.push(start);
    this.ends.push(end);
  }

  #stretchOf(bar: number): Stretch {
    const { interval } = this;
    if (this.#meetsByDate(this)) {
      const [{ calendar }, date] = [this.#chart, dateOf(this, bar)];
      const start = calendar.startOf(date, interval);
      return { start, end: Math.max(start + 1, calendar.endOf(date, interval)) };
    }
    if (this.#higher) return this.calendar.periodsOf(this.#text)(this.columns.time[bar], interval);
    return { start: this.source.startOf(bar), end: this.source.endOf(bar) };
  }

  #heikinAshi(bar: Bar): Bar {
    const { columns, length } = this;
    const close = (bar.open + bar.high + bar.low + bar.close) / 4;
    const carried = (columns.open[length - 1] + columns.close[length - 1]) / 2;
    const open = Number.isNaN(carried) ? (bar.open + bar.close) / 2 : carried;
    const [high, low] = [Math.max(bar.high, open, close), Math.min(bar.low, open, close)];
    return { ...bar, open, high, low, close };
  }
}

const dateOf = (bars: BarStore, bar: number): number =>
  bars.calendar.dateOf(bars.columns.time[bar], bars.interval);
