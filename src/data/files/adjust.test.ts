/* The option `adjusted`, against volumes worked out by hand. */
import { expect, test } from 'vitest';
import { readBars, readSymbols } from './read-bars.ts';

const HEADER = 'date,close,adj close,volume';
const bytesOf = (lines) => new TextEncoder().encode(lines.join('\n'));
const dated = (rows) => rows.map((row, day) => `2024-01-${10 + day},${row}`);
const read = (lines) => readBars(bytesOf(lines), { adjusted: true });
const volumesOf = async (lines) => [...(await read(lines)).bars.volume];

/** Days of 600 shares each, from their "close,adjusted close". */
const daysOf = (closes: string) => dated(closes.split(' ').map((pair) => `${pair},600`));

test.each([
  ['4-for-1', '400,100 404,101 102,102', [2400, 2400, 600]],
  ['4-for-1 at small whole prices', '8,2 2,2', [2400, 600]],
  ['50-for-1', '3283.04,65.66 62.41,62.41', [30_000, 600]],
  ['1-for-10', '1.23,12.3 12.1,12.1', [60, 600]],
  ['2-for-3', '20.5,30.75 30.1,30.1', [400, 600]],
  ['3-for-2', '61.37,40.91 41.2,41.2', [900, 600]],
  ['5-for-4', '61.37,49.1 49.5,49.5', [750, 600]],
  ['21-for-20', '61.37,58.45 58.9,58.9', [630, 600]],
  ['2-for-1, then 7-for-1', '280,20 147,21 22,22', [8400, 4200, 600]],
  ['2-for-1, then 1-for-2', '50,50 26,52 51,51', [600, 300, 600]],
  ['4-for-1 between dividends of 1%', '400,98.01 396,98.01 100,99 99,99', [2400, 2400, 600, 600]],
  ['4-for-1 with a dividend of 1% that day', '400.4,99.1 99.5,99.5', [2400, 600]],
  ['3-for-2 with a dividend of 1% that day', '60.3,39.8 39.9,39.9', [900, 600]],
  ['1-for-5 with a dividend of 1% that day', '10.1,50 50.2,50.2', [120, 600]],
  ['2-for-1 with adjusted closes of a few cents', '79,0.31 41.5,0.32', [1200, 600]],
  ['2-for-1 with adjusted closes in whole yen', '1001,501 498,498', [1200, 600]],
])('volume follows %s', async (_split, closes, expected) => {
  expect(await volumesOf([HEADER, ...daysOf(closes)])).toEqual(expected);
});

test.each([
  ['a dividend of 1%', '100,99 99.5,99.5'],
  ['a dividend of 5%', '100,95 95,95'],
  ['a dividend of 10%', '100,90 91,91'],
  ['a special dividend of 30%', '100,70 71,71'],
  ['a special dividend of 12 on 61.37', '61.37,49.37 49.5,49.5'],
  ['a special dividend of 35 on 61.37', '61.37,26.37 26.5,26.5'],
  ['an adjusted close that doubles by rounding', '14.9,0.01 15.1,0.02'],
  ['a close that already allows for splits', '124.807503,121.256737 129.039993,125.368774'],
  ['prices of zero and below', '5,5 0,0 -2,-2 3,3'],
])('volume stays over %s', async (_event, closes) => {
  const { bars, notes } = await read([HEADER, ...daysOf(closes)]);
  expect(new Set(bars.volume)).toEqual(new Set([600]));
  expect(notes.join()).not.toContain('volume');
});

test('says how many volumes it changed, and changes none unless asked', async () => {
  const lines = [HEADER, ...dated(['400,100,10', '400,100,', '404,101,20', '102,102,90'])];
  const { bars, notes } = await read(lines);
  expect([...bars.close]).toEqual([100, 100, 101, 102]);
  expect([...bars.volume]).toEqual([40, NaN, 80, 90]);
  expect(notes).toContain('Adjusted the volume of 2 rows for splits.');
  expect([...(await readBars(bytesOf(lines))).bars.volume]).toEqual([10, NaN, 20, 90]);
});

test.each([
  ['newest first', [3, 2, 1, 0]],
  ['shuffled', [2, 0, 3, 1]],
  ['repeated', [0, 1, 2, 1, 2, 3]],
])('finds the split in rows that are %s', async (_how, order) => {
  const rows = dated(['400,100,1', '404,101,2', '102,102,3', '103,103,4']);
  expect(await volumesOf([HEADER, ...order.map((row) => rows[row])])).toEqual([4, 8, 3, 4]);
});

test('finds a split across a day with no prices', async () => {
  expect(await volumesOf([HEADER, ...daysOf('400,100 , 102,102')])).toEqual([2400, 600]);
});

test.each([
  [
    'in rows',
    [
      'date,symbol,close,adj close,volume',
      '2024-01-10,AA,400,100,10',
      '2024-01-10,BB,50,50,20',
      '2024-01-11,AA,101,101,30',
      '2024-01-11,BB,51,51,40',
    ],
  ],
  [
    'side by side',
    [
      'date,AA.Close,AA.Adjusted,AA.Volume,BB.Close,BB.Adjusted,BB.Volume',
      ...dated(['400,100,10,50,50,20', '101,101,30,51,51,40']),
    ],
  ],
])('keeps a split to its own symbol, of several %s', async (_how, lines) => {
  const { symbols } = await readSymbols(bytesOf(lines), { adjusted: true });
  expect([...symbols.AA.bars.volume]).toEqual([40, 30]);
  expect([...symbols.BB.bars.volume]).toEqual([20, 40]);
});

test.each(['split_coefficient', '8. split coefficient', 'splitFactor', 'Split Ratio'])(
  'the column "%s" wins over the ratios',
  async (heading) => {
    // A dividend of 20% looks like 5-for-4, and 17-for-16 looks like a dividend.
    const rows = dated(['106.25,80,160,1', '85,80,160,1', '80,80,160,1.0625']);
    expect(await volumesOf([`${HEADER},${heading}`, ...rows])).toEqual([170, 170, 160]);
  },
);

test('a listed split may be written upside down', async () => {
  const rows = dated(['400,100,10,1', '101,101,30,0.25']);
  expect(await volumesOf([`${HEADER},split`, ...rows])).toEqual([40, 30]);
});

test('a listed split that the close already allows for changes nothing', async () => {
  const rows = dated(['124.81,121.26,10,0', '129.04,125.37,30,4']);
  expect(await volumesOf([`${HEADER},Stock Splits`, ...rows])).toEqual([10, 30]);
});

test.each(['adjVolume', 'Adj. Volume', 'adjusted_volume'])(
  'the column "%s" becomes the volume, wherever it has a value',
  async (heading) => {
    const rows = dated(['400,100,10,41', '400,100,20,', '101,101,30,31']);
    const { bars, extras } = await read([`${HEADER},${heading}`, ...rows]);
    expect([...bars.volume]).toEqual([41, 80, 31]);
    expect(extras).toEqual({});
  },
);
