/* Paints the shapes of a sketch. Areas lie behind the candles, and lines and labels in front. */
import type { Picture } from '../../../core/engine/shapes/schema.ts';
import type { Box, Label, Line, Placement, Polyline } from '../../../core/engine/shapes/shapes.ts';
import type { Span } from '../../../host/protocol.ts';
import type { Frame } from './frame.ts';
import {
  clipped,
  contains,
  distanceTo,
  extended,
  type Locate,
  locator,
  overlap,
  type Rectangle,
  rectangleOf,
  type Segment,
  type Spot,
} from './geometry.ts';
import { layOutLabel } from './label.ts';
import { DASH_PATTERNS } from './line.ts';
import { measureText, paintText, pixelsOf } from './text.ts';

const FILL_OPACITY = 0.15;
const BORDER_OPACITY = 0.7;
/** In CSS pixels. */
const LEAST_TEXT_PIXELS = 4;
const TEXT_INSET = 4;
const NEAR = 4;
/** Where a bar is narrower than this, a label that would come within `ROOM` of a later one is left out. */
const MIN_SPACING = 1.5;
const ROOM = 14;
/** A label is measured only if its point is this near the pane. */
const LABEL_REACH = 1000;
/** A curve cannot be clipped, so one that is this many panes long is drawn solid. */
const MAX_DASHED_PANES = 20;

export function paintAreas(frame: Frame, { fills, boxes, polylines }: Picture, span: Span): void {
  const { context, hex } = frame;
  const locate = locator(frame, span);
  for (const { lines, color = 'blue', opacity = FILL_OPACITY } of fills) {
    const [[a, b], [c, d]] = lines.map((line) => extended(frame, endsOf(line, locate), line));
    Object.assign(context, { fillStyle: hex(color), globalAlpha: opacity });
    context.fill(pathThrough([a, b, d, c], { closed: true }));
  }
  for (const polyline of polylines) {
    if (polyline.fill === undefined) continue;
    Object.assign(context, {
      fillStyle: hex(polyline.fill),
      globalAlpha: polyline.opacity ?? FILL_OPACITY,
    });
    context.fill(pathThrough(spotsOf(polyline, locate), polyline));
  }
  for (const box of boxes) {
    const area = rectangleOf(frame, endsOf(box, locate), box);
    if (area) paintBox(frame, box, area);
  }
}

export function paintFigures(
  frame: Frame,
  { boxes, lines, polylines, labels }: Picture,
  span: Span,
): void {
  const locate = locator(frame, span);
  for (const line of lines) paintSegment(frame, line, endsOf(line, locate));
  for (const polyline of polylines) paintPolyline(frame, polyline, spotsOf(polyline, locate));
  for (const box of boxes) {
    const area = box.text ? rectangleOf(frame, endsOf(box, locate), box) : undefined;
    if (area) paintBoxText(frame, box, area, isCrowded(frame));
  }
  paintLabels(frame, labels, locate, isCrowded(frame));
}

const isCrowded = ({ barSpacing, ratio }: Frame): boolean => barSpacing < MIN_SPACING * ratio;
const endsOf = (shape: Line | Box, locate: Locate): Segment => [
  locate(shape.from, shape),
  locate(shape.to, shape),
];
const spotsOf = (shape: Polyline, locate: Locate): Spot[] =>
  shape.points.map((point) => locate(point, shape));

function explain(
  { hotspots }: Frame,
  { tooltip }: Placement,
  covers: (spot: Spot) => boolean,
): void {
  if (tooltip) hotspots.push({ text: tooltip, covers });
}

/** Returns whether there is anything to stroke. */
function takePen(
  { context, ratio, hex }: Frame,
  { color = 'blue', width = 1, dash = 'solid' }: Pick<Line, 'color' | 'width' | 'dash'>,
): boolean {
  context.strokeStyle = context.fillStyle = hex(color);
  context.lineWidth = width * ratio;
  context.setLineDash(DASH_PATTERNS[dash].map((length) => length * ratio * Math.max(1, width / 2)));
  return width > 0;
}

/** A curve is a Catmull-Rom spline, which goes through every spot. */
function pathThrough(
  spots: readonly Spot[],
  { closed, curved }: Pick<Polyline, 'closed' | 'curved'>,
): Path2D {
  const path = new Path2D();
  const { length } = spots;
  const at = (n: number): Spot =>
    spots[closed ? (n + length) % length : Math.max(0, Math.min(length - 1, n))];
  const control = (n: number, towards: number): Spot => [
    at(n)[0] + (towards * (at(n + 1)[0] - at(n - 1)[0])) / 6,
    at(n)[1] + (towards * (at(n + 1)[1] - at(n - 1)[1])) / 6,
  ];
  for (let n = 0; n < (closed && length > 0 ? length + 1 : length); n++) {
    if (curved && n > 0) path.bezierCurveTo(...control(n - 1, 1), ...control(n, -1), ...at(n));
    else path.lineTo(...at(n));
  }
  if (closed) path.closePath();
  return path;
}

function paintBox(frame: Frame, box: Box, area: Rectangle): void {
  const { context, hex } = frame;
  const { color = 'blue', bottomColor, borderColor, borderWidth: width = 1, dash } = box;
  context.globalAlpha = box.opacity ?? FILL_OPACITY;
  context.fillStyle = hex(color);
  if (bottomColor !== undefined) {
    const gradient = context.createLinearGradient(0, area.top, 0, area.top + area.height);
    gradient.addColorStop(0, hex(color));
    gradient.addColorStop(1, hex(bottomColor));
    context.fillStyle = gradient;
  }
  context.fillRect(area.left, area.top, area.width, area.height);
  context.globalAlpha = borderColor === undefined ? BORDER_OPACITY : 1;
  if (takePen(frame, { color: borderColor ?? color, width, dash })) {
    const shift = (context.lineWidth % 2) / 2;
    context.strokeRect(area.left + shift, area.top + shift, area.width, area.height);
  }
  explain(frame, box, (spot) => contains(area, spot));
}

