import {
  codeOf,
  mixCodes,
  rgbCode,
  withOpacity,
} from '../../../core/engine/definition/color-code.ts';
import { type BuiltIn, fixed, pure } from './built-in.ts';

// prettier-ignore
const NAMED = {
  aqua: '#00bcd4', black: '#363a45', blue: '#2962ff', fuchsia: '#e040fb', gray: '#787b86',
  green: '#4caf50', lime: '#00e676', maroon: '#880e4f', navy: '#311b92', olive: '#808000',
  orange: '#ff9800', purple: '#9c27b0', red: '#f23645', silver: '#b2b5be', teal: '#089981',
  white: '#ffffff', yellow: '#fdd835',
} as const;

/** A transparency that is na hides the colour. */
const opacityOf = (transparency: number): number => 1 - transparency / 100 || 0;
const transparent = (color: number, transparency: number): number =>
  withOpacity(color, opacityOf(transparency));
const channel = (color: number, place: number): number => Math.floor(color / 256 ** place) % 256;
const rgb = (red: number, green: number, blue: number, transparency: number): number =>
  rgbCode(red || 0, green || 0, blue || 0, opacityOf(transparency));

function gradient(value: number, bottom: number, top: number, from: number, to: number): number {
  const share =
    top === bottom ? Number(value > top) + (value - value) : (value - bottom) / (top - bottom);
  // An end that is na is the other one, made clear.
  const end = (own: number, other: number): number =>
    Number.isNaN(own) ? withOpacity(other, 0) : own;
  return mixCodes(end(from, to), end(to, from), share);
}

export const FADE = pure(
  'fade(color color, float transp) color',
  'What `transp` does: it yields to a colour that has a transparency of its own.',
  (color: number, transparency: number) =>
    color % 256 === 255 && transparency >= 0 ? transparent(color, transparency) : color,
);

export const COLORS: readonly BuiltIn[] = [
  ...Object.entries(NAMED).map(([name, hex]) =>
    fixed(`color.${name} color`, `The colour ${hex}.`, codeOf(hex)),
  ),
  fixed('chart.fg_color color', "The colour of the theme's text.", codeOf('text')),
  fixed('chart.bg_color color', "The colour of the theme's background.", codeOf('canvas')),
  pure(
    'color.new(color color, float transp) color',
    'The colour with a transparency from 0 to 100.',
    transparent,
  ),
  pure('color(color color, float transp) color', 'The old name of color.new.', transparent),
  pure(
    'color.rgb(float red, float green, float blue, float transp = 0) color',
    'A colour of channels from 0 to 255.',
    rgb,
  ),
  pure(
    'color.from_gradient(float value, float bottom_value, float top_value, color bottom_color, color top_color) color',
    'The colour that lies between two as the value lies between two.',
    gradient,
  ),
  pure('color.r(color color) float', 'Its red, from 0 to 255.', (color: number) =>
    channel(color, 3),
  ),
  pure('color.g(color color) float', 'Its green, from 0 to 255.', (color: number) =>
    channel(color, 2),
  ),
  pure('color.b(color color) float', 'Its blue, from 0 to 255.', (color: number) =>
    channel(color, 1),
  ),
  pure('color.t(color color) float', 'Its transparency, from 0 to 100.', (color: number) =>
    Math.round(100 - channel(color, 0) / 2.55),
  ),
];
