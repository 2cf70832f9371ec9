/* Each primitive against a slow and obvious twin, over enough bars to cross several chunks. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  barsOf,
  expectClose,
  marketBars,
  sliceOf,
  withGaps,
} from '../../../indicators/testing/bars.ts';
import { barAt } from '../bars/bars.ts';
import { DAY } from '../bars/interval.ts';
import { createEngine, evaluate } from '../../index.ts';
import { CHUNK } from './kernels/kernel.ts';
import { fastestForm } from './kernels/short-windows.ts';
import {
  constant,
  indicator,
  map,
  operators,
  periodOf,
  ranked,
  recur,
  rolling,
  scan,
  seasonal,
  weighted,
  when,
} from './index.ts';

const _ = NaN;
const define = (compute) =>
  indicator({
    name: 'Test',
    outputs: { value: {} },
    compute: (bars) => ({ value: compute(bars) }),
  });
const run = (close, compute) => [...evaluate(barsOf({ close }), define(compute)).value];

const windows = (values, length, reduce) =>
  Array.from(values, (_value, bar) => {
    const window = [...values.subarray(Math.max(0, bar - length + 1), bar + 1)];
    return window.length < length || window.some(Number.isNaN) ? NaN : reduce(window);
  });

/** Order matters to it, and whole numbers keep it exact. */
const PRIME = 1_000_003;
const digest = (window) =>
  window.reduce((hash, value) => (hash * 31 + Math.round(value * 100)) % PRIME, 0);
const hashing = {
  identity: { hash: 0, shift: 1 },
  lift: (value) => ({ hash: Math.round(value * 100), shift: 31 }),
  combine: (a, b) => ({
    hash: (a.hash * b.shift + b.hash) % PRIME,
    shift: (a.shift * b.shift) % PRIME,
  }),
  lower: ({ hash }) => hash,
};
/** The same, on partials that no typed array can hold. */
const boxedHashing = {
  identity: [0, 1],
  lift: (value) => [Math.round(value * 100), 31],
  combine: (a, b) => [(a[0] * b[1] + b[0]) % PRIME, (a[1] * b[1]) % PRIME],
  lower: ([hash]) => hash,
};
/** The same, packed into one number, which takes the path for whole blocks. */
const SPLIT = 2 ** 20;
const unpacked = (packed) => ({ hash: Math.floor(packed / SPLIT), shift: packed % SPLIT });
const packed = ({ hash, shift }) => hash * SPLIT + shift;
const packedHashing = {
  identity: packed(hashing.identity),
  lift(value) {
    if (Number.isNaN(value)) throw new Error('It was shown a gap.');
    return packed(hashing.lift(value));
  },
  combine: (a, b) => packed(hashing.combine(unpacked(a), unpacked(b))),
  lower: (partial) => unpacked(partial).hash,
};
const total = (window) => window.reduce((sum, value) => sum + value, 0);
const sorted = (window) => window.toSorted((a, b) => a - b);

