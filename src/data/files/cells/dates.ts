/* How people write dates and times of day. */
import { DAY, MINUTE } from '../../../core/bars/interval.ts';
import { isZone, parseOffset } from '../../../core/bars/zone.ts';
import { monthNamed } from './month-names.ts';

/** Three numbers whose order only the whole column can tell, as in 01/02/2024 or 01/02/24. */
export type DateParts = readonly [number, number, number];

export interface Clock {
  /** Milliseconds since midnight. */
  readonly time: number;
  /** Milliseconds ahead of UTC, if it says. */
  readonly offset: number | undefined;
  /** The zone that it names in place of an offset. */
  readonly zone?: string;
}

export interface Moment extends Clock {
  /** The date's midnight, or its parts. */
  readonly date: number | DateParts;
}

const ISO = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?(Z?))?$/;
const DATE_AND_CLOCK =
  /^(.*?[\d.\p{L})])(?:T|[\s,_;-]+|(?<=[日일]))((?:[上下]午|午[前後]|오[전후])? ?\d\d?[:h]\d\d.*)$/u;
const COMPACT = /^(\d{4})(\d\d)(\d\d)[T _;-](\d{4}|\d{6}(?:[. ]\d+|\d{3})?)(Z?)$/;
const NUMERIC = /^(\d{1,4}) ?[-/. 年년] ?(\d\d?) ?[-/. 月월] ?(\d{1,4})[.日일]?(?: ?\(.\))?$/;
const CLOCK =
  /^([上下]午|午[前後]|오[전후])? ?(\d\d?)[:h](\d\d)(?::(\d\d)(?:[.,:](\d+))?)? ?(?:([ap])\.? ?m\.?)? ?(.*)$/i;

/** Those that mean one thing to traders. CST and IST do not. */
const ZONE_HOURS = new Map(
  Object.entries({
    Z: 0,
    UTC: 0,
    GMT: 0,
    EST: -5,
    EDT: -4,
    CDT: -5,
    PST: -8,
    PDT: -7,
    BST: 1,
    CET: 1,
    CEST: 2,
    EET: 2,
    EEST: 3,
    MSK: 3,
    HKT: 8,
    SGT: 8,
    JST: 9,
    KST: 9,
  }),
);

const MIDNIGHT: Clock = { time: 0, offset: undefined };
/** Years of two digits from this one on are in the 1900s. */
const FIRST_OLD_YEAR = 50;

/** The midnight of a date, or NaN if the calendar has no such day. */
export function dateOf(year: number, month: number, day: number): number {
  const whole = year < 100 ? year + (year < FIRST_OLD_YEAR ? 2000 : 1900) : year;
  if (whole < 1000 || whole > 9999 || month < 1 || month > 12 || day < 1) return NaN;
  const midnight = Date.UTC(whole, month - 1, day);
  return day <= 28 || midnight < Date.UTC(whole, month) ? midnight : NaN;
}

/** Milliseconds since midnight, or NaN. 24:00 is the end of the day. */
export function clockOf(hour: number, minute: number, second: number): number {
  const time = (60 * hour + minute) * MINUTE + 1000 * second;
  return minute < 60 && second < 60 && time <= DAY ? time : NaN;
}

/** A date with or without a time of day. A bare number is not read here; see epochs.ts. */
export function readMoment(cell: string): Moment | undefined {
  const iso = ISO.exec(cell);
  const moment = iso
    ? {
        date: dateOf(+iso[1], +iso[2], +iso[3]),
        time: iso[4] ? clockOf(+iso[4], +iso[5], iso[6] ? +iso[6] : 0) : 0,
        offset: iso[7] ? 0 : undefined,
      }
    : readSpelled(cell);
  return moment && !Number.isNaN(moment.date) && !Number.isNaN(moment.time) ? moment : undefined;
}

