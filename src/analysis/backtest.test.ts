import { expect, test } from 'vitest';
import { byField, FIELDS } from '../core/bars/bars.ts';
import { backtest } from './backtest.ts';

const QUARTER = 365.25 * 21_600_000;
/** Each row is open, high, low, close. A number is a flat bar. */
const barsOf = (rows) =>
  byField((field) =>
    Float64Array.from(rows, (row, bar) =>
      field === 'time' ? bar * QUARTER : (row[FIELDS.indexOf(field) - 1] ?? +row),
    ),
  );
/** A letter for each bar: e enters, x exits, b does both. */
const run = (rows, signals, rules?) =>
  backtest(
    barsOf(rows),
    (bar) => 'eb'.includes(signals[bar]),
    (bar) => 'xb'.includes(signals[bar]),
    rules,
  );
const fills = ({ trades }) =>
  trades.map(({ entry, exit, reason }) => [
    entry.bar,
    entry.price,
    exit.bar,
    +exit.price.toFixed(9),
    reason,
  ]);
const near = (value) => expect.closeTo(value, 10);

test('fills at the next open, compounds, and reports', () => {
  const result = run(
    [50, [100, 130, 90, 125], [120, 120, 120, 120], 80, 100, [90, 90, 60, 60], 75, 200],
    'ex.e.x.e',
  );
  expect(fills(result)).toEqual([
    [1, 100, 2, 120, 'signal'],
    [4, 100, 6, 75, 'signal'],
  ]);
  expect([...result.equity]).toEqual([1, 1.25, 1.2, 1.2, 1.2, 0.72, 0.9, 0.9].map(near));
  // Eight quarters are two years, and the equity fell from 1.25 to 0.72.
  expect(result.parts).toMatchObject([
    {
      gain: near(-0.1),
      cagr: near(Math.sqrt(0.9) - 1),
      drawdown: near(0.424),
      trades: 2,
      winRate: 0.5,
      holdGain: near(3),
    },
  ]);
});

test('charges the fee on both fills, long and short', () => {
  // 1 buys 1 / 101 units, which sell for 110 × 0.99.
  expect(run([1, 100, 110], 'ex.', { fee: 0.01 }).parts[0].gain).toEqual(near(108.9 / 101 - 1));
  // 1 / 101 units gain 10 each, and pay 1 and 0.9.
  expect(run([1, 100, 90], 'ex.', { fee: 0.01, side: 'short' }).parts[0].gain).toEqual(
    near(8.1 / 101),
  );
});

test.each([
  ['the stop when a bar touches both', 'long', [100, 125, 85, 100], 90, 'stop'],
  ['the target', 'long', [100, 125, 95, 100], 120, 'target'],
  ['the open after a gap through the stop', 'long', [70, 125, 60, 100], 70, 'stop'],
  ['the open after a gap through the target', 'long', [130, 130, 60, 100], 130, 'target'],
  ["a short's stop", 'short', [100, 115, 70, 100], 110, 'stop'],
  ["a short's target", 'short', [100, 105, 70, 100], 80, 'target'],
])('takes %s, and waits for a new signal', (_case, side, bar, price, reason) => {
  expect(fills(run([1, 100, bar, 100], 'e...', { side, stop: 0.1, target: 0.2 }))).toEqual([
    [1, 100, 2, price, reason],
  ]);
});

test('reverses, waits out a gap in the data, and does not enter on both signals at once', () => {
  expect(fills(run([1, 100, NaN, 110, 99], 'ex...', { side: 'both' }))).toEqual([
    [1, 100, 3, 110, 'signal'],
    [3, 110, 4, 99, 'end'],
  ]);
  expect(run([1, 2, 3], 'bb.').trades).toEqual([]);
});

test('reports the held-out part apart, with no trade across the line', () => {
  const result = run([100, 100, 110, 120, 200, 100], 'e..e..', { holdOut: 1 / 3 });
  expect(fills(result)).toEqual([
    [1, 100, 3, 120, 'end'],
    [4, 200, 5, 100, 'end'],
  ]);
  expect(result.parts).toMatchObject([
    { gain: near(0.2), drawdown: 0, winRate: 1 },
    { gain: near(-0.5), drawdown: near(0.5), holdGain: near(-0.5), winRate: 0 },
  ]);
});

test('a short loses no more than everything, and odd input is refused', () => {
  expect([...run([1, 100, 300, 50, 40], 'e..e.', { side: 'short' }).equity]).toEqual([
    1, 1, 0, 0, 0,
  ]);
  expect(() => run([1, -1], '..')).toThrow('above zero');
  expect(() => run([1, 1], '..', { fee: 5 })).toThrow('fee must be a share');
});

test('a target is filled by a high that just touches it', () => {
  expect(fills(run([1, [100, 110, 100, 100], 100], 'e..', { target: 0.1 }))).toEqual([
    [1, 100, 1, 110, 'target'],
  ]);
});

test('a short is wiped out within the bar of a spike', () => {
  const { equity, trades } = run([1, 100, [100, 400, 100, 100], 50], 'e...', { side: 'short' });
  expect([[...equity], trades[0].exit.bar, trades[0].gain]).toEqual([[1, 1, 0, 0], 2, -1]);
});

test('says why there is no trade, and names a bar with no positive price', () => {
  expect(run([1, 2, 3], 'bbb').note).toContain('both hold on nearly every bar');
  expect(run([1, 2, 3], '.x.').note).toContain('entry holds on no bar');
  expect(() => run([1, 0], '..')).toThrow('the bar of 1970-04-02');
});
