import fc from 'fast-check';
import { expect, test } from 'vitest';
import { calendarOf } from './calendar.ts';
import { parseInterval } from './interval.ts';
import { laterTimes, stepsUpTo } from './later-bars.ts';
import { anyMarket, anyStart, DAY, HOUR, stockTimes, tradingDateOf } from './testing/sessions.ts';

const iso = (time) => new Date(time).toISOString().slice(0, 16);
const at = (text) => Date.parse(`${text}Z`);

test.each([
  ['1d', 'America/New_York', '2024-03-10T12:00', '2024-03-10T05:00', '2024-03-11T04:00'],
  ['1d', 'America/New_York', '2024-11-03T12:00', '2024-11-03T04:00', '2024-11-04T05:00'],
  ['1h', 'America/New_York', '2024-11-03T06:30', '2024-11-03T06:00', '2024-11-03T07:00'],
  ['4h', 'America/New_York', '2024-11-03T06:30', '2024-11-03T04:00', '2024-11-03T09:00'],
  ['1h', 'Asia/Kolkata', '2024-01-02T04:00', '2024-01-02T03:30', '2024-01-02T04:30'],
  // That night Brazil's clocks skipped midnight.
  ['1d', 'America/Sao_Paulo', '2018-11-04T12:00', '2018-11-04T03:00', '2018-11-05T02:00'],
  ['1w', 'Asia/Tokyo', '2024-01-07T16:00', '2024-01-07T15:00', '2024-01-14T15:00'],
  ['1w', 'UTC', '1969-07-20T20:17', '1969-07-14T00:00', '1969-07-21T00:00'],
  ['1M', 'Europe/Berlin', '2024-03-31T21:59', '2024-02-29T23:00', '2024-03-31T22:00'],
  ['3M', 'UTC', '1969-08-15T00:00', '1969-07-01T00:00', '1969-10-01T00:00'],
  ['12M', 'UTC', '2024-05-15T23:59', '2024-01-01T00:00', '2025-01-01T00:00'],
  ['3d', 'UTC', '1970-01-05T12:00', '1970-01-04T00:00', '1970-01-07T00:00'],
  ['36h', 'UTC', '1970-01-03T00:00', '1970-01-02T12:00', '1970-01-04T00:00'],
  ['7m', '+02:00', '2024-01-01T21:58', '2024-01-01T21:55', '2024-01-01T22:00'],
])('with no session, %s in %s at %s', (interval, timezone, time, from, to) => {
  const { start, end, stamp } = calendarOf({ timezone }).periodsOf(interval)(at(time));
  expect([start, end, stamp].map(iso)).toEqual([from, to, from]);
});

test.each([
  [
    '4h',
    'us-stocks',
    '2024-07-01T18:00',
    '2024-07-01T17:30',
    '2024-07-01T20:00',
    '2024-07-01T17:30',
  ],
  [
    '1d',
    'us-stocks',
    '2024-07-06T18:00',
    '2024-07-08T13:30',
    '2024-07-08T20:00',
    '2024-07-08T00:00',
  ],
  ['1d', 'cme', '2024-01-07T23:00', '2024-01-07T23:00', '2024-01-08T22:00', '2024-01-08T00:00'],
  ['1w', 'forex', '2024-03-12T00:00', '2024-03-10T21:00', '2024-03-15T21:00', '2024-03-11T00:00'],
  // June 2024 began on a Saturday and ended on a Sunday.
  ['1M', 'xetra', '2024-06-12T10:00', '2024-06-03T07:00', '2024-06-28T15:30', '2024-06-01T00:00'],
  ['1h', 'tokyo', '2024-01-09T02:10', '2024-01-09T02:00', '2024-01-09T02:30', '2024-01-09T02:00'],
  ['1h', 'tokyo', '2024-01-09T04:10', '2024-01-09T03:30', '2024-01-09T04:30', '2024-01-09T03:30'],
  ['1d', 'sydney', '2024-01-07T23:30', '2024-01-07T23:00', '2024-01-08T05:00', '2024-01-08T00:00'],
  // A market that rests on Friday and Saturday begins its week on Sunday.
  [
    '1w',
    '1000-1500:12345',
    '2024-01-09T12:00',
    '2024-01-07T10:00',
    '2024-01-11T15:00',
    '2024-01-07T00:00',
  ],
])('%s of %s at %s', (interval, session, time, ...expected) => {
  const { start, end, stamp } = calendarOf({ session }).periodsOf(interval)(at(time));
  expect([start, end, stamp].map(iso)).toEqual(expected);
});

test('in any market, a time is in the session that its clocks say, and in exactly one period', () => {
  const intervals = fc.constantFrom('15m', '45m', '1h', '4h', '7h', '1d', '2d', '1w', '1M');
  fc.assert(
    fc.property(anyMarket, anyStart, intervals, (market, from, interval) => {
      const calendar = calendarOf(market);
      const periods = calendar.periodsOf(interval);
      let before = { start: -Infinity, end: -Infinity, stamp: -Infinity };
      for (let time = from; time < from + 8 * DAY; time += 0.75 * HOUR) {
        const date = tradingDateOf(time, market);
        expect(calendar.isOpenAt(time)).toBe(date !== undefined);
        if (date === undefined) continue;
        const period = periods(time);
        const isSame = time < before.end;
        const isSound =
          period.start <= time &&
          time < period.end &&
          calendar.periodsOf('1d')(time).stamp === date &&
          (isSame
            ? JSON.stringify(period) === JSON.stringify(before)
            : period.start >= before.end && period.stamp > before.stamp);
        expect(isSound ? 'sound' : iso(time)).toBe('sound');
        before = period;
      }
    }),
    { numRuns: 60 },
  );
});

test.each([
  ['nasdaq', 'there is none of that name'],
  ['9:30-16:00', 'its hours are not written as HHMM-HHMM'],
  ['0930-1600:', 'its hours are not written as HHMM-HHMM'],
  ['0930-2500', '2500 is not a time of day'],
  ['0960-1600', '0960 is not a time of day'],
  ['0930-1600:238', 'its days must be 1, for Sunday, to 7'],
  ['0900-1200,1100-1500', 'its parts overlap'],
])('refuses the session %s', (session, cause) => {
  expect(() => calendarOf({ session })).toThrow(cause);
  expect(() => calendarOf({ session })).toThrow('such as 0930-1600:23456');
});

test('the bars to come skip nights and weekends, through a change of the clocks', () => {
  const times = stockTimes('2024-03-07', 7, 30);
  const later = laterTimes(calendarOf({ session: 'us-stocks' }), times[3], HOUR / 2);
  expect(times.slice(3).map((_, n) => later(n))).toEqual(times.slice(3));
  expect(stepsUpTo(later, at('2024-03-09T12:00'), HOUR / 2)).toBe(2 * 13 - 4);
});

test.each([
  [{ session: 'us-stocks' }, '1d', '2024-03-08T00:00', '2024-03-11T00:00'],
  [{ session: 'us-stocks' }, '1d', '2024-03-08T14:30', '2024-03-11T13:30'],
  [{ timezone: 'Asia/Tokyo' }, '1d', '2024-03-07T15:00', '2024-03-08T15:00'],
  [{ session: 'cme' }, '1w', '2024-03-04T00:00', '2024-03-11T00:00'],
  [{}, '1M', '2024-02-01T00:00', '2024-03-01T00:00'],
])('with %j, the bar of %s after %s is stamped as that one is', (facts, interval, last, next) => {
  const { milliseconds } = parseInterval(interval);
  expect(iso(laterTimes(calendarOf(facts), at(last), milliseconds)(1))).toBe(next);
});
