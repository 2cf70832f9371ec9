import { expect, it } from 'vitest';
import { type AlgorithmId, algorithms, createTimeWindow, createWindow } from './index.ts';
import { createFiba, type DiagramNode, inspect, partialsStored } from './inspect.ts';
import { concat } from './testing/operators.ts';

/** A window after some steps: a letter is inserted, and a dash evicts. */
function after(id: AlgorithmId, steps: string) {
  const window = createWindow(id, concat);
  for (const step of steps) {
    if (step === '-') window.evict();
    else window.insert(step);
  }
  return window;
}

const partialsIn = ({ partial, items = [], children }: DiagramNode): unknown[] => [
  partial,
  ...items,
  ...children.flatMap(partialsIn),
];

const STEPS = 'abcde--fghijkl---mnopq-r-s-tuvw--------------';

it.each(algorithms)('draws as many partials as $id stores, with pointers in bounds', ({ id }) => {
  for (let length = 0; length <= STEPS.length; length++) {
    const window = after(id, STEPS.slice(0, length));
    const { rows, trees } = inspect(window);
    // Reactive's row repeats its leaves, and IOA's notes are its values.
    const cells = id === 'reactive' ? [] : rows.flatMap((row) => row.cells);
    const drawn = [
      ...cells.flatMap(({ partial, note }) => (id === 'ioa' ? [partial, note] : [partial])),
      ...trees.flatMap(partialsIn),
    ];
    expect(drawn.filter((partial) => partial !== undefined)).toHaveLength(partialsStored(window));
    expect(
      rows.flatMap((row) => row.pointers.filter(({ at }) => at < 0 || at > row.cells.length)),
    ).toEqual([]);
  }
});

it.each<[AlgorithmId, number]>([
  ['recalc', 100],
  ['two-stacks', 200],
  ['two-stacks-lite', 101],
  ['daba', 200],
  ['daba-lite', 102],
])('%s holds 100 items in %i partials', (id, stored) => {
  expect(partialsStored(after(id, 'a'.repeat(100) + 'b-'.repeat(130)))).toBe(stored);
});

it('draws the flipped front of Two-Stacks Lite', () => {
  const [queue, total] = inspect(after('two-stacks-lite', 'xabc-de')).rows;
  expect(queue.cells.map(({ partial }) => partial)).toEqual(['abc', 'bc', 'c', 'd', 'e']);
  expect(queue.pointers).toEqual([
    { name: 'front', at: 0 },
    { name: 'back', at: 3 },
    { name: 'end', at: 5 },
  ]);
  expect(total.cells).toEqual([{ partial: 'de' }]);
});

it('draws the shortcuts of FlatFIT only once a query has made them', () => {
  const window = after('flatfit', 'abc');
  const cells = () =>
    inspect(window).rows[0].cells.map(({ partial, note }) => [partial, note].join(' ').trim());
  expect(cells()).toEqual(['a → 1', 'b → 2', 'c → end', '']);
  window.query();
  expect(cells()).toEqual(['abc → end', 'bc → end', 'c → end', '']);
});

it('draws a small FiBA with its fingers', () => {
  const window = createFiba(concat, 2);
  for (const value of 'dacb') window.insert(value.charCodeAt(0), value);
  expect(inspect(window).trees).toEqual([
    {
      partial: 'c',
      items: ['c'],
      note: 'root',
      children: [
        { partial: 'ab', items: ['a', 'b'], note: 'left finger', children: [] },
        { partial: 'd', items: ['d'], note: 'right finger', children: [] },
      ],
    },
  ]);
  expect(() => createFiba(concat, 1)).toThrow('at least 2');
});

it.each(['recalc', 'soe', 'reactive'] as const)('draws the times of a %s time window', (id) => {
  const window = createTimeWindow(id, concat);
  window.insertAll([
    [7, 'b'],
    [3, 'a'],
  ]);
  const [times, items] = inspect(window).rows.map(({ cells }) =>
    cells.slice(0, 2).map(({ partial }) => partial),
  );
  expect([times, items]).toEqual([
    [3, 7],
    ['a', 'b'],
  ]);
});
