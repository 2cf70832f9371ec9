/* The properties of each kind of drawing, in the order that its `new` takes them. */
import type {
  Box,
  Label,
  Line,
  Placement,
  Polyline,
  TextStyle,
} from '../../../core/engine/shapes/shapes.ts';
import {
  alignOf,
  arrowOf,
  dashOf,
  extensionOf,
  setFormatting,
  setLabelStyle,
  sizeOf,
  textOr,
  verticalAlignOf,
  within,
} from '../runtime/shape-fields.ts';
import { type Property, property } from './drawing-kit.ts';

export const setXloc = (shape: Placement, xloc: string): unknown =>
  (shape.by = xloc === 'bar_time' ? 'time' : 'bar');
const XLOC = property('string xloc?', setXloc);
export const OVERLAY = property<Placement>(
  'bool force_overlay?',
  (shape, forces) => (shape.pane = forces ? 'price' : undefined),
);
export const FONT = property<TextStyle>(
  'string text_font_family?',
  (shape, font) => (shape.monospace = font === 'monospace'),
  'text_font_family',
);
export const FORMATTING = property<TextStyle>(
  'int text_formatting?',
  setFormatting,
  'text_formatting',
);
const EXTEND = property<Line | Box>(
  'string extend?',
  (shape, extend) => (shape.extend = extensionOf(extend)),
  'extend',
);

function setLineStyle(line: Line, style: string): void {
  line.dash = dashOf(style);
  line.arrow = arrowOf(style);
}

export const LINE: readonly Property<Line>[] = [
  XLOC,
  EXTEND,
  property('color color = color.blue', (line, color) => (line.color = color), 'color'),
  property('string style?', setLineStyle, 'style'),
  property('int width = 1', (line, width) => (line.width = within(width, 1, 100)), 'width'),
  OVERLAY,
];

function setBoxTextSize(box: Box, size: unknown): void {
  box.fit = sizeOf(size) === undefined;
  box.size = sizeOf(size) ?? 'large';
}

export const BOX: readonly Property<Box>[] = [
  property(
    'color border_color = color.blue',
    (box, color) => (box.borderColor = color),
    'border_color',
    'color',
  ),
  property(
    'int border_width = 1',
    (box, width) => (box.borderWidth = within(width, 0, 100)),
    'border_width',
    'width',
  ),
  property(
    'string border_style?',
    (box, style) => (box.dash = dashOf(style)),
    'border_style',
    'style',
  ),
  EXTEND,
  XLOC,
  property('color bgcolor = color.blue', (box, color) => (box.color = color), 'bgcolor', 'color'),
  property('string text?', (box, text) => (box.text = textOr(text)), 'text'),
  property('any text_size?', setBoxTextSize, 'text_size'),
  property('color text_color = color.black', (box, color) => (box.textColor = color), 'text_color'),
  property(
    'string text_halign = text.align_center',
    (box, align) => (box.align = alignOf(align)),
    'text_halign',
  ),
  property(
    'string text_valign = text.align_center',
    (box, align) => (box.verticalAlign = verticalAlignOf(align)),
    'text_valign',
  ),
  property('string text_wrap?', (box, wrap) => (box.wrap = wrap === 'auto'), 'text_wrap'),
  FONT,
  OVERLAY,
  FORMATTING,
];

function setYloc(label: Label, yloc: string): void {
  label.location =
    yloc === 'abovebar' ? 'above-bar' : yloc === 'belowbar' ? 'below-bar' : undefined;
}

export const LABEL: readonly Property<Label>[] = [
  property('string text?', (label, text) => (label.text = textOr(text) ?? ''), 'text'),
  XLOC,
  property('string yloc?', setYloc, 'yloc'),
  property('color color = color.blue', (label, color) => (label.color = color), 'color'),
  property('string style = label.style_label_down', setLabelStyle, 'style'),
  property(
    'color textcolor = color.white',
    (label, color) => (label.textColor = color),
    'textcolor',
  ),
  property('any size = size.normal', (label, size) => (label.size = sizeOf(size)), 'size'),
  property(
    'string textalign = text.align_center',
    (label, align) => (label.align = alignOf(align)),
    'textalign',
  ),
  property('string tooltip?', (label, text) => (label.tooltip = textOr(text)), 'tooltip'),
  FONT,
  OVERLAY,
  FORMATTING,
];

export const POLYLINE: readonly Property<Polyline>[] = [
  property('bool curved?', (shape, isCurved) => (shape.curved = Boolean(isCurved))),
  property('bool closed?', (shape, isClosed) => (shape.closed = Boolean(isClosed))),
  XLOC,
  property('color line_color = color.blue', (shape, color) => (shape.color = color)),
  property(
    'color fill_color?',
    (shape, color: number) => (shape.fill = Number.isNaN(color) ? undefined : color),
  ),
  property('string line_style?', (shape, style) => (shape.dash = dashOf(style))),
  property('int line_width = 1', (shape, width) => (shape.width = within(width, 0, 100))),
  OVERLAY,
];
