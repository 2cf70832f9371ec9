/* Faults that users have reported against other libraries, with values worked out by hand. */
import { expect, test } from 'vitest';
import { DAY } from '../src/core/bars/interval.ts';
import { createEngine, evaluate } from '../src/index.ts';
import { barsOf, expectClose, marketBars } from './testing/bars.ts';

const _ = NaN;
const valuesOf = (id, close, parameters?) => [...evaluate(barsOf({ close }), id, parameters).value];

test.each([1, 1e-15])('RSI 2 of 10, 11, 10, 12 times %d', (scale) => {
  const closes = [10, 11, 10, 12].map((close) => close * scale);
  expectClose(valuesOf('rsi', closes, { length: 2 }), [_, _, 50, 250 / 3], 1e-12);
});

test('RSI is 100 when nothing fell', () => {
  expect(valuesOf('rsi', [2, 2, 2], { length: 2 })).toEqual([_, _, 100]);
});

test('a window has no value while a gap is in it', () => {
  expect(valuesOf('sma', [1, 2, _, 4, 6], { length: 2 })).toEqual([_, 1.5, _, _, 5]);
});

test('an EMA waits for its seed, and carries on after a gap', () => {
  expect(valuesOf('ema', [_, 2, 4, 6], { length: 2 })).toEqual([_, _, 3, 5]);
  expect(valuesOf('ema', [2, 4, _, 6], { length: 2 })).toEqual([_, 3, _, 5]);
});

test('a running total skips a gap', () => {
  expect(valuesOf('obv', [1, 2, _, 4, 5])).toEqual([0, 1, _, 1, 2]);
});

test('a bad print leaves no trace in an SMA', () => {
  expect(valuesOf('sma', [1, 1e17, 1, 2, 3], { length: 2 }).slice(3)).toEqual([1.5, 2.5]);
});

test('the deviation keeps its digits at any price, and is exactly 0 when flat', () => {
  const spread = Math.sqrt(2 / 3);
  expectClose(valuesOf('stdev', [1e-8, 2e-8, 3e-8], { length: 3 }), [_, _, spread * 1e-8], 1e-12);
  expectClose(valuesOf('stdev', [1e9 + 1, 1e9 + 2, 1e9 + 3], { length: 3 }), [_, _, spread], 1e-12);
  expect(valuesOf('stdev', [0.1, 0.1, 0.1], { length: 3 })).toEqual([_, _, 0]);
});

test('the stochastic has no value until the range opens', () => {
  const { k } = evaluate(barsOf({ close: [5, 5, 5, 6, 4] }), 'stoch', { k: 2, d: 1, smooth_k: 1 });
  expect([...k]).toEqual([_, _, _, 100, 0]);
});

test('a revised bar replaces the last one', () => {
  const engine = createEngine(barsOf({ close: [3, 1, 2, 4, 6] }));
  const sma = engine.add('sma', { length: 3 });
  expect(sma.values().value[4]).toBe(4);
  engine.upsert({ time: 4 * DAY, open: 6, high: 9, low: 6, close: 9, volume: 1 });
  expect([...sma.values().value]).toEqual([_, _, 2, 7 / 3, 5]);
});

test('the true range of a revised bar uses the close before it, not its own earlier close', () => {
  const engine = createEngine(barsOf({ close: [10] }));
  const range = engine.add('tr');
  engine.upsert({ time: DAY, open: 20, high: 20, low: 20, close: 20, volume: 1 });
  expect(range.values().value[1]).toBe(10);
  engine.upsert({ time: DAY, open: 11, high: 12, low: 11, close: 11, volume: 1 });
  expect(range.values().value[1]).toBe(2);
});

test('the VWAP starts again with the day, or with the week on Monday', () => {
  const sunday = Date.UTC(2024, 0, 7);
  const bars = barsOf({
    time: [sunday - 1, sunday, sunday + 1, sunday + DAY],
    close: [10, 20, 30, 40],
  });
  expect([...evaluate(bars, 'vwap').value]).toEqual([10, 20, 25, 40]);
  const weekly = evaluate(bars, 'vwap', { anchor: 'W', bands: 2 });
  expect([...weekly.value]).toEqual([10, 15, 20, 40]);
  expectClose(weekly.upper, [10, 25, 20 + 2 * Math.sqrt(200 / 3), 40], 1e-12);
});

