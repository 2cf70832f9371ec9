import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { csvHeader, csvRows, extraHeadings } from './write-csv.ts';
import { checkFileSize, checkWholeSize } from './faults.ts';
import { delimitedRows } from './formats/delimited.ts';
import { decodeLines } from './formats/encoding.ts';
import { readBars } from './read-bars.ts';
import { readFiles } from './read-files.ts';

const [A, B] = [Date.UTC(2024, 0, 2, 9, 30), Date.UTC(2024, 0, 2, 9, 31)];
const COLUMNS = {
  time: [A, B],
  open: [1, 2],
  high: [4, 5],
  low: [0.5, 1.5],
  close: [2, 3],
  volume: [100, 200],
};
const BARS = Object.fromEntries(
  Object.entries(COLUMNS).map(([name, list]) => [name, Float64Array.from(list)]),
);
const { time: _time, ...PRICES } = COLUMNS;
const RECORDS = [0, 1].map((row) =>
  Object.fromEntries(Object.entries(COLUMNS).map(([name, list]) => [name, list[row]])),
);
const LISTS = RECORDS.map(Object.values);
const CSV = [Object.keys(COLUMNS), ...LISTS].join('\n');

const json = (value) => Buffer.from(JSON.stringify(value));
const zip = (files) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, content]) => [name, Buffer.from(content as string)]),
    ),
  );
const fixture = (name) => readFileSync(`test-data/formats/${name}`);
const read = (files, options?) =>
  readFiles(
    Object.entries(files).map(([name, content]) => ({ name, blob: new Blob([content as string]) })),
    options,
  );
const summary = ({ series }) => series.map(({ name, bars }) => [name, ...bars.close]);
const days = (first, closes) =>
  ['date,close', ...closes.map((close, n) => `2024-01-${first + n},${close}`)].join('\n');

test.each([
  ['JSON records', json(RECORDS)],
  ['JSON records deep in an envelope', json({ error: [], result: { XBT: RECORDS, last: 5 } })],
  [
    'JSON records with nested prices',
    json(
      RECORDS.map(({ time, volume, open, high, low, close }) => ({
        time,
        volume,
        mid: { o: open, h: high, l: low, c: close },
      })),
    ),
  ],
  ['JSON lists under a list of headings', json([Object.keys(COLUMNS), ...LISTS])],
  ['JSON columns', json({ s: 'ok', ...COLUMNS })],
  [
    'JSON columns at two depths',
    json({
      chart: {
        result: [
          {
            meta: { ranges: ['1d'] },
            timestamp: [A / 1000, B / 1000],
            indicators: { quote: [PRICES] },
          },
        ],
      },
    }),
  ],
  [
    "pandas' split form",
    json({ columns: Object.keys(PRICES), index: [A, B], data: LISTS.map((list) => list.slice(1)) }),
  ],
  [
    "pandas' usual form",
    json(
      Object.fromEntries(
        Object.entries(PRICES).map(([name, [a, b]]) => [name, { [A]: a, [B]: b }]),
      ),
    ),
  ],
  [
    'JSON Lines of records',
    Buffer.from(RECORDS.map((record) => JSON.stringify(record)).join('\r\n\r\n')),
  ],
  ['JSON Lines of lists', Buffer.from(LISTS.map((list) => JSON.stringify(list)).join('\n'))],
  ['gzip', gzipSync(CSV)],
  ['gzipped JSON', gzipSync(json(RECORDS))],
  [
    'a zip with litter in it',
    zip({ 'README.txt': 'Thank you.', '__MACOSX/._a.csv': '\0', 'data/a.csv': CSV }),
  ],
  ['a workbook with a sheet of notes and a title', fixture('prices.xlsx')],
  ['a workbook in a zip', zip({ 'a.xlsx': fixture('prices.xlsx') })],
  ['Parquet with decimals, in Snappy', fixture('snappy.parquet')],
  ['Parquet in Zstandard, in two row groups', fixture('zstd.parquet')],
  ['Parquet with a date and a time of day', fixture('time-of-day.parquet')],
])('reads %s', async (_format, bytes) => {
  expect((await readBars(bytes)).bars).toEqual(BARS);
});

test.each(['1', 'true'])('counts from 1904 in a workbook with date1904="%s"', async (flag) => {
  const parts = unzipSync(fixture('prices.xlsx'));
  const settings = Buffer.from(parts['xl/workbook.xml']).toString();
  const changed = settings.replace('<workbookPr', `<workbookPr date1904="${flag}"`);
  const { bars } = await readBars(zip({ ...parts, 'xl/workbook.xml': changed }));
  expect(bars.time[0]).toBe(Date.UTC(2028, 0, 3, 9, 30));
});

