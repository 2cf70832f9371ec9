import { DAY, parseInterval } from '../core/bars/interval.ts';
import { instantOf, UTC, type Zone, zoneOf } from '../core/bars/zone.ts';
import { readMoment } from './files/cells/dates.ts';
import { countingOf } from './files/cells/epochs.ts';

const AGO = /^(\d+|an?) ?(second|minute|hour|day|week|month|year)s? ago$/i;

/** A time as a user types it: an ISO date, a Unix time, "now" or "30 days ago". */
export function parseTime(written: string, zone: Zone = UTC, now: number = Date.now()): number {
  const text = written.trim();
  const time = /^now$/i.test(text) ? now : (timeAgo(text, now) ?? timeAt(text, zone));
  if (Math.abs(time) < 100_000_000 * DAY) return time;
  throw new RangeError(
    `${JSON.stringify(written)} is not a time. Write an ISO date such as 2024-01-31, a Unix time, "now" or "30 days ago".`,
  );
}

function timeAgo(text: string, now: number): number | undefined {
  const [, amount, word] = AGO.exec(text.toLowerCase()) ?? [];
  if (!word) return undefined;
  const count = amount.startsWith('a') ? 1 : Number(amount);
  const { months, milliseconds } = parseInterval(word === 'month' ? '1M' : `1${word[0]}`);
  if (months === 0) return now - count * milliseconds;
  const date = new Date(now);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() - count * months);
  // A month before 31 March is the end of February.
  return date.getUTCDate() === day ? date.getTime() : date.setUTCDate(0);
}

function timeAt(text: string, zone: Zone): number {
  if (/^-?\d+(\.\d+)?$/.test(text)) {
    const { toTime, isInstant } = countingOf(Float64Array.of(Number(text)), false);
    const time = toTime(Number(text));
    return isInstant || Number.isNaN(time) ? time : instantOf(zone, time);
  }
  const moment = readMoment(text);
  if (typeof moment?.date !== 'number') return NaN;
  const wall = moment.date + moment.time;
  return moment.offset === undefined
    ? instantOf(moment.zone ? zoneOf(moment.zone) : zone, wall)
    : wall - moment.offset;
}
