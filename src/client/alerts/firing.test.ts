import { expect, test } from 'vitest';
import { firingsOf } from './firing.ts';

const at = (time, value, more = {}) => ({ time, value, target: 10, ...more });
const times = (when, frequency, before, after, more = {}) =>
  firingsOf(
    { when, frequency },
    { before, after, isLastClosed: false, since: 0, openedAt: 0.5, ...more },
  ).map(({ time }) => time);

test('once fires on the tick that crosses, in the direction that was asked for', () => {
  expect(times('above', 'once', at(1, 9), [at(0, 12), at(1, 11)])).toEqual([1]);
  expect(times('below', 'once', at(1, 9), [at(0, 12), at(1, 11)])).toEqual([]);
  expect(times('crosses', 'once', at(1, 11), [at(0, 9), at(1, 12)])).toEqual([]);
  expect(times('crosses', 'once', at(1, NaN), [at(1, 12)])).toEqual([]);
});

test('once sees a new spike, but not one from before it looked', () => {
  expect(times('above', 'once', at(1, 9, { high: 9 }), [at(1, 9, { high: 11 })])).toEqual([1]);
  expect(times('above', 'once', at(1, 9, { high: 11 }), [at(1, 9.5, { high: 11 })])).toEqual([]);
});

test('once a closed bar waits for the next bar, and fires for each', () => {
  expect(times('crosses', 'close', at(1, 9), [at(0, 9), at(1, 11)])).toEqual([]);
  expect(times('crosses', 'close', at(1, 11), [at(0, 9), at(1, 11), at(2, 9), at(3, 11)])).toEqual([
    1, 2,
  ]);
  expect(
    times('crosses', 'close', at(1, 11), [at(0, 9), at(1, 11), at(2, 9)], { isLastClosed: true }),
  ).toEqual([2]);
});

test("a script's condition fires as it comes to hold", () => {
  expect(times('signal', 'once', at(1, 5), [at(1, 6)])).toEqual([]);
  expect(times('signal', 'once', at(1, NaN), [at(1, 6)])).toEqual([1]);
  expect(times('signal', 'close', at(1, 5), [at(1, NaN), at(2, 5), at(3, 5)])).toEqual([2]);
});

test('nothing fires for history that comes late', () => {
  for (const frequency of ['once', 'close'])
    expect(
      times('crosses', frequency, at(1, 9), [at(1, 9), at(2, 11), at(3, 9), at(4, 11)], {
        since: 4,
        openedAt: 4.5,
      }),
    ).toEqual([]);
});

test('once fires on the first trade of a market that was quiet when it was opened', () => {
  expect(
    times('above', 'once', at(1, 9), [at(1, 9), at(5, 11)], { since: 3.5, openedAt: 4.5 }),
  ).toEqual([5]);
});

test("once compares a bar's first value with the bar before", () => {
  expect(times('above', 'once', at(2, NaN), [at(1, 9), at(2, 11)])).toEqual([2]);
  expect(times('above', 'once', at(2, NaN), [at(1, 12), at(2, 11)])).toEqual([]);
});

test('a spike is reported at the price that it reached', () => {
  const change = { before: at(1, 9), isLastClosed: true, since: 0, openedAt: 0 };
  const after = [at(1, 9), at(2, 8, { high: 11, low: 7 })];
  expect(firingsOf({ when: 'crosses', frequency: 'once' }, { ...change, after })).toMatchObject([
    { value: 11 },
  ]);
});
