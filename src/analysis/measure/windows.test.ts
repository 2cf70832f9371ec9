import { expect, test, vi } from 'vitest';
import { marketBars } from '../../../indicators/testing/bars.ts';
import { worldOf } from '../../languages/typescript/world.ts';
import { algorithms } from '../../core/swag/index.ts';
import { OPERATOR_NAMES } from './operator-list.ts';
import { createSlider, IN_ORDER } from './slider.ts';
import { measureWindows } from './windows.ts';

// Speed belongs to the benchmark: here the work is done once, and said to take 100 ns.
vi.mock('./timing.ts', () => ({ nanosecondsFor: (work) => (work(1), 100) }));

const SIZE = 64;
const measure = (algorithm, id = 'sum', kind = 'operator', disorder = IN_ORDER) =>
  measureWindows(
    { algorithm, subject: { kind, id }, sizes: [SIZE], focus: SIZE, disorder },
    marketBars(500, 1),
    worldOf([], new Map()),
    () => {},
  );

test('Two-Stacks spikes once a window, and DABA never', () => {
  const spikes = (algorithm) => measure(algorithm).operations.y.filter((count) => count > 8).length;
  expect(spikes('two-stacks')).toBeGreaterThanOrEqual(7);
  expect(spikes('two-stacks')).toBeLessThanOrEqual(8);
  expect(spikes('daba')).toBe(0);
});

test('Recalc costs its size in every round, and stores as much', () => {
  const { percentiles, partials, throughput } = measure('recalc');
  expect(new Set([...percentiles.y, ...partials.y])).toEqual(new Set([SIZE]));
  expect([...throughput.y]).toEqual([10]);
});

test('a late item costs DABA a whole window, and FiBA less', () => {
  const costAt = (algorithm, distance) => {
    const { x, y } = measure(algorithm).disorder;
    return y[x.indexOf(distance)];
  };
  expect(costAt('daba', 0)).toBeLessThan(6);
  expect(costAt('daba', 4)).toBeGreaterThan(SIZE);
  expect(costAt('fiba', 4)).toBeLessThan(SIZE / 2);
});

test('only Subtract on Evict is still wrong after a bad print', () => {
  const drifting = algorithms.filter(({ id }) => measure(id).error.y.at(-1) > 1e-12);
  expect(drifting.map(({ id }) => id)).toEqual(['soe']);
});

test.each(Object.keys(OPERATOR_NAMES))('%s is measured with late items too', (id) => {
  const { operations } = measure('fiba', id, 'operator', { share: 0.5, distance: 8 });
  expect(Math.min(...operations.y)).toBeGreaterThan(0);
});

test('what cannot be measured is explained', () => {
  expect(measure('soe', 'max').note).toContain('no inverse');
  expect(() => measure('daba', 'obv', 'indicator')).toThrow('no sliding aggregate');
  expect(Math.max(...measure('daba', 'stoch', 'indicator').operations.y)).toBeLessThanOrEqual(8);
});

test.each(['daba', 'fiba', 'reactive'])(
  'on %s, a late item lands as far back as was asked',
  (id) => {
    const letters = { identity: '', lift: String, combine: (a, b) => a + b, lower: String };
    const { round } = createSlider(id, letters, 5, { share: 1, distance: 2 }, (n) => 'abcde'[n]);
    expect([round('X'), round('Y')]).toEqual(['bcXde', 'cXYde']);
  },
);
