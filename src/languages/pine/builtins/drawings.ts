/* Lines, boxes, labels, polylines and fills between lines. Each is the engine's own shape. */
import type { Box, Label, Line, Polyline } from '../../../core/engine/shapes/shapes.ts';
import { MAX_POINTS, removeShape } from '../../../core/engine/shapes/store.ts';
import { itemsOf, type List } from '../runtime/collections.ts';
import { copyObject } from '../runtime/objects.ts';
import type { Run } from '../runtime/run.ts';
import { type BuiltIn, contextual, fixed, pure, words } from './built-in.ts';
import {
  type ChartPoint,
  DrawingKit,
  DRAWS,
  isThere,
  placeOf,
  type Property,
} from './drawing-kit.ts';
import { BOX, LABEL, LINE, POLYLINE, setXloc } from './drawing-properties.ts';

const NOWHERE = [NaN, NaN] as const;

/** What lines and boxes share: two points, whose parts each kind has its own names for. */
function twoPoints(
  kit: DrawingKit<'lines' | 'boxes'>,
  properties: readonly Property<never>[],
  blank: () => Line | Box,
  names: string,
): BuiltIn[] {
  const [x1, y1, x2, y2, xy1, xy2, first, second] = names.split(' ');
  const all = properties as readonly Property<Line | Box>[];
  const isLine = x1 === 'x1';
  const ends = [
    { end: 'from', x: x1, y: y1, both: xy1, point: first },
    { end: 'to', x: x2, y: y2, both: xy2, point: second },
  ] as const;
  const pointParameter = (name: string): string => `chart.point ${isLine ? `${name}_point` : name}`;
  return [
    kit.maker(
      `int ${x1}, float ${y1}, int ${x2}, float ${y2}`,
      all,
      blank,
      (shape, ...args: number[]) => {
        shape.from = [args[0], args[1]];
        shape.to = [args[2], args[3]];
      },
    ),
    kit.maker(
      `${pointParameter(first)}, ${pointParameter(second)}`,
      all,
      blank,
      (shape, from: ChartPoint, to: ChartPoint) => {
        shape.from = placeOf(from, shape.by);
        shape.to = placeOf(to, shape.by);
      },
    ),
    ...ends.flatMap(({ end, x, y, both, point }) => {
      const [xName, yName] = isLine ? ['x', 'y'] : [x, y];
      return [
        kit.setter(x, `int ${xName}`, (shape, value) => (shape[end] = [value, shape[end][1]])),
        kit.setter(y, `float ${yName}`, (shape, value) => (shape[end] = [shape[end][0], value])),
        kit.setter(both, `int ${xName}, float ${yName}`, (shape, a, b) => (shape[end] = [a, b])),
        kit.setter(
          `${point}_point`,
          'chart.point point',
          (shape, value) => (shape[end] = placeOf(value, shape.by)),
        ),
        kit.getter(x, 'int', (shape) => shape[end][0]),
        kit.getter(y, 'float', (shape) => shape[end][1]),
      ];
    }),
    kit.setter('xloc', `int ${x1}, int ${x2}, string xloc`, (shape, from, to, xloc) => {
      shape.from = [from, shape.from[1]];
      shape.to = [to, shape.to[1]];
      setXloc(shape, xloc);
    }),
    ...kit.setters(all),
    kit.copier(),
    ...kit.listing(),
  ];
}

const lines = new DrawingKit('line', 'lines');
const boxes = new DrawingKit('box', 'boxes');
const labels = new DrawingKit('label', 'labels');
const polylines = new DrawingKit('polyline', 'polylines');
const fills = new DrawingKit('linefill', 'fills');

const blankLabel = (): Label => ({ at: NOWHERE, text: '' });

function priceOn(line: Line, x: number): number {
  if (!isThere(line)) return NaN;
  const [[x1, y1], [x2, y2]] = [line.from, line.to];
  return x1 === x2 && y1 === y2 ? y1 : y1 + ((y2 - y1) * (x - x1)) / (x2 - x1);
}

/** Two lines have one fill at most. */
function fillBetween(run: Run, first: Line, second: Line, color: number): unknown {
  if (!isThere(first) || !isThere(second)) return NaN;
  const { shapes } = run.state;
  const before = shapes.fills.find(
    (fill) => fill.lines.includes(first) && fill.lines.includes(second),
  );
  if (before) removeShape(shapes, 'fills', before);
  return fills.add(run, { lines: [first, second], color, opacity: 1 });
}

function placePolyline(shape: Polyline, points: List<ChartPoint>): void {
  const all = typeof points === 'object' ? itemsOf(points) : [];
  if (all.length > MAX_POINTS) throw new RangeError(`A polyline has at most ${MAX_POINTS} points.`);
  shape.points = all
    .filter((point) => typeof point === 'object')
    .map((point) => placeOf(point, shape.by));
}

