/* The times of the bars that are still to come, by the calendar. */
import type { Calendar } from './calendar.ts';
import { DAY, monthsIn, WEEK } from './interval.ts';
import { monthsAfter } from './trading-days.ts';
import { firstInstantOf } from './zone.ts';

/** Gives the time of the bar that comes a whole number of bars after some bar. */
export type LaterTimes = (steps: number) => number;

/** `last` is the time of a bar that lasts `length` milliseconds. */
export function laterTimes(calendar: Calendar, last: number, length: number): LaterTimes {
  const later = length < DAY ? withinDays(calendar, last, length) : byDates(calendar, last, length);
  return (steps) => (steps === 0 ? last : later(steps));
}

function withinDays(calendar: Calendar, last: number, length: number): LaterTimes {
  const { session, days, zone } = calendar;
  if (!session) return (steps) => last + steps * length;
  const counts = session.parts.map(([open, close]) => Math.ceil((close - open) / length));
  const sum = (some: readonly number[]): number => some.reduce((a, b) => a + b, 0);
  const { date, start, hours } = calendar.openingAt(last);
  const part = session.parts.indexOf(hours);
  const within = Math.max(-1, Math.min(counts[part] - 1, Math.floor((last - start) / length)));
  const [place, inADay] = [sum(counts.slice(0, part)) + within, sum(counts)];
  return (steps) => {
    let [n, left] = [0, (place + steps) % inADay];
    while (left >= counts[n]) left -= counts[n++];
    const day = days.after(date, Math.floor((place + steps) / inADay));
    return firstInstantOf(zone, day + session.parts[n][0] + left * length);
  };
}

/** They are stamped as the last one is: with their date, or at the same time of day. */
function byDates(calendar: Calendar, last: number, length: number): LaterTimes {
  const { days, zone } = calendar;
  const date = calendar.dateOf(last, length);
  const [months, count] = [monthsIn(length), Math.round(length / DAY)];
  function dateAfter(steps: number): number {
    if (months > 0) return monthsAfter(date, steps * months);
    if (length % WEEK === 0) return date + steps * length;
    return days.after(date + DAY, steps * count - 1);
  }
  const clock = last + zone.offsetAt(last) - date;
  return date === last ? dateAfter : (steps) => firstInstantOf(zone, dateAfter(steps) + clock);
}

/** Far enough for any drawing, and within what a date can be. */
const MOST_MILLISECONDS = 1e14;

/** How many whole bars after the last one a later time lies. */
export function stepsUpTo(later: LaterTimes, time: number, length: number): number {
  let [low, high] = [0, Math.ceil(Math.min(time - later(0), MOST_MILLISECONDS) / length) * 2 + 2];
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (later(middle) <= time) low = middle;
    else high = middle;
  }
  return low;
}
