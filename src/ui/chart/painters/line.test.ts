import { expect, test } from 'vitest';
import { traceLine } from './line.ts';

/** The path of each shade, with places ten pixels apart. */
function paths(values, { style = 'line', breaks = false, ...parts }: Record<string, unknown> = {}) {
  const drawn = ['', ''];
  const pens = drawn.map((_, shade) => ({
    moveTo: (x, y) => (drawn[shade] += `M${x},${y}`),
    lineTo: (x, y) => (drawn[shade] += `L${x},${y}`),
  }));
  const frame = {
    from: 0,
    to: values.length,
    spacing: 10,
    x: (place) => 10 * place,
    y: (value) => value,
  };
  traceLine(
    frame as never,
    { style, breaks } as never,
    { last: values, min: values, max: values, ...parts },
    pens,
  );
  return drawn;
}

test('no segment joins the two sides of a gap, and a lone value still shows', () => {
  expect(paths([1, NaN, 3])[0]).toBe('M-5,1L5,1L0,1M15,3L25,3L20,3');
});

test('a step holds each value until the next', () => {
  expect(paths([1, 3], { style: 'step' })[0]).toBe('M0,1L0,1L10,1L10,3');
});

test('a change of shade continues the line, unless it breaks', () => {
  const shade = [0, 0, 1, 1];
  expect(paths([1, 2, 3, 4], { shade })[1]).toBe('M10,2L20,3L30,4');
  expect(paths([1, 2, 3, 4], { shade, breaks: true })[1]).toBe('M20,3L20,3L30,4');
});

test('a bucket is drawn through its spike', () => {
  expect(paths([1, 2], { min: [1, 0], max: [1, 99] })[0]).toBe('M0,1L0,1L10,99L10,0L10,2');
});

test('a line that joins gaps does so, also from a value that is out of sight', () => {
  const drawn = [];
  const pen = { moveTo: (x) => drawn.push(`M${x}`), lineTo: (x) => drawn.push(`L${x}`) };
  const last = [1, NaN, NaN, NaN, 3];
  const frame = { from: 2, to: 3, spacing: 10, x: (place) => 10 * place, y: (value) => value };
  traceLine(
    frame as never,
    { style: 'line', joinsGaps: true } as never,
    { last, min: last, max: last } as never,
    [pen],
  );
  expect(drawn.join('')).toBe('M0L0L40');
});
