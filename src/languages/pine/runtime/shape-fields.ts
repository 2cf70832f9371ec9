/* Pine's values for styles, as the fields of shapes. What has no meaning becomes `undefined`, and so the default. */
import { type Marker, SIZES, type Size } from '../../../core/engine/definition/layout.ts';
import type { LabelStyle, LineStyle, TextStyle } from '../../../core/engine/shapes/shapes.ts';

export function oneOf<Word extends string>(
  words: readonly Word[],
  value: unknown,
): Word | undefined {
  return words.find((word) => word === value);
}

export const textOr = (value: unknown): string | undefined =>
  (typeof value === 'string' && value) || undefined;

export function within(value: number, least: number, most: number): number | undefined {
  return Number.isNaN(value) ? undefined : Math.max(least, Math.min(most, value));
}

export function sizeOf(value: unknown): Size | undefined {
  return typeof value === 'number'
    ? within(value || NaN, 1, 200)
    : oneOf(SIZES, String(value).toLowerCase());
}

export const alignOf = (value: unknown): TextStyle['align'] =>
  oneOf(['left', 'center', 'right'], value);

export function verticalAlignOf(value: unknown): 'top' | 'middle' | 'bottom' | undefined {
  return value === 'center' ? 'middle' : oneOf(['top', 'bottom'], value);
}

export const dashOf = (value: unknown): LineStyle['dash'] =>
  oneOf(['solid', 'dashed', 'dotted'], value);

export const extensionOf = (value: unknown): LineStyle['extend'] =>
  oneOf(['left', 'right', 'both'] as const, value);

const ARROWS = new Map<unknown, LineStyle['arrow']>([
  ['arrow_left', 'from'],
  ['arrow_right', 'to'],
  ['arrow_both', 'both'],
]);

export const arrowOf = (style: unknown): LineStyle['arrow'] => ARROWS.get(style);

export const MARKER_NAMES: ReadonlyMap<unknown, Marker> = new Map([
  ['xcross', 'x'],
  ['cross', 'cross'],
  ['circle', 'circle'],
  ['square', 'square'],
  ['diamond', 'diamond'],
  ['flag', 'flag'],
  ['triangleup', 'triangle-up'],
  ['triangledown', 'triangle-down'],
  ['arrowup', 'arrow-up'],
  ['arrowdown', 'arrow-down'],
]);

/** Pine names the side that a label points to, and a shape the side that it lies on. */
const SIDES = new Map<unknown, LabelStyle['side']>([
  ['label_down', 'above'],
  ['label_up', 'below'],
  ['label_left', 'right'],
  ['label_right', 'left'],
  ['label_lower_left', 'above-right'],
  ['label_lower_right', 'above-left'],
  ['label_upper_left', 'below-right'],
  ['label_upper_right', 'below-left'],
  ['label_center', 'center'],
]);

export function setLabelStyle(label: LabelStyle, style: unknown): void {
  label.shape =
    style === 'none' || style === 'text_outline' ? 'text' : (MARKER_NAMES.get(style) ?? 'tag');
  label.side = SIDES.get(style);
}

export function setFormatting(shape: TextStyle, bits: number): void {
  shape.bold = Boolean(bits & 1);
  shape.italic = Boolean(bits & 2);
}
