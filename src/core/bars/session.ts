/* The hours in which a market trades, as TradingView writes them: "0930-1600:23456". */
import { DAY, MINUTE } from './interval.ts';

/** Milliseconds from the midnight that begins the trading date. The evening before is negative. */
export type Hours = readonly [open: number, close: number];

export interface Session {
  /** Its name, or else its hours as written. */
  readonly text: string;
  /** The zone that a name brings. Written hours are read in the zone of the bars. */
  readonly timezone?: string;
  /** In order, and within 24 hours. There are several if it has breaks. */
  readonly parts: readonly Hours[];
  /** Whether a session ends on each day of the week, from Sunday. */
  readonly days: readonly boolean[];
}

const NEW_YORK = 'America/New_York';

export const NAMED_SESSIONS = {
  '24x7': { title: 'Around the clock', hours: '0000-0000', timezone: 'UTC' },
  'us-stocks': { title: 'US stock hours', hours: '0930-1600:23456', timezone: NEW_YORK },
  'us-stocks-extended': {
    title: 'Extended US stock hours',
    hours: '0400-2000:23456',
    timezone: NEW_YORK,
  },
  cme: { title: 'CME futures hours', hours: '1800-1700:23456', timezone: NEW_YORK },
  forex: { title: 'Forex hours', hours: '1700-1700:23456', timezone: NEW_YORK },
  london: { title: 'London stock hours', hours: '0800-1630:23456', timezone: 'Europe/London' },
  xetra: { title: 'Xetra hours', hours: '0900-1730:23456', timezone: 'Europe/Berlin' },
  tokyo: { title: 'Tokyo stock hours', hours: '0900-1130,1230-1530:23456', timezone: 'Asia/Tokyo' },
  'hong-kong': {
    title: 'Hong Kong stock hours',
    hours: '0930-1200,1300-1600:23456',
    timezone: 'Asia/Hong_Kong',
  },
  shanghai: {
    title: 'Shanghai stock hours',
    hours: '0930-1130,1300-1500:23456',
    timezone: 'Asia/Shanghai',
  },
  india: { title: 'Indian stock hours', hours: '0915-1530:23456', timezone: 'Asia/Kolkata' },
  sydney: { title: 'Sydney stock hours', hours: '1000-1600:23456', timezone: 'Australia/Sydney' },
} as const;

export type SessionName = keyof typeof NAMED_SESSIONS;

export const SESSION_NAMES = Object.keys(NAMED_SESSIONS) as SessionName[];

export function isSessionName(text: string): text is SessionName {
  return Object.hasOwn(NAMED_SESSIONS, text);
}

/** Reads a session's name or its hours. */
export function parseSession(written: string): Session {
  if (typeof written !== 'string') throw refusal(written, 'it must be text');
  const text = written.trim().toLowerCase();
  if (!isSessionName(text)) return { text, ...parseHours(text, written) };
  const { hours, timezone } = NAMED_SESSIONS[text];
  return { text, timezone, ...parseHours(hours, written) };
}

export function isSession(text: string): boolean {
  try {
    return Boolean(parseSession(text));
  } catch {
    return false;
  }
}

function parseHours(text: string, written: string): Pick<Session, 'parts' | 'days'> {
  if (!/^\d+\s*[-:]/.test(text)) throw refusal(written, 'there is none of that name');
  const [, ranges, digits = '1234567'] =
    /^(\d{4}-\d{4}(?:, ?\d{4}-\d{4})*)(?::(\d+))?$/.exec(text) ?? [];
  if (!ranges) throw refusal(written, 'its hours are not written as HHMM-HHMM');
  if (/[089]/.test(digits)) throw refusal(written, 'its days must be 1, for Sunday, to 7');

  // Each time is the first such time of day after the one before it.
  let reached = 0;
  const times = ranges.split(/[-,] ?/).map((clock, n) => {
    const [hours, minutes] = [+clock.slice(0, 2), +clock.slice(2)];
    if (minutes > 59 || +clock > 2400) throw refusal(written, `${clock} is not a time of day`);
    const wait = ((((60 * hours + minutes) * MINUTE - reached) % DAY) + DAY) % DAY;
    const isClose = n % 2 === 1;
    return (reached += wait === 0 && isClose ? DAY : wait);
  });
  if (reached - times[0] > DAY) throw refusal(written, 'its parts overlap or are out of order');

  const shift = reached > DAY ? DAY : 0;
  return {
    parts: times.flatMap((open, n): Hours[] =>
      n % 2 === 0 ? [[open - shift, times[n + 1] - shift]] : [],
    ),
    days: Array.from({ length: 7 }, (_, day) => digits.includes(String(day + 1))),
  };
}

function refusal(written: unknown, cause: string): RangeError {
  return new RangeError(
    `${JSON.stringify(written)} is not a session: ${cause}. Write hours such as 0930-1600:23456, ` +
      `where Sunday is 1, or one of ${SESSION_NAMES.join(', ')}.`,
  );
}
