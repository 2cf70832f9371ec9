import type { Band } from '../scene.ts';
import { eachRun, type Frame } from './frame.ts';

/** One side of a band: a value at each place. */
export type Edge = (place: number) => number;

/** Tints the area between two edges, in one colour where the first is above and another where it is below. */
export function paintBand(
  frame: Frame,
  { above, below, opacity }: Omit<Band, 'between'>,
  first: Edge,
  second: Edge,
): void {
  const { context, x, y } = frame;
  const higher: Edge = (place) => Math.max(first(place), second(place));
  const lower: Edge = (place) => Math.min(first(place), second(place));
  const areas =
    above === below
      ? [[above, first] as const]
      : [[above, higher] as const, [below, lower] as const];
  context.globalAlpha = opacity;
  for (const [color, outline] of areas) {
    context.beginPath();
    eachRun(
      frame,
      (place) => Number.isFinite(first(place) + second(place)),
      (from, to) => {
        for (let place = from; place < to; place++) {
          const lead = first(place) - second(place);
          const earlierLead = place > from ? first(place - 1) - second(place - 1) : lead;
          if (Math.sign(lead) * Math.sign(earlierLead) < 0) {
            const share = earlierLead / (earlierLead - lead);
            context.lineTo(
              x(place - 1 + share),
              y(first(place - 1) + share * (first(place) - first(place - 1))),
            );
          }
          const outer = y(outline(place));
          if (place === from) context.moveTo(x(place), outer);
          else context.lineTo(x(place), outer);
        }
        for (let place = to - 1; place >= from; place--) context.lineTo(x(place), y(second(place)));
        context.closePath();
      },
    );
    context.fillStyle = color;
    context.fill();
  }
}

/** Tints the whole width between two levels. */
export function paintZone(
  { context, width, y }: Frame,
  { above, opacity }: Band,
  first: number,
  second: number,
): void {
  context.globalAlpha = opacity;
  context.fillStyle = above;
  context.fillRect(0, y(first), width, y(second) - y(first));
}
