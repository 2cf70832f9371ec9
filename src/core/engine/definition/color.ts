/** Named colours follow the theme, and stay apart for colour-blind readers. */
export const COLOR_NAMES = [
  'blue',
  'orange',
  'purple',
  'sky',
  'yellow',
  'pink',
  'grey',
  'up',
  'down',
  'up-faint',
  'down-faint',
] as const;

/** Those, and the colours of the chart's own text and background. */
export const THEME_COLORS = [...COLOR_NAMES, 'text', 'canvas'] as const;

type ColorName = (typeof THEME_COLORS)[number];

/** A named colour, or `#rgb`, `#rrggbb` or `#rrggbbaa`. */
export type Color = ColorName | `#${string}`;

export const COLOR_RULE = `a colour such as "#2f81f7", or one of ${COLOR_NAMES.join(', ')}`;

export function isColor(value: unknown): value is Color {
  return (
    typeof value === 'string' &&
    (THEME_COLORS.includes(value as ColorName) ||
      /^#([\da-f]{3}|[\da-f]{6}|[\da-f]{8})$/i.test(value))
  );
}
