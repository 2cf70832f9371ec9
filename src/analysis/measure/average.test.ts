import { expect, test } from 'vitest';
import { barsOf, expectClose, marketBars } from '../../../indicators/testing/bars.ts';
import { createStudy } from '../../core/engine/study.ts';
import { worldOf } from '../../languages/typescript/world.ts';
import { measureAverage } from './average.ts';

const world = worldOf([], new Map());
const measure = (id, length, bars = marketBars(600, 1)) => {
  const definition = world.definitionOf(id);
  return measureAverage(createStudy(definition, { length }, world), bars, () => {});
};

test.each([
  ['sma', 20, 19 / 2],
  ['sma', 201, 200 / 2],
  ['wma', 20, 19 / 3],
  ['wma', 7, 6 / 3],
  ['ema', 20, 19 / 2],
  ['dema', 20, 0],
])('%s %i lags a ramp by %f bars', (id, length, lag) => {
  expect(measure(id, length).measures.lag).toBeCloseTo(lag, 6);
});

test("the responses are a filter's weights and their running total", () => {
  const { impulse, step, measures } = measure('wma', 4);
  for (const [bar, weight] of [0.4, 0.3, 0.2, 0.1, 0].entries())
    expect(impulse.y[bar]).toBeCloseTo(weight, 6);
  for (const [bar, total] of [0.4, 0.7, 0.9, 1, 1].entries())
    expect(step.y[bar]).toBeCloseTo(total, 6);
  expect(measures.overshoot).toBeCloseTo(0, 4);
});

test("an SMA's gain is sin(πn/p) / (n sin(π/p))", () => {
  const { x, y } = measure('sma', 10).frequency;
  expectClose(
    y,
    x.map((period) =>
      Math.abs(Math.sin((10 * Math.PI) / period) / (10 * Math.sin(Math.PI / period))),
    ),
    1e-9,
  );
});

test('a regression line of three bars overshoots a step by a sixth', () => {
  // Its weights are 5/6, 2/6 and −1/6.
  expect(measure('linreg', 3).measures.overshoot).toBeCloseTo(100 / 6, 4);
});

test('on a zigzag, an SMA of three is a third as rough and is crossed at every bar', () => {
  const zigzag = barsOf({ close: Array.from({ length: 102 }, (_, bar) => 10 + (bar % 2)) });
  const { roughness, crossings } = measure('sma', 3, zigzag).measures;
  expect(roughness).toBeCloseTo(100 / 3, 6);
  expect(crossings).toBe(99);
});

test('an oscillator has no lag behind the price', () => {
  expect(measure('rsi', 14).measures).toMatchObject({ lag: NaN, overshoot: NaN, crossings: NaN });
});
