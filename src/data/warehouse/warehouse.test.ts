import { parquetReadObjects } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { expect, onTestFinished, test, vi } from 'vitest';
import { StandIn } from '../../../e2e/stand-ins/exchange.ts';
import { BINANCE } from '../../../e2e/stand-ins/protocols.ts';
import { fetchedShare, startWarehouse } from '../../../e2e/stand-ins/warehouse.ts';
import { barAt } from '../../core/bars/bars.ts';
import { memoryShelf } from '../markets/cache/shelf.ts';
import { Markets } from '../markets/markets.ts';
import { bucketOf } from './bucket.ts';
import { Mapping } from './mapping.ts';
import { boundsOf, mayHold, partitionExtent } from './prune.ts';
import { batchesOf } from './rows.ts';
import { Storage } from './storage.ts';
import { Warehouse } from './warehouse.ts';

const START = Date.UTC(2024, 0, 1);
const DAY = 86_400_000;
const { signal } = new AbortController();
const listOf = (bars) => Array.from(bars.time, (_, index) => barAt(bars, index));

/** Row n of a table, by the formula in test-data/README.md. */
function rowOf(n, seconds, shift = 0, scale = 1) {
  const open = 10_000 + ((n * 7) % 101) + shift;
  const prices = {
    open: open / scale,
    high: (open + 50) / scale,
    low: (open - 40) / scale,
    close: (open + (n % 21) - 10) / scale,
  };
  return { time: START + 1000 * seconds * n, ...prices, volume: 1 + (n % 13) };
}
const rows = (from, count, seconds, shift?, scale?) =>
  Array.from({ length: count }, (_, n) => rowOf(from + n, seconds, shift, scale));

async function setUp(table, more = {}, token?, endpoints = {}) {
  const server = await startWarehouse(token);
  onTestFinished(server.stop);
  const open = (own = {}) =>
    new Warehouse(
      { url: server.metadataOf(table), token, ...more, ...own },
      new Markets(memoryShelf(), endpoints),
    );
  const read = async (symbol, interval, from, to, own = {}, call = {}) =>
    listOf(await open(own).range({ symbol, interval }, [from, to], { signal, ...call }));
  return { server, open, read };
}

test('reads one day of one symbol from one of a hundred partitions, with its scale', async () => {
  const { server, read, open } = await setUp('bars', { scale: 100 });
  expect(await read('S3/USD', '15m', START + 2 * DAY, START + 3 * DAY)).toEqual(
    rows(192, 96, 900, 3000, 100),
  );
  expect(fetchedShare(server, 'bars')).toBeLessThan(0.011);
  expect(await open().symbols(signal)).toEqual({
    symbols: Array.from({ length: 10 }, (_, n) => `S${n}/USD`),
    isComplete: true,
  });
  expect(
    listOf(await open().before({ symbol: 'S0/USD', interval: '15m' }, Infinity, 5, { signal })),
  ).toEqual(rows(955, 5, 900, 0, 100));
  await expect(read('S3/USD', '1m', START, START + DAY)).rejects.toThrow('Try 15m');
});

test('symbols that are read together fetch no file twice, though one of them is cancelled', async () => {
  const { server, open } = await setUp('bars');
  const table = open();
  const day = (n, own = signal) =>
    table.range({ symbol: `S${n}/USD`, interval: '15m' }, [START, START + DAY], { signal: own });
  const cancel = new AbortController();
  const [cancelled, ...others] = [day(0, cancel.signal), day(1), day(2)];
  cancel.abort();
  await expect(cancelled).rejects.toThrow('aborted');
  expect((await Promise.all(others)).map(listOf)).toEqual([
    rows(0, 96, 900, 1000),
    rows(0, 96, 900, 2000),
  ]);
  const paths = server.log.map(({ path }) => path);
  expect(paths).toEqual([...new Set(paths)]);
});

test('fetches only the row groups that it needs, and takes the best period', async () => {
  const { server, read } = await setUp('flat');
  expect(await read('BTC/USDT', '1m', START + 5 * DAY, START + 5 * DAY + 600_000)).toEqual(
    rows(7200, 10, 60),
  );
  const { path } = server.log.at(-1)!;
  expect(
    server.log.filter((entry) => entry.path === path).reduce((sum, { bytes }) => sum + bytes, 0),
  ).toBeLessThan(server.files[path].length / 2);
  expect(await read('BTC/USDT', '1h', START, START + DAY)).toEqual(rows(0, 24, 3600));
  const [first, second] = rows(2, 2, 3600);
  expect((await read('BTC/USDT', '2h', START, START + DAY))[1]).toEqual({
    ...first,
    high: second.high,
    close: second.close,
    volume: 7,
  });
});

