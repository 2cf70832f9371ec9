/* Which bars lie within a session. A bar does if it starts there; one of a day or more always does. */
import { firstAtOrAfter } from './bars.ts';
import { type Calendar, calendarOf } from './calendar.ts';
import { type Dataset, mapColumns } from './dataset.ts';
import { DAY, inferInterval, lengthOfBar } from './interval.ts';

/** Rows from one up to another. */
export type Run = [from: number, to: number];

/** The unbroken runs, among the rows `from` up to `to`, of those that lie within the session. */
export function runsWithin(
  calendar: Calendar,
  times: Float64Array,
  interval: number,
  [from, to]: Readonly<Run> = [0, times.length],
): Run[] {
  if (!calendar.session) return from < to ? [[from, to]] : [];
  const runs: Run[] = [];
  for (let row = from; row < to;) {
    let [first, after] = [row, row + 1];
    if (lengthOfBar(times, row, interval) < DAY) {
      const { start, end } = calendar.openingAt(times[row]);
      if (times[row] < start) first = firstAtOrAfter(times, to, start, row);
      // With no bar missing, the opening ends here.
      const guess = Math.min(to, first + Math.ceil((end - start) / interval));
      const isRight = times[guess - 1] < end && (guess === to || times[guess] >= end);
      after = isRight ? guess : firstAtOrAfter(times, to, end, first);
    }
    const last = runs.at(-1);
    if (last?.[1] === first) last[1] = after;
    else if (first < after) runs.push([first, after]);
    row = after;
  }
  return runs;
}

/** The bars that lie within their session. */
export function withinSession(data: Dataset): Dataset {
  const { bars, facts } = data;
  return rowsWithin(data, calendarOf(facts), facts?.interval ?? inferInterval(bars.time));
}

/** The rows, each of `interval` milliseconds, that lie within a calendar's session. If all do, nothing is copied. */
export function rowsWithin(data: Dataset, calendar: Calendar, interval: number): Dataset {
  const runs = runsWithin(calendar, data.bars.time, interval);
  const count = runs.reduce((sum, [from, to]) => sum + to - from, 0);
  if (count === data.bars.time.length) return data;
  return mapColumns(data, (column) => {
    const kept = new Float64Array(count);
    let place = 0;
    for (const [from, to] of runs) {
      kept.set(column.subarray(from, to), place);
      place += to - from;
    }
    return kept;
  });
}

/** Refuses a session that none of some bars falls in. */
export function checkSessionFits(data: Dataset): void {
  const { time } = data.bars;
  const calendar = calendarOf(data.facts);
  const { session, zone } = calendar;
  if (!session || time.length === 0) return;
  const interval = data.facts?.interval ?? inferInterval(time);
  // Most often the first bar settles it.
  if ([1, time.length].some((to) => runsWithin(calendar, time, interval, [0, to]).length > 0))
    return;
  const first = new Date(calendar.wallTimeOf(time[0], 0));
  const weekday = first.toLocaleDateString('en-US', { weekday: 'long', timeZone: 'UTC' });
  throw new RangeError(
    `No bar falls in the session ${session.text}. The first is on a ${weekday} at ${first.toISOString().slice(11, 16)} in ${zone.name}. ` +
      "Check the zone of the bars' times, or give other hours, such as 0930-1600:23456.",
  );
}
