/* Gives one symbol's rows their facts, and makes of them the bars that the options ask for. */
import { stampedAtStarts } from '../../core/bars/bar-ends.ts';
import { areDates, calendarOf } from '../../core/bars/calendar.ts';
import type { Dataset, Facts } from '../../core/bars/dataset.ts';
import { DAY, inferInterval, parseInterval } from '../../core/bars/interval.ts';
import { type Recognised, recogniseSession } from '../../core/bars/recognise-session.ts';
import { mergeRows, resample } from '../../core/bars/resample.ts';
import { checkSessionFits, withinSession } from '../../core/bars/within-session.ts';
import { zoneOf } from '../../core/bars/zone.ts';
import { placeInZone } from './columns/time-column.ts';
import type { ReadOptions } from './options.ts';
import type { Part } from './parts.ts';
import { zoneStatedBy } from './stated-zone.ts';

export const TRADE_INTERVAL = '1m';

export interface Timed extends Dataset {
  readonly facts: Facts;
  /** How many rows were left out for lying outside the session. */
  readonly outside: number;
  /** Works out the session that the file's own times suggest. */
  readonly recognise: () => Recognised | undefined;
}

/** For data that is to be stored: with no session given it gets the one that it shows, and it keeps its bars outside that. */
export function toStoredCalendar(
  rows: Dataset,
  parts: readonly Part[],
  options: ReadOptions,
): Timed & { readonly recognised?: Recognised } {
  const timed = toCalendar(rows, parts, options, true);
  const recognised = options.session === undefined ? timed.recognise() : undefined;
  if (!recognised || (recognised.stamps && options.stamps)) return timed;
  const time = rows.bars.time.slice();
  if (areWallTimes(parts, options))
    placeInZone(time, zoneOf(recognised.timezone), parts[0].isTrades);
  const placed = { ...rows, bars: { ...rows.bars, time } };
  return { ...toCalendar(placed, parts, { ...options, ...recognised }, true), recognised };
}

function areWallTimes(parts: readonly Part[], { timezone }: ReadOptions): boolean {
  return timezone === undefined && parts.every(({ stated }) => stated.areWallTimes);
}

/** With `keepsOutside`, bars that need no resampling stay, whether or not they are within the session. */
export function toCalendar(
  rows: Dataset,
  parts: readonly Part[],
  options: ReadOptions,
  keepsOutside: boolean = false,
): Timed {
  const [{ isTrades }] = parts;
  const { interval = isTrades ? TRADE_INTERVAL : undefined, session, tick } = options;
  const { time } = rows.bars;
  const stated = zoneStatedBy(parts.map((part) => part.stated));
  const timezone = areMidnightsIn(stated, time) ? stated : (options.timezone ?? stated);
  // A trade has no length, unless all are dates.
  const own = isTrades ? (areDates(time) ? DAY : 0) : undefined;
  const given = { ...rows, facts: { timezone, session, tick, interval: own } };
  const data = options.stamps === 'end' && !isTrades ? stampedAtStarts(given) : given;
  checkSessionFits(data);

  const kept = keepsOutside && interval === undefined ? data : withinSession(data);
  const finished =
    interval === undefined
      ? kept
      : isTrades
        ? mergeRows(kept, calendarOf(data.facts).periodsOf(interval), own)
        : resample(kept, interval);
  return {
    bars: finished.bars,
    extras: finished.extras,
    facts: {
      ...data.facts,
      interval: interval === undefined ? undefined : parseInterval(interval).milliseconds,
    },
    outside: time.length - kept.bars.time.length,
    recognise: () =>
      recogniseSession((isTrades ? finished : data).bars.time, {
        timezone,
        areWallTimes: areWallTimes(parts, options),
      }),
  };
}

/** Days that begin at the midnights of their stated zone keep those dates, whatever other zone is named. */
function areMidnightsIn(timezone: string | undefined, times: Float64Array): boolean {
  if (timezone === undefined || areDates(times) || inferInterval(times) < DAY) return false;
  const zone = zoneOf(timezone);
  return times.every((time) => (time + zone.offsetAt(time)) % DAY === 0);
}
