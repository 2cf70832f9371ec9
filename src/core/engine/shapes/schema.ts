/* Checks shapes twice: when a script has drawn them, and when they come out of the sandbox. */
import * as z from 'zod';
import { COLOR_RULE, isColor } from '../definition/color.ts';
import { isCode, type Paint } from '../definition/color-code.ts';
import { DASHES, FORMATS, MARKERS, SIZES } from '../definition/layout.ts';
import {
  type Box,
  type Label,
  type Line,
  type LineFill,
  type Point,
  type Polyline,
  POSITIONS,
  type ShapeKind,
  SIDES,
  type StyledCell,
  type TableStyle,
} from './shapes.ts';
import { MAX_POINTS, MAX_SHAPES, MAX_TABLE_SIZE } from './store.ts';

export interface DrawnTable extends TableStyle {
  readonly rows: readonly (readonly (StyledCell | undefined)[])[];
}

/** All that a pen has drawn. Every point has values. */
export interface Picture {
  readonly lines: readonly Line[];
  readonly boxes: readonly Box[];
  readonly labels: readonly Label[];
  readonly polylines: readonly Polyline[];
  readonly fills: readonly LineFill[];
  readonly tables: readonly DrawnTable[];
  /** How many of each kind have gone to make room. */
  readonly dropped: Readonly<Partial<Record<ShapeKind, number>>>;
}

const MAX_TEXT = 2000;

export const sizeSchema = z.union([z.enum(SIZES), z.number().min(1).max(200)]);

const isPlace = (value: unknown): boolean => typeof value === 'number' && !Number.isNaN(value);
const point = z
  .custom<Point>(
    (value) => Array.isArray(value) && isPlace(value[0]) && isPlace(value[1]),
    'must be a point such as [bar, value]',
  )
  .transform(([x, y]): Point => [x, y]);
const paint = z
  .custom<Paint>(
    (value) => isCode(value) || Number.isNaN(value) || isColor(value),
    `must be ${COLOR_RULE}`,
  )
  .optional();
const words = z.string().transform((text) => text.slice(0, MAX_TEXT));
const flag = z.boolean().optional();
const share = z.number().min(0).max(1).optional();
const pixels = z.number().min(0).max(100).optional();
const dash = z.enum(DASHES).optional();
const pane = z.literal('price').optional();
const extend = z.union([z.boolean(), z.enum(['left', 'right', 'both'])]).optional();
const verticalAlign = z.enum(['top', 'middle', 'bottom']).optional();

const placement = {
  by: z.enum(['bar', 'time', 'pane']).optional(),
  pane,
  autoscale: flag,
  tooltip: words.optional(),
};
const textStyle = {
  size: sizeSchema.optional(),
  align: z.enum(['left', 'center', 'right']).optional(),
  bold: flag,
  italic: flag,
  monospace: flag,
};
const outline = { color: paint, width: pixels, dash };

const line = z.object({
  ...placement,
  ...outline,
  from: point,
  to: point,
  extend,
  arrow: z.enum(['from', 'to', 'both']).optional(),
});

const box = z.object({
  ...placement,
  ...textStyle,
  from: point,
  to: point,
  color: paint,
  bottomColor: paint,
  opacity: share,
  borderColor: paint,
  borderWidth: pixels,
  dash,
  extend,
  text: words.optional(),
  textColor: paint,
  verticalAlign,
  wrap: flag,
  fit: flag,
});

const label = z.object({
  ...placement,
  ...textStyle,
  at: point,
  text: words,
  color: paint,
  textColor: paint,
  shape: z.enum(['tag', 'text', ...MARKERS]).optional(),
  side: z.enum(SIDES).optional(),
  below: flag,
  location: z.enum(['above-bar', 'below-bar']).optional(),
});

const polyline = z.object({
  ...placement,
  ...outline,
  points: z.array(point).max(MAX_POINTS),
  closed: flag,
  curved: flag,
  fill: paint,
  opacity: share,
});

const span = z.int().min(1).max(MAX_TABLE_SIZE).optional();
const percent = z.number().min(0).max(100).optional();
const cell = z.object({
  ...textStyle,
  text: z.union([words, z.custom<number>((value) => typeof value === 'number')]),
  color: paint,
  background: paint,
  opacity: share,
  verticalAlign,
  tooltip: words.optional(),
  format: z.enum(FORMATS).optional(),
  decimals: z.int().min(0).max(20).optional(),
  columnSpan: span,
  rowSpan: span,
  width: percent,
  height: percent,
});

const table = z.object({
  rows: z.array(z.array(cell.optional()).max(MAX_TABLE_SIZE)).max(MAX_TABLE_SIZE),
  position: z.enum(POSITIONS).optional(),
  pane,
  heading: flag,
  size: sizeSchema.optional(),
  background: paint,
  frameColor: paint,
  frameWidth: pixels,
  borderColor: paint,
  borderWidth: pixels,
});

export const pictureSchema: z.ZodType<Picture> = z.object({
  lines: z.array(line).max(MAX_SHAPES.lines),
  boxes: z.array(box).max(MAX_SHAPES.boxes),
  labels: z.array(label).max(MAX_SHAPES.labels),
  polylines: z.array(polyline).max(MAX_SHAPES.polylines),
  fills: z
    .array(z.object({ lines: z.tuple([line, line]), color: paint, opacity: share }))
    .max(MAX_SHAPES.fills),
  tables: z.array(table).max(MAX_SHAPES.tables),
  dropped: z.partialRecord(z.enum(Object.keys(MAX_SHAPES) as ShapeKind[]), z.int().min(0)),
});
