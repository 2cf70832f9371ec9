import { expect, test } from 'vitest';
import { byField } from '../../../core/bars/bars.ts';
import { DAY } from '../../../core/bars/interval.ts';
import { packBars } from '../../../core/bars/packed.ts';
import { ReplayTimes } from '../../../client/replay/replay-times.ts';
import { pointedPrice } from './shapes.ts';

test('a calendar skips the weekends between its bars, and runs evenly beyond them', async () => {
  const bars = byField(() => Float64Array.from([3, 4, 7, 8], (day) => day * DAY));
  const calendar = new ReplayTimes({ bars: packBars(bars), extras: [] }, DAY);
  const days = [1, 4, 4.5, 7, 8, 11];
  const places = [-2, 1, 1.5, 2, 3, 6];
  expect(await Promise.all(days.map((day) => calendar.placeOf(day * DAY)))).toEqual(places);
  expect(await Promise.all(places.map((place) => calendar.timeAt(place)))).toEqual(
    days.map((day) => day * DAY),
  );
  expect(await calendar.placeOf(6 * DAY)).toBe(1.99);
});

test.each([
  [2874.561_234, 2874.561],
  [1.234_567_89e-9, 1.234_568e-9],
  [1e9 + 2.254, 1e9 + 2.25],
])('the price %d is drawn at %d', (pointed, stored) => {
  expect(pointedPrice(pointed)).toBe(stored);
});
