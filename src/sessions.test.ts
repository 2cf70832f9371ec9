/* Markets that close, through the library. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { barsOf, sliceOf } from '../indicators/testing/bars.ts';
import { barAt, byField } from './core/bars/bars.ts';
import {
  anyMarket,
  anyStart,
  DAY,
  futuresTimes,
  HOUR,
  stockTimes,
  timesIn,
  tradingDateOf,
  wallOf,
} from './core/bars/testing/sessions.ts';
import {
  createEngine,
  evaluate,
  factsOf,
  indicator,
  readBars,
  symbol,
  ta,
  timeframe,
} from './index.ts';

const _ = NaN;
const NEW_YORK = 'America/New_York';
const iso = (time) => new Date(time).toISOString();
const inNewYork = (time) => iso(wallOf(time, NEW_YORK)).slice(11, 16);
/** Their prices count up from 1. */
const counting = (time) => barsOf({ time, close: Array.from(time, (_0, n) => n + 1) });
const csv = (times) =>
  Buffer.from(
    [
      'time,open,high,low,close,volume',
      ...times.map((time, n) => [time, ...Array(4).fill(n + 1), 1]),
    ].join('\n'),
  );
const read = async (times, options?) => (await readBars(csv(times.map(iso)), options)).bars;
const script = (compute) =>
  indicator({
    name: 'Test',
    outputs: { value: {} },
    compute: (bars) => ({ value: compute(bars) }),
  });
const run = (bars, compute, options?) => [...evaluate(bars, script(compute), {}, options).value];
const closeOn = (bars, interval, options?) =>
  run(bars, ({ close }) => timeframe(interval, close), options);

test('stock bars are counted from the open, and the last is cut short', async () => {
  const times = stockTimes('2024-01-08', 1, 30);
  const fours = await read(times, { session: 'us-stocks', interval: '4h' });
  expect([Array.from(fours.time, inNewYork), [...fours.volume]]).toEqual([
    ['09:30', '13:30'],
    [8, 5],
  ]);
  const hours = await read(times, { session: 'us-stocks', interval: '1h' });
  expect(Array.from(hours.time, inNewYork).join(' ')).toBe(
    '09:30 10:30 11:30 12:30 13:30 14:30 15:30',
  );
  expect([...hours.volume]).toEqual([2, 2, 2, 2, 2, 2, 1]);
});

test('a week of futures is five days, dated Monday to Friday, and one week', async () => {
  const times = futuresTimes('2024-01-07', 7, 60);
  const days = await read(times, { session: 'cme', interval: '1d' });
  expect([...days.time]).toEqual([8, 9, 10, 11, 12].map((day) => Date.UTC(2024, 0, day)));
  expect([...days.volume]).toEqual([23, 23, 23, 23, 23]);
  const week = await read(times, { session: 'cme', interval: '1w' });
  expect([[...week.time], [...week.volume]]).toEqual([[Date.UTC(2024, 0, 8)], [115]]);
});

test('VWAP starts again with the session, and has no value outside it', () => {
  const time = ['16', '17', '18', '19'].map((hour) => Date.parse(`2024-01-08T${hour}:00-05:00`));
  const bars = barsOf({ time, close: [100, 999, 110, 120] });
  expect([...evaluate(bars, 'vwap', {}, { session: 'cme' }).value]).toEqual([100, _, 110, 115]);
});

test("with only a zone, VWAP follows that zone's days", () => {
  const time = ['10', '11', '12'].map((hour) => Date.parse(`2024-01-09T${hour}:00+11:00`));
  const bars = barsOf({ time, close: [100, 110, 120] });
  expect([...evaluate(bars, 'vwap', {}, { timezone: 'Australia/Sydney' }).value]).toEqual([
    100, 105, 110,
  ]);
});

test.each([
  [{ session: 'us-stocks' }, 'D', '2024-03-04'],
  [{ session: 'us-stocks' }, 'D', '2024-10-28'],
  [{ timezone: NEW_YORK }, 'D', '2024-03-04'],
  [{ session: 'us-stocks' }, 'W', '2024-02-19'],
])(
  'relative volume is 1 on identical days across a change of the clocks: %j %s %s',
  (options, anchor, from) => {
    const time = stockTimes(from, 35, 30);
    const bars = barsOf({ time, close: time, volume: time.map((_0, n) => 1 + (n % 13)) });
    const { ratio } = evaluate(bars, 'relative_volume', { length: 2, anchor }, options);
    expect(new Set(ratio.subarray(anchor === 'D' ? 26 : 130))).toEqual(new Set([1]));
  },
);

