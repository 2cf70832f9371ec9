/* Fetches the history that indicators need from before the bars that are wanted. */
import { type Bars, byField } from '../../core/bars/bars.ts';
import { UTC_CALENDAR } from '../../core/bars/calendar.ts';
import type { Earlier } from '../../core/bars/dataset.ts';
import { FOLD_OF } from '../../core/bars/folds.ts';
import { parseInterval } from '../../core/bars/interval.ts';
import { columnsOf, merged } from './cache/cached-series.ts';
import { type Archive, type Call, periodsOf, type SymbolInterval } from './history.ts';

/** How many bars of each higher timeframe are wanted. */
export type HigherCounts = Readonly<Record<string, number>>;

/** A quiet market has no bar where it had no trade, so a span of time may hold fewer than it could. */
const MAX_TRIES = 4;
/** A part of a period takes few bars if each of these is used as far as it goes. */
const STEPS = ['1d', '1h', '1m'];

/** At least `count` bars before a time, or all that there are. */
export async function barsBefore(
  archive: Archive,
  series: SymbolInterval,
  end: number,
  count: number,
  call: Call,
): Promise<Bars> {
  const parts: Bars[] = [];
  for (let [to, found] = [end, 0]; found < count && parts.length < MAX_TRIES;) {
    // That the earlier bars run out is nothing to tell the user.
    const own = parts.length === 0 ? call : { signal: call.signal };
    const bars = await archive.before(series, to, (count - found) * 2 ** parts.length, own);
    if (bars.time.length === 0) break;
    parts.push(bars);
    [to, found] = [bars.time[0], found + bars.time.length];
  }
  return merged(parts, [-Infinity, end]);
}

/** The bars of some higher timeframes from before the bar of a series that is stamped `first`. */
export async function earlierThan(
  archive: Archive,
  series: SymbolInterval,
  first: number,
  counts: HigherCounts,
  call: Call,
): Promise<Earlier> {
  const { calendar = UTC_CALENDAR, interval: own } = series;
  const until = calendar.startOf(first, parseInterval(own).milliseconds);
  const byInterval: Record<string, Bars> = {};
  for (const [interval, count] of Object.entries(counts)) {
    const higher = { ...series, interval };
    const { start, stamp } = periodsOf(higher)(until);
    const whole = await barsBefore(archive, higher, stamp, count, call);
    const rows = await rowsBetween(archive, series, start, until, call);
    const { length } = rows.time;
    const lead = byField((field) =>
      field === 'time' ? stamp : FOLD_OF[field](rows[field], 0, length),
    );
    byInterval[interval] = merged(
      [whole, columnsOf(length > 0 ? [lead] : [])],
      [-Infinity, Infinity],
    );
  }
  return { until, byInterval };
}

/** Bars that cover the time between two edges of a series' bars exactly, coarse ones first. */
async function rowsBetween(
  archive: Archive,
  series: SymbolInterval,
  from: number,
  to: number,
  call: Call,
): Promise<Bars> {
  const { milliseconds: size } = parseInterval(series.interval);
  const coarser = STEPS.filter((step) => parseInterval(step).milliseconds % size === 0);
  const parts: Bars[] = [];
  let reached = from;
  for (const interval of new Set([...coarser, series.interval])) {
    const step = { ...series, interval };
    const [first, next] = [reached, to].map((time) => periodsOf(step)(time));
    const isAligned = first.start >= reached || interval === series.interval;
    if (!isAligned || next.start <= first.start) continue;
    parts.push(await archive.range(step, [first.stamp, next.stamp], call));
    reached = next.start;
  }
  return byField((field) => Float64Array.from(parts.flatMap((part) => [...part[field]])));
}