test('reads the same rows however the bytes are cut into pieces', async () => {
  const bytes = Buffer.from('"é", "b"\r\n1, "2\r\n3"\r\n');
  for (let cut = 0; cut < bytes.length; cut++) {
    const pieces = (async function* () {
      yield* [bytes.subarray(0, cut), bytes.subarray(cut)];
    })();
    const rows: unknown[] = [];
    for await (const batch of delimitedRows(decodeLines(pieces, 'utf-8'), ',')) rows.push(...batch);
    expect(rows).toEqual([
      ['é', 'b'],
      ['1', '2\n3'],
    ]);
  }
});

test('joins the files of one symbol, and keeps others apart', async () => {
  const joined = await read({
    'BTC-1d-2024-02.csv': days(12, [3, 4]),
    'BTC-1d-2024-01.csv.gz': gzipSync(days(10, [1, 2, 3])),
    'ETH.csv': days(20, [7]),
  });
  expect(summary(joined)).toEqual([
    ['BTC-1d', 1, 2, 3, 4],
    ['ETH', 7],
  ]);
  expect(joined.notes.join(' ')).toMatch(/Joined 2 parts.*overlap, in 1 bar/);
  expect(
    summary(await read({ 'data.csv': days(10, [1, 2]), 'data (1).csv': days(10, [50, 60]) })),
  ).toEqual([
    ['data', 1, 2],
    ['data (1)', 50, 60],
  ]);
  expect(
    summary(await read({ '2002.csv': days(10, [1]), '2003.csv': days(20, [2]) })),
  ).toHaveLength(2);
});

test('makes one bar of a minute whose trades lie in two files', async () => {
  const { series } = await read({
    'X part2.csv': `time,price,size\n${A + 500},3,1`,
    'X part1.csv': `time,price,size\n${A + 100},2,5`,
  });
  expect(Object.values(series[0].bars).map((column) => [...column])).toEqual([
    [A],
    [2],
    [3],
    [2],
    [3],
    [6],
  ]);
});

test('refuses all files for a fault in one, by its name', async () => {
  await expect(read({ 'a.csv': CSV, 'b.csv': days(10, [1, 'x']) })).rejects.toThrow('b.csv: Row 3');
});

test('refuses what is damaged or of a kind that it cannot read', async () => {
  const flipped = zipSync({ 'a.csv': Buffer.from(CSV) }, { level: 0 });
  flipped[Buffer.from(flipped).indexOf('100')] = 50;
  await expect(readBars(flipped)).rejects.toThrow('zip archive is damaged');
  await expect(readBars(gzipSync(CSV).subarray(0, 50))).rejects.toThrow('gzip file is damaged');
  await expect(readBars(fixture('zstd.parquet').subarray(0, 300))).rejects.toThrow(
    'Parquet file is damaged',
  );
  await expect(readBars(Buffer.from('d0cf11e0a1b11ae1', 'hex'))).rejects.toThrow(
    'old Excel workbook',
  );
  await expect(readBars(gzipSync(gzipSync(gzipSync(gzipSync(gzipSync(CSV))))))).rejects.toThrow(
    'too deep',
  );
});

test('refuses at each limit of size, and an archive by what it declares', async () => {
  expect(() => [checkFileSize(2 ** 30), checkWholeSize(200 * 2 ** 20)]).not.toThrow();
  expect(() => checkFileSize(2 ** 30 + 1)).toThrow('at most 1 GB');
  expect(() => checkWholeSize(200 * 2 ** 20 + 1)).toThrow('at most 200 MB');
  const claiming = (name, size) => {
    const bytes = Buffer.from(zip({ [name]: CSV }));
    bytes.writeUInt32LE(size, bytes.indexOf('PK\u0001\u0002') + 24);
    return bytes;
  };
  await expect(readBars(claiming('a.csv', 2 ** 30 + 1))).rejects.toThrow('at most 1 GB');
  await expect(readBars(claiming('xl/workbook.xml', 2 ** 28))).rejects.toThrow('at most 200 MB');
});

test('reads back what it writes, whatever the columns are called', async () => {
  const names = [
    '=SUM(A1)',
    '+x',
    ' @y',
    'Close',
    'close',
    'Symbol',
    'Date',
    'Tick volume',
    'a,"b"',
    'SMA 20',
    'SMA 20',
  ];
  const bars = { ...BARS, close: Float64Array.of(1 / 3, 1.234), volume: Float64Array.of(NaN, 0) };
  const extras = names.map((_, n) => Float64Array.of(NaN, 1e-9 * 70 ** n));
  const header = csvHeader(['timestamp', ...Object.keys(PRICES), ...extraHeadings(names)]);
  const { time, ...prices } = bars as typeof BARS;
  const back = await readBars(
    Buffer.from(`${header}\n${csvRows(time, [...Object.values(prices), ...extras])}`),
  );
  expect(header).not.toMatch(/(^|,)"?\s*[=+@-]/);
  expect(back.bars).toEqual(bars);
  expect(Object.values(back.extras)).toEqual(extras);
  expect(Object.keys(back.extras)[0]).toBe('=SUM(A1)');
});
