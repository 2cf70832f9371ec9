/* The functions that only `ta` offers, against values worked out by hand. */
import { expect, test } from 'vitest';
import { catalogue, constant, evaluate, indicator, input, ta } from '../src/index.ts';
import { barsOf, expectClose, marketBars } from './testing/bars.ts';

const _ = NaN;
const run = (bars, compute) => [
  ...evaluate(
    bars,
    indicator({
      name: 'Test',
      outputs: { value: {} },
      compute: (all) => ({ value: compute(all) }),
    }),
  ).value,
];

test.each([
  ['crossover', (x) => ta.crossover(x, 4), [_, 1, 0, 0, 1, 0, 0]],
  ['crossunder', (x) => ta.crossunder(x, 4), [_, 0, 1, 0, 0, 0, 1]],
  ['barsSince', (x) => ta.barsSince(x.gt(5)), [_, 0, 1, 2, 0, 1, 2]],
  ['highestSince', (x) => ta.highestSince(x.eq(2), x), [_, _, 2, 4, 8, 8, 8]],
  ['lowestSince', (x) => ta.lowestSince(x.gt(5), x), [_, 6, 2, 2, 8, 5, 3]],
  ['valueWhen', (x) => ta.valueWhen(x.gt(4), x), [_, 6, 6, 6, 8, 5, 5]],
  ['valueWhen, the time before', (x) => ta.valueWhen(x.gt(4), x, 1), [_, _, _, _, 6, 8, 8]],
])('%s over 1, 6, 2, 4, 8, 5, 3', (_name, compute, expected) => {
  expect(run(barsOf({ close: [1, 6, 2, 4, 8, 5, 3] }), ({ close }) => compute(close))).toEqual(
    expected,
  );
});

test('an EMA follows a length that changes', () => {
  const bars = barsOf({ close: [2, 4, 7, 9, 1], volume: [2, 2, 3, 0, 1] });
  expect(run(bars, ({ close, volume }) => ta.ema(close, volume))).toEqual([_, 3, 5, _, 1]);
});

test.each<[string, (bars, length) => unknown]>([
  ['ema', ({ close }, length) => ta.ema(close, length)],
  ['rma', ({ close }, length) => ta.rma(close, length)],
  ['dema', ({ close }, length) => ta.dema(close, length)],
  ['tema', ({ close }, length) => ta.tema(close, length)],
  ['t3', ({ close }, length) => ta.t3(close, length)],
  ['atr', (bars, length) => ta.atr(bars, length)],
  ['supertrend', (bars, length) => ta.supertrend(bars, length, 3).value],
  ['vstop', (bars, length) => ta.vstop(bars, bars.close, length).stop],
])('%s takes a series as its length', (id, compute) => {
  const bars = marketBars(200, 1);
  const [expected] = Object.values(evaluate(bars, id, { length: 7 }));
  expectClose(
    run(bars, (all) => compute(all, constant(7))),
    expected,
    0,
  );
});

test.each([
  'ema',
  'rma',
  'rsi',
  'sma',
  'mcginley',
  'butterworth',
  'modular',
  'jma',
  'gauss',
  'vidya',
  'mom',
])('ta.%s refuses a length of 0 or 2.5', (name) => {
  for (const length of [0, 2.5]) {
    expect(() => run(barsOf({ close: [1] }), ({ close }) => ta[name](close, length))).toThrow(
      'must be a whole number',
    );
  }
});

test('any and all take no value for false, and round takes halves away from zero', () => {
  const bars = barsOf({ close: [2.5, _, _, -2.5], volume: [1, 1, _, 0] });
  expect(run(bars, ({ close, volume }) => ta.any(close, volume))).toEqual([1, 1, 0, 1]);
  expect(run(bars, ({ close, volume }) => ta.all(close, volume))).toEqual([1, 0, 0, 0]);
  expect(run(bars, ({ close }) => close.round())).toEqual([3, _, _, -3]);
  expect(run(bars, ({ close }) => close.mul(50).round(-1))).toEqual([130, _, _, -130]);
});

test('highest and lowest follow a length that changes', () => {
  const bars = barsOf({ close: [5, 1, 3, 2, _, 4, 6], volume: [1, 3, 2, 4, 1, 2, 2] });
  expect(run(bars, ({ close, volume }) => ta.highest(close, volume))).toEqual([
    5,
    _,
    3,
    5,
    _,
    _,
    6,
  ]);
  expect(run(bars, ({ close, volume }) => ta.lowest(close, volume))).toEqual([5, _, 1, 1, _, _, 4]);
});

test("an average's other ids choose it too", () => {
  const bars = marketBars(100, 1);
  const types = input.average().options;
  const others = catalogue.filter(({ id }) => types.includes(id)).flatMap(({ aliases }) => aliases);
  const [type] = Object.entries(catalogue.find(({ id }) => id === 'ma').parameters).find(
    ([, each]) => each.type === 'choice',
  );
  expect(others).toEqual(expect.arrayContaining(['smma', 'lsma']));
  for (const other of others) {
    const expected = [...evaluate(bars, other, { length: 9 }).value];
    expect(run(bars, (all) => ta.average(all, all.close, 9, other))).toEqual(expected);
    expect([...evaluate(bars, 'ma', { length: 9, [type]: other }).value]).toEqual(expected);
  }
});