test("a week's close shows on Friday, or after a holiday on Monday; a day's on its last bar", () => {
  const dates = [25, 26, 27, 28, 32, 33, 34, 35, 36].map((day) => Date.UTC(2024, 2, day));
  expect(closeOn(counting(dates), '1w', { session: 'us-stocks' })).toEqual([
    _,
    _,
    _,
    _,
    4,
    4,
    4,
    4,
    9,
  ]);
  const hours = stockTimes('2024-01-08', 2, 30).filter((_0, n) => (n % 13) % 2 === 0);
  expect(closeOn(counting(hours), '1d', { session: 'us-stocks' })).toEqual([
    ...Array(6).fill(_),
    ...Array(7).fill(7),
    14,
  ]);
});

test("the previous period is the one before a bar's own, on its last bar too", () => {
  const bars = counting(stockTimes('2024-01-08', 3, 30));
  expect(
    run(bars, ({ high }) => timeframe('1d', high, { previous: true }), { session: 'us-stocks' }),
  ).toEqual([_, 13, 26].flatMap((high) => Array(13).fill(high)));
});

test("days that are stamped at Tokyo's midnight keep their instants, dates and weeks", async () => {
  const days = [5, 6, 7, 8, 9, 12, 13].map(
    (day) => `2024-02-${String(day).padStart(2, '0')}T00:00:00+09:00`,
  );
  const { bars } = await readBars(csv(days));
  expect([...bars.time]).toEqual(days.map(Date.parse));
  expect(factsOf(bars)).toEqual({
    interval: DAY,
    timezone: '+09:00',
    session: undefined,
    tick: 0.01,
  });
  expect(run(bars, (all) => ta.weekday(all))).toEqual([2, 3, 4, 5, 6, 2, 3]);
  expect(run(bars, (all) => ta.cume(all, all.volume, 'W'))).toEqual([1, 2, 3, 4, 5, 1, 2]);
  for (const timezone of [undefined, NEW_YORK])
    expect([...(await readBars(csv(days), { interval: '1w', timezone })).bars.volume]).toEqual([
      5, 2,
    ]);
});

test.each([
  [['2024-03-08T09:30:00-05:00', '2024-03-11T09:30:00-04:00'], NEW_YORK],
  [['2024-03-29T09:00:00+01:00', '2024-04-02T09:00:00+02:00'], 'Europe/Berlin'],
  [['20240116 09:30:00 US/Eastern', '20240116 09:35:00 US/Eastern'], 'US/Eastern'],
  [['2024-03-08T09:30:00Z', '2024-03-11T09:30:00Z'], 'UTC'],
])('the zone that %j state is %s', async (times, zone) => {
  expect(factsOf((await readBars(csv(times))).bars).timezone).toBe(zone);
});

test('reading leaves out the bars outside the session, says so, and reads bare times in its zone', async () => {
  const times = ['09:00', '09:30', '10:00', '16:00'].map((time) => `2024-01-08 ${time}`);
  const { bars, notes } = await readBars(csv(times), { session: 'us-stocks', tick: 0.5 });
  expect(Array.from(bars.time, inNewYork)).toEqual(['09:30', '10:00']);
  expect(notes).toEqual(['Left out 2 rows outside the session us-stocks.']);
  expect(factsOf(bars)).toMatchObject({ timezone: NEW_YORK, session: 'us-stocks', tick: 0.5 });
});

test("times that mark the bars' ends become their starts", async () => {
  const ends = ['10:00', '11:00', '12:00', '13:00', '14:00', '15:00', '15:30', '16:00'];
  const file = csv(ends.map((time) => `2024-01-08 ${time}`));
  const { bars } = await readBars(file, { session: 'us-stocks', stamps: 'end' });
  expect(Array.from(bars.time, inNewYork)).toEqual(['09:30', ...ends.slice(0, -1)]);
});

test('a session that no bar falls in is refused', async () => {
  const times = stockTimes('2024-01-08', 2, 30);
  const cause =
    'No bar falls in the session tokyo. The first is on a Monday at 23:30 in Asia/Tokyo';
  await expect(read(times, { session: 'tokyo' })).rejects.toThrow(cause);
  expect(() => evaluate(counting(times), 'vwap', {}, { session: 'tokyo' })).toThrow(cause);
  expect(() => createEngine(counting(times), { session: 'nyse' })).toThrow('us-stocks');
  expect(() => createEngine(counting(times), { tick: 0 })).toThrow('above 0');
});

test('finer bars that come later change no earlier value', () => {
  const time = Array.from(
    { length: 500 },
    (_0, n) => (n < 200 ? n : 200 + (n - 200) / 60) * HOUR,
  ).map(Math.round);
  const bars = counting(time);
  const average = (some) => [...evaluate(some, 'sma', { length: 3 }, { timeframe: '4h' }).value];
  const engine = createEngine(sliceOf(bars, 0, 200));
  const live = engine.add('sma', { length: 3 }, { timeframe: '4h' });
  const seen = [...live.values().value];
  for (let bar = 200; bar < 500; bar++) {
    engine.upsert(barAt(bars, bar));
    seen.push(live.values().value[bar]);
  }
  expect(average(bars).slice(0, 200)).toEqual(average(sliceOf(bars, 0, 200)));
  expect(seen).toEqual(average(bars));
  expect(seen.slice(438, 440)).toEqual([196, (196 + 200 + 440) / 3]);
});