const PRIMITIVES = {
  'rolling on numbers': [
    ({ close }, n) => rolling(close, n, hashing),
    ({ close }, n) => windows(close, n, digest),
  ],
  'rolling on one number': [
    ({ close }, n) => rolling(close, n, packedHashing),
    ({ close }, n) => windows(close, n, digest),
  ],
  'rolling on one number that is worked out': [
    ({ close }, n) => rolling(close.mul(2), n, packedHashing),
    ({ close }, n) =>
      windows(
        close.map((c) => 2 * c),
        n,
        digest,
      ),
  ],
  // For whole numbers, n² times the variance is a whole number too.
  'rolling moments': [
    ({ close }, n) => {
      const { mean, variance } = rolling(map([close], Math.round), n, operators.moments);
      return map([mean.mul(n).add(variance.mul(n * n))], Math.round);
    },
    ({ close }, n) =>
      windows(
        close.map(Math.round),
        n,
        (w) => total(w) + n * total(w.map((x) => x * x)) - total(w) ** 2,
      ),
  ],
  'rolling on objects': [
    ({ close }, n) => rolling(close, n, boxedHashing),
    ({ close }, n) => windows(close, n, digest),
  ],
  'rolling maximum': [
    ({ close }, n) => rolling(close, n, operators.max),
    ({ close }, n) => windows(close, n, (w) => Math.max(...w)),
  ],
  'rolling over a duration': [
    ({ close }, n) => rolling(close, `${3 * n}h`, hashing),
    ({ close, time }, n) =>
      Array.from<number, number>(time, (now, bar) =>
        digest(
          close.slice(0, bar + 1).filter((_value, other) => time[other] > now - (3 * n * DAY) / 24),
        ),
      ),
  ],
  scan: [({ close }, n) => scan(close, n, digest), ({ close }, n) => windows(close, n, digest)],
  ranked: [
    ({ close }, n) =>
      ranked(
        map([close], Math.round),
        n,
        (window, current) => 1e4 * window.nth(n >> 1) + window.countUpTo(current),
      ),
    ({ close }, n) =>
      windows(
        close.map(Math.round),
        n,
        (w) => 1e4 * sorted(w)[n >> 1] + w.filter((value) => value <= w.at(-1)).length,
      ),
  ],
  'a sum inside a recurrence': [
    ({ close }, n) =>
      recur(
        [close],
        { cents: 0, sum: 0 },
        ({ sum }, c) => ({ cents: (sum + Math.round(100 * c)) % PRIME, sum }),
        { sums: { sum: ['cents', n] } },
      ).sum,
    ({ close }, n) => {
      const all: number[] = [];
      const sum = () => all.slice(-n).reduce((a, b) => a + b, 0);
      return close.map((c) =>
        Number.isNaN(c) ? NaN : (all.push((sum() + Math.round(100 * c)) % PRIME), sum()),
      );
    },
  ],
  seasonal: [
    ({ close, time }, n) => seasonal(map([close], Math.round), periodOf(time, 'D'), 1 + (n % 9)),
    ({ close, time }, n) => {
      const days = new Map<number, number[]>();
      return close.map((c, bar) => {
        if (Number.isNaN(c)) return NaN;
        const day = Math.floor(time[bar] / DAY);
        days.set(day, [...(days.get(day) ?? []), bar]);
        const past = [...days.values()].slice(-2 - (n % 9), -1);
        const matches = past.map(
          (all) => all.find((other) => time[other] % DAY >= time[bar] % DAY) ?? all.at(-1)!,
        );
        return past.length <= n % 9
          ? NaN
          : matches.reduce((sum, other) => sum + Math.round(close[other]), 0) / past.length;
      });
    },
  ],
  lag: [
    ({ close }, n) => close.lag(n),
    ({ close }, n) => close.map((_value, bar) => close[bar - n]),
  ],
  'lag by a series': [
    ({ close, volume }, n) => close.lag(map([volume], (v) => v % n)),
    ({ close, volume }, n) => close.map((_value, bar) => close[bar - (volume[bar] % n)]),
  ],
  'a window of a lag of a recurrence': [
    ({ close }, n) =>
      rolling(
        recur([close], { hash: 0 }, ({ hash }, c) => ({ hash: digest([hash / 100, c]) }))
          .hash.div(100)
          .lag(n),
        n,
        hashing,
      ),
    ({ close }, n) => {
      let hash = 0;
      const hashes = close.map((c) =>
        Number.isNaN(c) ? NaN : (hash = digest([hash / 100, c])) / 100,
      );
      return windows(
        hashes.map((_value, bar) => hashes[bar - n]),
        n,
        digest,
      );
    },
  ],
};

