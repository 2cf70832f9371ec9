import { expect, test } from 'vitest';
import { DAY, formatInterval, inferInterval, parseDuration } from './interval.ts';
import { syntheticBars } from './synthetic.ts';

test('durations are read and written', () => {
  expect(['90s', '4h', '2w'].map(parseDuration)).toEqual([90_000, 14_400_000, 1_209_600_000]);
  expect([300_000, DAY, 31 * DAY, 250].map(formatInterval)).toEqual(['5m', '1d', '1M', '250ms']);
});

test('weekends do not change the interval', () => {
  expect(inferInterval(Float64Array.of(0, 3, 4, 5, 6, 7, 10).map((day) => day * DAY))).toBe(DAY);
});

test('synthetic bars are sound, and depend on the seed alone', () => {
  const { open, high, low, close, volume } = syntheticBars(5000, 7);
  expect(
    close.every(
      (price, bar) =>
        low[bar] <= Math.min(price, open[bar]) &&
        high[bar] >= Math.max(price, open[bar]) &&
        volume[bar] > 0,
    ),
  ).toBe(true);
  expect(syntheticBars(100, 7).close).toEqual(close.slice(0, 100));
  expect(syntheticBars(100, 8).close).not.toEqual(close.slice(0, 100));
  expect(() => syntheticBars(5_000_001, 1)).toThrow('from 1 to 5,000,000');
});
