/* Where shapes lie on the canvas, in device pixels. */
import type { Box, Line, Placement, Point } from '../../../core/engine/shapes/shapes.ts';
import type { Span } from '../../../host/protocol.ts';
import type { Frame } from './frame.ts';

export type Spot = readonly [x: number, y: number];
export type Segment = readonly [from: Spot, to: Spot];
export type Locate = (point: Point, shape: Placement) => Spot;
type Size = Pick<Frame, 'width' | 'height'>;

export interface Rectangle {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** How far past the pane's edges a line is kept. A dashed one that ran on for miles would stall the canvas. */
const OVERHANG = 100;

/** The place in a slice of a bar of the whole history. */
export function placeOfBar(bar: number, { bucket, first }: Span): number {
  return (bar + 0.5) / bucket - 0.5 - first;
}

export function locator(frame: Pick<Frame, 'x' | 'y' | 'width' | 'height'>, span: Span): Locate {
  const across = (bar: number, { by }: Placement): number => {
    if (!Number.isFinite(bar)) return bar > 0 ? frame.width : 0;
    return by === 'pane' ? bar * frame.width : frame.x(placeOfBar(bar, span));
  };
  return ([bar, value], shape) => [
    across(bar, shape),
    Number.isFinite(value) ? frame.y(value) : value > 0 ? 0 : frame.height,
  ];
}

export function extensionOf({
  extend,
}: Pick<Line | Box, 'extend'>): [left: boolean, right: boolean] {
  return [
    extend === 'left' || extend === 'both',
    extend === true || extend === 'right' || extend === 'both',
  ];
}

/** A line from left to right, carried on past the edges that it extends to. An upright one extends past `from` for left. */
export function extended(
  { width, height }: Size,
  ends: Segment,
  line: Pick<Line, 'extend'>,
): Segment {
  const [left, right] = extensionOf(line);
  const [[x0, y0], [x1, y1]] = ends.toSorted(([a], [b]) => a - b);
  if (x0 === x1) {
    if (line.extend === true) return ends;
    const [before, after] =
      y1 < y0 ? [Math.max(y0, height), Math.min(y1, 0)] : [Math.min(y0, 0), Math.max(y1, height)];
    return [
      [x0, left ? before : y0],
      [x1, right ? after : y1],
    ];
  }
  const at = (x: number): Spot => [x, y0 + ((y1 - y0) * (x - x0)) / (x1 - x0)];
  return [left && x0 > 0 ? at(0) : [x0, y0], right && x1 < width ? at(width) : [x1, y1]];
}

/** The part of a segment that is on the pane or near it, by the method of Liang and Barsky. */
export function clipped({ width, height }: Size, [from, to]: Segment): Segment | undefined {
  let [start, end] = [0, 1];
  for (const [axis, size] of [width, height].entries()) {
    const run = to[axis] - from[axis];
    const [low, high] = [-OVERHANG - from[axis], size + OVERHANG - from[axis]];
    if (run === 0 && (low > 0 || high < 0)) return undefined;
    if (run === 0) continue;
    start = Math.max(start, Math.min(low / run, high / run));
    end = Math.min(end, Math.max(low / run, high / run));
  }
  const at = (share: number): Spot => [
    from[0] + share * (to[0] - from[0]),
    from[1] + share * (to[1] - from[1]),
  ];
  return start <= end ? [at(start), at(end)] : undefined;
}

/** The part of a box that is on the pane or near it. It is a pixel wide at least, however far out the chart is zoomed. */
export function rectangleOf(
  size: Size,
  [[x0, y0], [x1, y1]]: Segment,
  box: Pick<Box, 'extend'>,
): Rectangle | undefined {
  const [toLeft, toRight] = extensionOf(box);
  const left = Math.round(Math.max(-OVERHANG, toLeft ? -Infinity : Math.min(x0, x1)));
  const right = Math.round(Math.min(size.width + OVERHANG, toRight ? Infinity : Math.max(x0, x1)));
  const top = Math.round(Math.max(-OVERHANG, Math.min(y0, y1)));
  const bottom = Math.round(Math.min(size.height + OVERHANG, Math.max(y0, y1)));
  if (!(left <= right && top <= bottom)) return undefined;
  return { left, top, width: Math.max(1, right - left), height: Math.max(1, bottom - top) };
}

export function contains({ left, top, width, height }: Rectangle, [x, y]: Spot): boolean {
  return x >= left && x <= left + width && y >= top && y <= top + height;
}

/** Whether two rectangles come within `room` of each other. */
export function overlap(a: Rectangle, b: Rectangle, room: number = 0): boolean {
  return (
    a.left < b.left + b.width + room &&
    b.left < a.left + a.width + room &&
    a.top < b.top + b.height + room &&
    b.top < a.top + a.height + room
  );
}

export function distanceTo([[x0, y0], [x1, y1]]: Segment, [x, y]: Spot): number {
  const [dx, dy] = [x1 - x0, y1 - y0];
  const share = Math.max(
    0,
    Math.min(1, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy) || 0),
  );
  return Math.hypot(x - x0 - share * dx, y - y0 - share * dy);
}
