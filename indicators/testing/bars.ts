/* Bars and comparisons for tests. */
import { expect } from 'vitest';
import { type Bars, byField } from '../../src/core/bars/bars.ts';
import { DAY } from '../../src/core/bars/interval.ts';
import { syntheticBars } from '../../src/core/bars/synthetic.ts';

type Numbers = ArrayLike<number>;

/** Daily bars from some columns. Prices that are left out equal the close, and the volume is 1. */
export function barsOf(columns: Partial<Record<keyof Bars, Numbers>> & { close: Numbers }): Bars {
  const { close } = columns;
  const usual = {
    time: Array.from(close, (_, bar) => bar * DAY),
    volume: Array.from(close, () => 1),
  };
  const all = { open: close, high: close, low: close, ...usual, ...columns };
  return byField((field) => Float64Array.from(all[field]));
}

/** Lively four-hour bars near 100, which open away from the last close and span days and weeks. */
export function marketBars(count: number, seed: number): Bars {
  const minutes = syntheticBars(count + 1, seed);
  const bars = byField((field) => minutes[field].slice(0, count));
  const lively = (price: number): number => 100 * (price / 100) ** 20;
  for (let bar = 0; bar < count; bar++) {
    const close = lively(bars.close[bar]);
    bars.time[bar] = Date.UTC(2024, 0, 1) + (bar * DAY) / 6;
    bars.open[bar] = lively((bars.open[bar] + 3 * bars.close[bar]) / 4);
    bars.high[bar] = Math.max(
      bars.open[bar],
      close,
      lively((bars.high[bar] + bars.close[bar]) / 2),
    );
    bars.low[bar] = Math.min(bars.open[bar], close, lively((bars.low[bar] + bars.close[bar]) / 2));
    bars.close[bar] = close;
  }
  return bars;
}

/** The same bars with every price changed. */
export function withPrices(bars: Bars, change: (price: number, bar: number) => number): Bars {
  return byField((field) =>
    field === 'time' || field === 'volume' ? bars[field].slice() : bars[field].map(change),
  );
}

/** The same bars with no values at all where `isGap` holds. */
export function withGaps(bars: Bars, isGap: (bar: number) => boolean): Bars {
  return byField((field) =>
    bars[field].map((value, bar) => (field !== 'time' && isGap(bar) ? NaN : value)),
  );
}

export function sliceOf(bars: Bars, from: number, to?: number): Bars {
  return byField((field) => bars[field].slice(from, to));
}

/** Gaps must match, and values must be within `tolerance` of the largest expected one. 0 asks for equal bits. */
export function expectClose(
  actual: Numbers,
  expected: Numbers,
  tolerance: number,
  what: string = 'value',
): void {
  expect(actual.length, `the length of ${what}`).toBe(expected.length);
  const wanted = Array.from(expected);
  const allowed =
    tolerance * wanted.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0);
  const wrong = wanted.findIndex((value, bar) =>
    Number.isNaN(value) ? !Number.isNaN(actual[bar]) : !(Math.abs(actual[bar] - value) <= allowed),
  );
  expect(wrong, `${what} is ${actual[wrong]} and not ${wanted[wrong]} on this bar`).toBe(-1);
}

export function expectOutputsClose(
  actual: Record<string, Numbers>,
  expected: Record<string, Numbers>,
  tolerance: number,
): void {
  for (const [name, values] of Object.entries(expected))
    expectClose(actual[name], values, tolerance, name);
}
