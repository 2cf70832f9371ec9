/* Where a drawing's strokes lie on the screen. Painting and pointing both go by this. */
import type { BarIndex, Coordinate } from '../../../core/units.ts';
import type { Drawing } from '../../../state/workspace/document.ts';

export type Kind = Drawing['kind'];

/** A point of a drawing, with its place in the whole history. */
export interface Anchor {
  readonly place: BarIndex;
  readonly price: number;
}

/** A drawing whose times have been made places. */
export interface Placed {
  readonly id: string;
  readonly drawing: Pick<Drawing, 'kind' | 'color' | 'width' | 'dash' | 'text'>;
  readonly anchors: readonly Anchor[];
}

/** Between the price pane's CSS pixels and the history. */
export interface Projection {
  readonly width: number;
  readonly height: number;
  readonly x: (place: BarIndex) => Coordinate;
  readonly y: (price: number) => Coordinate;
  readonly placeAt: (x: Coordinate) => BarIndex;
  readonly priceAt: (y: Coordinate) => number;
}

export type Segment = readonly [x0: number, y0: number, x1: number, y1: number];

export const RETRACEMENTS = [0, 0.236, 0.382, 0.5, 0.618, 0.786, 1];
const REACH = 6;
const PRICE_DIGITS = 7;

export const widthOf = ({ kind, width }: Placed['drawing']): number =>
  width ?? (['trend', 'ray', 'text'].includes(kind) ? 2 : 1);
export const fontSizeOf = (drawing: Placed['drawing']): number => 9 + 2 * widthOf(drawing);

/** More than a few digits of a price that was pointed at are noise, but it keeps two decimals at least. */
export function pointedPrice(price: number): number {
  return Number(Math.abs(price) < 1e5 ? price.toPrecision(PRICE_DIGITS) : price.toFixed(2));
}

/** A share of the way back from the second point to the first. */
export function retraced([from, to]: readonly Anchor[], share: number): number {
  return to.price + share * (from.price - to.price);
}

export function segmentsOf(
  { drawing, anchors }: Placed,
  { x, y, width, height }: Projection,
): Segment[] {
  const [first, last] = [anchors[0], anchors.at(-1)!];
  const [x0, y0, x1, y1] = [x(first.place), y(first.price), x(last.place), y(last.price)];
  switch (drawing.kind) {
    case 'horizontal':
      return [[0, y0, width, y0]];
    case 'vertical':
      return [[x0, 0, x0, height]];
    case 'text':
      return [[x0, y0, x0 + 0.55 * fontSizeOf(drawing) * (drawing.text?.length || 4), y0]];
    case 'trend':
      return [[x0, y0, x1, y1]];
    case 'ray': {
      const stretch =
        1 + (Math.abs(x1) + Math.abs(y1) + width + height) / (Math.hypot(x1 - x0, y1 - y0) || 1);
      return [[x0, y0, x0 + stretch * (x1 - x0), y0 + stretch * (y1 - y0)]];
    }
    case 'fibonacci':
      return RETRACEMENTS.map((share) => y(retraced([first, last], share))).map((level) => [
        x0,
        level,
        x1,
        level,
      ]);
    case 'rectangle':
    case 'measure':
      return [
        [x0, y0, x1, y0],
        [x1, y0, x1, y1],
        [x1, y1, x0, y1],
        [x0, y1, x0, y0],
      ];
  }
}

/** The part of a segment that lies in the pane. A canvas is slow on lines that run millions of pixels out. */
export function clipped(
  [x0, y0, x1, y1]: Segment,
  { width, height }: Pick<Projection, 'width' | 'height'>,
): Segment | undefined {
  let [from, to] = [0, 1];
  for (const [start, change, size] of [
    [x0, x1 - x0, width],
    [y0, y1 - y0, height],
  ]) {
    const [a, b] = [(-REACH - start) / change, (size + REACH - start) / change];
    from = Math.max(from, Math.min(a, b));
    to = Math.min(to, Math.max(a, b));
  }
  const at = (share: number): [number, number] => [x0 + share * (x1 - x0), y0 + share * (y1 - y0)];
  return from <= to ? [...at(from), ...at(to)] : undefined;
}

/** Where each point's handle is. */
export function handlesOf(
  { drawing: { kind }, anchors }: Placed,
  { x, y, width, height }: Projection,
): [number, number][] {
  return anchors.map(({ place, price }) => [
    kind === 'horizontal' ? width / 2 : x(place),
    kind === 'vertical' ? height / 2 : y(price),
  ]);
}

/** What of a drawing is under a point: one of its handles, its body, or nothing. */
export function partAt(
  placed: Placed,
  projection: Projection,
  x: number,
  y: number,
): number | 'body' | undefined {
  const handle = handlesOf(placed, projection).findIndex(
    ([hx, hy]) => Math.hypot(hx - x, hy - y) <= REACH + 2,
  );
  if (handle >= 0) return handle;
  const reach = placed.drawing.kind === 'text' ? 2 * REACH : REACH;
  const isNear = segmentsOf(placed, projection).some(([x0, y0, x1, y1]) => {
    const [dx, dy] = [x1 - x0, y1 - y0];
    const share = Math.max(
      0,
      Math.min(1, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy || 1)),
    );
    return Math.hypot(x0 + share * dx - x, y0 + share * dy - y) <= reach;
  });
  return isNear ? 'body' : undefined;
}
