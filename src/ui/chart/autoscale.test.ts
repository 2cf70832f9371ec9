import { expect, test } from 'vitest';
import { barsOf } from '../../../indicators/testing/bars.ts';
import { rangeOf } from './autoscale.ts';

/** The range of places 10 to 20 of candles from 1 to 2, with one line at 50. */
function rangeWith(bars, style, shapes = 'all') {
  const lines = [{ from: [bars[0], 50], to: [bars[1], 50], ...style }];
  const slice = {
    bucket: 1,
    first: 0,
    candles: barsOf({ close: Array.from({ length: 30 }, (_, bar) => 1 + (bar % 2)) }),
    traces: {},
    pictures: { a: { lines, boxes: [], labels: [], polylines: [], fills: [] } },
  };
  return rangeOf(
    [{ id: 'a', strokes: [], levels: [], shapes }] as never,
    slice as never,
    true,
    10,
    20,
  );
}

test('a shape stretches the prices only if it asks to, is in sight, and is on their scale', () => {
  expect(rangeWith([12, 14], {})).toEqual([1, 2]);
  expect(rangeWith([12, 14], { autoscale: true })).toEqual([1, 50]);
  expect(rangeWith([0, 4], { autoscale: true })).toEqual([1, 2]);
  expect(rangeWith([0, 4], { autoscale: true, extend: true })).toEqual([1, 50]);
  expect(rangeWith([12, 14], { autoscale: true }, 'price')).toEqual([1, 2]);
  expect(rangeWith([12, 14], { autoscale: true, pane: 'price' }, 'price')).toEqual([1, 50]);
});