const point = (f0: number, f1: number, f2: number): ChartPoint => ({ f0, f1, f2 });

export const DRAWINGS: readonly BuiltIn[] = [
  ...words('xloc.', 'Whether a drawing is placed by bar or by time.', 'bar_index bar_time'),
  ...words('yloc.', 'Whether a label is at its price or by its bar.', 'price abovebar belowbar'),
  ...words('extend.', 'Which ends are carried on.', 'none left right both'),
  ...words(
    'line.style_',
    'A style of line.',
    'solid dashed dotted arrow_left arrow_right arrow_both',
  ),
  ...words(
    'label.style_',
    'A style of label.',
    'none text_outline xcross cross circle square diamond flag triangleup triangledown arrowup arrowdown',
  ),
  ...words(
    'label.style_',
    'A label that points this way.',
    'label_up label_down label_left label_right label_center label_lower_left label_lower_right label_upper_left label_upper_right',
  ),
  ...words('text.align_', 'How text is aligned.', 'left center right top bottom'),
  ...words('text.wrap_', 'Whether text is broken into lines.', 'auto none'),
  ...words('font.family_', 'A typeface.', 'default monospace'),
  ...['none', 'bold', 'italic'].map((name, bits) =>
    fixed(`text.format_${name} int`, 'A style of text. These can be added.', bits),
  ),

  pure(
    'chart.point.new(int time, int index, float price) chart.point',
    'A point for drawings.',
    point,
  ),
  pure(
    'chart.point.from_index(int index, float price) chart.point',
    'A point at a bar.',
    (index: number, price: number) => point(NaN, index, price),
  ),
  pure(
    'chart.point.from_time(int time, float price) chart.point',
    'A point at a time.',
    (time: number, price: number) => point(time, NaN, price),
  ),
  contextual(
    'chart.point.now(float price) chart.point',
    'A point at this bar.',
    ({ bars, bar }, price: number) => point(bars.startOf(bar), bar, price),
  ),
  contextual('chart.point.now() chart.point', "A point at this bar's close.", ({ bars, bar }) =>
    point(bars.startOf(bar), bar, bars.columns.close[bar]),
  ),
  contextual('chart.point.copy(chart.point id) chart.point', 'A copy.', copyObject),

  ...twoPoints(
    lines,
    LINE,
    () => ({ from: NOWHERE, to: NOWHERE }),
    'x1 y1 x2 y2 xy1 xy2 first second',
  ),
  pure('line.get_price(line id, int x) float', 'Its price at a bar, were it extended.', priceOn),
  ...twoPoints(
    boxes,
    BOX,
    () => ({ from: NOWHERE, to: NOWHERE, opacity: 1 }),
    'left top right bottom lefttop rightbottom top_left bottom_right',
  ),

  labels.maker(
    'int x, float y',
    LABEL,
    blankLabel,
    (label, x: number, y: number) => (label.at = [x, y]),
  ),
  labels.maker(
    'chart.point point',
    LABEL,
    blankLabel,
    (label, at: ChartPoint) => (label.at = placeOf(at, label.by)),
  ),
  labels.setter('x', 'int x', (label, x) => (label.at = [x, label.at[1]])),
  labels.setter('y', 'float y', (label, y) => (label.at = [label.at[0], y])),
  labels.setter('xy', 'int x, float y', (label, x, y) => (label.at = [x, y])),
  labels.setter('point', 'chart.point point', (label, at) => (label.at = placeOf(at, label.by))),
  labels.setter('xloc', 'int x, string xloc', (label, x, xloc) => {
    label.at = [x, label.at[1]];
    setXloc(label, xloc);
  }),
  labels.getter('x', 'int', ({ at }) => at[0]),
  labels.getter('y', 'float', ({ at }) => at[1]),
  labels.getter('text', 'string', ({ text }) => text),
  ...labels.setters(LABEL),
  labels.copier(),
  ...labels.listing(),

  polylines.maker(
    'array<chart.point> points',
    POLYLINE,
    () => ({ points: [], opacity: 1 }),
    placePolyline,
  ),
  ...polylines.listing(),

  contextual(
    'linefill.new(line line1, line line2, color color) linefill',
    'Tints the area between two lines.',
    fillBetween,
    DRAWS,
  ),
  fills.setter('color', 'color color', (fill, color) => (fill.color = color)),
  fills.getter('line1', 'line', (fill) => fill.lines[0]),
  fills.getter('line2', 'line', (fill) => fill.lines[1]),
  ...fills.listing(),
];
