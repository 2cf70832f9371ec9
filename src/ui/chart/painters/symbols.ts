/* The marker shapes. */
import type { Marker } from '../../../core/engine/definition/layout.ts';
import type { Frame } from './frame.ts';

/** Corners as x, y, x, y… in a square from −1 to 1, with y downwards. */
const TRIANGLE = [0, -0.85, 1, 0.85, -1, 0.85];
const ARROW = [0, -1, 0.85, 0, 0.3, 0, 0.3, 1, -0.3, 1, -0.3, 0, -0.85, 0];
const CROSS = [
  -0.2, -1, 0.2, -1, 0.2, -0.2, 1, -0.2, 1, 0.2, 0.2, 0.2, 0.2, 1, -0.2, 1, -0.2, 0.2, -1, 0.2, -1,
  -0.2, -0.2, -0.2,
];

const flipped = (corners: readonly number[]): number[] =>
  corners.map((value, n) => (n % 2 === 1 ? -value : value));
const turned = (corners: readonly number[]): number[] =>
  corners.map(
    (value, n) => Math.SQRT1_2 * (n % 2 === 0 ? value - corners[n + 1] : corners[n - 1] + value),
  );

const OUTLINES: Readonly<Record<Exclude<Marker, 'circle'>, readonly number[]>> = {
  square: [-0.8, -0.8, 0.8, -0.8, 0.8, 0.8, -0.8, 0.8],
  diamond: [0, -1, 1, 0, 0, 1, -1, 0],
  cross: CROSS,
  x: turned(CROSS),
  flag: [-0.7, -1, 0.9, -1, 0.5, -0.45, 0.9, 0.1, -0.4, 0.1, -0.4, 1, -0.7, 1],
  'triangle-up': TRIANGLE,
  'triangle-down': flipped(TRIANGLE),
  'arrow-up': ARROW,
  'arrow-down': flipped(ARROW),
};

/** Fills a marker around a spot, in the context's own colour. */
export function fillMarker(
  { context }: Frame,
  marker: Marker,
  x: number,
  y: number,
  radius: number,
): void {
  context.beginPath();
  if (marker === 'circle') {
    context.arc(x, y, 0.85 * radius, 0, 2 * Math.PI);
  } else {
    const corners = OUTLINES[marker];
    for (let n = 0; n < corners.length; n += 2)
      context.lineTo(x + radius * corners[n], y + radius * corners[n + 1]);
  }
  context.fill();
}
