/* Tags, bare text and markers with text: for free labels and for outputs alike. */
import type { Marker } from '../../../core/engine/definition/layout.ts';
import type { LabelStyle, TextStyle } from '../../../core/engine/shapes/shapes.ts';
import { inkOn } from '../../kit/palette.ts';
import { isClear } from './colors.ts';
import type { Frame } from './frame.ts';
import type { Rectangle, Spot } from './geometry.ts';
import { fillMarker } from './symbols.ts';
import { measureText, paintText, pixelsOf } from './text.ts';

/** In CSS pixels. */
const PADDING = [4, 1.75];
const POINTER = 4;
const GAP = 3;
/** Below this opacity, text is read against the chart and not against its tag. */
const SOLID = 0x80;

/** Colours are resolved for the canvas. */
export interface LabelLook extends TextStyle, Pick<LabelStyle, 'side'> {
  readonly shape: 'tag' | 'text' | Marker;
  readonly color: string;
  readonly textColor?: string;
  /** Stands in place of a marker's shape. */
  readonly character?: string;
}

export interface LaidOut {
  readonly bounds: Rectangle;
  paint(): void;
}

function directionOf(side: LabelStyle['side'] = 'above'): Spot {
  return [
    +side.endsWith('right') - +side.endsWith('left'),
    +side.startsWith('below') - +side.startsWith('above'),
  ];
}

/** Half the width of a marker, in device pixels. */
export function radiusOf({ ratio }: Frame, { size }: TextStyle): number {
  return 0.55 * pixelsOf(size) * ratio;
}

/** A label at a spot. A marker is centred there, and anything else lies to one side. */
export function layOutLabel(frame: Frame, [x, y]: Spot, text: string, look: LabelLook): LaidOut {
  const { context, ratio } = frame;
  const { shape, color, character } = look;
  const isTag = shape === 'tag';
  const radius = isTag || shape === 'text' ? 0 : radiusOf(frame, look);
  const block = measureText(frame, text, look);
  const [padX, padY] = PADDING.map((pixels) => (isTag ? pixels * ratio : 0));
  const [width, height] = [
    Math.max(block.width + 2 * padX, isTag ? 3 * POINTER * ratio : 0),
    block.height + 2 * padY,
  ];
  const [dx, dy] = directionOf(look.side);
  const reach =
    (radius + (isTag ? GAP + POINTER : GAP) * ratio) / (dx !== 0 && dy !== 0 ? Math.SQRT2 : 1);
  const left = x + dx * reach + ((dx - 1) * width) / 2;
  const top = y + dy * reach + ((dy - 1) * height) / 2;

  function paintTag(): void {
    context.beginPath();
    context.roundRect(left, top, width, height, 3 * ratio);
    const size = POINTER * ratio;
    const [baseX, baseY] = [x + dx * reach, y + dy * reach];
    const isCorner = dx !== 0 && dy !== 0;
    const base: Spot[] = isCorner
      ? [
          [baseX + 1.5 * dx * size, baseY],
          [baseX + dx * size, baseY + dy * size],
          [baseX, baseY + 1.5 * dy * size],
        ]
      : [
          [baseX - dy * size, baseY + dx * size],
          [baseX + dy * size, baseY - dx * size],
        ];
    // Wound as the rectangle is, so that where they overlap there is no hole.
    const corners = isCorner ? (dx * dy > 0 ? base : base.toReversed()) : base.toReversed();
    context.moveTo(baseX - dx * size, baseY - dy * size);
    for (const corner of corners) context.lineTo(...corner);
    context.fill();
  }

  function paint(): void {
    context.fillStyle = color;
    if (isTag) paintTag();
    else if (character !== undefined) {
      const glyph = measureText(frame, character, { size: 1.4 * pixelsOf(look.size) });
      paintText(frame, glyph, x - glyph.width / 2, y - glyph.height / 2, color);
    } else if (shape !== 'text') fillMarker(frame, shape, x, y, radius);
    const isFaint = color.length === 9 && Number.parseInt(color.slice(7), 16) < SOLID;
    const ink = isTag ? (isFaint ? frame.hex('text') : inkOn(color)) : color;
    const { textColor = ink } = look;
    const outline = isTag || frame.isSlow || isClear(textColor) ? undefined : frame.hex('canvas');
    paintText(frame, block, left + (width - block.width) / 2, top + padY, textColor, outline);
  }

  const [boundLeft, boundTop] = [Math.min(left, x - radius), Math.min(top, y - radius)];
  return {
    bounds: {
      left: boundLeft,
      top: boundTop,
      width: Math.max(left + width, x + radius) - boundLeft,
      height: Math.max(top + height, y + radius) - boundTop,
    },
    paint,
  };
}
