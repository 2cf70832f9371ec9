import { expect, test } from 'vitest';
import { clipped, distanceTo, extended, locator, rectangleOf } from './geometry.ts';

const pane = { width: 1000, height: 500, x: (place) => 10 * place, y: (value) => 500 - value };

test('a point lies within its bucket, on an edge if it is infinite, or across the pane', () => {
  const locate = locator(pane, { bucket: 4, first: 10, count: 100 });
  // Bars 48 to 51 are the third bucket of the slice.
  expect(locate([49.5, 100], {})).toEqual([20, 400]);
  expect(locate([Infinity, -Infinity], {})).toEqual([1000, 500]);
  expect(locate([0.25, Infinity], { by: 'pane' })).toEqual([250, 0]);
});

test.each([
  ['right', [200, 20, 100, 10], [100, 10, 1000, 100]],
  ['left', [100, 10, 200, 20], [0, 0, 200, 20]],
  ['both', [100, 30, 100, 20], [100, 500, 100, 0]],
  [true, [100, 30, 100, 20], [100, 30, 100, 20]],
])('extending %s takes %j to %j', (extend, [a, b, c, d], expected) => {
  expect(
    extended(
      pane,
      [
        [a, b],
        [c, d],
      ],
      { extend },
    ).flat(),
  ).toEqual(expected);
});

test('a line from far away is cut near the pane, and one that passes it by is left out', () => {
  const [from, to] = clipped(pane, [
    [-1e7, 50],
    [300, 50],
  ]);
  expect([Math.round(from[0]), to]).toEqual([-100, [300, 50]]);
  expect(
    clipped(pane, [
      [-900, 100],
      [100, -900],
    ]),
  ).toBeUndefined();
  expect(
    clipped(pane, [
      [0, NaN],
      [100, 5],
    ]),
  ).toBeUndefined();
});

test('a box keeps a pixel when zoomed out, and reaches the pane if it extends', () => {
  expect(
    rectangleOf(
      pane,
      [
        [5.1, 9],
        [5.2, 7],
      ],
      {},
    ),
  ).toEqual({ left: 5, top: 7, width: 1, height: 2 });
  const far = [
    [-900, 9],
    [-800, 7],
  ];
  expect(rectangleOf(pane, far, {})).toBeUndefined();
  expect(rectangleOf(pane, far, { extend: true })).toMatchObject({ left: -100, width: 1200 });
});

test('the distance to a segment is to its nearest point', () => {
  expect(
    [
      [5, 3],
      [13, 4],
    ].map((spot) =>
      distanceTo(
        [
          [0, 0],
          [10, 0],
        ],
        spot,
      ),
    ),
  ).toEqual([3, 5]);
});
