import { codeOf, hexOfCode, type Paint } from '../../../core/engine/definition/color-code.ts';
import type { Picture } from '../../../core/engine/shapes/schema.ts';
import type { Point } from '../../../core/engine/shapes/shapes.ts';
import type { Span } from '../../../host/protocol.ts';
import { hexOf } from '../../kit/palette.ts';
import type { Frame } from './frame.ts';
import { paintTag } from './label.ts';
import { DASH_PATTERNS } from './line.ts';

const BOX_OPACITY = 0.15;
/** How far past the pane's edges a line is kept. A dashed one that ran on for miles would stall the canvas. */
const OVERHANG = 10;

/** Paints the boxes, lines and labels of a sketch. */
export function paintPicture(
  frame: Frame,
  { boxes, lines, labels }: Picture,
  { bucket, first }: Span,
): void {
  const { context, ratio, width: right } = frame;
  const spot = ([bar, value]: Point): [number, number] => [
    frame.x((bar + 0.5) / bucket - 0.5 - first),
    frame.y(value),
  ];
  const inSight = (x: number): number => Math.max(-OVERHANG, Math.min(right + OVERHANG, x));
  const hexes = new Map<Paint, string>();
  const hex = (color: Paint = 'blue'): string =>
    hexes.get(color) ?? hexes.set(color, hexOfCode(codeOf(color), hexOf)).get(color)!;

  context.lineWidth = ratio;
  for (const { from, to, color, opacity = BOX_OPACITY } of boxes) {
    const [[x0, y0], [x1, y1]] = [spot(from), spot(to)];
    const box = [inSight(x0), y0, inSight(x1) - inSight(x0), y1 - y0] as const;
    context.fillStyle = context.strokeStyle = hex(color);
    context.globalAlpha = opacity;
    context.fillRect(...box);
    context.globalAlpha = 0.7;
    context.strokeRect(...box);
  }

  context.globalAlpha = 1;
  for (const { from, to, color, width = 1, dash = 'solid', extend } of lines) {
    const [[x0, y0], [x1, y1]] = [spot(from), spot(to)].toSorted(([a], [b]) => a - b);
    const heightAt = (x: number): number => y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
    const [start, end] = [inSight(x0), inSight(extend && x1 > x0 ? Infinity : x1)];
    context.strokeStyle = hex(color);
    context.lineWidth = width * ratio;
    context.setLineDash(DASH_PATTERNS[dash].map((length) => length * ratio));
    context.beginPath();
    context.moveTo(start, x1 > x0 ? heightAt(start) : Math.max(0, Math.min(frame.height, y0)));
    context.lineTo(end, x1 > x0 ? heightAt(end) : Math.max(0, Math.min(frame.height, y1)));
    context.stroke();
  }

  for (const { at, text, color, below = false } of labels) {
    const [x, y] = spot(at);
    if (x === inSight(x)) paintTag(frame, x, y, text, hex(color), below);
  }
}
