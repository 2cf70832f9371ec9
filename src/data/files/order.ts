import { firstOutOfOrder } from '../../core/bars/bars.ts';
import { type Dataset, mapColumns, pick } from '../../core/bars/dataset.ts';

export interface Ordered extends Dataset {
  readonly wasSorted: boolean;
  /** The indexes, as they were, of the rows that gave way to a later one with their time. */
  readonly dropped: readonly number[];
}

/** With fewer steps back in time, rows may be newest first by chance. */
const TELLING_STEPS = 8;

/**
 * Puts rows in order of time. Of those with one time only the last is kept, or all keep their order:
 * from the top, or from the bottom in a list that is newest first.
 */
export function orderRows(data: Dataset, keepsRepeats: boolean): Ordered {
  const { time } = data.bars;
  const wasSorted = time.some((value, row) => value < time[row - 1]);
  if (!wasSorted && (keepsRepeats || firstOutOfOrder(time) < 0))
    return { bars: data.bars, extras: data.extras, wasSorted, dropped: [] };

  let order = new Uint32Array(time.length).map((_, row) => row);
  if (isNewestFirst(time, keepsRepeats)) order = order.toReversed();
  else if (wasSorted) order = order.toSorted((a, b) => time[a] - time[b] || a - b);

  const dropped: number[] = [];
  const kept = order.filter((row, place) => {
    const isReplaced = !keepsRepeats && time[row] === time[order[place + 1]];
    if (isReplaced) dropped.push(row);
    return !isReplaced;
  });
  return { ...mapColumns(data, (column) => pick(column, kept)), wasSorted, dropped };
}

function isNewestFirst(time: Float64Array, mayRepeat: boolean): boolean {
  let steps = 0;
  for (let row = 1; row < time.length; row++) {
    if (time[row] > time[row - 1]) return false;
    if (time[row] < time[row - 1]) steps++;
  }
  return steps === time.length - 1 || (mayRepeat && steps >= TELLING_STEPS);
}
