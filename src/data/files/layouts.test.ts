/* Tables whose columns could be taken for one another. */
import { expect, test } from 'vitest';
import { readBars, readSymbols } from './read-bars.ts';

const read = (text, options?) => readBars(Buffer.from(text), options);
const lines = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join('\n');
const day = (n) => `2024-01-${10 + n}`;
const timesIn = ({ bars }) =>
  Array.from(bars.time, (time: number) => new Date(time).toISOString().slice(0, 16));
const firstBar = ({ bars }) =>
  ['open', 'high', 'low', 'close', 'volume'].map((field) => bars[field][0]);

test.each([
  ['Data;Ora;Chiusura', '15/01/2024;09.00.00;1', '15/01/2024;13.00.00;2'],
  ['Date;Time;Close', '15/01/2024;09.00;1', '15/01/2024;13.00;2'],
  ['Date;Time;Close', '15/01/2024;9 AM;1', '15/01/2024;1 PM;2'],
  ['Date;Time;Close', '15/01/2024;0,375;1', '15/01/2024;0,541666667;2'],
  ['Date;Close', '15/01/2024 09.00.00;1', '15/01/2024 13.00.00;2'],
  ['Date;Close', '2024-01-15 09-AM;1', '2024-01-15 01-PM;2'],
  ['Date;Close', '20240115 090000123;1', '20240115 130000456;2'],
  ['Time (UTC+8);Close', '2024-01-15 17:00;1', '2024-01-15 21:00;2'],
  ['Date;Time (America/New_York);Close', '2024-01-15;04:00;1', '2024-01-15;08:00;2'],
])('reads the times of day in %s: %s', async (...rows) => {
  expect(timesIn(await read(rows.join('\n')))).toEqual(['2024-01-15T09:00', '2024-01-15T13:00']);
});

test.each([
  ['930', '959', '1000'],
  ['93000', '95900', '100000'],
])('finds the time of day %s with no heading and no leading zero', async (...clocks) => {
  const reading = await read(
    lines(3, (n) => `20240115,${clocks[n]},4701,4702,4699,4700,${70 * n}`),
  );
  expect(timesIn(reading).map((time) => time.slice(11))).toEqual(['09:30', '09:59', '10:00']);
  expect(firstBar(reading)).toEqual([4701, 4702, 4699, 4700, 0]);
});

test("takes a zone from the clock's heading, and notes one that it cannot be sure of", async () => {
  const tokyo = { timezone: 'Asia/Tokyo' };
  expect(timesIn(await read('Date,Time (UTC),Close\n2024-01-15,09:00,1', tokyo))).toEqual([
    '2024-01-15T09:00',
  ]);
  const text = 'Time (EET),Close\n2024-01-15 09:00,1';
  expect((await read(text)).notes[0]).toContain('their heading says EET');
  expect((await read(text, tokyo)).notes.join()).not.toContain('EET');
});

test.each([
  ['expiry', 'Expiry Date,Date,Close\n2024-01-25,2024-01-15,1\n2024-02-29,2024-01-15,1'],
  ['settlement', 'Date,Settlement Date,Close\n15/01/2024,2024-01-17,1'],
  ['its high', 'Date,High Time,Close\n2024-01-15,10:31,1'],
  ['its end', 'timeOpen,close,timestamp\n2024-01-15T00:00:00Z,1,2024-01-15T23:59:59.999Z'],
])('does not date a bar by the time of %s', async (_what, text) => {
  expect(timesIn(await read(text))).toEqual(['2024-01-15T00:00']);
});

test('reads a Unix time whose digits happen to spell a date', async () => {
  expect([...(await read('time,close\n1801011600,1')).bars.time]).toEqual([1_801_011_600_000]);
});

test.each([
  ['Date,Adj Open,Adj High,Adj Low,Adj Close,Adj Volume\n2024-01-15,2,4,1,3,9', 9],
  ['Date,Open,Day High,Day Low,Close,Volume\n2024-01-15,2,4,1,3,9', 9],
  ['Date,Open,High,Low,Close,Implied Vol,On Balance Volume\n2024-01-15,2,4,1,3,0.3,9', NaN],
  ['X,1,20240115,093000,2,4,1,3,9\nX,1,20240115,093100,3,4,2,2,90', 9],
])('finds the prices and the volume in %j', async (text, volume) => {
  expect(firstBar(await read(text))).toEqual([2, 4, 1, 3, volume]);
});

test.each([
  ['a footer', 'Downloaded as of 01-16-2024,,'],
  ['a dividend', '2024-01-16,0.24 Dividend,'],
])('passes over %s that a spreadsheet has padded', async (_what, row) => {
  const reading = await read(`Date,Open,Close\n2024-01-15,1,2\n${row}`);
  expect(timesIn(reading)).toEqual(['2024-01-15T00:00']);
  expect(reading.notes[0]).toBe('Skipped 1 row of text (row 3).');
});

test.each([
  [
    'under merged headings',
    'Price,Close,,Open,\nTicker,A,B,A,B\n2024-01-10,1,5,1,5\n2024-01-11,2,6,2,6',
  ],
  [
    'beside a volume',
    'date,what,close,volume\n2024-01-10,A,1,9\n2024-01-10,B,5,9\n2024-01-11,A,2,9\n2024-01-11,B,6,9',
  ],
  [
    'beside their exchange',
    'date,market,name,close\n2024-01-10,X,A,1\n2024-01-10,X,B,5\n2024-01-11,X,A,2\n2024-01-11,X,B,6',
  ],
])('splits symbols that are named %s', async (_where, text) => {
  const { symbols } = await readSymbols(Buffer.from(text));
  expect(Object.entries(symbols).map(([name, { bars }]) => [name, ...bars.close])).toEqual([
    ['A', 1, 2],
    ['B', 5, 6],
  ]);
});

