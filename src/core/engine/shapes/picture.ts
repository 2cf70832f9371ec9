import { parse } from '../definition/schemas.ts';
import { type Picture, pictureSchema } from './schema.ts';
import type { Placement, Point, Shape } from './shapes.ts';
import type { Shapes } from './store.ts';

const hasValue = (point: Point): boolean => !Number.isNaN(point?.[0]) && !Number.isNaN(point?.[1]);

/** Whether the points that a shape cannot do without have values. */
export function isPlaced(shape: Shape): boolean {
  if ('from' in shape) return hasValue(shape.from) && hasValue(shape.to);
  if ('at' in shape) return hasValue(shape.location ? [shape.at[0], 0] : shape.at);
  return !('lines' in shape) || shape.lines.every(isPlaced);
}

/** A checked copy of the shapes that can be drawn. */
export function pictureOf(shapes: Shapes): Picture {
  const picture = {
    lines: shapes.lines.filter(isPlaced),
    boxes: shapes.boxes.filter(isPlaced),
    labels: shapes.labels
      .filter(isPlaced)
      .map((label) => (label.location ? { ...label, at: [label.at[0], 0] } : label)),
    polylines: shapes.polylines.map((each) => ({ ...each, points: each.points.filter(hasValue) })),
    fills: shapes.fills.filter(isPlaced),
    tables: shapes.tables.map((table) => ({
      ...table,
      rows: Array.from(table.rows, (row = []) =>
        Array.from(row, (cell) =>
          typeof cell === 'object' || cell === undefined ? cell : { text: cell },
        ),
      ),
    })),
    dropped: shapes.dropped,
  };
  return parse(pictureSchema, picture, 'sketch');
}

export function isBlank({ dropped: _dropped, ...lists }: Picture): boolean {
  return Object.values(lists).every((list) => list.length === 0);
}

/** Puts the shapes that are placed `by` bars or times on other bars. What is pinned to an edge stays there. */
export function movePicture(
  picture: Picture,
  by: 'bar' | 'time',
  barOf: (place: number) => number,
): Picture {
  const point = ([x, y]: Point): Point => [Number.isFinite(x) ? barOf(x) : x, y];
  const moved = <Moved extends Placement>(shape: Moved, points: () => Partial<Moved>): Moved =>
    (shape.by ?? 'bar') === by ? { ...shape, ...points(), by: 'bar' } : shape;
  const ends = <Moved extends Placement & { from: Point; to: Point }>(shape: Moved): Moved =>
    moved(shape, () => ({ from: point(shape.from), to: point(shape.to) }) as Partial<Moved>);
  return {
    ...picture,
    lines: picture.lines.map(ends),
    boxes: picture.boxes.map(ends),
    labels: picture.labels.map((label) => moved(label, () => ({ at: point(label.at) }))),
    polylines: picture.polylines.map((each) =>
      moved(each, () => ({ points: each.points.map(point) })),
    ),
    fills: picture.fills.map((fill) => ({
      ...fill,
      lines: [ends(fill.lines[0]), ends(fill.lines[1])],
    })),
  };
}
