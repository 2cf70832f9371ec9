import { calendarOf } from './calendar.ts';
import type { Dataset } from './dataset.ts';
import { DAY, inferInterval } from './interval.ts';

/**
 * Bars whose times mark their ends, as bars whose times mark their starts. None starts before the
 * one before it has ended, or before the open. A bar of a day or more keeps its date.
 */
export function stampedAtStarts(data: Dataset): Dataset {
  const { time } = data.bars;
  const interval = data.facts?.interval ?? inferInterval(time);
  if (interval >= DAY) return data;
  const calendar = calendarOf(data.facts);
  const starts = time.map((end, bar) => {
    const open = calendar.session ? calendar.openingAt(end - 1).start : Infinity;
    return Math.max(end - interval, time[bar - 1] ?? -Infinity, open < end ? open : -Infinity);
  });
  return { ...data, bars: { ...data.bars, time: starts } };
}
