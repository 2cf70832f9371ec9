import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { StandIn } from '../../e2e/stand-ins/exchange.ts';
import { BINANCE } from '../../e2e/stand-ins/protocols.ts';
import { call } from './testing/call.ts';

const exchange = await StandIn.start(BINANCE, 3000);
const cache = mkdtempSync(join(tmpdir(), 'sash-'));
afterAll(() => (exchange.stop(), rmSync(cache, { recursive: true })));

const candles = exchange.candles(60_000);
const iso = (index) => new Date(candles[index].time).toISOString();
const range = (from, to) => [
  '--interval',
  '1m',
  '--from',
  iso(from),
  '--to',
  iso(to),
  '--endpoint',
  exchange.origin,
];
const rows = (from, to) =>
  candles
    .slice(from, to)
    .map(({ time, ...rest }) => ({ timestamp: new Date(time).toISOString(), ...rest }));
const printed = async (...args) => JSON.parse((await call(...args, '--format', 'json')).stdout);

test('bars takes a ticker, and with a cache asks only for what that lacks or has damaged', async () => {
  expect(await printed('bars', 'BTC/USDT.BINANCE', ...range(100, 200), '--cache', cache)).toEqual(
    rows(100, 200),
  );
  exchange.log.length = 0;
  expect(await printed('bars', 'BINANCE:BTC/USDT', ...range(150, 250), '--cache', cache)).toEqual(
    rows(150, 250),
  );
  expect(exchange.log.map(({ url }) => url.searchParams.get('startTime'))).toEqual([
    String(candles[200].time),
  ]);

  const folder = join(cache, readdirSync(cache)[0]);
  writeFileSync(join(folder, readdirSync(folder)[0]), 'damaged!');
  expect(await printed('bars', 'BTC/USDT.BINANCE', ...range(100, 250), '--cache', cache)).toEqual(
    rows(100, 250),
  );
  expect((await call('cache', cache)).stdout).toBe(`${2 * 16 + 150 * 48} bytes\n`);
  await call('cache', cache, '--clear');
  expect(readdirSync(folder)).toEqual([]);
  expect((await call('cache', join(cache, 'none'))).stderr).toContain('is not a folder');
});

test('eval warms up on the bars before --from', async () => {
  const closes = candles.slice(0, 2001).map(({ close }) => close);
  const average = closes.reduce((ema, close) => ema + (2 / 51) * (close - ema));
  const [{ value }] = await printed(
    'eval',
    'BTC/USDT.BINANCE',
    '--pipeline',
    'ema(50)',
    ...range(2000, 2001),
  );
  expect(value).toBeCloseTo(average, 9);
});

test('a bare ticker gets suggestions, and an unknown one is not found', async () => {
  expect(await call('bars', 'BTCUSDT')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('BTC/USDT.BINANCE'),
  });
  expect((await call('bars', 'NO/USDT.BINANCE', ...range(0, 1))).stderr).toContain(
    'not found on Binance',
  );
});
