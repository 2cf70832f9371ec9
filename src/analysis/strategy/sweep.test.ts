import { expect, test } from 'vitest';
import { byField } from '../../core/bars/bars.ts';
import { DAY } from '../../core/bars/interval.ts';
import { backtest, eachBar, indicator, input, sweep, ta } from '../../index.ts';

/** Each move is noise and a share of a drift that turns every fifty bars. */
function walk(seed, edge, length = 3000) {
  let [state, price] = [seed * 7919, 100];
  const random = () => (state = (state * 16_807) % 2_147_483_647) / 2_147_483_647 - 0.5;
  const closes = Float64Array.from(
    { length },
    (_, bar) => (price *= 1 + 0.02 * (random() + random()) + edge * (bar % 100 < 50 ? 1 : -1)),
  );
  return byField((field) => (field === 'time' ? closes.map((_, bar) => bar * DAY) : closes));
}

const CROSS = indicator({
  name: 'Cross',
  parameters: { fast: input.int(5, { min: 1 }), slow: input.int(20, { min: 1 }) },
  outputs: {},
  compute: ({ close }, { fast, slow }) =>
    eachBar({
      inputs: { lead: ta.sma(close, fast).sub(ta.sma(close, slow)) },
      strategy: { sizing: 'percent-of-equity', size: 100 },
      step: (_state, { lead }, _pen, broker) =>
        lead.now > 0 ? broker.enter('long') : broker.close(),
    }),
});
const RANGES = { fast: [2, 3, 5, 8], slow: [10, 15, 20, 30, 50] };

test.each([1, 2, 3, 4, 5, 6])(
  'random walk %d has no edge, and one that is planted in it is found',
  (seed) => {
    expect(sweep(walk(seed, 0), CROSS, RANGES)).toMatchObject({
      standsOut: false,
      verdict: expect.stringMatching(/^No: /),
    });
    const planted = sweep(walk(seed, 0.004), CROSS, RANGES);
    expect(planted).toMatchObject({ standsOut: true, verdict: expect.stringMatching(/^Yes: /) });
    expect(planted.walkForwardGain).toBeGreaterThan(0);
  },
);

test('each cell is what a backtest gives alone, and one that fails says why', () => {
  const bars = walk(1, 0);
  const { cells } = sweep(bars, CROSS, { fast: [0, 3], slow: [10, 20] });
  expect(cells.map(({ values }) => Object.values(values).join())).toEqual([
    '0,10',
    '0,20',
    '3,10',
    '3,20',
  ]);
  expect(cells[0].problem).toContain('fast must be');
  for (const { values, result } of cells.slice(2)) {
    const { measures, equity } = backtest(bars, CROSS, values);
    expect(result).toMatchObject({
      ...measures,
      testedGain: expect.closeTo(equity[2099] / 1e6 - 1, 12),
    });
  }
});

test('a plateau is chosen over a higher lone peak', () => {
  const definition = indicator({
    name: 'Sized',
    parameters: { at: input.int(0, { min: 0 }) },
    outputs: {},
    compute: (_, { at }) =>
      eachBar({
        inputs: {},
        strategy: { size: [1, 9, 1, 1, 6, 7, 6][at] },
        step: (_state, _inputs, _pen, broker) => broker.enter('long'),
      }),
  });
  const bars = byField((field) =>
    Float64Array.from({ length: 120 }, (_, bar) => (field === 'time' ? bar * DAY : 100 + bar)),
  );
  expect(sweep(bars, definition, { at: [0, 1, 2, 3, 4, 5, 6] }).choice).toBe(6);
});

test('too many cells are refused beforehand', () => {
  const many = Array.from({ length: 400 }, (_, n) => n + 1);
  expect(() => sweep(walk(1, 0), CROSS, { fast: many, slow: many })).toThrow(
    '160,000 combinations',
  );
});
