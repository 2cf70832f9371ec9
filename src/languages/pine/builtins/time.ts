/* Times, sessions and periods, all by the bars' calendar. */
import { type Bounds, type Calendar, calendarOf } from '../../../core/bars/calendar.ts';
import { DAY, formatInterval, parseInterval } from '../../../core/bars/interval.ts';
import { isCoarser } from '../../../core/bars/resample.ts';
import { UTC } from '../../../core/bars/zone.ts';
import { parseTimestamp, timestampOf, wallDate, weekOfYear, zoneNamed } from '../runtime/clock.ts';
import type { Run } from '../runtime/run.ts';
import { intervalOf } from '../runtime/timeframes.ts';
import { barValue, type BuiltIn, contextual, fixed, pure, special, words } from './built-in.ts';

const FIELDS: readonly (readonly [name: string, help: string, read: (date: Date) => number])[] = [
  ['year', 'The year', (date) => date.getUTCFullYear()],
  ['month', 'The month, from 1', (date) => date.getUTCMonth() + 1],
  ['weekofyear', 'The week of the year', weekOfYear],
  ['dayofmonth', 'The day of the month', (date) => date.getUTCDate()],
  ['dayofweek', 'The day of the week, Sunday being 1', (date) => date.getUTCDay() + 1],
  ['hour', 'The hour', (date) => date.getUTCHours()],
  ['minute', 'The minute', (date) => date.getUTCMinutes()],
  ['second', 'The second', (date) => date.getUTCSeconds()],
];

/** Parsing is slow, and a script asks about the same few strings on every bar. */
function remembered<Value>(run: Run, key: string, make: () => Value): Value {
  if (!run.cache.has(key)) run.cache.set(key, make());
  return run.cache.get(key) as Value;
}

function calendarFor(
  run: Run,
  session: string,
  zone: string,
  usualDays: string,
): Calendar | undefined {
  if (!session || session === 'regular' || session === 'extended') return undefined;
  return remembered(run, `${session} ${zone} ${usualDays}`, () => {
    const hours = session.replaceAll(' ', '').replace(/:$/, '');
    const isBare = /^[\d,-]+$/.test(hours);
    const timezone = zoneNamed(zone, run.bars.calendar.zone).name;
    return calendarOf({ timezone, session: isBare ? `${hours}:${usualDays}` : hours });
  });
}

/** The period of a timeframe that a bar lies in, unless that is no longer than the bar itself. */
function periodOf(
  run: Run,
  bar: number,
  timeframe: string,
  calendar: Calendar = run.bars.calendar,
): Bounds | undefined {
  if (!timeframe) return undefined;
  const { text, milliseconds } = remembered(run, timeframe, () =>
    parseInterval(intervalOf(timeframe)),
  );
  return isCoarser(milliseconds, run.interval)
    ? calendar.periodsOf(text)(run.bars.startOf(bar))
    : undefined;
}

function edgeOf(edge: 'start' | 'end') {
  return (
    run: Run,
    timeframe: string,
    session: string,
    zone: string,
    barsBack: number,
    periodsBack: number,
    usualDays: string,
  ): number => {
    const { bars } = run;
    const bar = run.bar - (barsBack || 0);
    if (bar < 0) return NaN;
    const calendar = calendarFor(run, session, zone, usualDays);
    if (bar > run.bar || periodsBack)
      return edgeAway(run, edge, timeframe, barsBack || 0, periodsBack || 0);
    if (calendar && !calendar.isOpenAt(bars.startOf(bar))) return NaN;
    return (
      periodOf(run, bar, timeframe, calendar)?.[edge] ??
      (edge === 'start' ? bars.startOf(bar) : bars.endOf(bar))
    );
  };
}

const MAX_PERIODS_AWAY = 5000;

/** By the schedule, since there are no bars to count ahead, nor any of another timeframe. */
function edgeAway(
  run: Run,
  edge: 'start' | 'end',
  timeframe: string,
  barsBack: number,
  periodsBack: number,
): number {
  if (Math.max(Math.abs(barsBack), Math.abs(periodsBack)) > MAX_PERIODS_AWAY)
    throw new RangeError(`A time can lie at most ${MAX_PERIODS_AWAY} bars away.`);
  const { bars } = run;
  const own = formatInterval(run.interval);
  const moved = (from: number, interval: string, back: number): Bounds => {
    const periods = bars.calendar.periodsOf(interval);
    let period = periods(from);
    for (let left = -back; left > 0; left--) period = periods(period.end);
    for (let left = back; left > 0; left--) {
      const { start } = period;
      for (let step = 1; period.start >= start; step += Math.min(DAY / 24, run.interval))
        period = periods(start - step);
    }
    return period;
  };
  const from =
    barsBack < 0
      ? moved(bars.startOf(run.bar), own, barsBack).start
      : bars.startOf(run.bar - barsBack);
  return moved(from, timeframe ? intervalOf(timeframe) : own, periodsBack)[edge];
}

const PERIOD =
  '(string timeframe, string session, string timezone, int bars_back, int timeframe_bars_back, string days) int';