function readSpelled(cell: string): Moment | undefined {
  if (cell.length > 100) return undefined;
  const text = (/^[ -~]*$/.test(cell) ? cell : cell.normalize('NFKC')).trim().replace(/^'/, '');
  const compact = COMPACT.exec(text);
  if (compact) {
    const [, year, month, day, digits, zone] = compact;
    const seconds = +digits.slice(4).replace(/^(\d\d)[. ]?/, '$1.');
    return {
      date: +year < 1000 ? NaN : dateOf(+year, +month, +day),
      time: clockOf(+digits.slice(0, 2), +digits.slice(2, 4), seconds),
      offset: zone ? 0 : undefined,
    };
  }
  const split = DATE_AND_CLOCK.exec(
    text.includes(':') ? text : text.replace(/(?<=\d[ T])\d\d?(\.[\d.]+|[ -]?[ap]m)$/i, withColons),
  );
  // A date alone can have a zone after it.
  const dated = split ?? /^(\d{4}-\d\d-\d\d) ?(Z|UTC|[+-]\d\d:?\d\d)$/.exec(text);
  const date = readDate(dated?.[1] ?? text, dated !== null);
  const clock = split ? readClock(split[2]) : dated ? readClock(`0:00${dated[2]}`) : MIDNIGHT;
  return date === undefined || !clock ? undefined : { date, ...clock };
}

/** "09.30.00" or "9 AM" as 09:30:00 or 9:00 AM. Only for text that is known to be a time of day. */
export function withColons(clock: string): string {
  return /^(\d\d\.\d\d|\d\d?\.\d\d\.\d\d)$/.test(clock)
    ? clock.replaceAll('.', ':')
    : clock.replace(/^(\d\d?)[ -]?([ap]m)$/i, '$1:00 $2');
}

export function readClock(text: string): Clock | undefined {
  const match = CLOCK.exec(text);
  if (!match) return undefined;
  const [, period, hours, minutes, seconds = '0', fraction = '0', half, zone] = match;
  const hasHalf = period !== undefined || half !== undefined;
  const isLate = /[p下後후]/i.test(period ?? half ?? '');
  const hour = hasHalf && +hours <= 12 ? (+hours % 12) + (isLate ? 12 : 0) : +hours;
  const time = clockOf(hour, +minutes, Number(`${seconds}.${fraction}`));
  if (zone.includes('/') && isZone(zone))
    return Number.isNaN(time) ? undefined : { time, offset: undefined, zone };
  const offset = zone === '' ? undefined : readZone(zone);
  return Number.isNaN(time) || (zone !== '' && offset === undefined) ? undefined : { time, offset };
}

/** Some write the zone's name after its offset, in brackets. */
function readZone(zone: string): number | undefined {
  const hours = ZONE_HOURS.get(zone.toUpperCase());
  return hours === undefined ? parseOffset(zone.replace(/ ?[([].*$/, '')) : hours * 60 * MINUTE;
}

function readDate(text: string, mayBeCompact: boolean): Moment['date'] | undefined {
  const numeric = NUMERIC.exec(text) ?? (mayBeCompact ? /^(\d{4})(\d\d)(\d\d)$/.exec(text) : null);
  if (numeric) {
    const [, first, second, last] = numeric;
    if (first.length === 4) return +first < 1000 ? NaN : dateOf(+first, +second, +last);
    const hasYear = last.length === 4 ? +last >= 1000 : last.length === 2;
    return first.length <= 2 && hasYear ? [+first, +second, +last] : undefined;
  }
  const month = /^([12]\d{3})[-/M年](\d\d?)月?$/.exec(text);
  if (month) return dateOf(+month[1], +month[2], 1);
  return /\p{L}/u.test(text) ? readNamed(text) : undefined;
}

/** "31-Jan-24", "January 31st, 2024", "mer. 31 janv. 2024" or "Jan 2024". */
function readNamed(text: string): number | undefined {
  const months = (text.match(/[\p{L}\p{M}]+/gu) ?? []).map(monthNamed);
  // A weekday can look like a month, as Spanish "mar" does, and it comes first.
  const month = months.findLast(Boolean);
  const numbers = text.match(/\d+/g) ?? [];
  if (!month || months.includes(undefined) || numbers.length > 2) return undefined;
  const [first = '', second] = numbers;
  if (second === undefined) return first.length === 4 ? dateOf(+first, month, 1) : undefined;
  if (first.length === 4) return dateOf(+first, month, +second);
  return second.length % 2 === 0 ? dateOf(+second, month, +first) : undefined;
}
