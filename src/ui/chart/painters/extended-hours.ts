import type { Calendar } from '../../../core/bars/calendar.ts';
import { eachRun, type Frame } from './frame.ts';

const OPACITY = 0.08;

/** Tints the places whose times lie outside the regular hours. */
export function paintExtendedHours(
  frame: Frame,
  times: Float64Array,
  regular: Calendar,
  color: string,
): void {
  const { context, x, spacing, height } = frame;
  Object.assign(context, { fillStyle: color, globalAlpha: OPACITY });
  eachRun(
    frame,
    (place) => place < times.length && !regular.isOpenAt(times[place]),
    (from, to) => {
      const [left, right] = [from, to].map((place) => Math.round(x(place) - spacing / 2));
      context.fillRect(left, 0, right - left, height);
    },
  );
}
