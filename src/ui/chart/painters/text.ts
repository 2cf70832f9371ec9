/* Text on the canvas, which can only ever be text. */
import type { Size } from '../../../core/engine/definition/layout.ts';
import type { TextStyle } from '../../../core/engine/shapes/shapes.ts';
import type { Frame } from './frame.ts';

const PIXELS = { tiny: 8, small: 10, normal: 12, large: 16, huge: 24 };
const LEADING = 1.25;

/** The height of text, in CSS pixels. */
export function pixelsOf(size: Size = 'small'): number {
  return typeof size === 'number' ? size : PIXELS[size];
}

/** Lines of text, measured in device pixels. */
export interface TextBlock {
  readonly lines: readonly string[];
  readonly font: string;
  readonly align: NonNullable<TextStyle['align']>;
  readonly width: number;
  readonly height: number;
}

/** With `wrapAt`, lines are broken between words to be no wider than that. */
export function measureText(
  { context, ratio, font: family }: Frame,
  text: string,
  { size, align = 'center', bold, italic, monospace }: TextStyle,
  wrapAt: number = Infinity,
): TextBlock {
  const pixels = pixelsOf(size) * ratio;
  const font = `${italic ? 'italic ' : ''}${bold ? 700 : 550} ${pixels}px ${monospace ? 'ui-monospace, monospace' : family}`;
  context.font = font;
  const widthOf = (line: string): number => context.measureText(line).width;
  const wrapped = (paragraph: string): string[] =>
    paragraph.split(' ').reduce<string[]>((lines, word) => {
      const longer = `${lines.at(-1)} ${word}`;
      return lines.length > 0 && widthOf(longer) <= wrapAt
        ? lines.with(lines.length - 1, longer)
        : [...lines, word];
    }, []);
  const lines = wrapAt === Infinity ? text.split('\n') : text.split('\n').flatMap(wrapped);
  return {
    lines,
    font,
    align,
    width: Math.max(...lines.map(widthOf)),
    height: lines.length * pixels * LEADING,
  };
}

/** An `outline` in the chart's own colour keeps bare text readable over candles. */
export function paintText(
  { context, ratio }: Frame,
  block: TextBlock,
  left: number,
  top: number,
  color: string,
  outline?: string,
): void {
  const { lines, font, align, width, height } = block;
  Object.assign(context, { font, fillStyle: color, textAlign: align, textBaseline: 'middle' });
  if (outline) {
    Object.assign(context, { strokeStyle: outline, lineWidth: 3 * ratio, lineJoin: 'round' });
    context.setLineDash([]);
  }
  const x = left + { left: 0, center: width / 2, right: width }[align];
  for (const [n, line] of lines.entries()) {
    const y = top + ((n + 0.5) * height) / lines.length + 0.5 * ratio;
    if (outline) context.strokeText(line, x, y);
    context.fillText(line, x, y);
  }
}
