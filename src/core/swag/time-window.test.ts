import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  algorithms,
  createTimeWindow,
  type InvertibleOperator,
  operators,
  type TimeWindow,
} from './index.ts';
import { createFiba } from './inspect.ts';
import { concat } from './testing/operators.ts';
import { timedRuns } from './testing/runs.ts';

const runs = fc.sample(timedRuns, 40);

const letterSum: InvertibleOperator<string, number, string> = {
  ...operators.sum,
  lift: (value) => value.codePointAt(0)!,
  lower: String,
};

/** What a window answers after each step. */
function answers(window: TimeWindow<string, string>, steps: (typeof runs)[number]): string[] {
  return steps.map((step, n) => {
    step(window);
    const from = (window.oldest ?? 0) + ((n * n) % [11, 67, 401][n % 3]) - 2;
    const ranges = [
      [from, from + (n % 40)],
      [-Infinity, from],
      [from, Infinity],
    ];
    const parts = ranges.map(([start, end]) => window.rangeQuery(start, end));
    return [window.size, window.oldest, window.query(), ...parts].join();
  });
}

it.each([
  ['FiBA', () => createTimeWindow('fiba', concat), concat],
  ['FiBA of arity 2', () => createFiba(concat, 2), concat],
  ['FiBA of arity 3', () => createFiba(concat, 3), concat],
  ['Reactive', () => createTimeWindow('reactive', concat), concat],
  ['SOE', () => createTimeWindow('soe', letterSum), letterSum],
])('%s agrees with Recalc', (_name, create, operator) => {
  for (const steps of runs) {
    const recalc = createTimeWindow('recalc', operator as typeof concat);
    expect(answers(create(), steps)).toEqual(answers(recalc, steps));
  }
});

describe.each(['recalc', 'reactive', 'fiba'] as const)('%s', (id) => {
  it('orders, combines, replaces and evicts by time', () => {
    const window = createTimeWindow(id, concat);
    expect([window.oldest, window.query(), window.rangeQuery(0, 9)]).toEqual([undefined, '', '']);
    window.insert(3, 'c');
    window.insertAll([
      [5, 'e'],
      [3, 'C'],
      [-1, 'a'],
      [5, 'E'],
    ]);
    window.insert(2.5, 'b');
    window.insert(-1, 'A');
    expect([window.size, window.oldest, window.query()]).toEqual([4, -1, 'aAbcCeE']);
    expect([window.rangeQuery(2.5, 3), window.rangeQuery(4, 4), window.rangeQuery(5, 2)]).toEqual([
      'bcC',
      '',
      '',
    ]);
    window.set(3, 'x');
    window.evict(5);
    window.evict(4);
    window.evictUpTo(-1);
    expect([window.size, window.oldest, window.query()]).toEqual([2, 2.5, 'bx']);
  });

  it('refuses a time that is not a finite number, and changes nothing', () => {
    const window = createTimeWindow(id, concat);
    expect(() => window.insert(Infinity, 'a')).toThrow('finite number, not Infinity');
    expect(() => window.set('1' as never, 'a')).toThrow('not a value of type string');
    expect(() =>
      window.insertAll([
        [1, 'a'],
        [NaN, 'b'],
      ]),
    ).toThrow('not NaN');
    expect(() => window.rangeQuery(0, NaN)).toThrow('not NaN');
    expect(() => window.evictUpTo(NaN)).toThrow('not NaN');
    window.evict(1);
    expect(window.size).toBe(0);
  });
});

it.each(algorithms.filter(({ order }) => order === 'in order'))(
  'refuses to run on $id',
  ({ id }) => {
    expect(() => createTimeWindow(id, concat)).toThrow('Choose from recalc, soe, reactive, fiba.');
  },
);
