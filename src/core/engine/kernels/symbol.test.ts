import { expect, test } from 'vitest';
import { byField } from '../../bars/bars.ts';
import { evaluate, indicator, symbol } from '../../../index.ts';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
/** Their prices count up from 1. */
const barsAt = (times) =>
  byField((field) =>
    Float64Array.from(times, (time: number, n) => (field === 'time' ? time : n + 1)),
  );
const every = (step, from, count) =>
  Array.from({ length: count }, (_, n) => Date.parse(from) + n * step);
const weekdays = (from, count) =>
  every(DAY, from, count).filter((time) => new Date(time).getUTCDay() % 6 !== 0);
const other = indicator({
  name: 'Other',
  outputs: { value: {} },
  compute: () => ({ value: symbol('B').close }),
});

/** When each of the other symbol's closes is first seen on the chart. */
function firstSeen(chart, theirs, options = {}) {
  const { value } = evaluate(
    barsAt(chart),
    other,
    {},
    { symbols: { B: barsAt(theirs) }, ...options },
  );
  const seen = [...new Set(value)].filter(Number.isFinite);
  return Object.fromEntries(
    seen.map((close) => [
      close,
      new Date(chart[value.indexOf(close)]).toISOString().slice(0, 13).replace('T00', ''),
    ]),
  );
}

test('a coarser bar that no chart bar closes shows on the next', () => {
  expect(firstSeen(weekdays('2024-01-01', 17), every(7 * DAY, '2024-01-01', 3))).toEqual({
    1: '2024-01-08',
    2: '2024-01-15',
  });
});

test('months and years end when the calendar says', () => {
  const months = ['2024-02-01', '2024-03-01', '2024-04-01'].map(Date.parse);
  expect(firstSeen(every(DAY, '2024-02-01', 95), months)).toEqual({
    1: '2024-02-29',
    2: '2024-03-31',
    3: '2024-04-30',
  });
  const years = ['2022', '2023', '2024'].map(Date.parse);
  expect(firstSeen(every(DAY, '2024-12-20', 15), years)).toEqual({ 3: '2024-12-31' });
});

test('bars of thirty days are not taken for months', () => {
  expect(firstSeen(every(DAY, '2023-02-01', 40), every(30 * DAY, '2023-02-01', 6))).toEqual({
    1: '2023-03-02',
  });
});

test("a chart's only bar does not see the close of a coarser one", () => {
  const chart = [Date.parse('2024-01-01')];
  expect(firstSeen(chart, every(DAY, '2024-01-01', 20), { interval: '1h' })).toEqual({});
});

test('on a higher timeframe, a bar counts for the period in which it ends', () => {
  // The fifth week runs from 29 January into February.
  expect(
    firstSeen(every(DAY, '2024-01-01', 32), every(7 * DAY, '2024-01-01', 6), { timeframe: '1M' }),
  ).toEqual({ 4: '2024-01-31' });
  // In New York, 2 January ends with the bar of 04:00 UTC on the 3rd.
  expect(
    firstSeen(every(HOUR, '2024-01-02T05:00Z', 30), every(DAY, '2024-01-02', 3), {
      timeframe: '1d',
      timezone: 'America/New_York',
    }),
  ).toEqual({ 1: '2024-01-03T04' });
});
