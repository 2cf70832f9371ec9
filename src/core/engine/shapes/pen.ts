import type { BarStore } from '../../bars/bar-store.ts';
import { show } from '../limits.ts';
import { isPlaced } from './picture.ts';
import type {
  Box,
  BoxStyle,
  Cell,
  Label,
  LabelStyle,
  Line,
  LineFill,
  LineFillStyle,
  LineStyle,
  Point,
  Polyline,
  PolylineStyle,
  Shape,
  ShapeKind,
  ShapeOf,
  Table,
  TableStyle,
} from './shapes.ts';
import { addShape, removeShape, type Shapes } from './store.ts';

/**
 * Draws shapes, and returns each to be kept and changed. One with a point that has no value is not
 * shown. Of each kind the last 500 are kept, and of polylines 100.
 */
export interface Pen {
  /** The bar that is being run, counted from 0. In a sketch it is the latest. */
  readonly bar: number;
  /** That bar's time. */
  readonly time: number;
  line(from: Point, to: Point, style?: LineStyle): Line;
  box(from: Point, to: Point, style?: BoxStyle): Box;
  label(at: Point, text: string, style?: LabelStyle): Label;
  polyline(points: readonly Point[], style?: PolylineStyle): Polyline;
  /** Tints the area between two lines. */
  fill(first: Line, second: Line, style?: LineFillStyle): LineFill;
  /** A table, in place of any at its position. Its first row is the heading. */
  table(rows: readonly (readonly (Cell | undefined)[])[], style?: TableStyle): Table;
  /** Takes a shape off the chart. */
  remove(shape: Shape | undefined): void;
}

/** Where a pen is, and what it draws on. Its owner moves it. */
export interface PenPlace {
  readonly bar: number;
  readonly shapes: Shapes;
}

function checked(point: Point): Point {
  if (Array.isArray(point) && typeof point[0] === 'number' && typeof point[1] === 'number')
    return point;
  const given = Array.isArray(point) ? `[${point.map(show).join(', ')}]` : show(point);
  throw new TypeError(`A point is two numbers, as in [pen.bar, close.now], not ${given}.`);
}

/** With `skipsUnplaced`, a shape that has no place when it is made does not count towards the limit. */
export function createPen(
  place: PenPlace,
  bars: BarStore,
  { skipsUnplaced = false }: { readonly skipsUnplaced?: boolean } = {},
): Pen {
  const add = <Kind extends ShapeKind>(kind: Kind, shape: ShapeOf[Kind]): ShapeOf[Kind] =>
    skipsUnplaced && !isPlaced(shape) ? shape : addShape(place.shapes, kind, shape);
  return {
    get bar() {
      return place.bar;
    },
    get time() {
      return bars.columns.time[place.bar];
    },
    line: (from, to, style) => add('lines', { ...style, from: checked(from), to: checked(to) }),
    box: (from, to, style) => add('boxes', { ...style, from: checked(from), to: checked(to) }),
    label: (at, text, style) => add('labels', { ...style, at: checked(at), text }),
    polyline: (points, style) => add('polylines', { ...style, points: points.map(checked) }),
    fill(first, second, style) {
      if (!first?.from || !second?.from)
        throw new TypeError('pen.fill needs two lines, as pen.line returns them.');
      return add('fills', { ...style, lines: [first, second] });
    },
    table: (rows, style) => add('tables', { ...style, rows: rows.map((row) => row.slice()) }),
    remove(shape) {
      if (shape) for (const kind of kindsOf(shape)) removeShape(place.shapes, kind, shape);
    },
  };
}

function kindsOf(shape: Shape): ShapeKind[] {
  if ('from' in shape) return ['lines', 'boxes'];
  if ('at' in shape) return ['labels'];
  return ['polylines', 'fills', 'tables'];
}