describe.each(Object.entries(PRIMITIVES))('%s', (_name, [build, twin]) => {
  const COUNT = 2 * CHUNK + 100;
  const anyBar = fc.oneof(
    fc.nat(COUNT - 1),
    fc.constantFrom(0, CHUNK - 1, CHUNK, 2 * CHUNK - 1, 2 * CHUNK),
  );
  const anyLength = fc.oneof(
    { weight: 5, arbitrary: fc.integer({ min: 1, max: 40 }) },
    { weight: 1, arbitrary: fc.constantFrom(256, CHUNK - 1, CHUNK, CHUNK + 1) },
  );

  test('agrees with its twin, at once and after ticks, late bars and corrections', () => {
    fc.assert(
      fc.property(
        anyLength,
        fc.array(anyBar, { maxLength: 2 }),
        fc.array(anyBar, { maxLength: 3 }),
        anyBar,
        (length, gaps, corrected, late) => {
          const bars = withGaps(marketBars(COUNT, length), (bar) => gaps.includes(bar));
          const definition = define((series) => build(series, length));
          const expected = twin(bars, length);
          expectClose(evaluate(bars, definition).value, expected, 0);

          const engine = createEngine(sliceOf(bars, 0, 0));
          const live = engine.add(definition);
          const revise = (bar) => {
            engine.upsert({ ...barAt(bars, bar), close: 7 });
            live.values();
            engine.upsert(barAt(bars, bar));
          };
          for (let bar = 0; bar < COUNT; bar++) {
            if (bar === late) continue;
            if (bar % 512 < 3 || bar % 512 > 508 || bar % length === 0) revise(bar);
            else engine.upsert(barAt(bars, bar));
          }
          for (const bar of [late, ...corrected]) revise(bar);
          expectClose(live.values().value, expected, 0);
        },
      ),
      {
        numRuns: 8,
        examples: [
          [CHUNK, [], [CHUNK], 3],
          [3, [100, CHUNK + 9], [CHUNK], 5],
          [7, [CHUNK - 1], [CHUNK], 2 * CHUNK],
        ],
        endOnFailure: true,
      },
    );
  });
});

test('a column can be shown, read and given up in any order', () => {
  const bars = marketBars(2 * CHUNK + 100, 1);
  const sum = (close) => rolling(close, 5, packedHashing);
  const digests = Float64Array.from(windows(bars.close, 5, digest));
  const cases = [
    [({ close }) => close, bars.close],
    [({ close }) => scan(close, 5, digest), digests],
    [({ close }) => sum(close), digests],
    [({ close }) => sum(close).lag(3), digests.map((_value, bar) => digests[bar - 3])],
    [({ close }) => scan(sum(close), 1, ([value]) => value), digests],
  ].map(([compute, expected]) => ({ definition: define(compute), expected }));
  fc.assert(
    fc.property(fc.array(fc.nat(cases.length), { minLength: 12, maxLength: 20 }), (moves) => {
      let count = CHUNK - 30;
      const engine = createEngine(sliceOf(bars, 0, count));
      const shown = new Map();
      for (const move of moves) {
        if (move === cases.length) {
          for (const end = count + 100; count < end; count++) engine.upsert(barAt(bars, count));
        } else if (shown.has(move)) {
          shown.get(move).remove();
          shown.delete(move);
        } else shown.set(move, engine.add(cases[move].definition));
        for (const [n, live] of shown)
          expectClose(live.values().value, cases[n].expected.slice(0, count), 0);
      }
    }),
    { numRuns: 30 },
  );
});

test('minimum and maximum are exact for values of any size', () => {
  const anyPrice = fc.double({ noNaN: true });
  fc.assert(
    fc.property(anyPrice, anyPrice, (a, b) => {
      expect(fastestForm(operators.max.combine, 2)(a, b) + 0).toBe(Math.max(a, b) + 0);
      expect(fastestForm(operators.min.combine, 2)(a, b) + 0).toBe(Math.min(a, b) + 0);
    }),
    {
      numRuns: 5000,
      examples: [
        [0, Number.MAX_VALUE],
        [1, -Infinity],
        [Infinity, 1],
        [0, Number.MIN_VALUE],
      ],
    },
  );
});

