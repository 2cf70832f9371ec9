import { type Bars, MAX_BARS } from '../../bars/bars.ts';
import { DAY, parseInterval } from '../../bars/interval.ts';
import { type Periods, periodsOf } from '../../bars/periods.ts';
import { mergeRows } from '../../bars/resample.ts';
import { UTC, type Zone } from '../../bars/zone.ts';
import { messageOf } from '../../errors.ts';
import type { Progress } from '../read/formats/bytes.ts';
import { CachedSeries, columnsOf, merged } from './cache/cached-series.ts';
import type { Range } from './cache/ranges.ts';
import type { Shelf } from './cache/shelf.ts';
import type { Feed, Page } from './feed.ts';
import { Shared } from './waiting.ts';

export interface Series {
  readonly symbol: string;
  readonly interval: string;
  /** Whose days the bars follow. */
  readonly zone?: Zone;
}

export interface Call {
  readonly signal: AbortSignal;
  readonly progress?: Progress;
  readonly onNote?: (note: string) => void;
}

/** Offsets that a zone may have had: those of a winter and of a summer. */
const SEASONS = [Date.UTC(2024, 0), Date.UTC(2024, 6)];
/** How often a search for earlier bars leaps over an empty stretch. */
const MAX_LEAPS = 4;

/** Where history can be fetched from by range. */
export interface Archive {
  range(series: Series, range: Range, call: Call): Promise<Bars>;
  before(series: Series, end: number, count: number, call: Call): Promise<Bars>;
}

/** The bars of one exchange, from the cache or the network as needed. */
export class History implements Archive {
  readonly feed: Feed;
  readonly #shelf: Shelf;
  readonly #label: string;
  readonly #shared = new Shared<Bars>();

  /** `label` keeps its bars apart from others' on the shelf. */
  constructor(feed: Feed, shelf: Shelf, label: string) {
    this.feed = feed;
    this.#shelf = shelf;
    this.#label = label;
  }

  /** The coarsest of the exchange's intervals that bars of this series can be made of. */
  nativeOf({ interval, zone = UTC }: Series): string {
    const { months, milliseconds, text } = parseInterval(interval);
    const { intervals, name } = this.feed;
    const native = intervals.findLast((own) => {
      const part = parseInterval(own);
      const fits =
        months > 0
          ? months % part.months === 0 || DAY % part.milliseconds === 0
          : milliseconds % part.milliseconds === 0;
      return fits && SEASONS.every((time) => zone.offsetAt(time) % part.milliseconds === 0);
    });
    if (native) return native;
    throw new RangeError(`${name} cannot give bars of ${text}. Its finest are of ${intervals[0]}.`);
  }

  /** The bars that start in a range. The last may still be forming. */
  async range(series: Series, [from, to]: Range, call: Call): Promise<Bars> {
    const periods = periodsOf(series.interval, series.zone);
    const start = Math.max(from, this.feed.origin);
    const whole: Range = [
      start > from ? periods(start)[0] : roundUp(start, periods),
      roundUp(to, periods),
    ];
    const native = this.nativeOf(series);
    const key = `${series.symbol} ${native} ${whole.join()}`;
    const bars = await this.#shared.run(key, call.signal, (signal) =>
      this.native(series.symbol, native, whole, { ...call, signal }),
    );

