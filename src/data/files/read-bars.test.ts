import { expect, test } from 'vitest';
import { readBars, readSymbols } from './read-bars.ts';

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
  expect(await readBars(bytes)).toMatchObject({ bars: PLAIN_BARS, notes: [] });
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

const closesOf = async (text, options?) => [...(await readBars(bytesOf(text), options)).bars.close];
const timesOf = async (text, options?) =>
  Array.from((await readBars(bytesOf(text), options)).bars.time, (time) =>
    new Date(time).toISOString(),
  );
const barsIn = ({ bars }) =>
  Array.from(bars.time, (_, row) => Object.values(bars).map((column) => column[row]));
const [JAN_2, JAN_3] = PLAIN_BARS.time;

test.each([
  ['German', 'Datum;Eröffnung;Hoch;Tief;Schlusskurs;Stücke', 'windows-1252'],
  ['French', "Date;Cours d'ouverture;Plus Haut;Plus Bas;Cours de clôture;Volume", 'windows-1252'],
  ['Spanish', 'Fecha;Apertura;Máximo;Mínimo;Cierre;Volumen', 'windows-1252'],
  ['Portuguese', 'Data;Abertura;Máxima;Mínima;Fechamento;Quantidade', 'windows-1252'],
  ['Italian', 'Data;Apertura;Massimo;Minimo;Chiusura;Volumi', 'windows-1252'],
  ['Polish', 'Data;Otwarcie;Najwyższy;Najniższy;Zamknięcie;Wolumen', 'windows-1250'],
  ['Russian', 'Дата;Откр.;Макс.;Мин.;Цена;Объём', 'windows-1251'],
  ['Turkish', 'Tarih;Açılış;Yüksek;Düşük;Kapanış;Hacim', 'windows-1254'],
  ['Chinese', '日期;开盘价;最高价;最低价;收盘价;成交量', 'gbk'],
  ['Chinese of Taiwan', '日期;開盤價;最高價;最低價;收盤價;成交股數', 'big5'],
  ['Japanese', '日付;始値;高値;安値;終値;出来高', 'shift_jis'],
  ['Korean', '날짜;시가;고가;저가;종가;거래량', 'euc-kr'],
])('knows the headings in %s, also in its code page', async (_language, header, codePage) => {
  // Backwards, so that the usual order of the columns is no help.
  const text = [header, ...PLAIN.replaceAll(',', ';').trim().split('\n').slice(1)]
    .map((line) => line.split(';').toReversed().join(';'))
    .join('\n');
  expect(await read(text)).toEqual({ bars: PLAIN_BARS, extras: {}, notes: [] });
  const { bars, notes } = await readBars(encode(text, codePage));
  expect(bars).toEqual(PLAIN_BARS);
  expect(notes.filter((note) => !note.startsWith('Read the text as'))).toEqual([]);
});

/** Node can only decode code pages, so each character is looked for among all pairs of bytes. */
function encode(text, encoding) {
  const decoder = new TextDecoder(encoding);
  const table = new Map();
  for (let first = 255; first >= 0; first--) {
    const end = first > 128 && !encoding.startsWith('w') ? 255 : 0;
    for (let second = 64; second < end; second++)
      table.set(decoder.decode(Uint8Array.of(first, second)), [first, second]);
    table.set(decoder.decode(Uint8Array.of(first)), [first]);
  }
  return Uint8Array.from(text.split('').flatMap((character) => table.get(character)));
}

test.each([
  [
    'a title and details',
    `ACME, daily\n\nExported,2024-05-01\n${PLAIN}`,
    'Skipped 2 rows of text (rows 1, 3).',
  ],
  ["Excel's separator line", `sep=,\n${PLAIN}`, 'Skipped 1 row of text (row 1).'],
  [
    'a row of units',
    PLAIN.replace('\n', '\n,USD,USD,USD,USD,shares\n'),
    'Skipped 1 row of text (row 2).',
  ],
  ['a total', `${PLAIN}Total,3,9,2,5,100\n`, 'Skipped 1 row of text (row 4).'],
  [
    'its header again',
    PLAIN.replace('100\n', `100\n${PLAIN.split('\n')[0]}\n`),
    'Skipped 1 row of text (row 3).',
  ],
  ['a dividend', `${PLAIN}2024-01-04,0.24 Dividend\n`, 'Skipped 1 row of text (row 4).'],
  ['a suspended day', `${PLAIN}2024-01-04,0,0,0,0,0\n`, 'Skipped 1 row with no prices (row 4).'],
])('passes over %s, and says so', async (_what, text, note) => {
  expect(await read(text)).toMatchObject({ bars: PLAIN_BARS, notes: [note] });
});