export const PERIOD_START = contextual(
  `time${PERIOD}`,
  'time(), given the days of a session that names none.',
  edgeOf('start'),
);
export const PERIOD_END = contextual(
  `time_close${PERIOD}`,
  'time_close(), likewise.',
  edgeOf('end'),
);

function hasChanged(run: Run, timeframe: string): boolean {
  const { bar } = run;
  const period = periodOf(run, bar, timeframe);
  return bar > 0 && (!period || period.start !== periodOf(run, bar - 1, timeframe)!.start);
}

const dateOf = ({ bars }: Run, bar: number): number =>
  bars.calendar.dateOf(bars.columns.time[bar], bars.lengthOf(bar));
const opensDay = (run: Run, bar: number): boolean =>
  bar === 0 || dateOf(run, bar) !== dateOf(run, bar - 1);
const isInSession = ({ bars }: Run, bar: number): boolean =>
  bars.calendar.isOpenAt(bars.startOf(bar));
const dayOf = ({ bars }: Run, bar: number): Bounds =>
  bars.calendar.periodsOf('1d')(bars.startOf(bar));
const closesDay = (run: Run, bar: number): boolean => run.bars.endOf(bar) >= dayOf(run, bar).end;
const isBeforeOpen = (run: Run, bar: number): boolean =>
  !isInSession(run, bar) && dayOf(run, bar).date === dateOf(run, bar);

const DATE = 'int year, int month, int day, int hour = 0, int minute = 0, int second = 0';
const BACK = 'int bars_back?, int timeframe_bars_back?';

export const TIME: readonly BuiltIn[] = [
  ...'sunday monday tuesday wednesday thursday friday saturday'
    .split(' ')
    .map((day, n) => fixed(`dayofweek.${day} int`, 'A value of dayofweek.', n + 1)),
  ...words('session.', 'A kind of session.', 'regular extended'),
  barValue('time int', 'When the bar opens, in milliseconds since 1970.', ({ bars }, bar) =>
    bars.startOf(bar),
  ),
  barValue('time_close int', 'When the bar closes.', ({ bars }, bar) => bars.endOf(bar)),
  barValue('time_tradingday int', "Midnight in UTC of the bar's trading day.", dateOf),
  barValue(
    'timenow int',
    'The present time.',
    (run, bar) =>
      run.surroundings.isEachLast && bar < run.bars.length - 1 ? run.bars.endOf(bar) : Date.now(),
    { repaints: 'timenow is the present moment on every bar of history' },
  ),
  ...FIELDS.flatMap(([name, help, read]) => [
    barValue(`${name} int`, `${help}, as the bar opens at its exchange.`, ({ bars }, bar) =>
      read(wallDate(bars.startOf(bar), bars.calendar.zone)),
    ),
    contextual(
      `${name}(int time, string timezone?) int`,
      `${help}, at a time.`,
      ({ bars }, time: number, zone: string) =>
        read(wallDate(time, zoneNamed(zone, bars.calendar.zone))),
    ),
  ]),
  pure(
    'timestamp(string dateString) int',
    'The time of a date such as "2024-02-09 09:30 -0500". With no zone it is in UTC.',
    parseTimestamp,
  ),
  contextual(
    `timestamp(${DATE}) int`,
    'The time of a date at the exchange.',
    ({ bars }, ...fields: number[]) => timestampOf(bars.calendar.zone, fields),
    { isSimple: true },
  ),
  pure(
    `timestamp(string timezone, ${DATE}) int`,
    'The time of a date in a zone.',
    (zone: string, ...fields: number[]) => timestampOf(zoneNamed(zone, UTC), fields),
  ),
  ...[
    ['time', 'opens'],
    ['time_close', 'closes'],
  ].flatMap(([name, verb]) =>
    [`string session?, string timezone?, ${BACK}`, `string session, ${BACK}`, BACK].map((rest) =>
      special(
        `${name}(string timeframe, ${rest}) int`,
        `When the bar's period of a timeframe ${verb}; na outside the session.`,
      ),
    ),
  ),
  contextual(
    'timeframe.change(string timeframe?) bool',
    'Whether the bar is the first of a new period.',
    hasChanged,
  ),
  barValue('session.ismarket bool', 'Whether the bar is within the regular hours.', isInSession),
  barValue(
    'session.ispremarket bool',
    'Whether the bar is before the regular hours.',
    isBeforeOpen,
  ),
  barValue(
    'session.ispostmarket bool',
    'Whether the bar is after the regular hours.',
    (run, bar) => !isInSession(run, bar) && !isBeforeOpen(run, bar),
  ),
  barValue('session.isfirstbar bool', 'Whether the bar is the first of its day.', opensDay),
  barValue(
    'session.isfirstbar_regular bool',
    'Whether the bar is the first of the regular hours.',
    (run, bar) => isInSession(run, bar) && (opensDay(run, bar) || !isInSession(run, bar - 1)),
  ),
  barValue('session.islastbar bool', "Whether the bar reaches the day's close.", closesDay),
  barValue(
    'session.islastbar_regular bool',
    'Whether the bar is the last of the regular hours.',
    closesDay,
  ),
];