    const { depth, name } = this.feed;
    const step = parseInterval(native).milliseconds;
    const oldest = bars.time.at(0) ?? Math.min(whole[1], Date.now());
    // A market that is younger than the depth has simply no earlier bars.
    const isCut =
      depth !== undefined && oldest > whole[0] + step && Date.now() - oldest > (depth - 2) * step;
    if (isCut)
      call.onNote?.(
        `${name} serves only its latest ${depth} bars of ${native}; earlier ones cannot be fetched.`,
      );
    const made = mergeRows({ bars, extras: [] }, periods).bars;
    // A bar made of only the last part of its period would be wrong.
    const first = isCut && bars.time[0] > made.time[0] ? made.time[0] + 1 : from;
    return merged([native === series.interval ? bars : made], [Math.max(from, first), to]);
  }

  /** About `count` bars before a time, looking past any stretch that has none. */
  async before(series: Series, end: number, count: number, call: Call): Promise<Bars> {
    const span = count * parseInterval(series.interval).milliseconds;
    let to = end;
    for (let leap = 0; ; leap++) {
      const from = Math.min(to, Date.now()) - span;
      const bars = await this.range(series, [from, to], call);
      if (bars.time.length > 0 || from <= this.feed.origin || leap === MAX_LEAPS) return bars;
      if (this.feed.depth) return this.range(series, [this.feed.origin, to], call);
      // Daily bars show cheaply whether anything was traded earlier, and when.
      const days = await this.range(
        { symbol: series.symbol, interval: '1d' },
        [this.feed.origin, from],
        call,
      );
      if (days.time.length === 0) return bars;
      to = Math.min(from, days.time.at(-1)! + DAY);
    }
  }

  /** The latest `count` bars or so that the cache has, with no request. */
  async cached(series: Series, count: number, end: number = Infinity): Promise<Bars> {
    const cache = this.#cacheOf(series.symbol, this.nativeOf(series));
    const periods = periodsOf(series.interval, series.zone);
    const to = Math.min(end, Math.max(0, ...(await cache.ranges()).map((range) => range[1])));
    const wanted: Range = [
      roundUp(to - count * parseInterval(series.interval).milliseconds, periods),
      to,
    ];
    const { parts, missing } = await cache.read(wanted);
    // Bars before a gap would pass for neighbours of those after it.
    const from = roundUp(missing.at(-1)?.[1] ?? wanted[0], periods);
    return mergeRows({ bars: merged(parts, [from, to]), extras: [] }, periods).bars;
  }

  /** Bars of one of the exchange's own intervals. Only what the cache lacks is asked for. */
  async native(
    symbol: string,
    interval: string,
    wanted: Range,
    { signal, progress, onNote }: Call,
  ): Promise<Bars> {
    const lengthOf = ([from, to]: Range): number => Math.max(0, Math.min(to, Date.now()) - from);
    if (!this.feed.depth && lengthOf(wanted) / parseInterval(interval).milliseconds > MAX_BARS) {
      throw new RangeError(
        `That is more than ${MAX_BARS.toLocaleString('en-US')} bars of ${interval}. Ask for a shorter range or a longer interval.`,
      );
    }
    const cache = this.#cacheOf(symbol, interval);
    const periods = periodsOf(interval);
    const { parts, missing } = await cache.read(wanted);
    const total = missing.reduce((sum, gap) => sum + lengthOf(gap), 0);
    let done = 0;
    // A page may reach further back than its gap, and into the ones before.
    let reached = Infinity;
    for (const [from, end] of missing.toReversed()) {
      for (let to = Math.min(end, reached); to > from; to = reached) {
        const askedAt = Date.now();
        const page = await this.feed.page({ symbol, interval, from, to }, signal);
        reached = page.from < to ? page.from : from;
        const bars = merged([columnsOf(page.bars)], [reached, page.isToNow ? Infinity : to]);
        const closedTo = this.#closedTo(page, bars, to, askedAt, periods);
        if (closedTo > reached) await cache.write([reached, closedTo], [bars]);
        parts.push(bars);
        progress?.((done += lengthOf([Math.max(from, reached), to])) / total);
      }
    }
    if (cache.fault) onNote?.(`The cache could not be used: ${messageOf(cache.fault)}`);
    return merged(parts, wanted);
  }

  /**
   * The time before which a page's bars can no longer change. Up to the present only a later bar
   * proves that, since our clock may be fast; but not even a wrong clock is a day out.
   */
  #closedTo({ isToNow }: Page, bars: Bars, to: number, askedAt: number, periods: Periods): number {
    const newest = bars.time.at(-1) ?? 0;
    if (isToNow) return newest;
    const { settling } = this.feed;
    if (to <= askedAt) return Math.min(to, Math.max(newest, periods(askedAt - settling)[0]));
    return Math.max(Math.min(newest, periods(askedAt - settling)[0]), periods(askedAt - DAY)[0]);
  }

  #cacheOf(symbol: string, interval: string): CachedSeries {
    return new CachedSeries(this.#shelf, `${this.#label} ${symbol} ${interval}`);
  }
}

/** The start of the first bar that starts at or after a time. */
export function roundUp(time: number, periods: Periods): number {
  if (!Number.isFinite(time)) return time;
  const [start, end] = periods(time);
  return start === time ? start : end;
}