test("a script reads the market's clock, or another's", () => {
  const bars = counting(stockTimes('2024-03-08', 4, 30).filter((_0, n) => n % 13 < 2));
  const options = { session: 'us-stocks' };
  expect(run(bars, (all) => ta.hour(all).mul(100).add(ta.minute(all)), options)).toEqual([
    930, 1000, 930, 1000,
  ]);
  expect(run(bars, (all) => ta.hour(all, 'UTC'), options)).toEqual([14, 15, 13, 14]);
  expect(run(bars, (all) => ta.weekday(all), options)).toEqual([6, 6, 2, 2]);
  expect(run(bars, (all) => ta.inSession(all, '0930-1000'), options)).toEqual([1, 0, 1, 0]);
  expect(run(bars, (all) => ta.inSession(all, '1400-1500', 'UTC'), options)).toEqual([1, 0, 0, 1]);
  expect(run(bars, (all) => ta.inSession(all, '0930-1000:2', NEW_YORK))).toEqual([0, 0, 1, 0]);
  expect(() => run(bars, (all) => ta.inSession(all, '930-10'))).toThrow('is not a session');
});

test("another symbol's day shows when its own session closes, and days meet on their dates", async () => {
  const dates = [8, 9].map((day) => Date.UTC(2024, 0, day));
  const hours = counting(timesIn('UTC', '2024-01-08T19:00Z', 0.25, 60, () => true));
  const other = () => symbol('B').close;
  expect(
    run(hours, other, {
      symbols: { B: await read(dates, { session: 'us-stocks', interval: '1d' }) },
    }),
  ).toEqual([_, 1, _, _, _, _]);
  const { bars: tokyo } = await readBars(
    csv(['2024-01-09T00:00:00+09:00', '2024-01-10T00:00:00+09:00']),
  );
  expect(run(counting(dates), other, { symbols: { B: tokyo } })).toEqual([_, 1]);
});

test('in any market, a day shows on its last bar if that reaches the close, else on the next, and never earlier', () => {
  fc.assert(
    fc.property(anyMarket, anyStart, fc.nat(), (market, from, seed) => {
      const all = Array.from({ length: 9 * 96 }, (_0, n) => from + (n * HOUR) / 4);
      const dateAt = new Map(all.map((time) => [time, tradingDateOf(time, market)]));
      // Some bars are missing, and a few lie outside the session.
      const time = all
        .slice(0, 8 * 96)
        .filter((start, n) => (dateAt.get(start) ? (n + seed) % 7 : (n + seed) % 11 === 0));
      fc.pre(time.some((start) => dateAt.get(start)));
      const lastOfDay = new Map(all.map((start) => [dateAt.get(start), start]));
      const closes = new Map<number, number>();
      const expected = time.map((start, n) => {
        if (dateAt.get(start)) closes.set(dateAt.get(start)!, n + 1);
        const ended = [...closes].filter(([date]) => lastOfDay.get(date)! <= start);
        return ended.at(-1)?.[1] ?? NaN;
      });
      const options = { session: market.session, timezone: market.timezone, interval: '15m' };
      expect(closeOn(counting(time), '1d', options)).toEqual(expected);
    }),
    { numRuns: 40 },
  );
});

test('in any market, history shows what was seen live', () => {
  const study = (interval) =>
    script((bars) =>
      timeframe(interval, ta.vwap(bars, 'W').value).add(ta.relativeVolume(bars, 1).ratio.orElse(0)),
    );
  fc.assert(
    fc.property(
      anyMarket,
      anyStart,
      fc.constantFrom('45m', '4h', '1d', '1w'),
      (market, from, interval) => {
        const bars = counting(
          Array.from({ length: 700 }, (_0, n) => from + (n * HOUR) / 4).filter((_0, n) => n % 9),
        );
        const options = { session: market.session, timezone: market.timezone, interval: '15m' };
        const engine = createEngine(
          byField(() => new Float64Array(0)),
          options,
        );
        const live = engine.add(study(interval));
        const seen = Array.from(bars.time, (_0, bar) => {
          for (const close of [1e6, bars.close[bar]]) {
            engine.upsert({ ...barAt(bars, bar), close });
            live.values();
          }
          return live.values().value[bar];
        });
        fc.pre([...bars.time].some((time) => tradingDateOf(time, market)));
        expect([...evaluate(bars, study(interval), {}, options).value]).toEqual(seen);
      },
    ),
    { numRuns: 30 },
  );
});
