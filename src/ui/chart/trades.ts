/* A strategy's or a signal test's trades, each as a tint over its bars and a line from its entry's fill to its exit's. */
import type { ViewState } from '../../client/chart/view-state.ts';
import { formatChange } from '../../client/format.ts';
import type { Sheet } from './drawings/paint.ts';

const TINT = 0.1;
const RADIUS = 3.5;
/** A trade narrower than this goes without its result. */
const LABELLED_WIDTH = 44;

export function paintTrades(
  { context, x, y, width, height, font, background }: Sheet,
  { strategy, tested: signals, sliced }: ViewState,
  hexOf: (color: string) => string,
): void {
  const tested = signals ?? strategy;
  if (!tested || tested.epoch !== sliced?.epoch) return;
  const shift = sliced.prepended - tested.prepended;
  context.save();
  Object.assign(context, {
    font: `600 11px ${font}`,
    textAlign: 'center',
    textBaseline: 'bottom',
    lineWidth: 1.5,
  });
  for (const { entry, exit, gain } of tested.trades) {
    const [[left, start], [right, end]] = [entry, exit].map(({ bar, price }) => [
      x(bar + shift),
      y(price),
    ]);
    if (right < 0 || left > width) continue;
    const color = hexOf(gain >= 0 ? 'up' : 'down');
    Object.assign(context, { strokeStyle: color, fillStyle: color, globalAlpha: TINT });
    context.fillRect(left, 0, Math.max(1, right - left), height);
    context.globalAlpha = 1;
    context.setLineDash([4, 3]);
    context.beginPath();
    context.moveTo(left, start);
    context.lineTo(right, end);
    context.stroke();
    context.setLineDash([]);
    for (const [across, down, fill] of [
      [left, start, background],
      [right, end, color],
    ] as const) {
      context.fillStyle = fill;
      context.beginPath();
      context.arc(across, down, RADIUS, 0, 2 * Math.PI);
      context.fill();
      context.stroke();
    }
    if (right - left >= LABELLED_WIDTH)
      context.fillText(formatChange(1, 1 + gain), right, end - 3 * RADIUS);
  }
  context.restore();
}
