/* The chart types that the library's candles cannot draw. */
import type { Bars } from '../../../core/bars/bars.ts';
import { paintBand } from './band.ts';
import type { Frame } from './frame.ts';
import { traceLine } from './line.ts';

const AREA_OPACITY = 0.14;

/** The closes as a line. Where candles are merged it reaches their extremes, so that no spike is lost. */
export function paintCloses(
  frame: Frame,
  { close, high, low }: Bars,
  isMerged: boolean,
  color: string,
  isFilled: boolean,
): void {
  const { context, ratio, spacing } = frame;
  const path = new Path2D();
  const trace = { last: close, min: isMerged ? low : close, max: isMerged ? high : close };
  traceLine(frame, { style: 'line', breaks: false }, trace, [path]);
  Object.assign(context, {
    strokeStyle: color,
    lineJoin: 'round',
    lineWidth: (spacing < 2 * ratio ? 1 : 2) * ratio,
  });
  context.stroke(path);
  if (!isFilled) return;
  // The band is given pixels, since on a log scale the floor has no price.
  const inPixels = { ...frame, y: (pixels: number): number => pixels };
  paintBand(
    inPixels,
    { above: color, below: color, opacity: AREA_OPACITY },
    (place) => frame.y(close[place]),
    () => frame.height,
  );
}

/** A stroke from high to low, with the open on its left and the close on its right. */
export function paintBars(
  frame: Frame,
  { open, high, low, close }: Omit<Bars, 'time' | 'volume'>,
  colorAt: (place: number) => string,
): void {
  const { context, x, y, ratio, spacing } = frame;
  const thickness = Math.max(1, Math.floor(Math.min(2 * ratio, spacing / 5)));
  const arm = Math.floor(0.4 * spacing);
  for (let place = frame.from; place < Math.min(frame.to, close.length); place++) {
    if (Number.isNaN(close[place])) continue;
    const middle = Math.round(x(place) - thickness / 2);
    const [o, h, l, c] = [open, high, low, close].map((prices) =>
      Math.round(y(prices[place]) - thickness / 2),
    );
    context.fillStyle = colorAt(place);
    context.fillRect(middle, h, thickness, l - h + thickness);
    context.fillRect(middle - arm, o, arm, thickness);
    context.fillRect(middle + thickness, c, arm, thickness);
  }
}
