import type { ViewHandle } from '../../client/chart/view-state.ts';

/** What the user's hands can do to the chart. Distances are in pixels from its top left. */
export interface ChartNavigator extends Pick<
  ViewHandle,
  'zoom' | 'reset' | 'showAll' | 'showLatest'
> {
  regionAt(x: number, y: number): 'plot' | 'time-axis' | 'price-axis';
  pan(pixels: number): void;
  /** Drags the price scale of the pane at `y`, if the user has taken it off automatic. */
  panPrices(y: number, pixels: number): void;
}

export const ZOOM_STEP = 1.4;
const KEY_PIXELS = 60;
const WHEEL_ZOOM_PER_PIXEL = 0.0018;
/** A trackpad pinch arrives as a wheel with the Control key, in much smaller steps. */
const PINCH_ZOOM_PER_PIXEL = 0.01;
const AXIS_ZOOM_PER_PIXEL = 0.005;
const PIXELS_PER_WHEEL_LINE = 32;
/** A flick loses this share of its speed in each millisecond. */
const FRICTION = 0.004;

interface Point {
  readonly x: number;
  readonly y: number;
}

/** Turns the mouse, touch and keys on an element into navigation, until the signal aborts. */
export function listenForGestures(
  element: HTMLElement,
  navigator: ChartNavigator,
  signal: AbortSignal,
): void {
  const pointAt = ({ clientX, clientY }: MouseEvent): Point => {
    const { left, top } = element.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  };
  listenForDrags(element, navigator, pointAt, signal);

  element.addEventListener(
    'wheel',
    (event) => {
      event.preventDefault();
      const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_WHEEL_LINE;
      const [across, down] = [event.deltaX * unit, event.deltaY * unit];
      if (event.shiftKey || Math.abs(across) > Math.abs(down))
        return navigator.pan(-(across || down));
      const rate =
        event.ctrlKey && Math.abs(down) < 50 ? PINCH_ZOOM_PER_PIXEL : WHEEL_ZOOM_PER_PIXEL;
      navigator.zoom(Math.exp(-down * rate), pointAt(event).x);
    },
    { signal, passive: false },
  );

  element.addEventListener(
    'dblclick',
    (event) => {
      const { x, y } = pointAt(event);
      if (navigator.regionAt(x, y) === 'time-axis') navigator.reset();
    },
    { signal },
  );

  const keys = new Map<string, () => void>([
    ['ArrowLeft', (): void => navigator.pan(KEY_PIXELS)],
    ['ArrowRight', (): void => navigator.pan(-KEY_PIXELS)],
    ['+', (): void => navigator.zoom(ZOOM_STEP)],
    ['=', (): void => navigator.zoom(ZOOM_STEP)],
    ['-', (): void => navigator.zoom(1 / ZOOM_STEP)],
    ['0', (): void => navigator.reset()],
    ['Home', (): void => navigator.showAll()],
    ['End', (): void => navigator.showLatest()],
  ]);
  element.addEventListener(
    'keydown',
    (event) => {
      const action =
        event.ctrlKey ||
        event.metaKey ||
        event.altKey ||
        (event.shiftKey && event.key.startsWith('Arrow'))
          ? undefined
          : keys.get(event.key);
      if (action) event.preventDefault();
      action?.();
    },
    { signal },
  );
}

function listenForDrags(
  element: HTMLElement,
  navigator: ChartNavigator,
  pointAt: (event: MouseEvent) => Point,
  signal: AbortSignal,
): void {
  const pointers = new Map<number, Point>();
  let start = { isOnTimeAxis: false, y: 0 };
  /** In pixels a millisecond, as of `movedAt`. */
  let speed = 0;
  let movedAt = 0;

  function press(event: PointerEvent): void {
    const point = pointAt(event);
    const region = navigator.regionAt(point.x, point.y);
    // The dividers between panes, and the price axis, belong to the chart library.
    if (
      event.button !== 0 ||
      !(event.target instanceof HTMLCanvasElement) ||
      region === 'price-axis'
    )
      return;
    event.target.setPointerCapture(event.pointerId);
    element.focus({ preventScroll: true });
    pointers.set(event.pointerId, point);
    start = { isOnTimeAxis: region === 'time-axis', y: point.y };
    speed = 0;
  }

  function move(event: PointerEvent): void {
    const before = pointers.get(event.pointerId);
    if (!before) return;
    const now = pointAt(event);
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    pointers.set(event.pointerId, now);
    if (other) {
      const apart = ({ x, y }: Point): number => Math.max(1, Math.hypot(x - other.x, y - other.y));
      navigator.zoom(apart(now) / apart(before), other.x);
    } else if (start.isOnTimeAxis) {
      navigator.zoom(Math.exp((before.x - now.x) * AXIS_ZOOM_PER_PIXEL));
    } else {
      navigator.pan(now.x - before.x);
      navigator.panPrices(start.y, now.y - before.y);
      speed = (now.x - before.x) / Math.max(8, event.timeStamp - movedAt);
      movedAt = event.timeStamp;
    }
  }

  function release(event: PointerEvent): void {
    const isFlick =
      pointers.delete(event.pointerId) &&
      event.pointerType === 'touch' &&
      event.timeStamp - movedAt < 50;
    if (isFlick) requestAnimationFrame(glide);
  }

  function glide(time: number): void {
    if (signal.aborted || pointers.size > 0 || Math.abs(speed) < 0.02) return;
    const elapsed = Math.max(0, time - movedAt);
    navigator.pan(speed * elapsed);
    speed *= Math.exp(-FRICTION * elapsed);
    movedAt = time;
    requestAnimationFrame(glide);
  }

  element.addEventListener('pointerdown', press, { signal });
  element.addEventListener('pointermove', move, { signal });
  element.addEventListener('pointerup', release, { signal });
  element.addEventListener('pointercancel', release, { signal });
}
