import { type Bars, MAX_BARS } from '../../core/bars/bars.ts';
import { type Calendar, type Periods, UTC_CALENDAR } from '../../core/bars/calendar.ts';
import { DAY, parseInterval } from '../../core/bars/interval.ts';
import { mergeRows } from '../../core/bars/resample.ts';
import { rowsWithin } from '../../core/bars/within-session.ts';
import { messageOf } from '../../core/errors.ts';
import type { Progress } from '../files/formats/bytes.ts';
import { CachedSeries, columnsOf, merged } from './cache/cached-series.ts';
import { endOf, type Range, uncovered } from './cache/ranges.ts';
import type { Shelf } from './cache/shelf.ts';
import type { Feed } from './feed.ts';
import { Shared } from './waiting.ts';

export interface SymbolInterval {
  readonly symbol: string;
  readonly interval: string;
  /** Whose days and hours the bars follow. By default all hours, in UTC. */
  readonly calendar?: Calendar;
}

export interface Call {
  readonly signal: AbortSignal;
  readonly progress?: Progress;
  readonly onNote?: (note: string) => void;
  /** Told of a stretch that is lost, where there are bars before it. */
  readonly onHole?: (hole: Range) => void;
}

/** How often a search for earlier bars leaps over an empty stretch. */
const MAX_LEAPS = 4;

/** Where history can be fetched from by range. */
export interface Archive {
  range(series: SymbolInterval, range: Range, call: Call): Promise<Bars>;
  before(series: SymbolInterval, end: number, count: number, call: Call): Promise<Bars>;
}

/** The bars of one exchange, from the cache or the network as needed. */
export class History implements Archive {
  readonly feed: Feed;
  readonly #shelf: Shelf;
  readonly #label: string;
  readonly #shared = new Shared<Bars>();
  /** A time that the exchange's clock has surely reached, since it has had a bar that starts then. */
  #proven = 0;

  /** `label` keeps its bars apart from others' on the shelf. */
  constructor(feed: Feed, shelf: Shelf, label: string) {
    this.feed = feed;
    this.#shelf = shelf;
    this.#label = label;
  }

  /** The coarsest of the exchange's intervals that bars of this series can be made of. */
  nativeOf({ interval, calendar = UTC_CALENDAR }: SymbolInterval): string {
    const { months, milliseconds, text } = parseInterval(interval);
    const { intervals, name } = this.feed;
    const native = intervals.findLast((own) => {
      const part = parseInterval(own);
      const fits =
        months > 0
          ? months % part.months === 0 || DAY % part.milliseconds === 0
          : milliseconds % part.milliseconds === 0;
      // An exchange's days have every hour in them.
      return (
        fits && calendar.fits(part.milliseconds) && !(calendar.session && part.milliseconds >= DAY)
      );
    });
    if (native) return native;
    throw new RangeError(`${name} cannot give bars of ${text}. Its finest are of ${intervals[0]}.`);
  }

  /** The bars that start in a range. The last may still be forming. */
  async range(series: SymbolInterval, [from, to]: Range, call: Call): Promise<Bars> {
    const periods = periodsOf(series);
    const start = Math.max(from, this.feed.origin);
    const whole: Range = [
      start > from ? periods(start).start : roundUp(start, periods),
      roundUp(to, periods),
    ];
    const native = this.nativeOf(series);
    const key = `${series.symbol} ${native} ${whole.join()}`;
    const bars = await this.#shared.run(key, call.signal, (signal) =>
      this.native(series.symbol, native, whole, { ...call, signal }),
    );