/** It is laid out in the part of the box that is in sight. */
function paintBoxText(frame: Frame, box: Box, area: Rectangle, mustFit: boolean): void {
  const { text = '', textColor = 'text', align = 'center', verticalAlign = 'middle', wrap } = box;
  const inset = TEXT_INSET * frame.ratio;
  const [left, right] = [Math.max(0, area.left), Math.min(frame.width, area.left + area.width)];
  const room = right - left - 2 * inset;
  let block = measureText(frame, text, box, wrap ? room : Infinity);
  const share = box.fit ? Math.min(room / block.width, area.height / block.height) : 1;
  if (share < 1) {
    const size = Math.floor(share * pixelsOf(box.size));
    if (size < LEAST_TEXT_PIXELS) return;
    block = measureText(frame, text, { ...box, size }, wrap ? room : Infinity);
  }
  if (right <= left || (block.width > room && (mustFit || area.width > right - left))) return;
  const x = left + inset + (room - block.width) * { left: 0, center: 0.5, right: 1 }[align];
  const y =
    area.top +
    inset / 2 +
    (area.height - inset - block.height) * { top: 0, middle: 0.5, bottom: 1 }[verticalAlign];
  paintText(frame, block, x, y, frame.hex(textColor));
}

function paintSegment(frame: Frame, line: Line, ends: Segment): void {
  const { context, ratio } = frame;
  const seen = clipped(frame, extended(frame, ends, line));
  if (!seen || !takePen(frame, line)) return;
  // A level line is sharp only if it lies on a row of pixels.
  const sharp = (y: number): number =>
    seen[0][1] === seen[1][1] ? Math.round(y) + (context.lineWidth % 2) / 2 : y;
  context.beginPath();
  for (const [x, y] of seen) context.lineTo(x, sharp(y));
  context.stroke();
  const [from, to] = ends.map(([x, y]): Spot => [x, sharp(y)]);
  if (line.arrow === 'to' || line.arrow === 'both') fillArrowhead(frame, [from, to]);
  if (line.arrow === 'from' || line.arrow === 'both') fillArrowhead(frame, [to, from]);
  explain(frame, line, (spot) => distanceTo(seen, spot) <= NEAR * ratio);
}

function fillArrowhead({ context, ratio }: Frame, [[x0, y0], [x1, y1]]: Segment): void {
  const length = Math.hypot(x1 - x0, y1 - y0);
  const size = Math.min(length, 6 * ratio + 2 * context.lineWidth);
  const [dx, dy] = [(x1 - x0) / length, (y1 - y0) / length];
  // Its tip covers the blunt end of the line.
  const [tipX, tipY] = [x1 + dx * context.lineWidth, y1 + dy * context.lineWidth];
  context.beginPath();
  context.moveTo(tipX, tipY);
  for (const side of [-0.45, 0.45])
    context.lineTo(tipX - size * (dx + side * dy), tipY - size * (dy - side * dx));
  context.fill();
}

function paintPolyline(frame: Frame, polyline: Polyline, spots: readonly Spot[]): void {
  const { context, ratio, width, height } = frame;
  if (spots.length < 2 || !takePen(frame, polyline)) return;
  const corners = polyline.closed ? [...spots, spots[0]] : spots;
  const seen = corners.slice(1).flatMap((to, n) => {
    const part = clipped(frame, [corners[n], to]);
    return part ? [part] : [];
  });
  const isVast = spots.some(
    ([x, y]) => Math.abs(x) > MAX_DASHED_PANES * width || Math.abs(y) > MAX_DASHED_PANES * height,
  );
  context.lineJoin = 'round';
  if (isVast && !polyline.curved) {
    context.beginPath();
    for (const [from, to] of seen) {
      context.moveTo(...from);
      context.lineTo(...to);
    }
    context.stroke();
  } else {
    if (isVast) context.setLineDash([]);
    context.stroke(pathThrough(spots, polyline));
  }
  explain(frame, polyline, (spot) => seen.some((part) => distanceTo(part, spot) <= NEAR * ratio));
}

function paintLabels(
  frame: Frame,
  labels: readonly Label[],
  locate: Locate,
  keepsApart: boolean,
): void {
  const { hex, ratio, width, height } = frame;
  const pane = { left: 0, top: 0, width, height };
  const kept: (ReturnType<typeof layOutLabel> & { label: Label })[] = [];
  for (const label of labels.toReversed()) {
    const { shape = 'tag', color, textColor, below, location } = label;
    const spot = locate(label.at, label);
    if (!(Math.abs(spot[0] - width / 2) < width / 2 + LABEL_REACH * ratio)) continue;
    const laidOut = layOutLabel(frame, spot, label.text, {
      ...label,
      shape,
      side: label.side ?? (below || location === 'below-bar' ? 'below' : 'above'),
      color: hex(color ?? (shape === 'text' ? 'text' : 'blue')),
      textColor: textColor === undefined ? undefined : hex(textColor),
    });
    const isCovering =
      keepsApart && kept.some(({ bounds }) => overlap(bounds, laidOut.bounds, ROOM * ratio));
    if (overlap(pane, laidOut.bounds) && !isCovering) kept.push({ ...laidOut, label });
  }
  for (const laidOut of kept.toReversed()) {
    laidOut.paint();
    explain(frame, laidOut.label, (spot) => contains(laidOut.bounds, spot));
  }
}