test("prunes by bucket as the table's writer filled them", async () => {
  const { server, read } = await setUp('buckets');
  expect(bucketOf('iceberg', 2 ** 31)).toBe(1_210_000_089);
  for (let n = 0; n < 8; n++) {
    server.log.length = 0;
    expect(await read(`B${n}`, '1m', START, START + DAY)).toEqual(
      rows(0, 80, 60).filter((_, row) => row % 8 === n),
    );
    expect(server.log.filter(({ path }) => path.includes('/data/'))).toHaveLength(1);
  }
});

test('prunes by the other transforms', () => {
  const columns = ['ticker', 'timestamp', 'open', 'high', 'low', 'close'].map((name, id) => ({
    id,
    name,
    type: id === 0 ? 'string' : 'long',
  }));
  const holds = (id, transform, value, symbol, time) =>
    mayHold(
      partitionExtent(
        new Mapping(columns, { url: '' }),
        [{ name: '', 'source-id': id, transform }],
        () => [value, value],
      ),
      { symbol, time: [time, time], period: [0, 1] },
    );
  expect(
    [START - 1, START, START + 31 * DAY].map((time) => holds(1, 'month', 648, '', time)),
  ).toEqual([false, true, false]);
  expect([START, START + DAY].map((time) => holds(1, 'day', new Date(START), '', time))).toEqual([
    true,
    false,
  ]);
  expect(
    [START, START + 2 * DAY].map((time) =>
      holds(1, 'truncate[86400000000]', BigInt(START) * 1000n, '', time),
    ),
  ).toEqual([true, false]);
  expect(['BTC/USD', 'ETH/USD'].map((symbol) => holds(0, 'truncate[2]', 'BT', symbol, 0))).toEqual([
    true,
    false,
  ]);
});

test('takes a column that a file lacks from its partition, and a renamed one by its id', async () => {
  const { server } = await setUp('deleted');
  const path = Object.keys(server.files).find((name) => name.startsWith('deleted/data/data-'))!;
  const file = {
    url: `${server.origin}/${path}`,
    size: server.files[path].length,
    sequence: 1,
    bounds: {},
    admits: [],
    constants: { symbol: 'Z' },
  };
  expect(
    await parquetReadObjects({ file: server.files[path].slice().buffer, compressors, rowEnd: 1 }),
  ).toMatchObject([{ ticker: 'A' }]);
  const columns = Object.entries({
    absent: 99,
    timestamp: 3,
    open: 4,
    high: 5,
    low: 6,
    last: 7,
    volume: 8,
  }).map(([name, id]) => ({ id, name, type: 'long' }));
  const connection = { url: server.origin, columns: { symbol: 'absent', close: 'last' } };
  const setting = {
    mapping: new Mapping(columns, connection),
    storage: new Storage(connection),
    scale: 1,
  };
  const { value } = await batchesOf(
    file,
    { symbol: 'Z', time: [0, Infinity], period: [0, 60] },
    setting,
    signal,
  ).next();
  expect(listOf(value.bars)).toEqual(rows(0, 10, 60));
});

test('refuses a table with delete files by its name, and says what else is wrong', async () => {
  const { server, read } = await setUp('deleted');
  await expect(read('A', '1m', START, START + DAY)).rejects.toThrow(
    'The table deleted has delete files',
  );
  await expect(read('A', '1m', 0, 1, { columns: { close: 'last' } })).rejects.toThrow(
    'no column "last" for the close. It has ticker,',
  );
  await expect(read('A', '1m', 0, 1, { url: `${server.origin}/v1/config` })).rejects.toThrow(
    "not an Iceberg table's metadata",
  );
});

