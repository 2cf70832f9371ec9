import fc from 'fast-check';
import { expect, test } from 'vitest';
import { barAt, byField } from '../bars/bars.ts';
import { syntheticBars } from '../bars/synthetic.ts';
import {
  catalogue,
  column,
  createEngine,
  evaluate,
  indicator,
  symbol,
  ta,
  timeframe,
} from '../../index.ts';

const HOUR = 3_600_000;
const _ = NaN;
const hourly = (hours, closes = hours) =>
  byField((field) =>
    Float64Array.from(field === 'time' ? hours.map((hour) => hour * HOUR) : closes),
  );
const closeOn = (bars, options) => [...evaluate(bars, 'sma', { length: 1 }, options).value];
const script = (compute) =>
  indicator({
    name: 'Test',
    outputs: { value: {} },
    compute: (bars) => ({ value: compute(bars) }),
  });

test('shows a higher bar on the bar that closes it, or else on the next, and holds it', () => {
  expect(closeOn(hourly([0, 1, 2, 3, 4, 5, 6, 8, 9]), { timeframe: '4h' })).toEqual([
    _,
    _,
    _,
    3,
    3,
    3,
    3,
    6,
    6,
  ]);
});

test("takes the bars' interval and the time zone from the options", () => {
  const bars = hourly([0, 2, 4, 6]);
  expect(closeOn(bars, { timeframe: '4h' })).toEqual([_, 2, 2, 6]);
  expect(closeOn(bars, { timeframe: '4h', interval: '1h' })).toEqual([_, _, 2, 2]);
  expect(closeOn(hourly([13, 14, 15, 16]), { timeframe: '1d', timezone: 'Asia/Tokyo' })).toEqual([
    _,
    14,
    14,
    14,
  ]);
  expect(() => closeOn(bars, { timeframe: '1h' })).toThrow('finer than the bars');
  expect(() => closeOn(bars, { timeframe: 'soon' })).toThrow('not an interval');
});

test('makes longer bars of other symbols and of extra columns too', () => {
  const bars = hourly([0, 1, 2, 3]);
  const options = {
    symbols: { B: hourly([0, 1, 2, 3], [5, 9, 7, 6]) },
    extras: { 'Buy volume': Float64Array.of(1, 2, 3, 4) },
  };
  const run = (series) => [
    ...evaluate(
      bars,
      script(() => timeframe('2h', series)),
      {},
      options,
    ).value,
  ];
  expect(run(symbol('B').high)).toEqual([_, 9, 9, 7]);
  expect(run(column('Buy volume'))).toEqual([_, 3, 3, 7]);
  expect(run(timeframe('1h', symbol('B').close))).toEqual([_, _, _, _]);
});

test('gives every indicator its values on the resampled bars', () => {
  const bars = syntheticBars(1503, 3);
  const groups = (values) =>
    Array.from({ length: 300 }, (_0, n) => [...values.subarray(5 * n, 5 * n + 5)]);
  const folds = {
    time: (five) => five[0],
    open: (five) => five[0],
    high: (five) => Math.max(...five),
    low: (five) => Math.min(...five),
    close: (five) => five[4],
    volume: (five) => five.reduce((sum, part) => sum + part),
  };
  const higher = byField((field) => Float64Array.from(groups(bars[field]), folds[field]));
  for (const { id } of catalogue) {
    const own = evaluate(higher, id);
    for (const [name, values] of Object.entries(evaluate(bars, id, {}, { timeframe: '5m' }))) {
      const wrong = values.findIndex(
        (value, bar) => !Object.is(value, own[name][Math.floor((bar + 1) / 5) - 1] ?? NaN),
      );
      expect([id, name, wrong]).toEqual([id, name, -1]);
    }
  }
});

test('history shows what live trading showed, however the bars arrived', () => {
  const study = script(({ close }) =>
    ta.sma(timeframe('5m', ta.ema(close, 3).add(timeframe('15m', close))), 2),
  );
  const all = syntheticBars(90, 2);
  const kept = fc.subarray([...all.time.keys()], { minLength: 70 });
  fc.assert(
    fc.property(kept, fc.array(fc.nat(60), { maxLength: 4 }), (rows, late) => {
      const bars = byField((field) => Float64Array.from(rows, (row) => all[field][row]));
      const whole = evaluate(bars, study, {}, { interval: '1m' }).value;
      const engine = createEngine(
        byField(() => new Float64Array(0)),
        { interval: '1m' },
      );
      const live = engine.add(study);
      const order = [...[...rows.keys()].filter((bar) => !late.includes(bar)), ...late];
      const seen = order.map((bar) => {
        engine.upsert({ ...barAt(bars, bar), close: 1 });
        live.values();
        engine.upsert(barAt(bars, bar));
        return live.values().value.at(-1);
      });
      const inOrder = Math.min(rows.length, ...late);
      expect(seen.slice(0, inOrder)).toEqual([...whole.subarray(0, inOrder)]);
      expect(live.values().value).toEqual(whole);
    }),
  );
});

test('works out the interval as the first bars come', () => {
  const bars = hourly([0, 2, 3, 4, 5, 6, 7]);
  const engine = createEngine(hourly([]));
  const live = engine.add('sma', { length: 1 }, { timeframe: '4h' });
  for (const bar of bars.time.keys()) {
    engine.upsert(barAt(bars, bar));
    live.values();
  }
  expect([...live.values().value]).toEqual([_, _, 3, 3, 3, 3, 7]);
});

test("days that start at London's midnight keep their weeks in summer", () => {
  const start = Date.parse('2024-03-25') / HOUR;
  // The clocks go forward on Sunday 31 March.
  const hours = Array.from({ length: 15 }, (_0, day) => start + 24 * day - (day > 6 ? 1 : 0));
  const closes = closeOn(hourly(hours, [...hours.keys()]), {
    timeframe: '1w',
    timezone: 'Europe/London',
  });
  expect(closes.slice(5)).toEqual([_, 6, 6, 6, 6, 6, 6, 6, 13, 13]);
});
