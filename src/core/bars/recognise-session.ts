/* Tells a market's session from the times of its bars. */
import { firstAtOrAfter } from './bars.ts';
import { areDates, type Calendar, calendarOf } from './calendar.ts';
import { DAY, HOUR, inferInterval, MINUTE, WEEK } from './interval.ts';
import { writeSession } from './session-names.ts';
import { type Hours, NAMED_SESSIONS, SESSION_NAMES } from './session.ts';
import { weekdayOf } from './trading-days.ts';
import { instantOf, zoneOf } from './zone.ts';

/** How to read some bars, as options of the reader. */
export interface Recognised {
  readonly session: string;
  /** The zone of its hours, and of times that name none. */
  readonly timezone: string;
  /** Present if the times mark each bar's end. */
  readonly stamps?: 'end';
}

/** The share of bars that may lie outside a session, as a special evening's do. */
const MOST_OUTSIDE = 0.01;
/** The share of days that must run from its open to its close. Half days and quiet ones do not. */
const LEAST_FULL = 0.6;
/** A quiet market's first trade may come so long after the open. */
const SLACK = 5 * MINUTE;
const SHORTEST_BREAK = 30 * MINUTE;
/** A market's hours are those of its latest bars. This is days even of seconds. */
const SAMPLED = 200_000;
const FEWEST_DAYS = 3;
const WEEKDAYS = [false, true, true, true, true, true, false];
/** Where two would fit, the shorter comes first. */
const MARKETS = SESSION_NAMES.filter((name) => name !== '24x7' && name !== 'us-stocks-extended');

/**
 * `timezone` is that of the bars, if it is known. If `areWallTimes`, their times named no zone and
 * were taken for UTC, so they may be any exchange's own.
 */
export function recogniseSession(
  all: Float64Array,
  { timezone = 'UTC', areWallTimes = false }: { timezone?: string; areWallTimes?: boolean } = {},
): Recognised | undefined {
  if (all.length < 4) return undefined;
  const times = all.subarray(-SAMPLED);
  const interval = inferInterval(times);
  if (interval >= DAY) return ofDays(times, interval, timezone);

  // London and Frankfurt trade at the same instants, so only the bars' own zone tells them apart.
  const isLocal = (zone: string): number =>
    +(zoneOf(zone).offsetAt(times[0]) === zoneOf(timezone).offsetAt(times[0]));
  const own = MARKETS.map((session) => ({
    session,
    timezone: NAMED_SESSIONS[session].timezone,
  })).toSorted((a, b) => isLocal(b.timezone) - isLocal(a.timezone));
  const readings = [
    ...own.map((named) => ({
      named,
      instants: times,
      zone: areWallTimes ? 'UTC' : named.timezone,
    })),
    ...(areWallTimes ? [...own, { session: 'cme', timezone: 'America/Chicago' }] : []).map(
      (named) => {
        const zone = zoneOf(named.timezone);
        return { named, instants: times.map((wall) => instantOf(zone, wall)), zone: zone.name };
      },
    ),
  ];
  for (const stamps of [undefined, 'end'] as const) {
    for (const { named, instants, zone } of readings) {
      const session = namedFit(named.session, instants, interval, stamps);
      // Written hours have no zone of their own, so they cannot stand beside times in another.
      if (session && (session in NAMED_SESSIONS || zone === named.timezone))
        return { session, timezone: zone, ...(stamps && { stamps }) };
    }
  }
  return ownHours(all, interval, timezone) ?? onWeekdays(all, interval, timezone);
}

/** The session of that name, or its variant, if the bars keep to it. */
function namedFit(
  name: string,
  times: Float64Array,
  interval: number,
  stamps: 'end' | undefined,
): string | undefined {
  const calendar = calendarOf({ session: name });
  // A bar that ends at some time lies in the opening that has the moment before.
  const fit = fitOf(calendar, times, interval, stamps ? 1 : 0);
  if (!fit.isFull) return undefined;
  const { parts, days } = calendar.session!;
  if (!stamps && fit.hasAuctions && (fit.outside - fit.auctions) / times.length <= MOST_OUTSIDE) {
    const longer = parts.map(([open, close]): Hours => [open, close + Math.max(interval, MINUTE)]);
    const isSound = longer.every(
      ([, close], n) => close < (parts[n + 1]?.[0] ?? parts[0][0] + DAY),
    );
    return isSound && interval <= 15 * MINUTE ? writeSession(longer, days) : undefined;
  }
  if (fit.outside / times.length <= MOST_OUTSIDE) return name;
  if (name !== 'us-stocks') return undefined;
  const wide = fitOf(
    calendarOf({ session: 'us-stocks-extended' }),
    times,
    interval,
    stamps ? 1 : 0,
  );
  // Many another market runs from 09:00 until some time in the afternoon.
  const usual = calendarOf({ session: '0900-1800:23456', timezone: calendar.zone.name });
  const hasMore = fitOf(usual, times, interval, 0).outside > 0;
  return hasMore && wide.outside / times.length <= MOST_OUTSIDE ? 'us-stocks-extended' : undefined;
}

interface Fit {
  readonly outside: number;
  /** Bars that start at a close, and whether most openings have one. */
  readonly auctions: number;
  readonly hasAuctions: boolean;
  /** Whether the bars mostly run from the open to the close, and show at least one of each. */
  readonly isFull: boolean;
}