test.each([
  ['in aligned columns', PLAIN.replace(/,\n$/, ',NaN\n').replaceAll(',', '   ')],
  [
    'as a Markdown table',
    PLAIN.replaceAll(',', ' | ').replaceAll(/^.+$/gm, '| $& |').replace('\n', '\n|---|---|\n'),
  ],
  ['in UTF-16 with no mark', Buffer.from(PLAIN, 'utf16le').toString('latin1')],
  ['with its ticker in each heading', PLAIN.replaceAll(/open|high|low|close|volume/g, 'AAPL.$&')],
  ['with units in its headings', PLAIN.replaceAll(/open|high|low|close/g, '$& price (USD)')],
  [
    'with headings in an unknown language',
    PLAIN.replace(/.*/, 'päivä,avaus,ylin,alin,päätös,vaihto'),
  ],
])('reads a table %s', async (_how, text) => {
  expect((await read(text)).bars).toEqual(PLAIN_BARS);
});

test.each([
  ['1,234.5', 1234.5],
  ['1.234,5', 1234.5],
  ['1\u00A0234,5', 1234.5],
  ["1'234.5", 1234.5],
  ['1,23,45,678', 12_345_678],
  ['$1,234.50', 1234.5],
  ['12,5 €', 12.5],
  ['R$ 1.234,50', 1234.5],
  ['(12.5)', -12.5],
  ['12.5-', -12.5],
  ['−12.5', -12.5],
  ['-$12.5', -12.5],
  ['１２．５', 12.5],
  ['1.15M', 1_150_000],
  ['74,10K', 74_100],
  ['1.5万', 15_000],
  ['1.25E-7', 1.25e-7],
  ['0,125', 0.125],
  ['61.27000045776367', 61.270_000_457_763_67],
  ['1.234', 1.234],
])('reads the number %s', async (text, value) => {
  expect(await closesOf(`date\tclose\n2024-01-02\t${text}`)).toEqual([value]);
});

test('lets a late cell, another column or the user say what 1.234 is', async () => {
  const rows = Array.from({ length: 40_000 }, (_, row) => `${1.7e9 + row};1.234`).join('\n');
  expect((await closesOf(`time;close\n${rows}\n1800000000;999,5`))[0]).toBe(1234);
  expect(await closesOf('date;close;change\n2024-01-02;1,234;0.5%')).toEqual([1234]);
  expect(await closesOf('date;close\n2024-01-02;1.234', { decimal: ',' })).toEqual([1234]);
});

test.each([
  '31/01/2024',
  '1/31/2024',
  '31.01.24',
  '31-Jan-24',
  'January 31st, 2024',
  'Wed, 31 Jan 2024',
  '31. Januar 2024',
  'mer. 31 janv. 2024',
  '31 de enero de 2024',
  '31 stycznia 2024',
  '31 янв. 2024 г.',
  '31 Ocak 2024',
  '2024年1月31日',
  '2024년 01월 31일',
  '2024. 1. 31.',
  '20240131',
  '45322',
])('reads the date %s', async (date) => {
  const earlier = date === '31.01.24' ? '30.01.24\t1\n' : '';
  expect((await timesOf(`date\tclose\n${earlier}${date}\t1`)).at(-1)).toBe(
    '2024-01-31T00:00:00.000Z',
  );
});

test.each([
  ['1/31/2024 1:05 PM'],
  ['2024-01-31 08:05 EST'],
  ['31.01.2024 15:05:00.000 GMT+0200'],
  ['2024/1/31 下午 1:05'],
  ['20240131 130500'],
  ['202401311305'],
  ['45322.545138889'],
  ['20240131', '1305'],
  ['2024.01.31', '130500'],
  ['Wed Jan 31 2024 14:05:00 GMT+0100 (Central European Standard Time)'],
])('reads the moment %s %s', async (...cells) => {
  const header = cells.length > 1 ? 'date\ttime' : 'date';
  expect(await timesOf(`${header}\tclose\n${cells.join('\t')}\t1`)).toEqual([
    '2024-01-31T13:05:00.000Z',
  ]);
});

test('tells the order of day and month from the last row of a long file, or from the user', async () => {
  const rows = Array.from(
    { length: 1400 },
    (_, n) => `01/02/2024 ${Math.floor(n / 60)}:${String(n % 60).padStart(2, '0')},1`,
  );
  expect((await timesOf(`date,close\n${rows.join('\n')}\n13/02/2024 0:00,1`))[0]).toMatch(
    /^2024-02-01/,
  );
  expect((await timesOf(`date,close\n${rows[0]}`, { dateOrder: 'mdy' }))[0]).toMatch(/^2024-01-02/);
});