test('an operator can take several sources and give several results', () => {
  const box = {
    identity: { top: -Infinity, bottom: Infinity },
    lift: ([top, bottom]) => ({ top, bottom }),
    combine: (a, b) => ({ top: Math.max(a.top, b.top), bottom: Math.min(a.bottom, b.bottom) }),
    lower: (partial) => partial,
  };
  const height = ({ close }) => {
    const { top, bottom } = rolling([close.mul(2), close], 2, box);
    return top.sub(bottom);
  };
  expect(run([1, 3, 2], height)).toEqual([_, 5, 4]);
});

test('a weighted window counts positions from the oldest', () => {
  expect(run([4, 8, 0], ({ close }) => weighted(close, 2, (position) => [1, 3][position]))).toEqual(
    [_, 7, 2],
  );
});

test('a recurrence sees gaps only if it asks to', () => {
  const count =
    (options) =>
    ({ close }) =>
      recur([close], { bars: 0 }, ({ bars }) => ({ bars: bars + 1 }), options).bars;
  expect(run([1, _, 1], count({}))).toEqual([1, _, 2]);
  expect(run([1, _, 1], count({ gaps: 'pass' }))).toEqual([1, 2, 3]);
});

test.each([
  ['div', (x) => constant(6).div(x), [-3, _, 2, _]],
  ['a quotient of a quotient by zero', (x) => constant(1).div(constant(1).div(x)), [-2, _, 3, _]],
  ['pow', (x) => x.pow(0), [1, 1, 1, _]],
  ['log', (x) => x.log(), [_, _, Math.log(3), _]],
  ['sign', (x) => x.sign(), [-1, 0, 1, _]],
  ['max', (x) => x.max(0), [0, 0, 3, _]],
  ['clamp', (x) => x.clamp(-1, 1), [-1, 0, 1, _]],
  ['gt', (x) => x.gt(0), [0, 0, 1, _]],
  ['lte', (x) => x.lte(0), [1, 1, 0, _]],
  ['neq', (x) => x.neq(0), [1, 0, 1, _]],
  ['and', (x) => x.gte(0).and(x.lt(3)), [0, 1, 0, _]],
  ['or', (x) => x.lt(0).or(x.eq(3)), [1, 0, 1, _]],
  ['when', (x) => when(x.gt(0), 1, x.neg()), [2, 0, 1, _]],
  ['orElse', (x) => x.orElse(9), [-2, 0, 3, 9]],
  ['isMissing', (x) => x.isMissing(), [0, 0, 0, 1]],
  ['a constant', () => constant(4), [4, 4, 4, 4]],
  ['a lag of a constant', () => constant(4).lag(2), [_, _, 4, 4]],
])('%s of −2, 0, 3 and no value', (_name, compute, expected) => {
  expect(run([-2, 0, 3, _], ({ close }) => compute(close))).toEqual(expected);
});

test('a chain of thousands of nodes runs, and one of over 10,000 is refused', () => {
  const chain =
    (links) =>
    ({ close }) =>
      Array.from({ length: links }).reduce((series: typeof close) => series.add(1), close);
  expect(run([0], chain(9000))).toEqual([9000]);
  expect(() => run([0], chain(10_000))).toThrow('at most 10,000 nodes');
});

test.each([
  [({ close }) => close.lag(-1), 'look ahead'],
  [({ close }) => close.lag(close.neg()), 'look ahead'],
  [({ close }) => close.lag(1.5), 'A lag must be a whole number'],
  [({ close }) => rolling(close, 100_001, operators.sum), 'from 1 to 100,000'],
  [({ close }) => rolling(close, 'soon', operators.sum), '"soon" is not a duration'],
  [({ close }) => close + 1, 'A series is not a number'],
  [({ close }) => close.add(undefined), 'Expected a series or a number'],
  [({ close }) => map(close, Math.abs), 'Expected a list of series'],
  [() => 3, 'must return a series as "value"'],
])('a mistake is named: %#', (compute, message) => {
  expect(() => run([1], compute)).toThrow(message);
});
