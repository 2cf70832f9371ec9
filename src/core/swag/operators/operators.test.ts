import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createWindow, type Operator, operators, slidingWindow } from '../index.ts';

function answer<Input, Partial, Output>(
  operator: Operator<Input, Partial, Output>,
  values: Input[],
): Output {
  const window = createWindow('two-stacks', operator);
  for (const value of values) window.insert(value);
  return window.query();
}

const keyed = (values: number[]) => values.map((value, n) => ({ key: 'abcdef'[n], value }));

describe('worked examples', () => {
  it('sums, counts and averages', () => {
    const values = [2, 4, 4, 4, 5, 5, 7, 9];
    expect(answer(operators.sum, values)).toBe(40);
    expect(answer(operators.count, values)).toBe(8);
    expect(answer(operators.mean, values)).toBe(5);
    expect(answer(operators.variance, values)).toBe(4);
    expect(
      answer(
        operators.variance,
        values.map((value) => 1e9 + value),
      ),
    ).toBe(4);
    expect(answer(operators.moments, values)).toEqual({ mean: 5, variance: 4, deviation: 2 });
    expect(answer(operators.weightedMean, [6, 3, 2])).toBe(3);
    expect(answer(operators.geometricMean, [1, 3, 9])).toBeCloseTo(3, 12);
    expect(answer(operators.geometricMean, [1e300, 1e300]) / 1e300).toBeCloseTo(1, 10);
    expect(answer(operators.geometricMean, [5, 0])).toBe(0);
  });

  it('fits lines', () => {
    expect(answer(operators.regression, [1, 3, 5])).toEqual({ slope: 2, value: 5 });
    expect(
      answer(operators.correlation, [
        [1, 6],
        [2, 4],
        [3, 2],
      ]),
    ).toBe(-1);
  });

  it('finds extremes, and gives a tie to the oldest', () => {
    const values = [3, 9, 1, 9, 1];
    expect([answer(operators.min, values), answer(operators.max, values)]).toEqual([1, 9]);
    expect(answer(operators.ageOfMax, values)).toBe(3);
    expect(answer(operators.argMax, keyed(values))).toBe('b');
    expect(answer(operators.argMin, keyed(values))).toBe('c');
    expect(answer(operators.argMax, keyed([-Infinity]))).toBe('a');
    expect(answer(operators.argMax, [])).toBeUndefined();
  });

  it('joins candles', () => {
    const candles = [
      { open: 10, high: 12, low: 9, close: 11, volume: 100 },
      { open: 11, high: 15, low: 10, close: 14, volume: 50 },
      { open: 14, high: 14, low: 8, close: 13, volume: 25 },
    ];
    expect(answer(operators.ohlcv, candles)).toEqual({
      open: 10,
      high: 15,
      low: 8,
      close: 13,
      volume: 175,
    });
    expect(answer(operators.ohlcv, [])).toBeUndefined();
  });

  it('measures a drawdown against its own peak', () => {
    expect(answer(operators.maxDrawdown, [100, 120, 60, 300, 200])).toBe(0.5);
    expect(answer(operators.maxDrawdown, [0, 1, 2, 3])).toBe(0);
    expect(answer(operators.maxDrawdown, [])).toBe(0);
  });

  it('keeps a Bloom filter of just the window', () => {
    const window = slidingWindow(100, operators.bloom(1000, 7));
    const items = Array.from({ length: 2100 }, (_, n) => `item ${n}`);
    for (const item of items) window.feed(item);
    const filter = window.get();
    expect(items.slice(2000).every((item) => filter.has(item))).toBe(true);
    // Ten bits an item and seven hashes should be wrong 0.8% of the time.
    expect(items.slice(0, 2000).filter((item) => filter.has(item)).length).toBeLessThan(40);
    expect(() => operators.bloom(0, 1)).toThrow('number of bits');
    expect(() => operators.bloom(8, 1.5)).toThrow('number of hashes');
  });
});

/** Whole numbers keep the arithmetic exact, and few of them make ties common. */
const price = fc.nat(12);
const inputs: Partial<Record<string, fc.Arbitrary<unknown>>> = {
  argMin: fc.record({ key: fc.nat(), value: price }),
  argMax: fc.record({ key: fc.nat(), value: price }),
  correlation: fc.tuple(price, price),
  ohlcv: fc.record({ open: price, high: price, low: price, close: price, volume: price }),
};

describe.each(Object.entries({ ...operators, bloom: operators.bloom(70, 2) }))(
  '%s',
  (name, entry) => {
    const { identity, lift, combine, lower } = entry as Operator<unknown, unknown, unknown>;
    const partials = fc
      .array(inputs[name] ?? price, { maxLength: 4 })
      .map((values) => values.map(lift).reduce((a, b) => combine(a, b), identity));
    const result = (partial: unknown) =>
      JSON.stringify(name === 'bloom' ? partial : lower(partial), (_key, value) =>
        typeof value === 'number' ? (value + 0).toFixed(9) : value,
      );

    it('is associative, with a neutral identity', () => {
      fc.assert(
        fc.property(partials, partials, partials, (a, b, c) => {
          expect(result(combine(combine(a, b), c))).toBe(result(combine(a, combine(b, c))));
          expect(result(combine(identity, combine(a, identity)))).toBe(result(a));
        }),
      );
    });
  },
);

it.each(['sum', 'count', 'mean'] as const)('%s takes a part back out', (name) => {
  const { lift, combine, invert } = operators[name] as typeof operators.sum;
  const rest = combine(lift(5), lift(8));
  expect(invert(combine(lift(3), rest), lift(3))).toEqual(rest);
});