test('reads Unix times from before 1970, and in changing units', async () => {
  expect(
    await timesOf('time,close\n-86400000,1\n1728000000,1\n1814400000,1\n1704153600000,1'),
  ).toHaveLength(4);
  expect(await timesOf('time,close\n1704187800,1\n1704187860000,1')).toEqual([
    '2024-01-02T09:30:00.000Z',
    '2024-01-02T09:31:00.000Z',
  ]);
});

test('keeps both of the hours that come twice, in either direction, and leaves dates alone', async () => {
  const rows = ['00:30,1', '01:30,2', '01:30,3', '02:30,4'].map((row) => `2024-11-03 ${row}`);
  const options = { timezone: 'America/New_York' };
  for (const order of [rows, rows.toReversed()]) {
    const text = `time,close\n${order.join('\n')}`;
    expect(await closesOf(text, options)).toEqual([1, 2, 3, 4]);
    expect((await timesOf(text, options)).map((time) => time.slice(11, 16))).toEqual([
      '04:30',
      '05:30',
      '06:30',
      '07:30',
    ]);
  }
  expect((await readBars(bytesOf(PLAIN), options)).bars).toEqual(PLAIN_BARS);
  expect((await timesOf(`Gmt time,close\n${rows[0]}`, options))[0]).toBe(
    '2024-11-03T00:30:00.000Z',
  );
});

test.each([
  ['open, close, high, low', [0, 3, 1, 2]],
  ['low, high, open, close', [2, 1, 0, 3]],
  ['close, high, low, open', [3, 1, 2, 0]],
])('finds prices with no headings in the order %s', async (_order, places) => {
  const bars = Array.from({ length: 20 }, (_, n) => {
    const [open, close] = [n, n + 1].map((step) => 100 + ((step * step * 7) % 11));
    return [open, Math.max(open, close) + 1, Math.min(open, close) - 1, close];
  });
  const text = bars
    .map((bar, n) => [1.7e9 + 60 * n, ...places.map((place) => bar[place]), 900 * (1 + (n % 3))])
    .join('\n');
  expect(barsIn(await read(text))).toEqual(
    bars.map((bar, n) => [1.7e12 + 6e4 * n, ...bar, 900 * (1 + (n % 3))]),
  );
});

test.each([
  [
    'in a column',
    'date,ticker,close\n2024-01-02,A,1\n2024-01-02,B,5\n2024-01-03,A,2\n2024-01-03,B,6',
  ],
  [
    'in a column of any name',
    'date,what,close\n2024-01-02,A,1\n2024-01-03,A,2\n2024-01-02,B,5\n2024-01-03,B,6',
  ],
  ['under the headings', 'Price,Close,Close\nTicker,A,B\nDate,,\n2024-01-02,1,5\n2024-01-03,2,6'],
  [
    'over the headings',
    ',A,,B,\ndate,open,close,open,close\n2024-01-02,1,1,5,5\n2024-01-03,2,2,6,6',
  ],
  ['in the headings', 'date,A.Close,B.Close\n2024-01-02,1,5\n2024-01-03,2,6'],
  [
    'as keys',
    '{"bars":{"A":[{"t":"2024-01-02","c":1},{"t":"2024-01-03","c":2}],"B":[{"t":"2024-01-02","c":5},{"t":"2024-01-03","c":6}]}}',
  ],
])('splits symbols that are named %s', async (_where, text) => {
  const { symbols } = await readSymbols(bytesOf(text));
  expect(Object.entries(symbols).map(([name, { bars }]) => [name, ...bars.close])).toEqual([
    ['A', 1, 2],
    ['B', 5, 6],
  ]);
  expect(await closesOf(text, { symbol: 'B' })).toEqual([5, 6]);
  await expect(read(text)).rejects.toThrow('There are 2 symbols here: "A", "B"');
});

test('makes bars of any interval from trades in any order', async () => {
  const text =
    'time,price,qty\n1704153661.5,7,1\n1704153600.2,5,2\n1704153659.9999,4,3\n1704153630,9,4\n1704153600.2,6,5';
  expect(barsIn(await read(text))).toEqual([
    [JAN_2, 5, 9, 4, 4, 14],
    [JAN_2 + 60_000, 7, 7, 7, 7, 1],
  ]);
  expect(await closesOf(text, { interval: '30s' })).toEqual([6, 4, 7]);
});