test('goes through a catalog, and sends the token only where the user said', async () => {
  const { server, read } = await setUp('bars', {}, 'secret');
  const catalog = { url: server.origin, table: 'market.bars', storage: `${server.origin}/bars` };
  expect(await read('S1/USD', '15m', START, START + 900_000, catalog)).toEqual(
    rows(0, 1, 900, 1000),
  );
  await expect(read('S1/USD', '15m', 0, 1, { ...catalog, token: 'wrong' })).rejects.toThrow(
    '401. Check the token',
  );
  await expect(read('S1/USD', '15m', 0, 1, { ...catalog, storage: undefined })).rejects.toThrow(
    'no web address',
  );

  const other = await startWarehouse();
  onTestFinished(other.stop);
  const storage = new Storage({ ...catalog, token: 'secret' });
  await storage.read(other.metadataOf('bars'), signal);
  expect(other.log).toMatchObject([{ authorization: undefined }]);
  expect(storage.addressOf('s3://lake/a b/c%3D.parquet', 's3://other')).toBe(
    'https://lake.s3.amazonaws.com/a%20b/c%253D.parquet',
  );
});

test('fills what the table lacks from an exchange', async () => {
  vi.useFakeTimers({ toFake: ['Date'], now: START + 10 * DAY + 10 * 60_000 });
  onTestFinished(() => void vi.useRealTimers());
  const exchange = await StandIn.start(BINANCE, 20);
  onTestFinished(() => exchange.stop());
  const { read } = await setUp('flat', { fill: 'BINANCE' }, undefined, {
    BINANCE: exchange.origin,
  });
  const onNote = vi.fn<(note: string) => void>();
  expect(
    await read('BTC/USDT', '1m', START + 10 * DAY - 120_000, Infinity, {}, { onNote }),
  ).toEqual([...rows(14_398, 2, 60), ...exchange.candles(60_000).slice(-11)]);
  expect(onNote).toHaveBeenCalledWith('Gaps in the table were filled from Binance.');
});

test('goes on with minutes where the hours end, whatever the range', async () => {
  const { read, open } = await setUp('flat');
  const hours = await read('BTC/USDT', '1h', START, START + 10 * DAY);
  expect(hours.slice(0, 24)).toEqual(rows(0, 24, 3600));
  expect(hours.slice(24)).toEqual(await read('BTC/USDT', '1h', START + DAY, Infinity));
  expect(hours).toHaveLength(240);
  expect(hours[24]).toMatchObject({ open: rowOf(1440, 60).open, close: rowOf(1499, 60).close });
  const series = { symbol: 'BTC/USDT', interval: '1h' };
  expect(listOf(await open().before(series, Infinity, 900, { signal }))).toEqual(hours);
});

test('gives as many earlier bars as were asked for, however far apart they lie', async () => {
  const { open } = await setUp('buckets');
  const before = (count) =>
    open().before({ symbol: 'B1', interval: '1m' }, START + 70 * 60_000, count, { signal });
  expect(listOf(await before(3))).toEqual([49, 57, 65].map((n) => rowOf(n, 60)));
  expect((await before(0)).time).toHaveLength(1);
});

test('names an interval that would do, and a data file that is damaged or cut off', async () => {
  const { server, read } = await setUp('bars');
  await expect(read('S3/USD', '20m', START, START + DAY)).rejects.toThrow('Try 15m');
  for (const [path, bytes] of Object.entries(server.files))
    if (path.startsWith('bars/data/')) bytes.fill(0);
  await expect(read('S3/USD', '15m', START, START + DAY)).rejects.toThrow(
    /^The data file \S+\.parquet cannot be read/,
  );
  server.isCutting = true;
  await expect(read('S3/USD', '15m', START, START + DAY)).rejects.toThrow('broke off');
});

test('says when the unit of its times is wrong', async () => {
  const { read } = await setUp('flat', { timeUnit: 'ms' });
  await expect(read('BTC/USDT', '1m', START, START + DAY)).rejects.toThrow('Choose a finer unit');
});

test('rules nothing out by the bounds of a number that is stored as text', () => {
  const columns = ['ticker', 'period_seconds', 'timestamp', 'open', 'high', 'low', 'close'].map(
    (name, id) => ({ id, name, type: id < 2 ? 'string' : 'long' }),
  );
  const period = boundsOf(new Mapping(columns, { url: '' }), 'period', '3600', '60');
  expect(
    mayHold({ bounds: { period }, admits: [] }, { symbol: '', time: [0, 0], period: [60, 60] }),
  ).toBe(true);
});
