/* Any indicator runs on any window algorithm. The default path, which the twins hold, gives the expected values. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { barAt, byField } from '../src/core/bars/bars.ts';
import { createStudy } from '../src/core/engine/study.ts';
import { catalogue, createEngine, evaluate, indicator, rolling } from '../src/index.ts';
import { worldOf } from '../src/languages/typescript/world.ts';
import { algorithms, operators } from '../src/core/swag/index.ts';
import {
  barsOf,
  expectClose,
  expectOutputsClose,
  marketBars,
  sliceOf,
  withGaps,
} from './testing/bars.ts';

const ROUNDING = 1e-10;
const IDS = algorithms.map(({ id }) => id);
const world = worldOf([], new Map());
const windowed = catalogue.filter(
  (definition) => createStudy(definition, {}, world).choice.hasWindows,
);

/** Counts the calls of its operator, which tells the algorithms apart. */
function countedSum(span) {
  const counter = { calls: 0 };
  const definition = indicator({
    id: 'custom_total',
    name: 'Total',
    outputs: { value: {} },
    compute: ({ close }) => ({
      value: rolling(close, span, {
        ...operators.sum,
        combine: (a, b) => (counter.calls++, a + b),
      }),
    }),
  });
  return { counter, definition };
}

describe.each(IDS)('%s', (algorithm) => {
  test('gives every indicator its usual values, through gaps', () => {
    const bars = withGaps(marketBars(400, 3), (bar) => bar === 150 || bar === 151);
    expect(windowed.length).toBeGreaterThan(50);
    for (const definition of windowed) {
      expectOutputsClose(
        evaluate(bars, definition, {}, { algorithm }),
        evaluate(bars, definition),
        ROUNDING,
      );
    }
  });

  test('follows new, forming, late and corrected bars', () => {
    const bars = withGaps(marketBars(4300, 5), (bar) => bar === 4090);
    const start = 4080;
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 4250 }),
        fc.integer({ min: 1, max: 4250 }),
        (late, corrected) => {
          const first = sliceOf(bars, 0, start);
          const engine = createEngine(
            byField((field) => first[field].filter((_, bar) => bar !== late)),
          );
          const added = ['stoch', 'wma'].map((id) => [id, engine.add(id, {}, { algorithm })]);
          const upsert = (bar) => {
            engine.upsert(bar);
            for (const [, instance] of added) instance.values();
          };
          for (let bar = start; bar < bars.time.length; bar++) {
            if (bar === late) continue;
            upsert({ ...barAt(bars, bar), close: 7 });
            upsert(barAt(bars, bar));
          }
          upsert(barAt(bars, late));
          upsert({ ...barAt(bars, corrected), close: NaN });
          upsert(barAt(bars, corrected));
          for (const [id, instance] of added)
            expectOutputsClose(instance.values(), evaluate(bars, id), ROUNDING);
        },
      ),
      { numRuns: 3, examples: [[4240, 4200]] },
    );
  });
});

test('the chosen algorithm is the one that runs', () => {
  const bars = marketBars(1000, 1);
  const callsOn = (algorithm) => {
    const { counter, definition } = countedSum(100);
    evaluate(bars, definition, {}, { algorithm });
    return counter.calls / 1000;
  };
  expect(callsOn('recalc')).toBeGreaterThan(90);
  expect(callsOn('soe')).toBeLessThanOrEqual(2);
  expect(callsOn('reactive')).toBeGreaterThan(8);
  expect(callsOn('daba-lite')).toBeLessThan(8);
});

test('only Subtract on Evict remembers a bad print', () => {
  const bars = barsOf({ close: [1, 1, 1e17, 1, 1, 1, 1, 1, 1] });
  const wrong = IDS.filter(
    (algorithm) => evaluate(bars, 'sma', { length: 3 }, { algorithm }).value.at(-1) !== 1,
  );
  expect(wrong).toEqual(['soe']);
});

test('Subtract on Evict says when it falls back', () => {
  const notesOf = (id) => {
    const notes = [];
    evaluate(marketBars(50, 1), id, {}, { algorithm: 'soe', onNote: (note) => notes.push(note) });
    return notes;
  };
  expect(notesOf('sma')).toEqual([]);
  expect(notesOf('highest')).toEqual([expect.stringContaining('Two-Stacks Lite')]);
});

test('an unknown algorithm or option is named', () => {
  const bars = marketBars(50, 1);
  expect(() => evaluate(bars, 'sma', {}, { algorithm: 'fast' })).toThrow(/"fast".*daba-lite/);
  expect(() => evaluate(bars, 'sma', {}, { algoritm: 'daba' })).toThrow(/algoritm/);
});

test('a window over a duration takes a late bar without being rebuilt', () => {
  const count = 6000;
  const bars = barsOf({
    time: Array.from({ length: count }, (_, bar) => bar * 60_000),
    close: Array.from({ length: count }, () => 1),
  });
  const { counter, definition } = countedSum('3000m');
  const engine = createEngine(bars);
  const total = engine.add(definition);
  const insertLate = (minute) => {
    total.values();
    counter.calls = 0;
    engine.upsert({ ...barAt(bars, 0), time: minute * 60_000, close: 10 });
    return total.values().value;
  };
  // The first late bar moves the window to FiBA.
  insertLate(count - 3.5);
  expectClose(insertLate(count - 2.5).slice(-1), [3020], 0);
  expect(counter.calls).toBeLessThan(1000);
});