test.each([
  ['Year,Month,Day,Close\n2024,1,2,1', '"Day" holds only a part of a date'],
  ['Year,Month,Close\n2024,1,1', '"Month" holds only a part of a date'],
  ['Date,Time,Close\n2024-01-15,09:30 ET,1\n2024-01-15,09:31 ET,2', '"09:30 ET" is not a time of'],
  ['Date,Time,Close\n2024-01-15,9.5,1\n2024-01-15,10,2', '"9.5" is not a time of day'],
  ['"Date,Close"\n"2024-01-15,1.5"', 'Each row lies whole in one cell'],
  ['Date,AAPL,C,V\n2024-01-15,185,52,270', '"C" could be the price or a symbol'],
  [
    `Date,AAPL,GOOG,MSFT,SPY\n${lines(9, (n) => `${day(n)},${185 + n},140,${370 - n},470`)}`,
    'no price column',
  ],
])('refuses %j by its cause', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

test('asks before it drops most of the prices for sharing their times', async () => {
  const text = `time,price,volume\n${lines(20, (n) => `2024-01-15 09:3${n < 10 ? 0 : 1},${n},1`)}`;
  await expect(read(text)).rejects.toThrow('20 rows with different prices share only 2 times');
  expect(firstBar(await read(text, { rows: 'trades' }))).toEqual([0, 9, 0, 9, 10]);
  expect(firstBar(await read(text, { rows: 'bars' }))).toEqual([9, 9, 9, 9, 1]);
  const revised = await read(text.replace('price', 'close'));
  expect([...revised.bars.close]).toEqual([9, 19]);
  expect(revised.notes.join()).toContain('20 rows with different prices share only 2 times');
  expect(timesIn(await read(`date,close\n${lines(20, () => '2024-01-15,1')}`))).toHaveLength(1);
});

test('reads trades that are newest first from the bottom up, and sizes without their signs', async () => {
  const trade = (n) => `${1_704_153_650 - (n >> 1)},${20 - n},${n % 2 ? 1 : -2}`;
  expect(firstBar(await read(`time,price,amount\n${lines(20, trade)}`))).toEqual([
    1, 20, 1, 20, 30,
  ]);
});

test('keeps trades that have only a date on that date', async () => {
  const options = { timezone: 'America/New_York', interval: '1d' };
  expect(timesIn(await read('date,price,qty\n2024-01-15,1,5', options))).toEqual([
    '2024-01-15T00:00',
  ]);
});

test('leaves the spaces in a quoted heading', async () => {
  const { extras } = await read('date,close,"MACD (12, 26)"\n2024-01-15,1,2');
  expect(Object.keys(extras)).toEqual(['MACD (12, 26)']);
});

test('refuses prices that could all be in 32nds, and reads Swiss ones that could not', async () => {
  const file = (...closes) =>
    `Date,Close,Volume\n${lines(2, (n) => `${day(n)},${closes[n]},12'100`)}`;
  await expect(read(file("110'165", "110'200"))).rejects.toThrow(/Row 2.*110'165.*32nds/);
  const { bars } = await read(file("11'165", "11'420"));
  expect([...bars.close, bars.volume[0]]).toEqual([11_165, 11_420, 12_100]);
});

test('notes a row that lacks its time of day', async () => {
  const { notes } = await read('Date,Time,Close\n2024-01-15,09:00,1\n2024-01-16,,2');
  expect(notes).toContain('Kept 1 row with no time of day (row 3); midnight was taken.');
});

test('does not take a rising volume of ten digits for the time', async () => {
  const reading = await read(lines(3, (n) => `${1_500_000_000 + n * 4e7},2024011${5 + n},7,9,6,8`));
  expect(timesIn(reading)).toEqual([15, 16, 17].map((date) => `2024-01-${date}T00:00`));
  expect(firstBar(reading)).toEqual([7, 9, 6, 8, 1_500_000_000]);
});

test.each([
  ['by turns', (n) => [n % 2, n >> 1]],
  ['one after the other', (n) => [Math.floor(n / 6), n % 6]],
])('tells markets that are listed %s apart by a number', async (_how, placeOf) => {
  const rows = lines(12, (n) => {
    const [market, bar] = placeOf(n);
    return `${day(bar)},${[408_065, 738_561][market]},${[1500, 2900][market] + bar}`;
  });
  const { symbols } = await readSymbols(Buffer.from(`date,token,close\n${rows}`));
  expect(
    Object.entries(symbols).map(([symbol, { bars, extras }]) => [symbol, [...bars.close], extras]),
  ).toEqual([
    ['408065', [1500, 1501, 1502, 1503, 1504, 1505], {}],
    ['738561', [2900, 2901, 2902, 2903, 2904, 2905], {}],
  ]);
});

test('does not take the number of a revision for a symbol', async () => {
  const rows = lines(12, (n) => `${day(n >> 1)},${n % 2},${100 + 2 * (n >> 1) + (n % 2) / 2}`);
  const { bars } = await read(`date,revision,close\n${rows}`);
  expect([...bars.close]).toEqual([100.5, 102.5, 104.5, 106.5, 108.5, 110.5]);
});
