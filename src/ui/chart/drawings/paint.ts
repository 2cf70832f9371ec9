import type { RangeFigures } from '../../../host/protocol.ts';
import { formatChange, formatValue } from '../../../client/format.ts';
import { inkOn } from '../../kit/palette.ts';
import { DASH_PATTERNS } from '../painters/line.ts';
import {
  clipped,
  fontSizeOf,
  handlesOf,
  type Placed,
  type Projection,
  retraced,
  RETRACEMENTS,
  segmentsOf,
  widthOf,
} from './shapes.ts';

/** A canvas that is measured in CSS pixels. */
export interface Sheet extends Projection {
  readonly context: CanvasRenderingContext2D;
  readonly font: string;
  readonly background: string;
  readonly decimals: number;
  /** Figures are then left out, and lines are thin. */
  readonly isSlow: boolean;
}

const FILL_OPACITY = 0.1;
const LINE_HEIGHT = 15;

export function measureLines(
  { anchors: [from, to] }: Placed,
  figures: RangeFigures | undefined,
  decimals: number,
): string[] {
  const price = (value: number | undefined): string => formatValue(value ?? NaN, 'price', decimals);
  const bars = Math.round(Math.abs(to.place - from.place));
  return [
    `${to.price >= from.price ? '+' : ''}${price(to.price - from.price)} (${formatChange(from.price, to.price)}) in ${bars.toLocaleString('en-US')} ${bars === 1 ? 'bar' : 'bars'}`,
    `High ${price(figures?.high)}, low ${price(figures?.low)}`,
    `Volume ${formatValue(figures?.volume ?? NaN, 'volume', 0)}, drawdown ${formatValue(100 * (figures?.drawdown ?? NaN), 'percent', 2)}`,
  ];
}

/** `figuresOf` is asked only about a measure that is in sight. */
export function paintDrawing(
  sheet: Sheet,
  placed: Placed,
  color: string,
  figuresOf: (placed: Placed) => RangeFigures | undefined,
): void {
  const { context, width, height, decimals } = sheet;
  const { kind, dash = 'solid', text } = placed.drawing;
  const thickness = sheet.isSlow ? 1 : widthOf(placed.drawing);
  const whole = segmentsOf(placed, sheet);
  const [x0, y0, x1] = whole[0];
  const [left, right] = [Math.max(-1, Math.min(x0, x1)), Math.min(width + 1, Math.max(x0, x1))];
  if (right < left) return;
  context.strokeStyle = context.fillStyle = color;
  if (kind === 'text')
    return write(sheet, text || 'Text', x0, y0, 'left', fontSizeOf(placed.drawing));

  if (kind === 'rectangle' || kind === 'measure') {
    const [top, bottom] = [y0, whole[2][1]]
      .map((y) => Math.max(-1, Math.min(height + 1, y)))
      .toSorted((a, b) => a - b);
    context.globalAlpha = FILL_OPACITY;
    context.fillRect(left, top, right - left, bottom - top);
    context.globalAlpha = 1;
    if (kind === 'measure' && !sheet.isSlow)
      paintCard(
        sheet,
        measureLines(placed, figuresOf(placed), decimals),
        (left + right) / 2,
        top,
        color,
      );
  }
  context.lineWidth = thickness;
  context.setLineDash(DASH_PATTERNS[dash]);
  context.beginPath();
  // On the middle of a pixel, a thin line is sharp.
  const sharp = (value: number): number => Math.round(value) + (thickness % 2) / 2;
  for (const segment of whole) {
    const part = clipped(segment, sheet);
    if (!part) continue;
    context.moveTo(sharp(part[0]), sharp(part[1]));
    context.lineTo(sharp(part[2]), sharp(part[3]));
  }
  context.stroke();
  if (sheet.isSlow) return;

  context.fillStyle = color;
  const price = (value: number): string => formatValue(value, 'price', decimals);
  if (kind === 'horizontal')
    write(sheet, `${text ?? ''} ${price(placed.anchors[0].price)}`, width - 6, y0 - 8, 'right');
  // Its labels would lie on top of each other.
  if (kind !== 'fibonacci' || Math.abs(whole.at(-1)![1] - y0) < 70) return;
  for (const [n, share] of RETRACEMENTS.entries())
    write(
      sheet,
      `${share} (${price(retraced(placed.anchors, share))})`,
      left + 4,
      whole[n][1] - 7,
      'left',
    );
}

export function paintHandles(sheet: Sheet, placed: Placed, color: string): void {
  const { context, background } = sheet;
  context.setLineDash([]);
  Object.assign(context, { lineWidth: 1.5, strokeStyle: color, fillStyle: background });
  for (const [x, y] of handlesOf(placed, sheet)) {
    context.beginPath();
    context.arc(x - (placed.drawing.kind === 'text' ? 6 : 0), y, 4.5, 0, 2 * Math.PI);
    context.fill();
    context.stroke();
  }
}

function write(
  { context, font, height }: Sheet,
  text: string,
  x: number,
  y: number,
  align: CanvasTextAlign,
  size: number = 11,
): void {
  if (y < -size || y > height + size) return;
  // Setting a font makes the canvas parse it again.
  if (!context.font.startsWith(`${size}px`)) context.font = `${size}px ${font}`;
  context.textAlign = align;
  context.fillText(text, x, y);
}

function paintCard(
  sheet: Sheet,
  lines: readonly string[],
  middle: number,
  above: number,
  color: string,
): void {
  const { context, font } = sheet;
  context.font = `11px ${font}`;
  const width = 16 + Math.max(...lines.map((line) => context.measureText(line).width));
  const height = 8 + LINE_HEIGHT * lines.length;
  const left = Math.max(2, Math.min(sheet.width - width - 2, middle - width / 2));
  const top = Math.max(2, above - height - 6);
  context.beginPath();
  context.roundRect(left, top, width, height, 5);
  context.fill();
  context.fillStyle = inkOn(color);
  for (const [n, line] of lines.entries())
    write(sheet, line, left + width / 2, top + 4 + LINE_HEIGHT * (n + 0.5), 'center');
}
