/* Files, folders and lists that hold one market or several. */
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readFiles } from './read-files.ts';

const read = (files) =>
  readFiles(
    Object.entries(files).map(([name, content]) => ({ name, blob: new Blob([content as string]) })),
  );
const zip = (files) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, content]) => [name, Buffer.from(content as string)]),
    ),
  );
const summary = ({ series }) => series.map(({ name, bars }) => [name, ...bars.close]);
const records = (first, closes, more = {}) =>
  closes.map((close, n) => ({ date: `2024-01-${first + n}`, close, ...more }));
const days = (first, closes) =>
  ['date,close', ...records(first, closes).map(Object.values)].join('\n');
const trades = (price, seconds) =>
  ['time,price,size', ...seconds.map((second) => `${1_704_153_600 + second},${price},1`)].join(
    '\n',
  );

test('keeps the finished bar of a newer download, whichever file comes first', async () => {
  const files = { 'A (1).csv': days(10, [1, 2, 3]), 'A.csv': days(10, [1, 1.5]) };
  expect(summary(await read(files))).toEqual([['A', 1, 2, 3]]);
});

test('takes "to" off a name only after a date', async () => {
  const files = {
    'RY.TO_2023-01-01_to_2023-12-31.csv': days(10, [1]),
    'RY.TO_2024.csv': days(20, [2]),
  };
  expect(summary(await read(files))).toEqual([['RY.TO', 1, 2]]);
});

test('tells markets apart by their folders, and joins those of years', async () => {
  const archive = zip({
    'all/A/2024-01.csv': days(10, [1, 2]),
    'all/B/2024-02.csv': days(20, [70, 80]),
    'all/B/2024-01.csv': days(10, [50, 60]),
    'all/A/2024-02.csv': days(20, [3, 4]),
    '2023/C.csv': days(10, [5]),
    '2024/C.csv': days(20, [6]),
  });
  expect(summary(await read({ 'a.zip': archive }))).toEqual([
    ['A', 1, 2, 3, 4],
    ['B', 50, 60, 70, 80],
    ['C', 5, 6],
  ]);
});

test('keeps the trades of two markets apart', async () => {
  const files = {
    'BTC.zip': zip({ 'trades.csv': trades(40_000, [1, 3, 5]) }),
    'ETH.zip': zip({ 'trades.csv': trades(2000, [2, 4, 6]) }),
  };
  expect(summary(await read(files))).toEqual([
    ['BTC trades', 40_000],
    ['ETH trades', 2000],
  ]);
});

test.each([
  ['overlap', [1, 2, 2, 3], [2, 2, 3, 3, 4], 6],
  ['are copies', [1, 2, 2], [1, 2, 2], 3],
  ['only touch', [1, 2], [2, 3], 4],
])('counts each trade once in files that %s', async (_how, first, second, volume) => {
  const { series } = await read({ 't.csv': trades(5, first), 't (1).csv': trades(5, second) });
  expect(series.map(({ bars }) => [...bars.volume])).toEqual([[volume]]);
});

test.each([
  ['keys above their lists', { A: { bars: records(10, [1, 2]) }, B: { bars: records(20, [5]) } }],
  [
    'a field beside their lists',
    [
      { symbol: 'A', bars: records(10, [1, 2]) },
      { symbol: 'B', bars: records(20, [5]) },
    ],
  ],
  ['keys, with unlike fields', { A: records(10, [1, 2]), B: records(20, [5], { volume: 9 }) }],
])('finds every symbol of JSON that names them by %s', async (_how, value) => {
  expect(summary(await read({ 'a.json': JSON.stringify(value) }))).toEqual([
    ['A', 1, 2],
    ['B', 5],
  ]);
});

test.each([
  ['a longer schema', { schema: [{ a: 1 }, { a: 2 }, { a: 3 }], data: records(10, [1, 2]) }],
  ['records keyed by their numbers', Object.fromEntries(records(10, [1, 2]).entries())],
  [
    'names apart from the rows',
    {
      column_names: ['Date', 'Change', 'Last'],
      data: [
        ['2024-01-10', 7, 1],
        ['2024-01-11', 7, 2],
      ],
    },
  ],
])('reads JSON with %s', async (_what, value) => {
  expect(summary(await read({ 'a.json': JSON.stringify(value) }))).toEqual([['a', 1, 2]]);
});

test('keeps a field that only late records have, or in JSON Lines says that it did not', async () => {
  const all = Array.from({ length: 9000 }, (_, n) => ({ time: 1.7e9 + 60 * n, close: 1.5 }));
  const late = [...all, { time: 1.8e9, close: 1.5, volume: 7 }];
  const { series } = await read({ 'a.json': JSON.stringify(late) });
  expect(series[0].bars.volume.at(-1)).toBe(7);
  const { notes } = await read({ a: late.map((record) => JSON.stringify(record)).join('\n') });
  expect(notes[0]).toBe('Left out "volume", which the first rows lack.');
});
