import { type Bars, type Field, firstAtOrAfter } from '../../bars/bars.ts';
import { DAY, inferInterval, parseInterval } from '../../bars/interval.ts';
import { CHUNK, type Kernel, type Sockets, stateless } from './kernel.ts';

/** The chart's interval is taken as known once it has this many bars. */
const SETTLED_BARS = 50;
const MONTH = parseInterval('1M').milliseconds;

/** Gives the time at which a bar ends. */
type Ends = (bar: number) => number;

/**
 * When each of some bars ends, if they are coarser than an interval. A few bars that merely lie apart
 * are missing their neighbours, not coarser.
 */
export function endsOfCoarser({ time }: Bars, interval: number): Ends | undefined {
  const hasNeighbours = time.some((start, bar) => start - time[bar - 1] <= interval);
  if (time.length < 2 || hasNeighbours) return undefined;
  const step = inferInterval(time);
  if (time.length <= 10 && step < 4 * interval) return undefined;
  const months = monthsIn(step, time);
  return (bar) =>
    Math.min(
      time[bar] + (months > 0 ? lengthOfMonths(time[bar], months) : step),
      time[bar + 1] ?? Infinity,
    );
}

/** It is 0 for bars that are not counted in months, which would make their steps uneven. */
function monthsIn(step: number, time: Float64Array): number {
  const months = Math.round(step / MONTH);
  if (months === 0 || Math.abs(step - months * MONTH) > 3 * DAY) return 0;
  const days = (span: number): number => Math.round(span / DAY);
  const isEven = time.length > 4 && time.every((start) => days(start - time[0]) % days(step) === 0);
  return isEven ? 0 : months;
}

/** A month's bar may start a little before the 1st in UTC, or on its first trading day. */
function lengthOfMonths(start: number, months: number): number {
  const middle = new Date(start + 14 * DAY);
  const [year, month] = [middle.getUTCFullYear(), middle.getUTCMonth()];
  return Date.UTC(year, month + months) - Date.UTC(year, month);
}

/**
 * Reads a field of another symbol at the chart's times. It has no value where that has no bar. A
 * coarser bar shows on the chart bar that closes it, or if none does on the next.
 */
export function symbolKernel(
  { bars, barsOf, outputs: [{ buffer: output }] }: Sockets,
  symbol: string,
  field: Field,
): Kernel {
  /** The ends, and how many bars the other symbol had when they were worked out. */
  let known: { readonly endOf: Ends | undefined; readonly count: number } | undefined;
  return stateless((from, to) => {
    const other = barsOf(symbol);
    const count = other.time.length;
    const { time } = bars.columns;
    const interval = bars.interval || DAY;
    if (known?.count !== count || from < SETTLED_BARS)
      known = { endOf: endsOfCoarser(other, interval), count };
    const { endOf } = known;

    if (!endOf) {
      let match = firstAtOrAfter(other.time, count, time[from]);
      for (let bar = from; bar < to; bar++) {
        while (other.time[match] < time[bar]) match++;
        output[bar % CHUNK] = other.time[match] === time[bar] ? other[field][match] : NaN;
      }
      return;
    }
    const reached = from > 0 ? time[from - 1] + interval : time[0];
    let next = firstAtOrAfter(other.time, count, reached);
    if (next > 0 && endOf(next - 1) > reached) next--;
    for (let bar = from; bar < to; bar++) {
      let value = NaN;
      while (next < count && endOf(next) <= time[bar] + interval) value = other[field][next++];
      output[bar % CHUNK] = value;
    }
  });
}
