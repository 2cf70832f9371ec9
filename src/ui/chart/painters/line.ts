import type { Trace } from '../../../host/protocol.ts';
import { shadeAt, type Stroke } from '../scene.ts';
import type { Frame } from './frame.ts';

export const DASH_PATTERNS = { solid: [], dashed: [5, 4], dotted: [1, 3] };

/** Where a line is drawn: any path that canvas can stroke. */
type Pen = Pick<Path2D, 'moveTo' | 'lineTo'>;

export function paintLine(frame: Frame, stroke: Stroke, trace: Trace): void {
  const { context, ratio } = frame;
  const paths = stroke.colors.map(() => new Path2D());
  traceLine(frame, stroke, trace, paths);
  // Where many bars share a pixel the line is a dense zigzag, which a thin pen draws more clearly
  // and several times faster.
  const isDense = frame.spacing < 2 * ratio;
  context.lineWidth = frame.isSlow
    ? 1
    : isDense
      ? Math.max(1, (stroke.width - 0.5) * ratio)
      : stroke.width * ratio;
  context.lineJoin = stroke.width > 2 ? 'round' : 'bevel';
  context.setLineDash(DASH_PATTERNS[stroke.dash].map((length) => length * ratio));
  paths.forEach((path, shade) => {
    context.strokeStyle = stroke.colors[shade];
    context.stroke(path);
  });
}

/** Draws each stretch with the pen of its shade. Nothing joins the two sides of a gap. */
export function traceLine(
  { from, to, x, y, spacing }: Omit<Frame, 'context'>,
  { style, breaks }: Pick<Stroke, 'style' | 'breaks'>,
  { last, min, max, shade }: Trace,
  pens: readonly Pen[],
): void {
  const shadeOf = (place: number): number => shadeAt(shade, place, pens.length);
  const joins = (place: number): boolean =>
    Number.isFinite(last[place - 1] + last[place]) &&
    !(breaks && shadeOf(place - 1) !== shadeOf(place));
  let previous: Pen | undefined;

  for (let place = from; place < to; place++) {
    if (!Number.isFinite(last[place])) continue;
    const pen = pens[shadeOf(place)];
    const here = x(place);
    const height = y(last[place]);
    if (place > from && joins(place)) {
      if (pen !== previous) pen.moveTo(x(place - 1), y(last[place - 1]));
      if (style === 'step') pen.lineTo(here, y(last[place - 1]));
    } else if (joins(place + 1)) {
      pen.moveTo(here, height);
    } else {
      // A value with no neighbours would otherwise be invisible.
      pen.moveTo(here - spacing / 2, height);
      pen.lineTo(here + spacing / 2, height);
    }
    if (min[place] < max[place] && Math.abs(y(min[place]) - y(max[place])) >= 1) {
      const rises = last[place] - min[place] > max[place] - last[place];
      pen.lineTo(here, y(rises ? min[place] : max[place]));
      if (last[place] !== (rises ? max : min)[place])
        pen.lineTo(here, y(rises ? max[place] : min[place]));
    }
    pen.lineTo(here, height);
    previous = pen;
  }
}
