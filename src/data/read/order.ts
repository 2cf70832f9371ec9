import { firstOutOfOrder } from '../../bars/bars.ts';
import { type Dataset, mapColumns, pick } from '../../bars/dataset.ts';

export interface Ordered extends Dataset {
  readonly wasSorted: boolean;
  /** The indexes, as they were, of the rows that gave way to a later one with their time. */
  readonly dropped: readonly number[];
}

/** Puts rows in order of time. Those with one time keep their order, or only the last is kept. */
export function orderRows(data: Dataset, keepsRepeats: boolean): Ordered {
  const { time } = data.bars;
  const wasSorted = time.some((value, row) => value < time[row - 1]);
  if (!wasSorted && (keepsRepeats || firstOutOfOrder(time) < 0))
    return { bars: data.bars, extras: data.extras, wasSorted, dropped: [] };

  let order = new Uint32Array(time.length).map((_, row) => row);
  const isNewestFirst = time.every((value, row) => !(value >= time[row - 1]));
  if (isNewestFirst) order = order.toReversed();
  else if (wasSorted) order = order.toSorted((a, b) => time[a] - time[b] || a - b);

  const dropped: number[] = [];
  const kept = order.filter((row, place) => {
    const isReplaced = !keepsRepeats && time[row] === time[order[place + 1]];
    if (isReplaced) dropped.push(row);
    return !isReplaced;
  });
  return { ...mapColumns(data, (column) => pick(column, kept)), wasSorted, dropped };
}
