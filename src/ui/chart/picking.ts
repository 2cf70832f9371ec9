/* Lets the user point at a time and a price, for an input. */
import type { Picked } from '../../client/chart/view-state.ts';
import type { Slice } from '../../host/protocol.ts';
import type { Projection } from './drawings/shapes.ts';

interface Surface {
  readonly slice: Slice | undefined;
  readonly projection: Projection | undefined;
}

/** A press that moves less than this many pixels is a click. Any other goes on to move the chart. */
const CLICK_PIXELS = 4;

/** The time of the candle, or the place ahead of them, that is drawn nearest to a bar. */
function timeNear({ candles, ahead, bucket, first }: Slice, bar: number): number {
  const times = [...candles.time, ...ahead];
  return times[Math.max(0, Math.min(times.length - 1, Math.floor((bar + 0.5) / bucket) - first))];
}

/** Reports each click on the plot, until the signal aborts. */
export function listenForPicks(
  element: HTMLElement,
  surface: Surface,
  onPick: (picked: Picked) => void,
  signal: AbortSignal,
): void {
  let pressed: PointerEvent | undefined;
  element.addEventListener('pointerdown', (event) => (pressed = event), { signal, capture: true });
  element.addEventListener(
    'pointerup',
    ({ clientX, clientY, button }) => {
      const { slice, projection } = surface;
      const { left, top } = element.getBoundingClientRect();
      const [x, y] = [clientX - left, clientY - top];
      const moved = pressed
        ? Math.hypot(clientX - pressed.clientX, clientY - pressed.clientY)
        : Infinity;
      if (!slice || !projection || button !== 0 || moved >= CLICK_PIXELS || x > projection.width)
        return;
      onPick({
        time: timeNear(slice, projection.placeAt(x)),
        price: y < projection.height ? projection.priceAt(y) : NaN,
      });
    },
    { signal, capture: true },
  );
}