test('keeps other columns, and sums only the flows among them when it resamples', async () => {
  const text =
    'date,close,volume,Open Interest,Buy Volume\n2024-01-02,1,10,500,4\n2024-01-03,2,20,600,5';
  const { bars, extras } = await readBars(bytesOf(text), { interval: '1w' });
  expect([...bars.time, ...bars.volume]).toEqual([Date.UTC(2024, 0, 1), 30]);
  expect(extras).toEqual({
    'Open Interest': Float64Array.of(600),
    'Buy Volume': Float64Array.of(9),
  });
});

test('scales integer prices, and applies the adjusted close on request', async () => {
  expect(await closesOf('date,close\n2024-01-02,123456', { scale: 10_000 })).toEqual([12.3456]);
  expect(await closesOf('date,close,price_scale\n2024-01-02,123456,100')).toEqual([1234.56]);
  const text = 'date,open,high,low,close,adj close,volume\n2024-01-02,8,12,6,10,5,70';
  expect(barsIn(await readBars(bytesOf(text), { adjusted: true }))).toEqual([
    [JAN_2, 4, 6, 3, 5, 70],
  ]);
  await expect(readBars(bytesOf(PLAIN), { adjusted: true })).rejects.toThrow('no adjusted close');
});

test('takes the columns as the user names them', async () => {
  const text = 'a,b,c\n5,2024-01-03,7';
  expect(barsIn(await readBars(bytesOf(text), { columns: ['volume', 'time', 'close'] }))).toEqual([
    [JAN_3, 7, 7, 7, 7, 5],
  ]);
});

test.each([
  ['', 'The file is empty'],
  ['date,close\n', 'no data rows'],
  ['date,visits,clicks\n2024-01-02,1,2', 'no price column among "date", "visits", "clicks"'],
  ['date,volume\n2024-01-02,1', 'no price column'],
  ['close\n1', 'no date or time column'],
  ['date,close,Close\n2024-01-02,1,2', 'Two columns are named "close"'],
  ['date,close\n01/02/2024,1', '"01/02/2024" could be 1 February 2024 or 2 January 2024'],
  ['date,close\n24/01/15,1\n24/01/16,1', 'could be 24 January 2015 or 15 January 2024'],
  [
    'date,close\n13/02/2024,1\n02/14/2024,1',
    'Row 3: "02/14/2024" has the month first, but "13/02/2024" in row 2',
  ],
  ['date,close\n2024-02-01,1\n13/01/2024,1', 'Row 3: the date "13/01/2024" is not written like'],
  ['date,close\n2024-02-30,1', 'Row 2: "2024-02-30" is not a date'],
  ['date,close\n20240229,1\n20240230,1', 'Row 3: "20240230" is not a date'],
  ['date,close\n2024-01-02,1\nsoon,2\n2024-01-04,3', 'Row 3: "soon" is not a date'],
  ['date,close\n2024-01-02 10:00 CST,1', 'Row 2: "2024-01-02 10:00 CST" is not a date'],
  ['time,close\n1.70419E+12,1', 'A spreadsheet has rounded it'],
  ['date;close\n2024-01-02;1,234', '"1,234" in row 2 could be 1234 or 1.234'],
  ['Datum;Schluss\n2024-01-02;1.234', '"1.234" in row 2 could be 1.234 or 1234'],
  [
    'date;close\n2024-01-02;1,5\n2024-01-03;1.5',
    'Row 3: "1.5" under "close" has "." as its decimal mark',
  ],
  ['date,close\n2024-01-02,0x10', '"0x10" under "close" is not a number'],
  ['date,close\n2024-01-02,Infinity', '"Infinity" under "close" is not a number'],
  ['date;close\n2024-01-02;1,23,4', '"1,23,4" under "close" is not a number'],
  ['date,close\n2024-01-02,1,234.5', 'Row 2 has 3 cells, but the header names 2'],
  ['date,open,close\n2024-01-02,1', 'Row 2 has 2 cells'],
  ['date,close\n2024-01-02,"1\n2024-01-03,2\n', 'Row 2 never ends'],
  ['1704153600,10,11\n1704153660,11,10\n1704153720,10,12', 'unclear which column is the price'],
  ['<!DOCTYPE html><title>404</title>', 'This is a web page'],
  ['[{"time":1704153600,"close":1},]', 'not valid JSON'],
  ['\0\u0001\u0002\u0003\0\0', 'not a text file'],
])('refuses %j by its cause', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

test('refuses options that make no sense', async () => {
  await expect(closesOf(PLAIN, { dateorder: 'dmy' })).rejects.toThrow('dateorder');
  await expect(closesOf(PLAIN, { timezone: 'Mars' })).rejects.toThrow('"Mars" is not a time zone');
  await expect(closesOf(PLAIN, { encoding: 'morse' })).rejects.toThrow(
    '"morse" is not an encoding',
  );
});
