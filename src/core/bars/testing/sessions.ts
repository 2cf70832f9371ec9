/* Random markets, and a slow and obvious reading of their hours that asks Intl about every time. */
import fc from 'fast-check';

export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;

export interface Market {
  readonly timezone: string;
  readonly session: string;
  /** Minutes after some midnight, ascending: an open, a close, and perhaps another of each. */
  readonly edges: readonly number[];
  /** On which its sessions end. Sunday is 1. */
  readonly days: readonly number[];
}

const ZONES = [
  'UTC',
  '+05:30',
  'America/New_York',
  'America/Santiago',
  'America/Havana',
  'Europe/London',
  'Atlantic/Azores',
  'Asia/Kathmandu',
  'Australia/Lord_Howe',
  'Pacific/Auckland',
];

const clock = (minutes: number): string =>
  String(100 * (Math.floor(minutes / 60) % 24) + (minutes % 60)).padStart(4, '0');

/** Its hours are in quarters. */
export const anyMarket: fc.Arbitrary<Market> = fc
  .record({
    timezone: fc.constantFrom(...ZONES),
    open: fc.integer({ min: 0, max: 95 }),
    later: fc.oneof(
      fc.constant([96]),
      fc.array(fc.integer({ min: 1, max: 96 }), { minLength: 1, maxLength: 1 }),
      fc.uniqueArray(fc.integer({ min: 1, max: 96 }), { minLength: 3, maxLength: 3 }),
    ),
    days: fc.oneof(
      fc.constant([2, 3, 4, 5, 6]),
      fc.subarray([1, 2, 3, 4, 5, 6, 7], { minLength: 1 }),
    ),
  })
  .map(({ timezone, open, later, days }) => {
    const edges = [0, ...later.toSorted((a, b) => a - b)].map((n) => 15 * (open + n));
    const hours = edges.map((edge, n) => (n === 0 ? '' : n % 2 ? '-' : ',') + clock(edge));
    return { timezone, edges, days, session: `${hours.join('')}:${days.join('')}` };
  });

/** A few days before the clocks change in one of the zones. */
export const anyStart: fc.Arbitrary<number> = fc
  .constantFrom('2024-03-05', '2024-03-27', '2024-04-02', '2024-09-03', '2024-10-01', '2024-10-29')
  .map(Date.parse);

const formats = new Map<string, Intl.DateTimeFormat>();

export function wallOf(time: number, timeZone: string): number {
  if (timeZone === '+05:30') return time + 5.5 * HOUR;
  const options = { timeZone, dateStyle: 'short', timeStyle: 'medium' } as const;
  if (!formats.has(timeZone)) formats.set(timeZone, new Intl.DateTimeFormat('sv', options));
  return Date.parse(`${formats.get(timeZone)!.format(time).replace(' ', 'T')}Z`);
}

/** The date of the session that is open at a time, if any is. The hour that comes twice opens and closes nothing. */
export function tradingDateOf(time: number, { timezone, edges, days }: Market): number | undefined {
  const wall = Math.max(...[0, 1, 2, 3, 4].map((n) => wallOf(time - n * 900_000, timezone)));
  for (const back of [0, 1]) {
    const midnight = (Math.floor(wall / DAY) - back) * DAY;
    const passed = edges.filter((edge) => midnight + edge * 60_000 <= wall).length;
    const date = midnight + (edges.at(-1)! > 1440 ? DAY : 0);
    if (passed % 2 === 1 && days.includes(new Date(date).getUTCDay() + 1)) return date;
  }
  return undefined;
}

/** The starts of a market's bars over some days. `keeps` is given each one's minutes into its day, and its weekday. */
export function timesIn(
  timezone: string,
  from: string,
  days: number,
  minutes: number,
  keeps: (minute: number, weekday: number) => boolean,
): number[] {
  const all = Array.from(
    { length: (days * 1440) / minutes },
    (_, n) => Date.parse(from) + n * minutes * 60_000,
  );
  return all.filter((time) => {
    const wall = new Date(wallOf(time, timezone));
    return keeps(60 * wall.getUTCHours() + wall.getUTCMinutes(), wall.getUTCDay());
  });
}

const NEW_YORK = 'America/New_York';

export const stockTimes = (
  from: string,
  days: number,
  minutes: number,
  open = 570,
  close = 960,
): number[] =>
  timesIn(
    NEW_YORK,
    from,
    days,
    minutes,
    (minute, day) => day % 6 !== 0 && minute >= open && minute < close,
  );

/** From Sunday at `open` o'clock to Friday at 17:00, with a pause between those hours each day. */
export const futuresTimes = (from: string, days: number, minutes: number, open = 18): number[] =>
  timesIn(NEW_YORK, from, days, minutes, (minute, day) =>
    minute >= 60 * open ? day < 5 : minute < 17 * 60 && day % 6 !== 0,
  );
