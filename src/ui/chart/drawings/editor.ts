/* Turns the pointer and the keys into drawings. What it does not take goes on to move the chart. */
import { startReplay, useReplay } from '../../../client/replay/replay.ts';
import type { Slice } from '../../../host/protocol.ts';
import { hasOnePoint } from '../../../state/workspace/document.ts';
import { type DrawingLayer, NEW } from './board.ts';
import { type Anchor, partAt, type Placed, type Projection } from './shapes.ts';
import { deleteSelected, selectAnother, useDrawing } from './state.ts';

interface Surface {
  readonly board: DrawingLayer;
  readonly slice: Slice | undefined;
  /** Absent while there is no price pane to draw on. */
  readonly projection: Projection | undefined;
  repaint(): void;
}

/** A press that moves less than this many pixels is a click. */
const CLICK_PIXELS = 4;
const NUDGE_PIXELS = 4;
const ARROWS = new Map([
  ['ArrowLeft', [-1, 0]],
  ['ArrowRight', [1, 0]],
  ['ArrowUp', [0, -1]],
  ['ArrowDown', [0, 1]],
]);

const isPicking = (): boolean => useReplay.getState().isOpen && !useReplay.getState().start;

/** The time of the candle that is drawn nearest to a place. The engine may be busy with other bars. */
function candleTimeAt({ candles: { time }, bucket, first }: Slice, place: number): number {
  return time[Math.max(0, Math.min(time.length - 1, Math.floor((place + 0.5) / bucket) - first))];
}

/** Moves all of a drawing's points, or just one, by whole bars and by pixels. */
function moved(
  { id, drawing, anchors }: Placed,
  part: number | 'body',
  bars: number,
  pixels: number,
  { y, priceAt }: Projection,
): Placed {
  const move = ({ place, price }: Anchor): Anchor => ({
    place: bars === 0 || drawing.kind === 'horizontal' ? place : Math.round(place + bars),
    price: pixels === 0 || drawing.kind === 'vertical' ? price : priceAt(y(price) + pixels),
  });
  return {
    id,
    drawing,
    anchors: anchors.map((anchor, n) => (part === 'body' || part === n ? move(anchor) : anchor)),
  };
}

