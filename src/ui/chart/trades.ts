/* A strategy's or a signal test's trades, each as a line from an arrow at its entry to a dot at its exit. */
import type { ViewState } from '../../client/chart/view-state.ts';
import { formatChange } from '../../client/format.ts';
import type { Sheet } from './drawings/paint.ts';

const TINT = 0.1;
const RADIUS = 3;
const ARROW = 12;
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
    lineJoin: 'round',
  });
  let painted = -Infinity;
  for (const { isLong, entry, exit, gain } of tested.trades) {
    const [[left, start], [right, end]] = [entry, exit].map(({ bar, price }) => [
      x(bar + shift),
      y(price),
    ]);
    if (right < 0 || left > width) continue;
    // Zoomed far out, a trade in every pixel would hide the prices and take long to paint.
    if (right - painted < RADIUS && right - left < RADIUS) continue;
    painted = right;
    const color = hexOf(gain >= 0 ? 'up' : 'down');
    Object.assign(context, { strokeStyle: color, fillStyle: color, globalAlpha: TINT });
    // A strategy may always be in the market, and has plots of its own to be seen.
    if (signals) context.fillRect(left, 0, Math.max(1, right - left), height);
    context.globalAlpha = 1;
    context.setLineDash([4, 3]);
    context.beginPath();
    context.moveTo(left, start);
    context.lineTo(right, end);
    context.stroke();
    context.setLineDash([]);
    context.beginPath();
    context.arc(right, end, RADIUS, 0, 2 * Math.PI);
    context.fill();
    const tail = start + (isLong ? ARROW : -ARROW);
    Object.assign(context, { fillStyle: hexOf(isLong ? 'blue' : 'pink'), strokeStyle: background });
    context.beginPath();
    context.moveTo(left, start);
    context.lineTo(left - ARROW / 2, tail);
    context.lineTo(left + ARROW / 2, tail);
    context.closePath();
    context.stroke();
    context.fill();
    context.fillStyle = color;
    if (right - left < LABELLED_WIDTH) continue;
    const label = [formatChange(1, 1 + gain), right, end - 3 * RADIUS] as const;
    context.lineWidth = 4;
    context.strokeText(...label);
    context.fillText(...label);
    context.lineWidth = 1.5;
  }
  context.restore();
}
