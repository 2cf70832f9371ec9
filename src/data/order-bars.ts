import { type Bars, byField, firstOutOfOrder } from '../bars/bars.ts';

/** Puts bars in order of time. Of bars with one time, the later in the file wins. */
export function orderBars(bars: Bars): { bars: Bars; notes: string[] } {
  const { time } = bars;
  if (firstOutOfOrder(time) < 0) return { bars, notes: [] };

  const sorted = Array.from(time.keys()).toSorted((a, b) => time[a] - time[b]);
  const isReplaced = (row: number, place: number): boolean => time[row] === time[sorted[place + 1]];
  const kept = sorted.filter((row, place) => !isReplaced(row, place));

  const notes: string[] = [];
  if (sorted.some((row, place) => row !== place))
    notes.push('Sorted the rows by time, oldest first.');
  const repeats = sorted.length - kept.length;
  if (repeats > 0) {
    const first = new Date(time[sorted.find(isReplaced)!]).toISOString();
    const rows = repeats === 1 ? '1 row' : `${repeats.toLocaleString('en-US')} rows`;
    notes.push(`Dropped ${rows} with a duplicate time, first at ${first}; the later row was kept.`);
  }
  return { bars: byField((field) => pick(bars[field], kept)), notes };
}

function pick(column: Float64Array, rows: readonly number[]): Float64Array {
  return new Float64Array(rows.length).map((_, place) => column[rows[place]]);
}
