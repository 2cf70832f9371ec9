import { type Bars, type Field, firstAtOrAfter } from '../../bars/bars.ts';
import { inferInterval } from '../../bars/interval.ts';
import { CHUNK, type Kernel, type Sockets, stateless } from './kernel.ts';

/** The chart's interval is taken as known once it has this many bars. */
const SETTLED_BARS = 50;

/**
 * How much later than its start a bar of `other` may be shown. A coarser bar waits for the chart
 * bar that closes it. A few bars that merely lie apart are missing their neighbours, not coarser.
 */
function delayOf({ time }: Bars, interval: number): number {
  const theirs = inferInterval(time);
  const hasNeighbours = time.some((start, bar) => start - time[bar - 1] <= interval);
  const isCoarser =
    time.length > 1 && !hasNeighbours && (time.length > 10 || theirs >= 4 * interval);
  return isCoarser ? theirs - interval : 0;
}

/** Reads a field of another symbol at the chart's times. It has no value where that has no bar. */
export function symbolKernel(
  { bars, barsOf, outputs: [{ buffer: output }] }: Sockets,
  symbol: string,
  field: Field,
): Kernel {
  let delay: number | undefined;
  return stateless((from, to) => {
    const other = barsOf(symbol);
    const { time } = bars.columns;
    if (delay === undefined || from < SETTLED_BARS)
      delay = delayOf(other, inferInterval(time.subarray(0, bars.length)));
    let match = firstAtOrAfter(other.time, other.time.length, time[from] - delay);
    for (let bar = from; bar < to; bar++) {
      while (other.time[match] < time[bar] - delay) match++;
      output[bar % CHUNK] = other.time[match] === time[bar] - delay ? other[field][match] : NaN;
    }
  });
}