test('a length above the number of bars, no bars at all, and a length of 1', () => {
  expect(valuesOf('sma', [1, 2, 3], { length: 4 })).toEqual([_, _, _]);
  expect(valuesOf('sma', [])).toEqual([]);
  for (const id of ['sma', 'ema', 'wma', 'rma', 'highest', 'lowest']) {
    expect(valuesOf(id, [3, 1e17, 2], { length: 1 })).toEqual([3, 1e17, 2]);
  }
});

test('a series far from zero is perfectly correlated with itself', () => {
  expect(
    valuesOf('correlation', [1e9 + 1, 1e9 + 2, 1e9 + 3], { length: 3, other: 'close' }),
  ).toEqual([_, _, 1]);
});

test('CMO 10 of a rise that turns', () => {
  const closes = [...Array.from({ length: 15 }, (_value, bar) => bar + 1), 14, 13];
  expect(valuesOf('cmo', closes, { length: 10 })).toEqual([
    ...Array(10).fill(_),
    100,
    100,
    100,
    100,
    100,
    80,
    60,
  ]);
});

test.each(['mcginley', 'frama'])(
  '%s stays near the prices after a bad print or a jump, and returns to them',
  (id) => {
    const ripple = Array.from({ length: 300 }, (_value, bar) => 100 + 0.3 * Math.sin(bar));
    for (const closes of [
      ripple.with(100, 10),
      ripple.map((close, bar) => (bar < 100 ? close : close * 1.05)),
    ]) {
      const bars = barsOf({
        close: closes,
        high: closes.map((close) => close + 0.1),
        low: closes.map((close) => close - 0.1),
      });
      const values = [...evaluate(bars, id).value].slice(20);
      // FRAMA may overshoot a move by half of it.
      const reach = Math.max(...closes) - Math.min(...closes);
      expect(Math.min(...values)).toBeGreaterThan(Math.min(...closes) - reach / 2);
      expect(Math.max(...values)).toBeLessThan(Math.max(...closes) + reach / 2);
      expect(Math.abs(values.at(-1)! - closes.at(-1)!)).toBeLessThan(1);
    }
  },
);

test('a bar with no range has a money flow of 0', () => {
  const bars = barsOf({ high: [4, 3, 4], low: [2, 3, 2], close: [4, 3, 4], volume: [5, 7, 1] });
  expect([...evaluate(bars, 'ad').value]).toEqual([5, 5, 6]);
});

test('a flat market has no crosses, no slope and no CCI', () => {
  const flat = barsOf({ close: Array(500).fill(0.1) });
  const { cross_up, cross_down } = evaluate(flat, 'ma_cross', {
    fast_average: 'sma',
    slow_average: 'wma',
  });
  expect(
    [...cross_up, ...cross_down, ...evaluate(flat, 'cci').value].filter(Number.isFinite),
  ).toEqual([]);
  expect(evaluate(flat, 'slope').value.at(-1)).toBe(0);
});

test('every other name is accepted as an id', () => {
  const bars = marketBars(100, 1);
  const names = {
    smma: 'rma',
    wwma: 'rma',
    lsma: 'linreg',
    tma: 'trima',
    lwma: 'wma',
    mm: 'median',
    md: 'mcginley',
    dm: 'demarker',
    vi: 'vortex',
    ft: 'fisher',
  };
  for (const [alias, id] of Object.entries(names))
    expect(evaluate(bars, alias)).toEqual(evaluate(bars, id));
});

test('nonsense is refused by name, in a list too', () => {
  const bars = marketBars(5, 1);
  expect(() => evaluate(bars, 'gauss', { poles: 5 })).toThrow(
    'poles must be a whole number from 1 to 4',
  );
  expect(() => evaluate(bars, 'ma', { average: 'best' })).toThrow(
    'average must be one of sma, ema',
  );
  expect(() => evaluate(bars, 'ma_ribbon', { averages: [] })).toThrow(
    'averages must be a list of 1 to 24 rows',
  );
  expect(() => evaluate(bars, 'ma_ribbon', { averages: [{}, { length: 0 }] })).toThrow(
    'averages row 2: length must be',
  );
});

test('a stuck price gives the stochastic RSI no value, not noise', () => {
  const close = [100, 101.3, 100.7, 103.1, 102.2, 102.9, ...Array(20).fill(102.9)];
  const { k } = evaluate(barsOf({ close }), 'stochrsi', { length: 3, rsi_length: 5, k: 1, d: 1 });
  expect(k.filter(Number.isFinite)).toHaveLength(0);
});
