/* What happens when two prices are exactly equal, with values worked out by hand. */
import { expect, test } from 'vitest';
import { evaluate, indicator, ta } from '../src/index.ts';
import { barsOf } from './testing/bars.ts';

const _ = NaN;
const negated = (values) => values.map((value) => -value);
const run = (columns, compute) => [
  ...evaluate(
    barsOf(columns),
    indicator({
      name: 'Test',
      outputs: { value: {} },
      compute: (bars) => ({ value: compute(bars) }),
    }),
  ).value,
];

test.each([
  ['a flat top, at its last bar', [10, 11, 12, 15, 15, 12, 11, 10], [_, _, _, _, _, _, 15, _]],
  ['a top flat for longer than its left side', [1, 5, 5, 5, 5, 2, 1], [_, _, _, _, _, _, 5]],
  ['the second of two equal tops', [1, 2, 5, 3, 5, 2, 1], [_, _, _, _, _, _, 5]],
  ['both of two equal tops far apart', [1, 2, 5, 3, 3, 5, 2, 1], [_, _, _, _, 5, _, _, 5]],
  ['nothing in a flat market', [5, 5, 5, 5, 5, 5], [_, _, _, _, _, _]],
  ['nothing before the left side is full', [5, 5, 2, 1], [_, _, _, _]],
  ['nothing beside a gap', [1, _, 5, 5, 2, 1], [_, _, _, _, _, _]],
])('pivots 2, 2 find %s', (_what, close, expected) => {
  const sides = { left: 2, right: 2 };
  expect([...evaluate(barsOf({ close }), 'pivots', sides).high]).toEqual(expected);
  expect([...evaluate(barsOf({ close: negated(close) }), 'pivots', sides).low]).toEqual(
    negated(expected),
  );
});

test.each([
  ['a flat top, at its last bar', [1, 2, 5, 5, 2, 1], [_, _, _, _, _, 5]],
  ['a top flat for five bars', [1, 2, 5, 5, 5, 5, 5, 2, 1], [_, _, _, _, _, _, _, _, 5]],
  ['no top flat for six', [1, 2, 5, 5, 5, 5, 5, 5, 2, 1], [_, _, _, _, _, _, _, _, _, _]],
  ['the second of two equal tops', [1, 2, 5, 3, 5, 2, 1], [_, _, _, _, _, _, 5]],
])('fractals find %s', (_what, close, expected) => {
  expect([...evaluate(barsOf({ close }), 'williams_fractal').up]).toEqual(expected);
  expect([...evaluate(barsOf({ close: negated(close) }), 'williams_fractal').down]).toEqual(
    negated(expected),
  );
});

test('Aroon counts from the oldest of equal extremes', () => {
  const { up, down } = evaluate(barsOf({ close: [1, 5, 5, 1, 1, 1] }), 'aroon', { length: 2 });
  expect([...up]).toEqual([_, _, 50, 0, 0, 0]);
  expect([...down]).toEqual([_, _, 0, 100, 50, 0]);
});

test('the zig zag turns at exactly its deviation, from the first of equal highs', () => {
  const columns = { close: [90, 100, 100, 76, 75] };
  expect(run(columns, (bars) => ta.zigzag(bars, 25).value)).toEqual([_, _, _, _, 100]);
  expect(run(columns, (bars) => ta.zigzag(bars, 25).age)).toEqual([_, _, _, _, 3]);
});

test('the SAR holds when a low touches it, and an equal high does not speed it up', () => {
  // From 8 towards 16 by a quarter: 10, which the third low touches and the first low caps; then 10, 11.5.
  const columns = {
    high: [10, 16, 16, 16, 16],
    low: [8, 14, 10, 14, 14],
    close: [9, 15, 15, 15, 15],
  };
  const sar = (bars) => ta.psar(bars, 0.25, 0.25, 1);
  expect(run(columns, (bars) => sar(bars).direction)).toEqual([_, 1, 1, 1, 1]);
  expect(run(columns, (bars) => sar(bars).value)).toEqual([_, 8, 8, 10, 10]);
});

test('the SAR starts downwards after two equal closes', () => {
  const columns = { high: [12, 11], low: [8, 9], close: [10, 10] };
  expect(run(columns, (bars) => ta.psar(bars).direction)).toEqual([_, -1]);
});

test('SuperTrend turns beyond its band, and not on it', () => {
  // The upper band stays at 10 + 2. The turn sets the lower one at 13 − 2.
  const close = [10, 12, 13, 11, 10];
  const columns = { close, high: [11, 12, 14, 13, 11], low: [9, 12, 12, 11, 9] };
  const trend = (bars) => ta.supertrend(bars, 1, 1);
  expect(run(columns, (bars) => trend(bars).value)).toEqual([12, 12, 11, 11, 12]);
  expect(run(columns, (bars) => trend(bars).direction)).toEqual([-1, -1, 1, 1, -1]);
});

test('the volatility stop is up whenever the price is on it', () => {
  // Every true range is 2, so the stop is 8 until it is broken, and then 7 + 2.
  const columns = { close: [10, 8, 7, 9], high: [11, 10, 8, 9], low: [9, 8, 6, 7] };
  const stop = (bars) => ta.vstop(bars, bars.close, 1);
  expect(run(columns, (bars) => stop(bars).stop)).toEqual([8, 8, 9, 7]);
  expect(run(columns, (bars) => stop(bars).trend)).toEqual([1, 1, -1, 1]);
});

test.each([
  ['crossover', (x) => ta.crossover(x, 4), [_, 0, 1, 0, 1, 0, 0, 0, 0, 0]],
  ['crossunder', (x) => ta.crossunder(x, 4), [_, 0, 0, 0, 0, 0, 0, 1, 0, 1]],
])('a %s may start on the level, but must end beyond it', (_name, cross, expected) => {
  const close = [3, 4, 5, 4, 5, 4, 4, 3, 4, 3];
  expect(run({ close }, (bars) => cross(bars.close))).toEqual(expected);
});
