import { expect, test } from 'vitest';
import { recogniseSession } from './recognise-session.ts';
import { describeSession } from './session-names.ts';
import { DAY, futuresTimes, stockTimes, timesIn, wallOf } from './testing/sessions.ts';
import { inferTick } from './tick.ts';

const FROM = '2024-03-03';
const NEW_YORK = 'America/New_York';
const recognise = (times, about?) => recogniseSession(Float64Array.from(times), about);
const weekdays = (zone, minutes, keeps) =>
  timesIn(zone, FROM, 21, minutes, (minute, day) => day % 6 !== 0 && keeps(minute));
const stocks = stockTimes(FROM, 14, 5);

test.each([
  ['us-stocks', stocks],
  ['us-stocks', stocks.slice(30, 200)],
  ['us-stocks', stocks.slice(0, 78)],
  ['us-stocks', stockTimes(FROM, 14, 30).filter((_, n) => (n % 13) % 2 === 0)],
  ['us-stocks-extended', stockTimes(FROM, 14, 5, 240, 1200)],
  ['us-stocks-extended', stockTimes(FROM, 14, 15, 480, 1050)],
  ['0930-1605:23456', stockTimes(FROM, 14, 5, 570, 965)],
  ['cme', futuresTimes(FROM, 14, 60)],
  ['forex', futuresTimes(FROM, 14, 60, 17)],
  ['india', weekdays('Asia/Kolkata', 15, (minute) => minute >= 555 && minute < 930)],
  ['tokyo', weekdays('Asia/Tokyo', 30, (m) => m >= 540 && m < 930 && (m < 690 || m >= 750))],
  [
    '0800-1100,1200-1400:23456',
    weekdays('UTC', 30, (m) => m >= 480 && m < 840 && (m < 660 || m >= 720)),
  ],
  ['0000-0000:23456', weekdays('UTC', 60, () => true)],
  ['0000-0000:23456', weekdays('UTC', 1440, () => true)],
  ['us-stocks', weekdays(NEW_YORK, 30, (minute) => minute === 570)],
  [undefined, timesIn('UTC', FROM, 21, 60, () => true)],
  [undefined, timesIn('UTC', FROM, 21, 1440, () => true)],
  // Three weekdays of a market that never closes show no weekend.
  [undefined, timesIn('UTC', '2024-03-05', 3, 60, () => true)],
])('recognises %s (case %#)', (session, times) => {
  expect(recognise(times)?.session).toBe(session);
});

test("times that name no zone may be the exchange's own, and may mark the bars' ends", () => {
  const walls = (times, zone) => times.map((time) => wallOf(time, zone));
  const about = { areWallTimes: true };
  expect(recognise(walls(stocks, NEW_YORK), about)).toEqual({
    session: 'us-stocks',
    timezone: NEW_YORK,
  });
  expect(recognise(stocks, about)).toEqual({ session: 'us-stocks', timezone: 'UTC' });
  expect(recognise(walls(futuresTimes(FROM, 14, 30), 'America/Chicago'), about)).toEqual({
    session: 'cme',
    timezone: 'America/Chicago',
  });
  expect(recognise(stocks.map((time) => time + 300_000))).toMatchObject({
    session: 'us-stocks',
    stamps: 'end',
  });
});

test('hours that two exchanges share go to the one in whose zone they are written', () => {
  const times = weekdays('Europe/Berlin', 5, (minute) => minute >= 540 && minute < 1050);
  expect(recognise(times, { timezone: '+01:00' })?.session).toBe('xetra');
  const ends = times.map((time) => wallOf(time, 'Europe/Berlin') + 300_000);
  expect(recognise(ends, { areWallTimes: true })).toMatchObject({
    session: 'xetra',
    stamps: 'end',
  });
});

test("days that are stamped at Tokyo's midnight are Tokyo's", () => {
  const days = weekdays('UTC', 1440, () => true).map((date) => date - (9 * DAY) / 24);
  expect(recognise(days)).toEqual({ session: '0000-0000:23456', timezone: 'Asia/Tokyo' });
});

test('says a session in words', () => {
  expect(describeSession({ session: 'us-stocks' }).whole).toBe(
    'US stock hours, 09:30–16:00 New York',
  );
  expect(describeSession({ session: '1000-1500:12345', timezone: '+03:00' }).whole).toBe(
    'Sun, Mon, Tue, Wed, Thu, 10:00–15:00 UTC+03:00',
  );
});

test('infers a tick only from enough prices', () => {
  const quarters = Float64Array.from({ length: 40 }, (_, n) => 4500 + ((7 * n) % 40) / 4);
  expect([inferTick(quarters), inferTick(quarters.subarray(0, 3))]).toEqual([0.25, 0.01]);
});
