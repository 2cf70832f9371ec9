import fc from 'fast-check';
import { expect, test } from 'vitest';
import { firstOutOfOrder } from '../bars/bars.ts';
import { checkFileSize, readBars, readBarStream } from './read-bars.ts';

const bytesOf = (text) => new TextEncoder().encode(text);
const read = (text) => readBars(bytesOf(text));
const PLAIN = 'date,open,high,low,close,volume\n2024-01-02,1,4,0.5,2,100\n2024-01-03,2,5,1.5,3,\n';
const PLAIN_BARS = {
  time: Float64Array.of(Date.UTC(2024, 0, 2), Date.UTC(2024, 0, 3)),
  open: Float64Array.of(1, 2),
  high: Float64Array.of(4, 5),
  low: Float64Array.of(0.5, 1.5),
  close: Float64Array.of(2, 3),
  volume: Float64Array.of(100, NaN),
};

test.each([
  ['as it is', bytesOf(PLAIN)],
  ['with CRLF and a byte-order mark', bytesOf(`\uFEFF${PLAIN.replaceAll('\n', '\r\n')}`)],
  ['with CR alone', bytesOf(PLAIN.replaceAll('\n', '\r'))],
  ['in UTF-16', Buffer.from(`\uFEFF${PLAIN}`, 'utf16le')],
  ['with semicolons and spaces', bytesOf(PLAIN.replaceAll(',', ' ; '))],
  [
    'with tabs and blank rows',
    bytesOf(`\n${PLAIN.replaceAll(',', '\t').replaceAll('\n', '\n\n')}`),
  ],
  ['quoted, with CRLF', bytesOf(PLAIN.replaceAll(/[^,\n]+/g, '"$&"').replaceAll('\n', '\r\n'))],
  [
    'with other columns, in another order',
    bytesOf(
      'Volume,Adj Close,Close,Low,High,Open,Date\n100,9,2,.5,4,1,20240102\nnull,9,3,1.5,5,2,20240103',
    ),
  ],
])('reads a plain file %s', async (_how, bytes) => {
  expect(await readBars(bytes)).toEqual({ bars: PLAIN_BARS, notes: [] });
});

test('reads the same however the bytes are cut into pieces', async () => {
  const bytes = bytesOf(PLAIN.replaceAll(/[^,\n]+/g, '"$&"').replaceAll('\n', '\r\n'));
  for (let cut = 2; cut < bytes.length; cut++) {
    expect((await readBarStream([bytes.subarray(0, cut), bytes.subarray(cut)])).bars).toEqual(
      PLAIN_BARS,
    );
  }
});

test.each([
  '2024-01-02T09:30:00Z',
  '2024-01-02 09:30',
  '2024/01/02 9:30:00.000',
  '2024-01-02T04:30:00-05:00',
  '2024-01-02 15:00:00+0530',
  '1704187800',
  '1704187800000',
  '1704187800000000',
  '1704187800000000000',
])('reads the time %s', async (time) => {
  expect((await read(`time,close\n${time},1`)).bars.time[0]).toBe(Date.UTC(2024, 0, 2, 9, 30));
});

test('joins a date and a time of day', async () => {
  expect((await read('Date,Time,Close\n2024-01-02,09:30,1')).bars.time[0]).toBe(
    Date.UTC(2024, 0, 2, 9, 30),
  );
});

test('sorts times 20, 10, 10, lets the later row win, and says so', async () => {
  const { bars, notes } = await read(
    'time,open,high,low,close\n20,1,1,1,1\n10,2,2,2,2\n10,3,3,3,3',
  );
  expect([[...bars.time], [...bars.close]]).toEqual([
    [10_000, 20_000],
    [3, 1],
  ]);
  expect(notes).toEqual([
    expect.stringContaining('Sorted'),
    expect.stringContaining('1 row with a duplicate time'),
  ]);
});

test('notes rows that it skipped or doubts, by number', async () => {
  const { bars, notes } = await read(
    `${PLAIN}2024-01-04,null,null,null,null,0\n2024-01-05,1,1,2,1,1`,
  );
  expect(bars.time).toHaveLength(3);
  expect(notes).toEqual([
    'Skipped 1 row with no prices (row 4).',
    'Kept 1 row with a high below the low (row 5).',
  ]);
});

test.each([
  ['', 'The file is empty'],
  ['date,close\n', 'no data rows'],
  ['date,visits\n2024-01-02,1', 'no price column named "close" among "date", "visits"'],
  ['close\n1', 'no date or time column'],
  ['date,close,Close\n2024-01-02,1,2', 'Two columns are named "close"'],
  ['date,close\n01/02/2024,1', 'Row 2: "01/02/2024" has an ambiguous day/month order'],
  ['date,close\n2024-02-30,1', 'Row 2: "2024-02-30" is not a date'],
  ['date,close\n45293,1', 'Row 2: "45293" is not a date'],
  ['time,close\n1704187800,1\n1704187860000,1', 'different units'],
  ['date;close\n2024-01-02;1,5', 'Row 2: "1,5" under "close" is not a number'],
  ['date,close\n2024-01-02,0x10', '"0x10" under "close" is not a number'],
  ['date,close\n2024-01-02,1,234.5', 'Row 2 has 3 cells, but the header names 2'],
  ['date,open,close\n2024-01-02,1', 'Row 2 has 2 cells'],
  ['date,close\n2024-01-02,"1\n2024-01-03,2\n', 'Row 2 never ends'],
  ['date,symbol,close\n2024-01-02,A,1\n2024-01-02,B,2', 'Row 3 is for "B"'],
  ['PK\u0003\u0004\0\0', 'not a text file'],
])('refuses %j by its cause', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

test('refuses a file of over 1 GB', () => {
  expect(() => checkFileSize(2 ** 30)).not.toThrow();
  expect(() => checkFileSize(2 ** 30 + 1)).toThrow('at most 1 GB');
});

test('gives ordered bars or an error of its own for any damage', async () => {
  const damage = fc.tuple(
    fc.nat(PLAIN.length),
    fc.nat(3),
    fc.string({ unit: fc.constantFrom(...'",;\n\r-.e0 9x'.split('')), maxLength: 4 }),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(damage, { maxLength: 3 }), async (edits) => {
      const text = edits.reduce(
        (so, [at, cut, put]) => so.slice(0, at) + put + so.slice(at + cut),
        PLAIN,
      );
      const outcome = await read(text).then(
        ({ bars }) => firstOutOfOrder(bars.time),
        (error) => error.name,
      );
      expect([-1, 'Error']).toContain(outcome);
    }),
    { numRuns: 2000 },
  );
});
