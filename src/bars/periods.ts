import { periodStart } from './calendar.ts';
import { DAY, type Interval, MINUTE, parseInterval } from './interval.ts';
import { instantOf, UTC, type Zone } from './zone.ts';

/** The time from `start` up to `end`. */
export type Bounds = readonly [start: number, end: number];

/** Gives the bar of some interval that a time falls in. */
export type Periods = (time: number) => Bounds;

const FIRST_MONDAY = periodStart.W(0);
const HOUR = 60 * MINUTE;

/**
 * Bars shorter than a day are counted from each midnight, weeks start on Monday, and months on
 * their first day, all by the zone's clocks.
 */
export function periodsOf(text: string, zone: Zone = UTC): Periods {
  const interval = parseInterval(text);
  // The hour that comes twice has bars of its own, unless they are longer than it is.
  const fitsAnHour = HOUR % interval.milliseconds === 0;
  return (time) => {
    const offset = zone.offsetAt(time);
    let [from, to] = wallBounds(time + offset, interval);
    if (fitsAnHour) return [from - offset, to - offset];
    while (instantOf(zone, to) <= time) [from, to] = wallBounds(to, interval);
    return [Math.min(time, instantOf(zone, from)), instantOf(zone, to)];
  };
}

function wallBounds(wall: number, { milliseconds: size, months }: Interval): Bounds {
  if (months > 0) {
    const date = new Date(wall);
    const month = 12 * (date.getUTCFullYear() - 1970) + date.getUTCMonth();
    const first = Math.floor(month / months) * months;
    return [Date.UTC(1970, first), Date.UTC(1970, first + months)];
  }
  const midnight = periodStart.D(wall);
  const origin = size < DAY ? midnight : size % (7 * DAY) === 0 ? FIRST_MONDAY : 0;
  const start = origin + Math.floor((wall - origin) / size) * size;
  return [start, size < DAY ? Math.min(start + size, midnight + DAY) : start + size];
}

/** Whether all times are midnights in UTC. Those stand for dates, which are the same in every zone. */
export function areDates(times: Float64Array): boolean {
  return times.every((time) => time % DAY === 0);
}

/** Whether a bar that starts at this time, and lasts so long, stands for a date. */
export function isDated(time: number, interval: number): boolean {
  return interval >= DAY && time % DAY === 0;
}