/** Each time counts as so many milliseconds `earlier`. */
function fitOf(calendar: Calendar, times: Float64Array, interval: number, earlier: number): Fit {
  const from = (instant: number): number => firstAtOrAfter(times, times.length, instant + earlier);
  const near = Math.max(interval, SLACK);
  let [inside, auctions, openings, opens, closes] = [0, 0, 0, 0, 0];
  let [showsOpen, showsClose] = [false, false];
  for (let row = 0; row < times.length;) {
    const { start, end } = calendar.openingAt(times[row] - earlier);
    const [first, after] = [from(start), (row = from(end))];
    if (first === after) continue;
    const isOpened = times[first] - earlier - start < near;
    const isClosed = end - times[after - 1] <= near;
    inside += after - first;
    openings++;
    // The bars may begin and end in the middle of a day.
    opens += +(isOpened || first === 0);
    closes += +(isClosed || after === times.length);
    showsOpen ||= isOpened && !calendar.isOpenAt(start - 1);
    showsClose ||= isClosed && !calendar.isOpenAt(end);
    if (times[after] === end && !calendar.isOpenAt(end) && times[first] === start) auctions++;
  }
  return {
    outside: times.length - inside,
    auctions,
    hasAuctions: auctions > openings / 2,
    isFull: showsOpen && showsClose && Math.min(opens, closes) >= LEAST_FULL * openings,
  };
}

/** Some stamp a day with its open, and some with their own midnight. Beyond that, days can only show a weekend. */
function ofDays(times: Float64Array, interval: number, timezone: string): Recognised | undefined {
  const latest = times.subarray(-100);
  const name = areDates(latest)
    ? undefined
    : MARKETS.find((session) => {
        const calendar = calendarOf({ session });
        return latest.every((time) => calendar.startOf(time, DAY) === time);
      });
  if (name) return { session: name, timezone: NAMED_SESSIONS[name].timezone };
  const isMidnights = (zone: string): boolean =>
    latest.every((time) => (time + zoneOf(zone).offsetAt(time)) % DAY === 0);
  const zones = [timezone, 'UTC', ...MARKETS.map((session) => NAMED_SESSIONS[session].timezone)];
  const calendar = calendarOf({ timezone: zones.find(isMidnights) ?? timezone });
  const isWeekdays =
    interval === DAY &&
    times.at(-1)! - times[0] >= 2 * WEEK &&
    times.every((time) => WEEKDAYS[weekdayOf(calendar.dateOf(time, DAY))]);
  const { name: zone } = calendar.zone;
  if (!isWeekdays && (zone === timezone || areDates(latest))) return undefined;
  return { session: isWeekdays ? '0000-0000:23456' : '0000-0000', timezone: zone };
}

/** The hours and days that have bars, for a market that has no name here. No bar lies outside them. */
function ownHours(times: Float64Array, interval: number, timezone: string): Recognised | undefined {
  const span = times.at(-1)! - times[0];
  if (span < (FEWEST_DAYS - 1) * DAY || interval > 4 * HOUR) return undefined;
  const zone = zoneOf(timezone);
  const starts = new Uint8Array(DAY / MINUTE);
  for (const time of times)
    starts[Math.floor(((((time + zone.offsetAt(time)) % DAY) + DAY) % DAY) / MINUTE)] = 1;
  const parts = partsOf(starts, Math.ceil(interval / MINUTE) * MINUTE);

  const everyDay = calendarOf({
    session: writeSession(parts, Array<boolean>(7).fill(true)),
    timezone,
  });
  const days = Array<boolean>(7).fill(false);
  for (let row = 0; row < times.length;) {
    const { date, end } = everyDay.openingAt(times[row]);
    days[weekdayOf(date)] = true;
    row = firstAtOrAfter(times, times.length, end);
  }
  const isWeekdays = !days[0] && !days[6];
  if (parts[0][1] - parts[0][0] === DAY) return undefined;
  const session = writeSession(
    parts,
    isWeekdays ? WEEKDAYS : span > 2 * WEEK ? days : days.fill(true),
  );
  const isSound = fitOf(calendarOf({ session, timezone }), times, interval, 0).isFull;
  return isSound ? { session, timezone } : undefined;
}

/** The runs of the minutes of a day in which bars of some length start, from the one after the longest pause. */
function partsOf(starts: Uint8Array, length: number): Hours[] {
  const minutes = [...starts.keys()].filter((minute) => starts[minute]).map((n) => n * MINUTE);
  const pauseBefore = (n: number): number =>
    minutes[n] - (n > 0 ? minutes[n - 1] : minutes.at(-1)! - DAY) - length;
  const opens = [...minutes.keys()].filter((n) => pauseBefore(n) >= SHORTEST_BREAK);
  if (opens.length === 0) return [[0, DAY]];
  const first = opens.indexOf(opens.toSorted((a, b) => pauseBefore(b) - pauseBefore(a))[0]);
  return opens.map((_, n): Hours => {
    const [open, next] = [n, n + 1].map((place) => opens[(first + place) % opens.length]);
    return [minutes[open], minutes[next] - pauseBefore(next)];
  });
}

/** For a market whose hours are all, or too uneven to tell. */
function onWeekdays(
  times: Float64Array,
  interval: number,
  timezone: string,
): Recognised | undefined {
  const found = { session: '0000-0000:23456', timezone };
  const isSound =
    times.at(-1)! - times[0] > WEEK && fitOf(calendarOf(found), times, interval, 0).outside === 0;
  return isSound ? found : undefined;
}
