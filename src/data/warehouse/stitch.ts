/* Chooses the rows that bars are made of. A table may hold several periods, each for its own stretch of time. */
import { type Bars, byField, firstAtOrAfter } from '../../core/bars/bars.ts';
import { areDates, type Calendar, UTC_CALENDAR } from '../../core/bars/calendar.ts';
import { DAY, formatInterval, latestStep, parseInterval } from '../../core/bars/interval.ts';
import { canResample } from '../../core/bars/resample.ts';
import { merged } from '../markets/cache/cached-series.ts';
import type { Range } from '../markets/cache/ranges.ts';
import { roundUp, type SymbolInterval } from '../markets/history.ts';
import type { Batch } from './rows.ts';

/** One symbol's rows. Periods are in seconds. */
export interface Rows {
  /** Those that the manifests name; absent if the table has no such column. */
  periods(range: Range): Promise<number[] | undefined>;
  /** Both ends of the periods count. */
  read(range: Range, periods: readonly [number, number]): Promise<Batch[]>;
}

export interface Stitched {
  /** No two cover the same time. In a session, a row of days has the time of its open. */
  readonly parts: readonly Bars[];
  /** Whose days the bars follow, and the range in whole bars of it. */
  readonly calendar: Calendar;
  readonly whole: Range;
  readonly gaps: readonly Range[];
  /** Milliseconds in the shortest of the rows. */
  readonly step: number;
  /** Why there are none, if it is for their periods. */
  readonly problem?: string;
}

const ALWAYS: Range = [-Infinity, Infinity];
/** A market may only have been closed for so long. Looking there would read all of the finer rows. */
const LONGEST_CLOSURE = 5 * DAY;
/** Less than any two periods differ by, in seconds. */
const HAIR = 1e-4;

const descending = (values: readonly number[]): number[] =>
  [...new Set(values)].toSorted((a, b) => b - a);

/** The bars that start in a range, as views. */
export function barsWithin(bars: Bars, range: Range): Bars {
  const [first, end] = range.map((time) => firstAtOrAfter(bars.time, bars.time.length, time));
  return byField((field) => bars[field].subarray(first, end));
}

/** The rows of the longest period that goes into the interval, and where those end, of shorter ones. */
export async function stitch(rows: Rows, series: SymbolInterval, range: Range): Promise<Stitched> {
  const { symbol, interval } = series;
  const { months, milliseconds } = parseInterval(interval);
  const size = months > 0 ? DAY : milliseconds;
  let calendar = series.calendar ?? UTC_CALENDAR;
  // Rows that all straddle the calendar's bars, as hours do in India, keep to UTC. In a session, each goes where it starts.
  const areStraddling = await straddle(rows, size, calendar);
  if (areStraddling && !calendar.session) calendar = UTC_CALENDAR;
  const wholeIn = (own: Calendar): Range => {
    const periods = own.periodsOf(interval);
    return [roundUp(range[0], periods), roundUp(range[1], periods)];
  };
  // Only the rows show whether they are dates, so the range is read as either kind of day has it.
  const ends = [...wholeIn(calendar), ...(size < DAY ? [] : wholeIn(UTC_CALENDAR))];
  const [from, to] = [Math.min(...ends), Math.max(...ends)];
  const isWorthReading = ([start, end]: Range): boolean =>
    start === from || end === to || end - start > LONGEST_CLOSURE;
  const fits = (period: number): boolean =>
    canMake(1000 * period, size, areStraddling ? UTC_CALENDAR : calendar);

  const named = await rows.periods([from, to]);
  const floors = named ? descending([size / 1000, ...named, 0]).filter((n) => !n || fits(n)) : [0];
  const parts: Bars[] = [];
  const seen: number[] = [];
  let [gaps, step]: [Range[], number] = [from < to ? [[from, to]] : [], size];
  for (const [band, floor] of floors.entries()) {
    const periods = [floor, band === 0 ? size / 1000 : floors[band - 1] - HAIR] as const;
    const reads: Batch[][] = [];
    for (const gap of gaps.filter(isWorthReading)) reads.push(await rows.read(gap, periods));
    const batches = reads.flat();
    for (const period of descending(batches.map((batch) => batch.period))) {
      seen.push(period);
      if (period > 0 && !fits(period)) continue;
      let bars = merged(
        batches.flatMap((batch) => (batch.period === period ? batch.bars : [])),
        ALWAYS,
      );
      step = 1000 * period || Math.min(size, inferredStep(bars, series));
      if (calendar.session)
        bars = { ...bars, time: bars.time.map((time) => calendar.startOf(time, step)) };
      else if (parts.length === 0 && step % DAY === 0 && areDates(bars.time))
        calendar = UTC_CALENDAR;
      gaps = gaps.flatMap((gap) => {
        const part = barsWithin(bars, gap);
        if (part.time.length > 0) parts.push(part);
        return gapsAround(part.time, step, calendar, gap);
      });
    }
  }

  const whole = wholeIn(calendar);
  const periods = parts.length > 0 ? [] : [...((await rows.periods(ALWAYS)) ?? []), ...seen];
  return {
    parts,
    calendar,
    whole,
    gaps: gaps
      .map(([start, end]): Range => [Math.max(start, whole[0]), Math.min(end, whole[1])])
      .filter(([start, end]) => start < end),
    step,
    problem:
      periods.length > 0 && !periods.some(fits)
        ? refusal(symbol, interval, 1000 * descending(periods).at(-1)!)
        : undefined,
  };
}

/** Rows of whole days stand for dates, which every zone has. */
function canMake(step: number, size: number, calendar: Calendar): boolean {
  return size % step === 0 && (step % DAY === 0 || calendar.fits(step));
}

async function straddle(rows: Rows, size: number, calendar: Calendar): Promise<boolean> {
  if (calendar.fits(DAY)) return false;
  const steps = ((await rows.periods(ALWAYS)) ?? []).map((period) => 1000 * period);
  const suits = (own: Calendar): boolean => steps.some((step) => canMake(step, size, own));
  return suits(UTC_CALENDAR) && !suits(calendar);
}

function inferredStep({ time }: Bars, { symbol, interval }: SymbolInterval): number {
  const step = latestStep(time);
  // A few bars that lie far apart may only be missing their neighbours.
  if (time.length > 10 && !canResample(step, interval))
    throw new RangeError(refusal(symbol, interval, step));
  return step;
}

function refusal(symbol: string, interval: string, step: number): string {
  return `The table has no bars of ${symbol} that make bars of ${interval}. Try ${formatInterval(step)}.`;
}

/** What some rows leave of a range. A row of days has them whole, whatever hour it names. */
function gapsAround(
  times: Float64Array,
  step: number,
  calendar: Calendar,
  [from, to]: Range,
): Range[] {
  const gaps: Range[] = [];
  let reached = from;
  for (const time of times) {
    const start = calendar.startOf(time, step);
    if (start > reached) gaps.push([reached, start]);
    reached = calendar.endOf(time, step);
  }
  if (reached < to) gaps.push([reached, to]);
  return gaps;
}
