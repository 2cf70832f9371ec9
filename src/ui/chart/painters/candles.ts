/* An output that is drawn as candles or bars. Its extremes are the trace's. */
import type { Trace } from '../../../host/protocol.ts';
import { shadeAt, type Stroke } from '../scene.ts';
import type { Frame } from './frame.ts';
import { paintBars } from './prices.ts';

/** Of the spacing. */
const BODY = 0.75;

export function paintCandles(frame: Frame, { style, colors }: Stroke, trace: Trace): void {
  const { context, x, y, ratio, spacing, hex } = frame;
  const { last: close, open = close, max: high, min: low, shade, wickColor, borderColor } = trace;
  const colorAt = (place: number): string => colors[shadeAt(shade, place, colors.length)];
  if (style === 'bars') return paintBars(frame, { open, high, low, close }, colorAt);

  const wick = Math.max(1, Math.floor(ratio));
  const wing = Math.max(0, Math.floor((BODY * spacing - wick) / 2));
  context.lineWidth = wick;
  for (let place = frame.from; place < frame.to; place++) {
    if (!Number.isFinite(open[place] + close[place])) continue;
    const left = Math.round(x(place) - wick / 2);
    const [top, bottom] = [Math.max, Math.min].map((pick) =>
      Math.round(y(pick(open[place], close[place]))),
    );
    const body = [left - wing, top, wick + 2 * wing, Math.max(1, bottom - top)] as const;
    // The wick stays out of the body, which may be translucent.
    context.fillStyle = wickColor ? hex(wickColor[place]) : colorAt(place);
    context.fillRect(left, top, wick, Math.min(0, Math.round(y(high[place])) - top));
    context.fillRect(
      left,
      top + body[3],
      wick,
      Math.max(0, Math.round(y(low[place])) - top - body[3]),
    );
    context.fillStyle = colorAt(place);
    context.fillRect(...body);
    if (!borderColor) continue;
    context.strokeStyle = hex(borderColor[place]);
    context.strokeRect(body[0] + wick / 2, top + wick / 2, body[2] - wick, body[3] - wick);
  }
}
