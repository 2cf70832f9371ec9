/*
 * The limits are the counts of the reference implementations (IBM's sliding-window-aggregators) at
 * n = 1,024, in the order insert, evict, query. An inversion counts as a combine.
 */
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type AlgorithmId, createTimeWindow, createWindow } from '../index.ts';
import { countingSum } from '../testing/operators.ts';

const N = 1024;

function filled(id: AlgorithmId, size: number) {
  const { operator, cost } = countingSum();
  const window = createWindow(id, operator);
  for (let n = 0; n < size; n++) window.insert(1);
  return { window, cost };
}

/** The most and the mean combines of each operation, as a full window slides. */
function slide(id: AlgorithmId) {
  const { window, cost } = filled(id, N);
  const rounds = Array.from({ length: 16 * N }, () => {
    const evict = cost(() => window.evict());
    return [cost(() => window.insert(1)), evict, cost(() => window.query())];
  });
  const columns = [0, 1, 2].map((n) => rounds.map((round) => round[n]));
  return {
    most: columns.map((column) => Math.max(...column)),
    mean: columns.map((column) => column.reduce((a, b) => a + b) / column.length),
  };
}

const excess = (counts: number[], limits: number[]) =>
  Math.max(...counts.map((count, n) => count - limits[n]));

it.each<[AlgorithmId, number[]]>([
  ['recalc', [0, 0, N]],
  ['soe', [1, 1, 0]],
  ['two-stacks', [1, N, 1]],
  ['two-stacks-lite', [1, N, 1]],
  ['daba', [4, 3, 1]],
  ['daba-lite', [3, 2, 1]],
  ['ioa', [5, 4, 1]],
  ['flatfit', [0, 0, N]],
  ['amta', [21, 19, 1]],
  ['fiba', [52, 46, 2]],
])('%s takes at most %j', (id, limits) => {
  expect(excess(slide(id).most, limits)).toBeLessThanOrEqual(0);
});

it.each<[AlgorithmId, number[]]>([
  ['two-stacks', [1, 1, 1]],
  ['two-stacks-lite', [1, 1, 1]],
  ['flatfit', [0, 0, 5]],
  ['amta', [2, 1, 1]],
  ['fiba', [10, 11, 2]],
])('%s takes on average at most %j', (id, limits) => {
  expect(excess(slide(id).mean, limits)).toBeLessThanOrEqual(0);
});

it('reactive takes on average at most 21 a round', () => {
  expect(slide('reactive').mean.reduce((a, b) => a + b)).toBeLessThanOrEqual(21);
});

it.each<[AlgorithmId, number[]]>([
  ['soe', [1, 1, 0]],
  ['daba', [4, 3, 1]],
  ['daba-lite', [3, 2, 1]],
  ['ioa', [5, 4, 1]],
])('%s keeps to %j whatever the size and the operations', (id, limits) => {
  const spells = fc.array(fc.tuple(fc.boolean(), fc.nat(600)), { maxLength: 20 });
  fc.assert(
    fc.property(spells, (run) => {
      const { window, cost } = filled(id, 0);
      const most = [0, 0, 0];
      for (const [isGrowing, length] of run) {
        for (let n = 0; n < length; n++) {
          if (isGrowing || window.size === 0)
            most[0] = Math.max(
              most[0],
              cost(() => window.insert(1)),
            );
          else
            most[1] = Math.max(
              most[1],
              cost(() => window.evict()),
            );
          most[2] = Math.max(
            most[2],
            cost(() => window.query()),
          );
        }
      }
      expect(excess(most, limits)).toBeLessThanOrEqual(0);
    }),
  );
});

it.each<[AlgorithmId, number]>([
  ['amta', 2],
  ['fiba', 16],
])('%s evicts in bulk with at most %i log₂ n', (id, factor) => {
  for (const count of [1, 100, 5000, 16_000, 16_383]) {
    const { window, cost } = filled(id, 16_383);
    expect(cost(() => window.evictMany(count))).toBeLessThanOrEqual(factor * 14);
    expect(window.query()).toBe(16_383 - count);
  }
});

describe('FiBA at n = 65,536', () => {
  const SIZE = 65_536;

  /** The newest `distance` items lie far ahead, so every later one lands just before them. */
  function late(distance: number) {
    const { operator, cost } = countingSum();
    const window = createTimeWindow('fiba', operator);
    for (let n = 0; n < distance; n++) window.insert(1e9 + n, 1);
    for (let time = 0; time < SIZE - distance; time++) window.insert(time, 1);
    return { window, cost, next: SIZE - distance };
  }

  it.each([
    [0, 23],
    [16, 34],
    [256, 80],
    [4096, 117],
  ])('at d = %i takes at most %i a round', (distance, limit) => {
    const { window, cost, next } = late(distance);
    const total = cost(() => {
      for (let n = 0; n < SIZE; n++) {
        window.evict(n);
        window.insert(next + n, 1);
        window.query();
      }
    });
    expect(total / SIZE).toBeLessThanOrEqual(limit);
  });

  it('shares the work of a bulk insertion', () => {
    const { window, cost, next } = late(4096);
    const entries = Array.from({ length: 1000 }, (_, n) => [next + n, 1] as const);
    expect(cost(() => window.insertAll(entries))).toBeLessThan(2 * entries.length);
  });

  it('answers a range from whole subtrees', () => {
    const { window, cost } = late(0);
    expect(cost(() => window.rangeQuery(7, SIZE - 7))).toBeLessThan(200);
    expect(cost(() => window.rangeQuery(SIZE - 7, SIZE))).toBeLessThan(16);
  });
});
