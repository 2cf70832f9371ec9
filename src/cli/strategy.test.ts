import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { call } from './testing/call.ts';

const folder = mkdtempSync(join(tmpdir(), 'sash-'));
afterAll(() => rmSync(folder, { recursive: true }));
function saved(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const PRICES = saved(
  'prices.csv',
  ['date,close', ...[10, 20, 40, 50, 30, 25].map((close, n) => `2024-01-0${n + 1},${close}`)].join(
    '\n',
  ),
);
const PINE = saved(
  'level.pine',
  `//@version=5
strategy("Level")
level = input.int(15, "The level", minval = 1)
if close > level
    strategy.entry("in", strategy.long, 2)
if close < close[1]
    strategy.close("in", "down")`,
);
const rows = ({ stdout }, columns) =>
  stdout
    .trim()
    .split('\n')
    .map((line) => line.split(',').slice(0, columns).join());

test("backtest prints a Pine strategy's closed trades", async () => {
  expect(
    rows(await call('backtest', PRICES, '--script', PINE, '--param', 'The level=30'), 9),
  ).toEqual([
    'side,entry_time,entry_price,exit_time,exit_price,quantity,profit,entry_name,exit_name',
    'long,2024-01-04T00:00:00.000Z,50,2024-01-06T00:00:00.000Z,25,2,-50,in,down',
  ]);
});

test('backtest takes two conditions, and says why they make no trade', async () => {
  const traded = await call('backtest', PRICES, '--enter', 'close == 10', '--exit', 'close > 30');
  expect(rows(traded, 7)[1]).toBe(
    'long,2024-01-02T00:00:00.000Z,20,2024-01-04T00:00:00.000Z,50,50000,1500000',
  );
  expect((await call('backtest', PRICES, '--enter', 'close', '--exit', 'close')).stderr).toContain(
    'where the exit holds too',
  );
});

test('sweep prints each combination, marks one that fails, and gives a verdict', async () => {
  const swept = await call('sweep', PRICES, '--script', PINE, '--vary', 'level=0:30:15');
  expect(rows(swept, 3)).toEqual(['level,profit,trades', '0,,', '15,-30,1', '30,-50,1']);
  expect(swept.stdout).toContain('level must be');
  expect(swept.stderr).toContain('Is it more than luck? No');
});

test('sweep varies the names in conditions', async () => {
  const conditions = ['--enter', 'close == start', '--exit', 'close > 30'];
  const swept = await call(
    'sweep',
    PRICES,
    ...conditions,
    '--vary',
    'start=10,20',
    '--vary',
    'side=long,short',
  );
  expect(rows(swept, 3)).toEqual([
    'start,side,profit',
    '10,long,1500000',
    '10,short,-1000000',
    '20,long,250000',
    '20,short,-250000',
  ]);
});

test.each([
  [['backtest', PRICES, '--enter', 'close'], 2, 'both --enter and --exit'],
  [['backtest', PRICES, '--script', 'examples/vw-rsi.ts'], 1, 'is no strategy'],
  [['sweep', PRICES, '--script', PINE, '--vary', 'level=9:1:1'], 1, 'is no range'],
  [['sweep', PRICES, '--script', PINE, '--vary', 'level=1:1e12:1'], 1, 'at most 100,000'],
  [
    ['sweep', PRICES, '--enter', 'close', '--exit', 'open', '--vary', 'n=1,2'],
    1,
    '"n" is in neither',
  ],
])('%j is refused', async (args, code, message) => {
  expect(await call(...args)).toMatchObject({ code, stderr: expect.stringContaining(message) });
});
