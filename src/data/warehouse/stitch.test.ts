import { expect, test } from 'vitest';
import { calendarOf } from '../../core/bars/calendar.ts';
import { columnsOf, merged } from '../markets/cache/cached-series.ts';
import { stitch } from './stitch.ts';

const START = Date.UTC(2024, 0, 1);
const HOUR = 3_600_000;
const flat = (time) => ({ time, open: 1, high: 1, low: 1, close: 1, volume: 1 });
const run = (from, count, by = 1) => Array.from({ length: count }, (_, n) => from + n * by);

/** The table has rows at some hours for each period. That is 0 if it has no such column. */
async function stitched(table: Record<number, number[]>, interval, zone, [from, to]) {
  const periods = Object.keys(table).map(Number);
  const read: number[] = [];
  const result = await stitch(
    {
      periods: async () => (0 in table ? undefined : periods),
      read: async (range, [least, most]) =>
        periods.flatMap((period) => {
          const bars = merged([columnsOf(table[period].map((n) => flat(START + n * HOUR)))], range);
          if (period < least || period > most || bars.time.length === 0) return [];
          read.push(period);
          return { period, bars };
        }),
    },
    { symbol: 'A', interval, calendar: calendarOf({ timezone: zone }) },
    [START + from * HOUR, START + to * HOUR],
  );
  const hourOf = (time) => (time - START) / HOUR;
  return {
    ...result,
    read,
    zone: result.calendar.zone.name,
    hours: Array.from(merged(result.parts, result.whole).time, hourOf),
    gaps: result.gaps.map((gap) => gap.map(hourOf)),
  };
}

test.each([86_400, 0])('daily rows of period %i keep their dates in every zone', async (period) => {
  for (const zone of ['America/New_York', 'Asia/Tokyo'])
    expect(await stitched({ [period]: run(0, 9, 24) }, '1d', zone, [24, 96])).toMatchObject({
      zone: 'UTC',
      hours: [24, 48, 72],
      gaps: [],
    });
});

test("days follow the zone where the rows allow it, or are the zone's own", async () => {
  expect(await stitched({ 3600: run(0, 99) }, '1d', 'America/New_York', [0, 24])).toMatchObject({
    zone: 'America/New_York',
    hours: run(5, 24),
  });
  expect(await stitched({ 86_400: [15, 39, 63] }, '1d', 'Asia/Tokyo', [0, 48])).toMatchObject({
    zone: 'Asia/Tokyo',
    hours: [15, 39],
  });
});

test("rows that straddle the zone's bars keep to UTC", async () => {
  expect(await stitched({ 3600: run(0, 9) }, '1h', 'Asia/Kolkata', [2, 4])).toMatchObject({
    zone: 'UTC',
    hours: [2, 3],
  });
});

test('shorter rows fill both ends and a long hole, and no hour is counted twice', async () => {
  const table = { 86_400: [24, 48, 240], 3600: run(0, 300) };
  expect(await stitched(table, '1d', 'UTC', [0, 288])).toMatchObject({
    hours: [...run(0, 24), 24, 48, ...run(72, 168), 240, ...run(264, 24)],
    gaps: [],
  });
  const stampedAtTheClose = { 86_400: [21, 45], 3600: run(0, 48) };
  expect((await stitched(stampedAtTheClose, '1d', 'UTC', [0, 48])).hours).toEqual([21, 45]);
});

test('a weekend is not looked for among shorter rows', async () => {
  expect(await stitched({ 86_400: [0, 72], 3600: run(0, 96) }, '1d', 'UTC', [0, 96])).toMatchObject(
    { read: [86_400], gaps: [[24, 72]] },
  );
});

test('a stretch with only longer rows is empty, and an interval that none can make is refused', async () => {
  const table = { 86_400: [0, 24], 3600: run(48, 24) };
  expect(await stitched(table, '1h', 'UTC', [0, 48])).toMatchObject({ problem: undefined });
  expect((await stitched(table, '5m', 'UTC', [0, 99])).problem).toContain('Try 1h');
});

test('a few rows far apart are not taken for long ones', async () => {
  expect((await stitched({ 0: [0, 3] }, '1h', 'UTC', [0, 4])).gaps).toEqual([[1, 3]]);
});
