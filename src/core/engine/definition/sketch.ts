import { checkCallback, Series } from '../series.ts';
import type { Color } from './color.ts';
import type { Plot } from './layout.ts';

/** The values of a series from the first bar up to the latest, and no further. */
export interface History {
  readonly length: number;
  /** The value on a bar, counted from 0, or back from −1 for the latest. NaN if there is none. */
  at(bar: number): number;
}

/** A place on the chart. The bar may lie past the latest one. */
export type Point = readonly [bar: number, value: number];

interface LabelStyle {
  readonly color?: Color;
  /** Hangs it under its point, rather than over it. */
  readonly below?: boolean;
}

interface LineStyle extends Pick<Plot, 'color' | 'width' | 'dash'> {
  /** Carries it on to the right edge. */
  readonly extend?: boolean;
}

interface BoxStyle {
  readonly color?: Color;
  /** Of its fill, from 0 to 1. */
  readonly opacity?: number;
}

export interface StyledCell {
  readonly text: string | number;
  readonly color?: Color;
  readonly background?: Color;
  /** Of the background, from 0 to 1. */
  readonly opacity?: number;
}

/** A number is written as the legend would write it. */
export type Cell = string | number | StyledCell;

/** Draws shapes. One with a point that has no value is left out, and of each kind the last 500 are kept. */
export interface Pen {
  label(at: Point, text: string, style?: LabelStyle): void;
  line(from: Point, to: Point, style?: LineStyle): void;
  box(from: Point, to: Point, style?: BoxStyle): void;
  /** A table in the bottom left corner of the pane. Its first row is the heading. */
  table(rows: readonly (readonly Cell[])[]): void;
}

/** All that a pen has drawn. */
export interface Picture {
  readonly labels: readonly (LabelStyle & { readonly at: Point; readonly text: string })[];
  readonly lines: readonly (LineStyle & { readonly from: Point; readonly to: Point })[];
  readonly boxes: readonly (BoxStyle & { readonly from: Point; readonly to: Point })[];
  readonly table: readonly (readonly StyledCell[])[];
}

export const MAX_SHAPES = 500;

/** What `sketch()` returns. */
export interface Sketch {
  readonly inputs: Readonly<Record<string, Series>>;
  readonly draw: (history: never, pen: Pen) => void;
}

/**
 * Draws labels, lines, boxes and a table, which summarise history rather than flow with it. Return
 * it from `compute` as `sketch`. `draw` runs again after every change to the bars, so on a long
 * history it should read only the bars that it needs.
 *
 * @example sketch({ close }, ({ close }, pen) => pen.table([['Last'], [close.at(-1)]]))
 */
export function sketch<Name extends string>(
  inputs: Readonly<Record<Name, Series>>,
  draw: (history: Readonly<Record<Name, History>>, pen: Pen) => void,
): Sketch {
  checkCallback(draw, 'sketch');
  if (!isSketch({ inputs, draw }))
    throw new TypeError('sketch needs its series by name, as in { close }.');
  return { inputs, draw };
}

/** @internal */
export function isSketch(value: unknown): value is Sketch {
  const { inputs, draw } = (value ?? {}) as Partial<Sketch>;
  return (
    typeof draw === 'function' &&
    !!inputs &&
    Object.values(inputs).every((series) => series instanceof Series)
  );
}
