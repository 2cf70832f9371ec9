/* What a pen draws. Shapes are plain data: a script keeps one, and changes it by setting its fields. */
import type { Paint } from '../definition/color-code.ts';
import type { Layout, Marker, Plot, Size } from '../definition/layout.ts';

export const SIDES = [
  'above',
  'below',
  'left',
  'right',
  'above-left',
  'above-right',
  'below-left',
  'below-right',
  'center',
] as const;
export const POSITIONS = [
  'top-left',
  'top-center',
  'top-right',
  'middle-left',
  'middle-center',
  'middle-right',
  'bottom-left',
  'bottom-center',
  'bottom-right',
] as const;

/**
 * A place on the chart. The bar may lie past the latest one. An infinite bar is the pane's left or
 * right edge, and an infinite value its bottom or top.
 */
export type Point = readonly [bar: number, value: number];

export interface Placement {
  /** What the first number of each point is: a bar (the default), a time, or from 0 to 1 across the pane. */
  by?: 'bar' | 'time' | 'pane';
  /** Draws it over the candles, though the indicator has a pane of its own. */
  pane?: 'price';
  /** Whether the scale stretches to keep it in sight. By default only in a pane that has nothing but shapes. */
  autoscale?: boolean;
  /** Shown while the pointer is on it. */
  tooltip?: string;
}

export interface TextStyle {
  size?: Size;
  align?: 'left' | 'center' | 'right';
  bold?: boolean;
  italic?: boolean;
  monospace?: boolean;
}

interface Outline {
  color?: Paint;
  /** In pixels. */
  width?: number;
  dash?: Plot['dash'];
}

/** `true` is `'right'`. */
type Extension = boolean | 'left' | 'right' | 'both';

export interface LineStyle extends Placement, Outline {
  /** Carries it on to the pane's edge. */
  extend?: Extension;
  /** Which ends have an arrowhead. */
  arrow?: 'from' | 'to' | 'both';
}

export interface BoxStyle extends Placement, TextStyle {
  color?: Paint;
  /** Makes its fill a gradient, from `color` at the top. */
  bottomColor?: Paint;
  /** Of its fill, from 0 to 1. By default 0.15. */
  opacity?: number;
  /** By default its `color`. */
  borderColor?: Paint;
  /** In pixels; 0 for none. */
  borderWidth?: number;
  dash?: Plot['dash'];
  extend?: Extension;
  text?: string;
  textColor?: Paint;
  verticalAlign?: 'top' | 'middle' | 'bottom';
  /** Breaks the text into lines that fit. */
  wrap?: boolean;
  /** Makes the text as much smaller as it must be to fit. */
  fit?: boolean;
}

export interface LabelStyle extends Placement, TextStyle {
  /** Of its tag or marker. */
  color?: Paint;
  textColor?: Paint;
  /** A tag that points at its place (the default), bare text, or a marker with the text beside it. */
  shape?: 'tag' | 'text' | Marker;
  /** Where the tag or text lies from its point. By default above. */
  side?: (typeof SIDES)[number];
  /** The same as `side: 'below'`. */
  below?: boolean;
  /** Puts it at its bar's high or low, whatever the value of its point. */
  location?: 'above-bar' | 'below-bar';
}

export interface PolylineStyle extends Placement, Outline {
  /** Joins the last point to the first. */
  closed?: boolean;
  /** Joins the points with a smooth curve. */
  curved?: boolean;
  fill?: Paint;
  /** Of its fill, from 0 to 1. By default 0.15. */
  opacity?: number;
}

export interface LineFillStyle {
  color?: Paint;
  /** From 0 to 1. By default 0.15. */
  opacity?: number;
}

export interface Line extends LineStyle {
  from: Point;
  to: Point;
}

export interface Box extends BoxStyle {
  from: Point;
  to: Point;
}

export interface Label extends LabelStyle {
  at: Point;
  text: string;
}

export interface Polyline extends PolylineStyle {
  points: Point[];
}

/** The area between two lines. It follows them, and goes when either does. */
export interface LineFill extends LineFillStyle {
  lines: readonly [Line, Line];
}

export interface StyledCell extends TextStyle {
  text: string | number;
  color?: Paint;
  background?: Paint;
  /** Of the background, from 0 to 1. By default 0.3. */
  opacity?: number;
  verticalAlign?: 'top' | 'middle' | 'bottom';
  tooltip?: string;
  /** How a number is written. By default as the indicator's values are. */
  format?: Layout['format'];
  /** Writes a number with exactly so many decimals. */
  decimals?: number;
  /** Merges it with the cells to its right, or below it. Those keep their places in the rows, and are not shown. */
  columnSpan?: number;
  rowSpan?: number;
  /** The least that it takes of the pane, in percent. */
  width?: number;
  height?: number;
}

/** A number is written as the legend would write it. */
export type Cell = string | number | StyledCell;

export interface TableStyle {
  /** By default `'bottom-left'`. */
  position?: (typeof POSITIONS)[number];
  pane?: 'price';
  /** With `false`, its first row is like any other. */
  heading?: boolean;
  /** The size of text in cells that have none of their own. */
  size?: Size;
  background?: Paint;
  /** Around the whole table. */
  frameColor?: Paint;
  frameWidth?: number;
  /** Between its cells. */
  borderColor?: Paint;
  borderWidth?: number;
}

export interface Table extends TableStyle {
  /** A cell or a row that is left out takes no room of its own. */
  rows: ((Cell | undefined)[] | undefined)[];
}

/** The shape of each kind. */
export interface ShapeOf {
  lines: Line;
  boxes: Box;
  labels: Label;
  polylines: Polyline;
  fills: LineFill;
  tables: Table;
}

export type ShapeKind = keyof ShapeOf;
export type Shape = ShapeOf[ShapeKind];
