/* Between times and places in the history. Bar `b` is at place b; between and beyond bars, time runs evenly. */
import type { BarStore } from '../bars/bar-store.ts';
import { firstAtOrAfter } from '../bars/bars.ts';
import { FOLDS } from '../bars/folds.ts';
import type { RangeFigures } from './protocol.ts';

export function placeOf({ columns: { time }, length, interval }: BarStore, moment: number): number {
  const bar = Math.max(0, firstAtOrAfter(time, length, moment + 1) - 1);
  const steps = length === 0 ? 0 : (moment - time[bar]) / (interval || 1);
  // A moment in a night or a weekend stays with the bar before it.
  return bar + (bar < length - 1 ? Math.min(steps, 0.99) : steps);
}

export function timeAt({ columns: { time }, length, interval }: BarStore, place: number): number {
  const bar = Math.max(0, Math.min(length - 1, Math.floor(place)));
  return Math.round((time[bar] ?? 0) + (place - bar) * interval);
}

/** Of the bars from one place to another, both included. */
export function measureRange(
  { columns, length }: BarStore,
  from: number,
  to: number,
): RangeFigures {
  const [first, end] = [Math.max(0, Math.floor(from)), Math.min(length, Math.floor(to) + 1)];
  let [peak, drawdown] = [-Infinity, 0];
  for (let bar = first; bar < end; bar++) {
    const close = columns.close[bar];
    if (close > peak) peak = close;
    else if (peak > 0 && 1 - close / peak > drawdown) drawdown = 1 - close / peak;
  }
  return {
    high: FOLDS.max(columns.high, first, end),
    low: FOLDS.min(columns.low, first, end),
    volume: FOLDS.sum(columns.volume, first, end),
    drawdown: first < end ? drawdown : NaN,
  };
}
