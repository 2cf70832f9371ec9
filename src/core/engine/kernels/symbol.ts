/* Another symbol's bars, lined up with a chart's. Each side's own calendar says when its bars end. */
import { BarStore } from '../../bars/bar-store.ts';
import { type Field, firstAtOrAfter } from '../../bars/bars.ts';
import { isDated } from '../../bars/calendar.ts';
import { concatenate, mapColumns, pick } from '../../bars/dataset.ts';
import { DAY, parseInterval, SETTLED_BARS } from '../../bars/interval.ts';
import { isCoarser, mergeRows } from '../../bars/resample.ts';
import { CHUNK, type Kernel, type KernelContext, stateless } from './kernel.ts';

/** A few bars that merely lie apart are missing their neighbours, not coarser. */
function hasCoarserBars({ facts, columns, length, interval }: BarStore, than: number): boolean {
  if (!isCoarser(interval, than)) return false;
  if (facts.interval !== undefined) return true;
  const first = columns.time.subarray(0, Math.min(length, SETTLED_BARS));
  const hasNeighbours = first.some((time, bar) => time - first[bar - 1] <= than);
  return !hasNeighbours && (length > 10 || interval >= 4 * than);
}

/** A week that began on a Tuesday has ended once the next begins. */
function endOf(bars: BarStore, bar: number): number {
  return Math.min(bars.endOf(bar), bar + 1 < bars.length ? bars.startOf(bar + 1) : Infinity);
}

/** Days meet on their dates however they are stamped, unless it is unknown whose midnight a stamp is. */
function meetByDate(other: BarStore, chart: BarStore): boolean {
  const { facts, columns, interval } = other;
  const hasDates = isDated(columns.time[0], interval) || Boolean(facts.timezone ?? facts.session);
  return chart.interval >= DAY && interval >= DAY && hasDates;
}

const dateOf = (bars: BarStore, bar: number): number =>
  bars.calendar.dateOf(bars.columns.time[bar], bars.lengthOf(bar));

/**
 * Reads a field of another symbol at the chart's times. It has no value where that has no bar. A
 * coarser bar shows on the chart bar that closes it, or if none does on the next.
 */
export function symbolKernel(
  { bars, barsOf, outputs: [{ buffer: output }] }: KernelContext,
  symbol: string,
  field: Field,
): Kernel {
  function matching(other: BarStore, from: number, to: number): void {
    const [ours, theirs, { length }] = [bars.columns.time, other.columns.time, other];
    const byDate = meetByDate(other, bars);
    let match = firstAtOrAfter(theirs, length, ours[from] - (byDate ? 2 * DAY : 0));
    for (let bar = from; bar < to; bar++) {
      const wanted = byDate ? dateOf(bars, bar) : ours[bar];
      let found = -Infinity;
      while (match < length && (found = byDate ? dateOf(other, match) : theirs[match]) < wanted)
        match++;
      output[bar % CHUNK] = found === wanted ? other.columns[field][match] : NaN;
    }
  }

  function ending(other: BarStore, from: number, to: number): void {
    const reachOf = (bar: number): number =>
      bars.calendar.endOf(bars.columns.time[bar], bars.lengthOf(bar) || DAY);
    const reached = from > 0 ? reachOf(from - 1) : bars.startOf(0);
    let next = other.firstFrom(reached);
    if (next > 0 && endOf(other, next - 1) > reached) next--;
    let end = next < other.length ? endOf(other, next) : Infinity;
    for (let bar = from; bar < to; bar++) {
      let value = NaN;
      for (const reach = reachOf(bar); end <= reach;) {
        value = other.columns[field][next++];
        end = next < other.length ? endOf(other, next) : Infinity;
      }
      output[bar % CHUNK] = value;
    }
  }

  return stateless((from, to) => {
    const other = barsOf(symbol);
    (hasCoarserBars(other, bars.interval || DAY) ? ending : matching)(other, from, to);
  });
}

/** Another symbol's bars in the chart's periods of an interval. One that is coarser than the chart's counts where it ends. */
export function symbolOnTimeframe(other: BarStore, chart: BarStore, interval: string): BarStore {
  const { milliseconds } = parseInterval(interval);
  if (hasCoarserBars(other, milliseconds)) return other;
  const { calendar } = chart;
  const { bars, earlier } = other;
  const countsAtEnd = hasCoarserBars(other, chart.interval);
  const byDate = meetByDate(other, chart);
  const instants = bars.time.map((time, bar) => {
    if (countsAtEnd) return endOf(other, bar) - 1;
    if (byDate) return calendar.startOf(dateOf(other, bar), DAY);
    return chart.interval >= DAY && other.interval >= DAY ? calendar.startOf(time, DAY) : time;
  });
  const isCounted = (bar: number): boolean =>
    (countsAtEnd || calendar.isOpenAt(instants[bar])) &&
    !(earlier && other.startOf(bar) < earlier.until);
  const rows = Uint32Array.from(instants.keys()).filter(isCounted);
  const own = mapColumns({ bars: { ...bars, time: instants }, extras: [] }, (column) =>
    pick(column, rows),
  );
  const before = earlier?.byInterval[interval];
  const startOf = (time: number): number => other.calendar.startOf(time, milliseconds);
  const all = before
    ? concatenate([{ bars: { ...before, time: before.time.map(startOf) }, extras: [] }, own])
    : own;
  const facts = { ...chart.facts, interval: milliseconds };
  return new BarStore(mergeRows(all, calendar.periodsOf(interval)).bars, { facts });
}
