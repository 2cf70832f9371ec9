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

/** Draws each stretch with the pen of its shade. Nothing joins the two sides of a gap, unless it `joinsGaps`. */
export function traceLine(
  { from, to, x, y, spacing }: Omit<Frame, 'context'>,
  { style, breaks, joinsGaps }: Pick<Stroke, 'style' | 'breaks' | 'joinsGaps'>,
  { last, min, max, shade }: Trace,
  pens: readonly Pen[],
): void {
  const shadeOf = (place: number): number => shadeAt(shade, place, pens.length);
  // A line with no shades of its own can still be cut where its shade changes.
  const cutOf = pens.length === 1 ? (place: number): number => shade?.[place] ?? 0 : shadeOf;
  /** The nearest place in a direction that the line could join. */
  const neighbour = (place: number, step: number): number => {
    let other = place + step;
    if (joinsGaps) while (Number.isNaN(last[other])) other += step;
    return other;
  };
  const joins = (before: number, after: number): boolean =>
    Number.isFinite(last[before] + last[after]) && !(breaks && cutOf(before) !== cutOf(after));
  // Across a gap, the ends of a stretch may both be out of sight.
  const [first, end] = joinsGaps
    ? [Math.max(0, neighbour(from, -1)), neighbour(to - 1, 1) + 1]
    : [from, to];
  let previous: Pen | undefined;

  for (let place = first; place < end; place++) {
    if (!Number.isFinite(last[place])) continue;
    const pen = pens[shadeOf(place)];
    const here = x(place);
    const height = y(last[place]);
    const before = neighbour(place, -1);
    if (before >= first && joins(before, place)) {
      if (pen !== previous) pen.moveTo(x(before), y(last[before]));
      if (style === 'step') pen.lineTo(here, y(last[before]));
    } else if (joins(place, neighbour(place, 1))) {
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
