import type { Trace } from '../../../host/protocol.ts';
import { inkOn } from '../../kit/palette.ts';
import { shadeAt, type Stroke } from '../scene.ts';
import type { Frame } from './frame.ts';
import { paintTriangles } from './marks.ts';

/** In CSS pixels. */
const HEIGHT = 16;
const PADDING = 4;
const POINTER = 4;
/** The place of a bar is at least this wide before labels show. Below it they shrink to triangles. */
const MIN_SPACING = 1.5;

/** A tag that points at a place on the canvas from above or below. */
export function paintTag(
  { context, ratio, font }: Frame,
  x: number,
  y: number,
  text: string,
  color: string,
  isBelow: boolean,
): void {
  const away = (isBelow ? 1 : -1) * ratio;
  const edge = y + away * (3 + POINTER);
  context.font = `600 ${10 * ratio}px ${font}`;
  const width = context.measureText(text).width + 2 * PADDING * ratio;
  context.fillStyle = color;
  context.beginPath();
  context.roundRect(x - width / 2, edge, width, away * HEIGHT, 3 * ratio);
  context.moveTo(x - POINTER * ratio, edge);
  context.lineTo(x, y + away * 3);
  context.lineTo(x + POINTER * ratio, edge);
  context.fill();
  context.fillStyle = inkOn(color);
  context.textAlign = 'center';
  context.textBaseline = 'middle';
  context.fillText(text, x, edge + (away * HEIGHT) / 2 + 0.5 * ratio);
}

export function paintLabels(frame: Frame, stroke: Stroke, trace: Trace): void {
  const { colors, texts, style } = stroke;
  const isBelow = style === 'label-below';
  if (frame.spacing < MIN_SPACING * frame.ratio)
    return paintTriangles(
      frame,
      { ...stroke, style: isBelow ? 'triangle-up' : 'triangle-down' },
      trace,
    );
  for (let place = frame.from; place < frame.to; place++) {
    const shade = shadeAt(trace.shade, place, colors.length);
    if (Number.isFinite(trace.last[place]))
      paintTag(
        frame,
        frame.x(place),
        frame.y(trace.last[place]),
        texts[shade],
        colors[shade],
        isBelow,
      );
  }
}