export function listenForDrawing(
  element: HTMLElement,
  surface: Surface,
  signal: AbortSignal,
): void {
  const { board } = surface;
  let pickedAt: number | undefined;

  function locate({
    clientX,
    clientY,
  }: PointerEvent):
    { x: number; y: number; projection: Projection; isInPane: boolean } | undefined {
    const { projection } = surface;
    const { left, top } = element.getBoundingClientRect();
    const [x, y] = [clientX - left, clientY - top];
    return (
      projection && { x, y, projection, isInPane: x < projection.width && y < projection.height }
    );
  }

  function hitAt(
    x: number,
    y: number,
    projection: Projection,
  ): { placed: Placed; part: number | 'body' } | undefined {
    for (const placed of board.placed.toReversed()) {
      const part = partAt(placed, projection, x, y);
      if (part !== undefined) return { placed, part };
    }
    return undefined;
  }

  function finish(): void {
    board.grip = undefined;
    useDrawing.setState({ tool: undefined });
    void board.commit();
  }

  function press(event: PointerEvent): void {
    const at = locate(event);
    if (!at || event.button !== 0 || !(event.target instanceof HTMLCanvasElement)) return;
    const { x, y, projection, isInPane } = at;
    const { tool } = useDrawing.getState();
    pickedAt = isPicking() && !tool && x < projection.width ? x : undefined;
    // The second click of a new drawing; it is finished as the button comes up.
    if (board.grip) return event.stopPropagation();

    const anchor = { place: Math.round(projection.placeAt(x)), price: projection.priceAt(y) };
    const fresh = tool && {
      id: NEW,
      drawing: { kind: tool },
      anchors: hasOnePoint(tool) ? [anchor] : [anchor, anchor],
    };
    const hit =
      !isInPane || pickedAt !== undefined
        ? undefined
        : fresh
          ? { placed: fresh, part: fresh.anchors.length - 1 }
          : hitAt(x, y, projection);
    useDrawing.setState({ selected: fresh ? undefined : hit?.placed.id });
    if (!hit) return;
    event.stopPropagation();
    event.target.setPointerCapture(event.pointerId);
    element.focus({ preventScroll: true });
    const from = fresh ? anchor : { ...anchor, place: projection.placeAt(x) };
    board.grip = { ...hit, from, hasMoved: false };
    if (fresh) board.draft = fresh;
    surface.repaint();
  }

  function move(event: PointerEvent): void {
    const at = locate(event);
    if (!at) return;
    const { x, y, projection, isInPane } = at;
    const { grip } = board;
    if (!grip) {
      const isOver =
        isInPane && event.buttons === 0 && !useDrawing.getState().tool && hitAt(x, y, projection);
      element.style.cursor = isOver ? 'pointer' : '';
      return;
    }
    const down = Math.round(y - projection.y(grip.from.price)) || 0;
    grip.hasMoved ||=
      Math.hypot(x - projection.x(grip.from.place), down) >
      CLICK_PIXELS + (grip.placed.id === NEW ? projection.x(0.5) - projection.x(0) : 0);
    if (!grip.hasMoved) return;
    const bars = Math.round(projection.placeAt(x) - grip.from.place);
    board.draft = moved(grip.placed, grip.part, bars, down, projection);
    surface.repaint();
  }

  function release(event: PointerEvent): void {
    const at = locate(event);
    if (at && pickedAt !== undefined && Math.abs(at.x - pickedAt) < CLICK_PIXELS)
      startReplay(candleTimeAt(surface.slice!, at.projection.placeAt(at.x)));
    pickedAt = undefined;
    // A finger does not hover, so its second tap is the first that is heard of where it is.
    move(event);
    const { grip } = board;
    if (!grip) return;
    const isNew = grip.placed.id === NEW;
    if (grip.hasMoved || (isNew && grip.placed.anchors.length === 1)) finish();
    else if (!isNew) board.grip = undefined;
  }

  function abandon(): void {
    if (board.grip) board.draft = undefined;
    board.grip = undefined;
    surface.repaint();
  }

  /** Returns whether the key meant something here. */
  function type({ key, shiftKey }: KeyboardEvent): boolean {
    const { projection } = surface;
    const { tool, selected } = useDrawing.getState();
    const placed = board.placed.find(({ id }) => id === selected);
    const arrow = ARROWS.get(key);
    if (key === '[' || key === ']') selectAnother(key === ']' ? 1 : -1);
    else if (key === 'Escape' && (tool || selected))
      useDrawing.setState({ tool: undefined, selected: undefined });
    else if ((key === 'Delete' || key === 'Backspace') && placed) deleteSelected();
    else if (key === 'Enter' && tool && projection) {
      const at = (share: number): Anchor => ({
        place: Math.round(projection.placeAt(share * projection.width)),
        price: projection.priceAt((1 - share) * projection.height),
      });
      board.draft = {
        id: NEW,
        drawing: { kind: tool },
        anchors: hasOnePoint(tool) ? [at(0.5)] : [at(0.4), at(0.6)],
      };
      finish();
    } else if (arrow && placed && projection) {
      board.draft = moved(
        placed,
        shiftKey ? placed.anchors.length - 1 : 'body',
        arrow[0],
        arrow[1] * NUDGE_PIXELS,
        projection,
      );
      void board.commit(`nudge ${placed.id}`);
    } else return false;
    return true;
  }

  const options = { signal, capture: true };
  element.addEventListener('pointerdown', press, options);
  element.addEventListener('pointermove', move, options);
  element.addEventListener('pointerup', release, options);
  element.addEventListener('pointercancel', abandon, options);
  element.addEventListener(
    'keydown',
    (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey || !type(event)) return;
      event.preventDefault();
      event.stopImmediatePropagation();
    },
    options,
  );
  signal.addEventListener(
    'abort',
    useDrawing.subscribe(({ tool, selected }, before) => {
      if (tool !== before.tool) abandon();
      else if (selected !== before.selected) surface.repaint();
    }),
  );
}