    const lost = this.#lostIn(bars, whole, native);
    const { depth, name } = this.feed;
    if (lost.length > 0)
      call.onNote?.(
        `${name} serves only its latest ${depth} bars of ${native}; earlier ones cannot be fetched.`,
      );
    for (const hole of lost) if (hole[0] > bars.time[0]) call.onHole?.(hole);
    if (native === series.interval && !series.calendar?.session) return merged([bars], [from, to]);
    const made = barsOf(series, bars, call);
    // A bar made of only a part of its period would be wrong.
    const partial = lost.map(([first, end]): Range => [periods(first).stamp, end]);
    return merged(
      uncovered([from, to], partial).map((sound) => merged([made], sound)),
      [from, to],
    );
  }

  /** The stretches of a range that have no bars, and are older than the exchange serves. */
  #lostIn({ time }: Bars, [from, to]: Range, interval: string): Range[] {
    const { depth } = this.feed;
    if (depth === undefined) return [];
    const step = parseInterval(interval).milliseconds;
    const held = Array.from(time, (start): Range => [start, start + step]);
    // A market that is younger than the depth has simply no earlier bars.
    return uncovered([from, to], held).filter(([, end]) => Date.now() - end > (depth - 2) * step);
  }

  /** About `count` bars before a time, looking past any stretch that has none. */
  async before(series: SymbolInterval, end: number, count: number, call: Call): Promise<Bars> {
    let to = end;
    for (let leap = 0; ; leap++) {
      const from = startOfLatest(series, Math.min(to, Date.now()), count);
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
  async cached(series: SymbolInterval, count: number, end: number = Infinity): Promise<Bars> {
    const cache = this.#cacheOf(series.symbol, this.nativeOf(series));
    const periods = periodsOf(series);
    const to = Math.min(end, endOf(await cache.ranges()));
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
    const periods = UTC_CALENDAR.periodsOf(interval);
    const { parts, missing, end: cachedTo } = await cache.read(wanted);
    this.#proven = Math.max(this.#proven, cachedTo);
    const total = missing.reduce((sum, gap) => sum + lengthOf(gap), 0);
    let done = 0;
    // A page may reach further back than its gap, and into the ones before.
    let reached = Infinity;
    for (const [from, end] of missing.toReversed()) {
      for (let to = Math.min(end, reached); to > from; to = reached) {
        signal.throwIfAborted();
        const [askedAt, proven] = [Date.now(), Math.max(this.#proven, Date.now() - DAY)];
        // One bar more shows whether the last that is wanted has closed.
        const beyond = to > proven && to < askedAt ? periods(to).end : to;
        const page = await this.feed.page({ symbol, interval, from, to: beyond }, signal);
        reached = page.from < to ? page.from : from;
        const pageEnd = page.isToNow ? Infinity : to;
        const bars = merged([columnsOf(page.bars)], [reached, pageEnd]);
        const newest = page.bars.reduce((most, { time }) => Math.max(most, time), proven);
        this.#proven = Math.max(this.#proven, Math.min(newest, askedAt));
        // Our clock may be fast, so it alone never shows that a bar has closed, but for a day-old one.
        const settled = periods(Math.min(newest, askedAt - this.feed.settling)).start;
        const closedTo = Math.min(pageEnd, settled);
        if (closedTo > reached) await cache.write([reached, closedTo], [bars]);
        parts.push(bars);
        progress?.((done += lengthOf([Math.max(from, reached), to])) / total);
      }
    }
    if (cache.fault) onNote?.(`The cache could not be used: ${messageOf(cache.fault)}`);
    return merged(parts, wanted);
  }

  #cacheOf(symbol: string, interval: string): CachedSeries {
    return new CachedSeries(this.#shelf, `${this.#label} ${symbol} ${interval}`);
  }
}

export function periodsOf({ interval, calendar = UTC_CALENDAR }: SymbolInterval): Periods {
  return calendar.periodsOf(interval);
}

/** The bars of a series, from finer rows whose times are their starts. Those outside its session are left out. */
export function barsOf(series: SymbolInterval, rows: Bars, { onNote }: Call): Bars {
  const { calendar = UTC_CALENDAR } = series;
  const kept = rowsWithin({ bars: rows, extras: [] }, calendar, 0);
  if (kept.bars !== rows)
    onNote?.(`Left out the bars outside the session ${calendar.session!.text}.`);
  return mergeRows(kept, periodsOf(series)).bars;
}

/** A time from which about `count` bars reach to `end`, however long the market is closed among them. */
function startOfLatest(series: SymbolInterval, end: number, count: number): number {
  const periods = periodsOf(series);
  let span = count * parseInterval(series.interval).milliseconds;
  for (; series.calendar?.session; span *= 1.5) {
    let found = 0;
    for (let bar = periods(end - span); bar.start < end && found < count; bar = periods(bar.end))
      found++;
    if (found >= count) break;
  }
  return end - span;
}

/** The start of the first bar that is stamped at or after a time. */
export function roundUp(time: number, periods: Periods): number {
  if (!Number.isFinite(time)) return time;
  let bar = periods(time);
  while (bar.stamp < time) bar = periods(bar.end);
  return bar.start;
}
