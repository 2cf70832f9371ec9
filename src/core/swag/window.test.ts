import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { algorithms, createWindow, operators, slidingWindow } from './index.ts';
import { concat } from './testing/operators.ts';
import { queueRuns } from './testing/runs.ts';
import { compiling, soeWithoutInverse } from './testing/type-errors.ts';

const ids = algorithms.map(({ id }) => id);
const runs = fc.sample(queueRuns, 60);

/** Every object that can be reached from a value. */
function reachable(root: object): Set<object> {
  const seen = new Set([root]);
  for (const object of seen) {
    for (const value of Object.values(object))
      if (value && typeof value === 'object') seen.add(value);
  }
  return seen;
}

describe.each(ids)('%s', (id) => {
  // FlatFIT's state depends on when it was queried.
  it.each([1, 7])('agrees with Recalc when queried every %i steps', (period) => {
    for (const steps of runs) {
      const [actual, expected] = [id, 'recalc' as const].map((algorithm) => {
        const window = createWindow(algorithm, concat);
        return steps.map((step, n) => {
          step(window);
          return n % period === 0 ? `${window.size} ${window.query()}` : '';
        });
      });
      expect(actual).toEqual(expected);
    }
  });

  it('stays usable after a refused eviction', () => {
    const window = createWindow(id, concat);
    expect(() => window.evict()).toThrow('Cannot evict from an empty window.');
    expect(window.query()).toBe('');
    for (const value of 'abc') window.insert(value);
    expect(() => window.evictMany(4)).toThrow('Cannot evict 4 from a window that holds 3.');
    for (const count of [-1, 0.5, NaN])
      expect(() => window.evictMany(count)).toThrow('whole number');
    window.evict();
    expect([window.size, window.query()]).toEqual([2, 'bc']);
  });

  it('lets go of evicted partials', () => {
    const fresh = () => ({ isPartial: true });
    const window = createWindow(id, {
      identity: fresh(),
      lift: fresh,
      combine: fresh,
      invert: fresh,
      lower: fresh,
    });
    for (let n = 0; n < 3000; n++) window.insert(n);
    for (let n = 0; n < 3000; n++) {
      window.insert(n);
      window.evict();
      if (n % 100 === 0) window.query();
    }
    window.evictMany(2995);
    const objects = [...reachable(window)];
    expect(objects.filter((object) => 'isPartial' in object).length).toBeLessThan(30);
    expect(objects.length).toBeLessThan(80);
    // Room for a few chunks, but not for the 3,000 items that there were.
    expect(objects.filter(Array.isArray).flat().length).toBeLessThan(2000);
  });
});

it.each(ids.filter((id) => id !== 'soe'))('%s takes undefined and null as partials', (id) => {
  const NONE = Symbol('none');
  const values = Array.from({ length: 200 }, (_, n) => [undefined, null, 0, undefined, ''][n % 5]);
  for (const end of ['oldest', 'newest']) {
    const window = slidingWindow(
      23,
      {
        identity: NONE,
        lift: (value: unknown) => value,
        combine: (a, b) => (a === NONE || (b !== NONE && end === 'newest') ? b : a),
        lower: (partial) => partial,
      },
      { algorithm: id },
    );
    expect(values.map((value) => window.feed(value))).toStrictEqual(
      values.map((_, n) => values[end === 'newest' ? n : Math.max(0, n - 22)]),
    );
  }
});

it('lists the ids when given an unknown one', () => {
  expect(() => createWindow('toString' as never, concat)).toThrow(ids.join(', '));
});

it('refuses SOE an operator with no inverse', () => {
  for (const call of soeWithoutInverse) expect(call).toThrow('needs an invertible operator');
  expect(compiling).not.toThrow();
});

it('clears a NaN from the total of SOE once the window is empty', () => {
  const window = createWindow('soe', operators.sum);
  window.insert(NaN);
  window.evict();
  window.insert(2);
  expect(window.query()).toBe(2);
});

describe('slidingWindow', () => {
  it.each(ids)('answers while filling and once full, on %s', (algorithm) => {
    const mean = slidingWindow(3, operators.mean, { algorithm });
    expect([10, 20, 30, 40].map((value) => mean.feed(value))).toEqual([10, 15, 20, 30]);
    expect(mean.get()).toBe(30);
  });

  it('starts from the newest of its starting values, and forgets them on a reset', () => {
    const window = slidingWindow(3, concat, { initial: 'abcde' });
    expect([window.get(), window.feed('f')]).toEqual(['cde', 'def']);
    window.reset();
    expect(() => window.get()).toThrow('The window is empty');
    expect(window.feed('g')).toBe('g');
  });

  it.each([0, -1, 2.5, NaN, Infinity])('refuses a length of %d', (length) => {
    expect(() => slidingWindow(length, concat)).toThrow('whole number of at least 1');
  });
});
